export { equal, ExactNumber, insert, isObject, move, moveInto, remove, rename, set } from "./json/index.js";
export type { Edit, JsonObject, JsonValue, Path } from "./json/index.js";
export { OptionError, type SchemaText } from "./library/inputs.js";
export * from "./library/lint.js";
export { defineRule, type RuleDefinition, type RuleText } from "./library/rules.js";
export * from "./library/validate.js";
export type { Context, Finding, Fix, Preset, Safety, Severity } from "./rule/index.js";
export type { DialectName, Subschema } from "./schema/index.js";
