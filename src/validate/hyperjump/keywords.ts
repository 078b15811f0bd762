import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-2020-12";
import { addKeyword, getKeyword, type ValidationContext } from "@hyperjump/json-schema/experimental";
import type { JsonNode } from "@hyperjump/json-schema/instance/experimental";
import type { JsonValue } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { Doubt } from "../direct/outcome.js";
import type { ValidationOptions, Violation } from "../violation.js";

/** A keyword in Hyperjump's compiled form: its handler's id, its name and what the handler needs. */
export type CompiledKeyword = [id: string, keyword: string, value: unknown];

/** What an evaluation can leave out without a change in what it reports. */
export interface Shortcuts {
  /** The value passes the subschema, and passes are not recorded. */
  maySkip(node: Subschema, value: JsonValue): boolean;
  /** No further failure of a keyword that has failed would be recorded. */
  hasEnough(): boolean;
}

export interface Context extends ValidationContext {
  ast: ValidationContext["ast"] & { options: ValidationOptions; shortcuts: Shortcuts };
  evaluatedProperties?: Set<string>;
  evaluatedItems?: Set<number>;
  dynamicAnchors?: unknown;
  violation?: Violation;
}

export type Callback = (instance: JsonNode, context: Context) => boolean;

/** Ends an evaluation that can't reach a verdict. */
export class Undecided extends Error {
  constructor(readonly doubt: Doubt) {
    super(doubt.cause);
  }
}

export const idOf = (name: string): string => `https://json-schema.org/keyword/${name}`;

export const handlerOf = (name: string): ReturnType<typeof getKeyword<unknown>> => getKeyword(idOf(name));

const CALLBACK = "tag:jsonschema-tidy,2026:callback";

// The only thing that we add to Hyperjump's global tables. It holds no state.
addKeyword<Callback>({
  id: CALLBACK,
  compile: () => Promise.reject(new Error("no dialect has this keyword")),
  interpret: (run, instance, context) => run(instance, context as Context),
});

export const callback = (keyword: string, run: Callback): CompiledKeyword => [CALLBACK, keyword, run];
