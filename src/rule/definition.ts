import { aBoolean, aString, aSyncFunction, isRecord, listOf, objectOf, oneOf } from "../options/index.js";
import { optional, recordOf, satisfying } from "../options/index.js";
import { ALL_DIALECTS } from "../schema/index.js";
import type { Example, Rule } from "./rule.js";

type Optional = "why" | "severity" | "dialects" | "keywords" | "scope" | "fixes" | "supersedes" | "examples";

/** A rule written in code. It applies to every dialect and is a warning, unless it says otherwise. */
export type RuleDefinition = Pick<Rule, "id" | "summary" | "check"> & Partial<Pick<Rule, Optional>>;

/** Gives a rule's `check` its types. */
export function defineRule(rule: RuleDefinition): RuleDefinition {
  return rule;
}

export const anId = satisfying<string>(
  "made of lowercase letters, digits, `_` and `/`",
  (id) => typeof id === "string" && /^[a-z0-9_/]+$/.test(id),
);

export const aSeverity = oneOf(["error", "warning"]);

const anExample = objectOf<Example>({
  bad: optional(aString),
  fixed: optional(aString),
  good: optional(aString),
  unsafe: optional(aBoolean),
  dialect: optional(oneOf([...ALL_DIALECTS, "none"])),
  preset: optional(satisfying("a preset's name", (name) => typeof name === "string")),
  name: optional(aString),
  files: optional(recordOf(aString)),
  settings: optional(satisfying("an object", isRecord)),
});

const aDefinition = objectOf<Omit<RuleDefinition, "summary"> & { summary?: string }>({
  id: anId,
  summary: optional(aString),
  check: aSyncFunction(),
  why: optional(aString),
  severity: optional(aSeverity),
  dialects: optional(listOf(oneOf(ALL_DIALECTS))),
  keywords: optional(listOf(aString)),
  scope: optional(oneOf(["unknown-keys", "every", "root", "file"])),
  fixes: optional(oneOf(["safe", "unsafe"])),
  supersedes: optional(listOf(aString)),
  examples: optional(recordOf(anExample)),
});

/** Checks a `RuleDefinition`, and fills in what it leaves out. */
export function aRule(given: unknown, name: string, notes: string[]): Rule {
  const definition = aDefinition(given, name, notes);
  // Without `fixes`, assume that it may offer any, so that `fix` asks it.
  const defaults = { why: "", severity: "warning", dialects: ALL_DIALECTS, fixes: "safe", examples: {} } as const;
  return { summary: "<no description>", ...defaults, ...definition, check: definition.check.bind(given), presets: [] };
}
