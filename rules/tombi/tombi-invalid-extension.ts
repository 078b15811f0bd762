import {
  ALL_DIALECTS,
  closest,
  code,
  counted,
  described,
  isObject,
  listed,
  referenceChain,
  rename,
  set,
  TOMBI,
  TOMBI_DATE_FORMATS,
  TOMBI_OPTIONAL_FORMATS,
  unionOf,
  valueAt,
  type Finding,
  type JsonObject,
  type Path,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

const VERSIONS = ["v1.0.0", "v1.1.0", "v1.1.0-preview"];
const ORDERS = ["ascending", "descending", "version-sort"];
const FORMATS = [...TOMBI_OPTIONAL_FORMATS, ...TOMBI_DATE_FORMATS];
const KEY_GROUPS = ["properties", "patternProperties", "additionalProperties"];

const choices = (words: readonly string[]): string => listed(words.map(code), "or");

function nearest(word: string, words: readonly string[]): string | undefined {
  const completions = word.length >= 3 ? words.filter((other) => other.startsWith(word.toLowerCase())) : [];
  return closest(word, words) ?? (completions.length === 1 ? completions[0] : undefined);
}

function wrongValue(schema: JsonObject, at: Path, help: string): Finding {
  const message = `${code(String(at[0]))} can't take ${described(valueAt(schema, at)!)} here, so Tombi ignores it`;
  return { at, marks: "value", message, help };
}

function checkWord(schema: JsonObject, at: Path, words: readonly string[]): Finding[] {
  const value = valueAt(schema, at);
  if (typeof value === "string" && words.includes(value)) return [];
  const meant = typeof value === "string" ? nearest(value, words) : undefined;
  if (!meant) return [wrongValue(schema, at, `use ${choices(words)}`)];
  return [{ ...wrongValue(schema, at, `write ${code(meant)}`), fix: { safety: "unsafe", edits: [set(at, meant)] } }];
}

function unknownKey(holder: JsonObject, at: Path, words: readonly string[]): Finding {
  const key = String(at.at(-1));
  const meant = nearest(key, words);
  const message = `Tombi doesn't know ${code(key)}${at.length > 1 ? ` in ${code(String(at[0]))}` : ""}, so it ignores it`;
  if (!meant || Object.hasOwn(holder, meant)) return { at, message, help: `use ${choices(words)}` };
  return { at, message, help: `rename it to ${code(meant)}`, fix: { safety: "unsafe", edits: [rename(at, meant)] } };
}

function checkKeysOrder(schema: JsonObject): Finding[] {
  const groups = schema[TOMBI.keysOrder];
  if (!isObject(groups)) return checkWord(schema, [TOMBI.keysOrder], [...ORDERS, "schema"]);
  return Object.keys(groups).flatMap((group) => {
    const at = [TOMBI.keysOrder, group];
    if (!KEY_GROUPS.includes(group)) return unknownKey(groups, at, KEY_GROUPS);
    // Only declared keys have a place in the schema.
    return checkWord(schema, at, group === "properties" ? [...ORDERS, "schema"] : ORDERS);
  });
}

function checkBranchOrders(node: Subschema, keyword: string): Finding[] {
  const at = [TOMBI.valuesOrder, keyword];
  const orders = valueAt(node.schema, at);
  if (!Array.isArray(orders)) return [wrongValue(node.schema, at, "give a list with an order for each branch")];
  const findings = orders.flatMap((_, index) => checkWord(node.schema, [...at, index], ORDERS));
  const items = node.child("items");
  if (!items || referenceChain(items).at(-1)!.has("$ref")) return findings;
  const union = unionOf(items);
  const count = union?.keyword === keyword ? union.branches.length : 0;
  if (count === orders.length) return findings;
  const branches = counted(count, `${code(keyword)} branch`, `${code(keyword)} branches`);
  const message = `the list has ${counted(orders.length, "order")}, but \`items\` has ${branches}`;
  return [...findings, { at, message, help: "give one order for each branch" }];
}

function checkValuesOrder(node: Subschema): Finding[] {
  const groups = node.schema[TOMBI.valuesOrder];
  if (!isObject(groups)) return checkWord(node.schema, [TOMBI.valuesOrder], ORDERS);
  return Object.keys(groups).flatMap((key) => {
    if (key === "oneOf" || key === "anyOf") return checkBranchOrders(node, key);
    return unknownKey(groups, [TOMBI.valuesOrder, key], ["oneOf", "anyOf"]);
  });
}

function checkExtension(node: Subschema, key: string): Finding[] {
  const { schema } = node;
  const value = schema[key];
  if (node.parent && (key === TOMBI.version || key === TOMBI.formats)) {
    const message = `Tombi reads ${code(key)} only at the root, so it ignores this one`;
    return [{ at: [key], message, help: "move it to the root" }];
  }
  switch (key) {
    case TOMBI.version:
      return checkWord(schema, [key], VERSIONS);
    case TOMBI.keysOrder:
      return checkKeysOrder(schema);
    case TOMBI.valuesOrder:
      return checkValuesOrder(node);
    case TOMBI.orderBy:
    case TOMBI.keyLabel:
      return typeof value === "string" ? [] : [wrongValue(schema, [key], "give a string")];
    case TOMBI.formats: {
      const isList = Array.isArray(value) && value.every((format) => typeof format === "string");
      if (!isList) return [wrongValue(schema, [key], "give a list of the names of formats")];
      return value.flatMap((_, index) => checkWord(schema, [key, index], FORMATS));
    }
    default:
      return [unknownKey(schema, [key], Object.values(TOMBI))];
  }
}

export const tombiInvalidExtension: Rule = {
  id: "tombi_invalid_extension",
  summary: "Use Tombi's keywords with the values that it knows.",
  why: "Tombi only logs a keyword or value that it can't read, so the sorting or TOML version silently doesn't apply.",
  severity: "error",
  presets: ["tombi"],
  dialects: ALL_DIALECTS,
  scope: "unknown-keys",
  fixes: "unsafe",

  check: ({ schema, node }) =>
    Object.keys(schema).flatMap((key) => (key.startsWith("x-tombi-") ? checkExtension(node, key) : [])),

  examples: {
    "corrects a version": {
      bad: `{ "x-tombi-toml-version": "1.0.0" }`,
      fixed: `{ "x-tombi-toml-version": "v1.0.0" }`,
      unsafe: true,
    },
    "corrects a keyword and its value": {
      bad: `{ "x-tombi-table-key-order": "asc" }`,
      fixed: `{ "x-tombi-table-keys-order": "ascending" }`,
      unsafe: true,
    },
    "finds an invented keyword": { bad: `{ "x-tombi-indent": 2 }` },
    "finds the schema's order on an array": { bad: `{ "x-tombi-array-values-order": "schema" }` },
    "finds it on undeclared keys": { bad: `{ "x-tombi-table-keys-order": { "additionalProperties": "schema" } }` },
    "finds too few orders": {
      bad: `{ "items": { "oneOf": [{}, {}] }, "x-tombi-array-values-order": { "oneOf": ["ascending"] } }`,
    },
    "finds formats that are no list": { bad: `{ "x-tombi-string-formats": "uri" }` },
    "allows an order for each group of keys": {
      good: `{ "x-tombi-table-keys-order": { "properties": "schema", "additionalProperties": "version-sort" } }`,
    },
    "allows an order for each branch": {
      good: `{ "items": { "anyOf": [{}, {}] }, "x-tombi-array-values-order": { "anyOf": ["ascending", "descending"] } }`,
    },
    "corrects a listed format": {
      bad: `{ "x-tombi-string-formats": ["uri", "emial"] }`,
      fixed: `{ "x-tombi-string-formats": ["uri", "email"] }`,
      unsafe: true,
    },
    "finds a version below the root": { bad: `{ "items": { "x-tombi-toml-version": "v1.1.0" } }` },
    "finds formats below the root": { bad: `{ "items": { "x-tombi-string-formats": ["uri"] } }` },
    "allows the formats of dates": { good: `{ "x-tombi-string-formats": ["date-time", "time-local"] }` },
  },
};
