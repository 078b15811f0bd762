import { aBoolean, aString, aWholeNumber, either, isRecord, listOf, objectOf, oneOf } from "../options/index.js";
import { oneOrListOf, optional, optionsOf, recordOf, satisfying, type Shape } from "../options/index.js";
import { aRule } from "../rule/definition.js";
import type { RuleDefinition } from "../rule/plugin.js";
import { PRESETS, type Preset, type Rule, type Severity } from "../rule/index.js";
import type { DialectName } from "../schema/index.js";
import { SCHEMA_TEXT, type RuleText, type SchemaText } from "./inputs.js";
import { aDialect } from "./shapes.js";

export type SchemaInput = string | SchemaText;

export interface LintOptions {
  /** By default `recommended`. Several add up. */
  preset?: Preset | readonly Preset[];
  /** Runs these rules instead of the preset's. */
  only?: readonly string[];
  exclude?: readonly string[];
  /** As in `jsonschema.json`: `error` and `warning` also switch a rule on. */
  severities?: Readonly<Record<string, Severity | "off">>;
  /** Your own rules, which run beside the preset's. */
  rules?: readonly (RuleDefinition | RuleText)[];
  /** Whether `format` is an assertion in rules written as schemas. */
  assertFormats?: boolean;
  /** Schemas that references reach by name or by `$id`. Nothing is read from a disk or the network. */
  references?: readonly SchemaText[];
  /** For schemas without `$schema`: a dialect's name or a metaschema's URI. */
  defaultDialect?: DialectName | (string & {});
  /** Reads a `$ref` in the place of a map or a list as bundlers do, as the key of that name in `jsonschema.json`. */
  inlineRefs?: boolean;
  knownKeywords?: readonly string[];
  knownFormats?: readonly string[];
}

export interface FixOptions extends LintOptions {
  /** Also applies the fixes that may change what a schema accepts. */
  unsafe?: boolean;
  /** Reformats after the fixes. */
  format?: boolean | { indentation?: number; keepOrdering?: boolean };
}

export type CheckedOptions = Omit<FixOptions, "rules"> & { rules?: (Rule | RuleText)[] };

const aSchemaText = objectOf(SCHEMA_TEXT);

export const aSchemaInput: Shape<SchemaInput> = either(
  isRecord,
  aSchemaText,
  satisfying<string>("a string, or an object with `text`", (value) => typeof value === "string"),
);

const isInCode = (rule: unknown): boolean => isRecord(rule) && ("check" in rule || !("text" in rule));
const anOwnRule = either(isInCode, aRule, objectOf<RuleText>({ ...SCHEMA_TEXT, topLevel: optional(aBoolean) }));

/** `lint` takes those of `fix` too, so that one object can serve both. */
export const checkOptions = optionsOf<CheckedOptions>({
  preset: oneOrListOf(oneOf(PRESETS)),
  only: listOf(aString),
  exclude: listOf(aString),
  severities: recordOf(oneOf(["error", "warning", "off"])),
  rules: listOf(anOwnRule),
  assertFormats: aBoolean,
  references: listOf(aSchemaText),
  defaultDialect: aDialect,
  inlineRefs: aBoolean,
  knownKeywords: listOf(aString),
  knownFormats: listOf(aString),
  unsafe: aBoolean,
  format: either(
    isRecord,
    objectOf<{ indentation?: number; keepOrdering?: boolean }>({
      indentation: optional(aWholeNumber(0, 16)),
      keepOrdering: optional(aBoolean),
    }),
    satisfying<boolean>("`true`, `false` or an object", (value) => typeof value === "boolean"),
  ),
});
