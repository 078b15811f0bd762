// What a plugin is. docs/plugins.md explains it to their authors.
import type { JsonValue, Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import type { Rule, Severity } from "./rule.js";

type Optional =
  "why" | "severity" | "dialects" | "keywords" | "scope" | "fixes" | "supersedes" | "readsFolder" | "examples";

/** A rule written in code. It applies to every dialect and is a warning, unless it says otherwise. */
export type RuleDefinition = Pick<Rule, "id" | "summary" | "check"> & Partial<Pick<Rule, Optional>>;

/** Whether a string has the format. A format of numbers says that it is one. Values of other types pass. */
export type Format = ((text: string) => boolean) | { type: "number"; check(value: number | bigint): boolean };

/** One document of a data file: the whole file, a YAML document, or a line of JSON Lines. */
export interface DataInstance {
  uri: string;
  /** What reports call its file. */
  name: string;
  value: JsonValue;
  /** What it was validated against, if it has a usable schema. It may have failed. */
  schema: Subschema | undefined;
}

export interface DataFinding {
  instance: DataInstance;
  /** The smallest thing that is wrong, starting at the instance's root. */
  at: Path;
  /** What is wrong here. No capital, no full stop. */
  message: string;
  /** What to do. */
  help?: string | undefined;
}

/** Finds what no schema can, since it sees all the data of a run together. */
export interface DataCheck {
  id: string;
  /** One sentence. */
  summary: string;
  why?: string;
  /** By default `error`. A warning doesn't fail the run. */
  severity?: Severity;
  check(instances: readonly DataInstance[]): readonly DataFinding[] | Promise<readonly DataFinding[]>;
}

/** The default export of a plugin's module. */
export interface Plugin {
  rules?: readonly RuleDefinition[];
  formats?: Readonly<Record<string, Format>>;
  dataChecks?: readonly DataCheck[];
}

/** Gives a rule's `check` its types. */
export function defineRule(rule: RuleDefinition): RuleDefinition {
  return rule;
}

/** Gives a plugin's functions their types. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
