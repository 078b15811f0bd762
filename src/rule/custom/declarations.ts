import {
  equal,
  isObject,
  own,
  remove,
  rename,
  set,
  stringify,
  type Edit,
  type JsonObject,
  type JsonValue,
  type Path,
} from "../../json/index.js";
import { ALL_DIALECTS, dialectOfUri, type DialectName, type SchemaDocument } from "../../schema/index.js";
import { code, listed, quote } from "../../text/index.js";
import type { Example, Safety, Severity } from "../rule.js";

export class CustomRuleError extends Error {
  constructor(
    message: string,
    readonly uri: string,
    /** Where in the rule's file. */
    readonly path: Path,
  ) {
    super(message);
  }
}

function misfit({ uri }: SchemaDocument, path: Path, wanted: string): CustomRuleError {
  return new CustomRuleError(`${code(path.join("/"))} must be ${wanted}`, uri, path);
}

function objectWith(keys: readonly string[], value: JsonValue, document: SchemaDocument, path: Path): JsonObject {
  const wanted = listed(keys.map(code), "or");
  if (!isObject(value)) throw misfit(document, path, `an object with ${wanted}`);
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined) throw misfit(document, [...path, stray], `one of ${wanted}`);
  return value;
}

export function declaredSeverity(document: SchemaDocument): Severity {
  const { "x-lint-severity": severity = "warning" } = document.root.schema;
  if (severity === "error" || severity === "warning") return severity;
  throw misfit(document, ["x-lint-severity"], "`error` or `warning`");
}

function dialectNameOf(value: JsonValue, document: SchemaDocument, path: Path): DialectName {
  const name = typeof value === "string" ? (dialectOfUri(value)?.name ?? value) : undefined;
  const known = ALL_DIALECTS.find((dialect) => dialect === name);
  if (!known) throw misfit(document, path, `${listed(ALL_DIALECTS.map(code), "or")}, or a dialect's URI`);
  return known;
}

export function declaredDialects(document: SchemaDocument): DialectName[] | undefined {
  const { "x-lint-dialects": dialects } = document.root.schema;
  if (dialects === undefined) return undefined;
  if (!Array.isArray(dialects) || dialects.length === 0)
    throw misfit(document, ["x-lint-dialects"], "a list of dialects");
  const names = dialects.map((dialect, at) => dialectNameOf(dialect, document, ["x-lint-dialects", at]));
  return ALL_DIALECTS.filter((name) => names.includes(name));
}

export interface DeclaredFix {
  safety: Safety;
  help: string;
  editsFor(schema: JsonObject): Edit[];
}

export function declaredFix(document: SchemaDocument): DeclaredFix | undefined {
  const { "x-lint-fix": declared } = document.root.schema;
  if (declared === undefined) return undefined;
  const fix = objectWith(["set", "remove", "rename", "safe"], declared, document, ["x-lint-fix"]);
  const { set: values = {}, rename: newNames = {}, safe = false } = fix;
  const removals = [fix.remove ?? []].flat();
  const isName = (name: unknown): name is string => typeof name === "string";
  if (!isObject(values)) throw misfit(document, ["x-lint-fix", "set"], "an object of keywords and their values");
  if (!removals.every(isName)) throw misfit(document, ["x-lint-fix", "remove"], "a keyword or a list of them");
  if (!isObject(newNames) || !Object.values(newNames).every(isName)) {
    throw misfit(document, ["x-lint-fix", "rename"], "an object of old and new names");
  }
  if (typeof safe !== "boolean") throw misfit(document, ["x-lint-fix", "safe"], "`true` or `false`");
  const renames = Object.entries(newNames as Record<string, string>);
  const steps = [
    ...removals.map((key) => `remove ${code(key)}`),
    ...renames.map(([key, name]) => `rename ${code(key)} to ${code(name)}`),
    ...Object.entries(values).map(([key, value]) => `set ${code(key)} to ${quote(value)}`),
  ];
  if (steps.length === 0) throw misfit(document, ["x-lint-fix"], "given something to `set`, `remove` or `rename`");

  function editsFor(schema: JsonObject): Edit[] {
    const keys = new Set(Object.keys(schema));
    const edits = (removals as string[]).filter((key) => keys.delete(key)).map((key) => remove([key]));
    for (const [key, name] of renames) {
      if (keys.has(name) || !keys.delete(key)) continue;
      keys.add(name);
      edits.push(rename([key], name));
    }
    for (const [key, value] of Object.entries(values as JsonObject)) {
      if (!keys.has(key) || !equal(own(schema, key), value)) edits.push(set([key], value));
    }
    return edits;
  }

  return { safety: safe ? "safe" : "unsafe", help: listed(steps), editsFor };
}

export function declaredExamples(document: SchemaDocument): Record<string, Example> {
  const { "x-lint-examples": examples = {} } = document.root.schema;
  if (!isObject(examples)) throw misfit(document, ["x-lint-examples"], "an object of examples by name");
  const unsafe = declaredFix(document)?.safety === "unsafe";
  const entries = Object.entries(examples).map(([name, declared]): [string, Example] => {
    const path = ["x-lint-examples", name];
    const { bad, fixed, good, dialect } = objectWith(["bad", "fixed", "good", "dialect"], declared, document, path);
    if (bad === undefined && (good === undefined || fixed !== undefined)) {
      throw misfit(document, path, "given a `good` schema, or a `bad` one and perhaps what it is `fixed` to");
    }
    const example: Example = {
      ...(bad !== undefined && { bad: stringify(bad) }),
      ...(fixed !== undefined && { fixed: stringify(fixed), unsafe }),
      ...(good !== undefined && { good: stringify(good) }),
      ...(dialect !== undefined && { dialect: dialectNameOf(dialect, document, [...path, "dialect"]) }),
    };
    return [name, example];
  });
  return Object.fromEntries(entries);
}
