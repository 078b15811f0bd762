// Checks what a program or a plugin hands us against the types of plugin.ts.
import type { Edit } from "../json/index.js";
import { aBoolean, aString, aSyncFunction, either, isRecord, listOf, objectOf, oneOf } from "../options/index.js";
import { jsonTextOf, optional, recordOf, satisfying, synchronous, type Shape } from "../options/index.js";
import { ALL_DIALECTS } from "../schema/index.js";
import type { DataCheck, Format, RuleDefinition } from "./plugin.js";
import type { Example, Finding, Fix, Rule } from "./rule.js";

const anId = satisfying<string>(
  "made of lowercase letters, digits, `_` and `/`",
  (id) => typeof id === "string" && /^[a-z0-9_/]+$/.test(id),
);

const aSeverity = oneOf(["error", "warning"]);
const aSafety = oneOf(["safe", "unsafe"]);
const aStep = satisfying<string | number>(
  "a key or an index",
  (step) => typeof step === "string" || Number.isInteger(step),
);
const aPath = listOf(aStep);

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
  fixes: optional(aSafety),
  supersedes: optional(listOf(aString)),
  readsFolder: optional(aBoolean),
  examples: optional(recordOf(anExample)),
});

const anEditKind = oneOf(["set", "insert", "remove", "rename", "move"]);

function anEdit(given: unknown, name: string, notes: string[]): Edit {
  const { kind, path, from, key, value } = satisfying<Record<string, unknown>>("an edit", isRecord)(given, name, notes);
  anEditKind(kind, `${name}.kind`, notes);
  aPath(path, `${name}.path`, notes);
  if (kind === "move") aPath(from, `${name}.from`, notes);
  if (kind === "rename") aString(key, `${name}.key`, notes);
  if (kind === "set" || kind === "insert") jsonTextOf(value, `${name}.value`);
  return given as Edit;
}

const FINDING = { at: aPath, message: aString, help: optional(aString) };

/** The parts of a finding that reports and fixes would trip over, long after the rule has returned. */
const aFinding = objectOf<Pick<Finding, "at" | "message" | "help" | "also" | "covers" | "fix">>({
  ...FINDING,
  also: optional(listOf(aPath)),
  covers: optional(listOf(aPath)),
  fix: optional(objectOf<Pick<Fix, "safety" | "edits">>({ safety: aSafety, edits: listOf(anEdit) })),
});

/** An answer that waits for the engine is no finding yet. */
const isDeferred = (answer: unknown): boolean => isRecord(answer) && ("ifInvalid" in answer || "later" in answer);
const answers = listOf((answer, name, notes) => isDeferred(answer) || aFinding(answer, name, notes));

/** Checks a `RuleDefinition`, and fills in what it leaves out. Its `check` throws on an answer that is no findings. */
export function aRule(given: unknown, name: string, notes: string[]): Rule {
  const definition = aDefinition(given, name, notes);
  // Without `fixes`, assume that it may offer any, so that `fix` asks it.
  const defaults = { why: "", severity: "warning", dialects: ALL_DIALECTS, fixes: "safe", examples: {} } as const;
  const check: Rule["check"] = (context) => {
    const found = synchronous(definition.check.call(given, context), "check");
    answers(found, "findings", []);
    return found;
  };
  return { summary: "<no description>", ...defaults, ...definition, check, presets: [] };
}

const aFormat: Shape<Format> = either(
  isRecord,
  objectOf<Extract<Format, { type: "number" }>>({ type: oneOf(["number"]), check: aSyncFunction() }),
  aSyncFunction<(text: string) => boolean>(),
);

const aCheckDefinition = objectOf<DataCheck>({
  id: anId,
  summary: aString,
  why: optional(aString),
  severity: optional(aSeverity),
  check: satisfying("a function", (check) => typeof check === "function"),
});

const dataFindings = listOf(objectOf<Pick<Finding, "at" | "message" | "help">>(FINDING));

function aDataCheck(given: unknown, name: string, notes: string[]): Required<DataCheck> {
  const definition = aCheckDefinition(given, name, notes);
  const check: DataCheck["check"] = async (instances) => {
    const found = await definition.check.call(given, instances);
    dataFindings(found, "findings", []);
    return found;
  };
  return { why: "", severity: "error", ...definition, check };
}

export interface CheckedPlugin {
  rules?: Rule[];
  formats?: Record<string, Format>;
  dataChecks?: Required<DataCheck>[];
}

export const aPlugin = objectOf<CheckedPlugin>({
  rules: optional(listOf(aRule)),
  formats: optional(recordOf(aFormat)),
  dataChecks: optional(listOf(aDataCheck)),
});
