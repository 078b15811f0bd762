import {
  ALL_DIALECTS,
  ANY_KEYWORD,
  code,
  dialectsApplying,
  equal,
  isLaterThan,
  listed,
  moveInto,
  rename,
  set,
  type Dialect,
  type Edit,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { draft04Habits } from "../shared/draft-04-habits.js";
import { asksNothing } from "../shared/vacuous-keywords.js";

interface Equivalent {
  words: string;
  edits: Edit[];
}

const RENAMED: Readonly<Record<string, string>> = {
  dependentRequired: "dependencies",
  dependentSchemas: "dependencies",
  divisibleBy: "multipleOf",
  multipleOf: "divisibleBy",
};

const renamed = (key: string, name: string): Equivalent => ({ words: `\`${name}\``, edits: [rename([key], name)] });

/** Moving the value keeps its spelling and comments. */
function listOfOne(key: string, name: string): Equivalent {
  const edits = [set([name], [], key), moveInto([key], [name, 0])];
  return { words: `an \`${name}\` of one`, edits };
}

function equivalentOf(node: Subschema, key: string): Equivalent | undefined {
  const { schema, dialect } = node;
  const isFree = (name: string): boolean => dialect.keywords.has(name) && !node.has(name);
  const hasTuple = Array.isArray(schema.items);
  if (RENAMED[key]) return isFree(RENAMED[key]) ? renamed(key, RENAMED[key]) : undefined;
  if (key === "const" && isFree("enum")) return listOfOne(key, "enum");
  if (key === "extends" && isFree("allOf"))
    return Array.isArray(schema[key]) ? renamed(key, "allOf") : listOfOne(key, "allOf");
  if (key === "prefixItems" && isFree("items")) {
    // A bare list of one reads as a slip, which `single_item_tuple` would unwrap.
    const isBare = (schema[key] as unknown[]).length === 1 && !node.has("additionalItems");
    return {
      words: "a list in `items`",
      edits: [rename([key], "items"), ...(isBare ? [set(["additionalItems"], true)] : [])],
    };
  }
  if (key === "prefixItems" && isFree("additionalItems") && !hasTuple) {
    const edits = [rename(["items"], "additionalItems"), rename([key], "items")];
    return { words: "a list in `items`, and the old `items` as `additionalItems`", edits };
  }
  if (key === "additionalItems" && node.has("prefixItems") && isFree("items")) return renamed(key, "items");
  if (key === "additionalItems" && hasTuple && isFree("prefixItems")) {
    const edits = [rename(["items"], "prefixItems"), rename([key], "items")];
    return { words: "`items`, and the list as `prefixItems`", edits };
  }
  // With nothing applied in place, there is nothing else that could have evaluated a property.
  const isAlone = node.references.length === 0 && !node.children.some(({ inPlace }) => inPlace);
  const canClose = key === "unevaluatedProperties" && isAlone && isFree("additionalProperties");
  return canClose ? renamed(key, "additionalProperties") : undefined;
}

function adviceFor(dialect: Dialect, home: Dialect): string {
  if (dialect.base) return "rewrite or remove it";
  if (isLaterThan(home, dialect)) return `move the schema to ${home.name} or later`;
  return `it ended with ${home.name}: rewrite or remove it`;
}

/** Whether the keyword would refuse nothing in its own dialect either. */
function losesNothing({ schema }: Subschema, key: string): boolean {
  const hasTuple = Array.isArray(schema.items) || schema.prefixItems !== undefined;
  return asksNothing(key, schema[key]) || (key === "additionalItems" && schema[key] === false && !hasTuple);
}

export const keywordWrongDialect: Rule = {
  id: "keyword_wrong_dialect",
  summary: "A keyword of another dialect checks nothing in this one.",
  why: "Validators that follow the specification skip it. Ajv applies some all the same, so the verdict depends on the validator.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "unknown-keys",
  keywords: ["exclusiveMinimum", "exclusiveMaximum"],
  fixes: "unsafe",
  supersedes: ["draft_ref_siblings", "invalid_schema", "unknown_keywords_prefix", "valid_default", "valid_examples"],

  check({ schema, node, dialect, file }) {
    const { dialectFrom, hasStandardKeywords } = node.document.root.resource;
    if (dialectFrom === "guess" || !hasStandardKeywords || !node.resource.hasStandardKeywords) return [];
    const keys = Object.keys(schema).filter((key) => {
      if (dialectsApplying(node, key).length === 0 || file.settings.knownKeywords.includes(key)) return false;
      // An `enum` that says the same is there for this very reason.
      return key !== "const" || !equal(schema.enum, [schema.const!]);
    });
    const needs = (key: string): string | undefined => ANY_KEYWORD.get(key)?.needs;
    return keys
      .filter((key) => !keys.includes(needs(key)!))
      .map((key): Finding => {
        const partners = keys.filter((other) => needs(other) === key);
        const homes = dialectsApplying(node, key);
        const home = homes.find((other) => isLaterThan(other, dialect)) ?? homes.at(-1)!;
        const [are, they] =
          partners.length > 0 ? ["are not keywords", "they check"] : ["is not a keyword", "it checks"];
        const equivalent = equivalentOf(node, key);
        const otherwise = adviceFor(dialect, home);
        return {
          at: [key],
          also: partners.map((partner) => [partner]),
          message: `${listed([key, ...partners].map(code))} ${are} of ${dialect.name}, so by the specification ${they} nothing`,
          help: equivalent ? `write it as ${equivalent.words}` : otherwise,
          fix: equivalent && { safety: "unsafe", edits: equivalent.edits },
          harmless: [key, ...partners].every((name) => losesNothing(node, name)),
          covers: key === "prefixItems" ? [["default"], ["examples"]] : [],
        };
      })
      .concat(draft04Habits(node, file.settings.knownKeywords).map((finding) => ({ ...finding, wasOtherRule: true })));
  },

  examples: {
    "`const` in draft-04": {
      dialect: "draft-04",
      bad: `{ "const": 2.0, "title": "Version" }`,
      fixed: `{ "enum": [2.0], "title": "Version" }`,
      unsafe: true,
    },
    "`unevaluatedProperties` in draft-07": {
      dialect: "draft-07",
      bad: `{ "properties": { "a": {} }, "unevaluatedProperties": false }`,
      fixed: `{ "properties": { "a": {} }, "additionalProperties": false }`,
      unsafe: true,
    },
    "`prefixItems` in draft-07": {
      dialect: "draft-07",
      bad: `{ "prefixItems": [{}], "items": false }`,
      fixed: `{ "items": [{}], "additionalItems": false }`,
      unsafe: true,
    },
    "keeps a tuple of one a tuple": {
      dialect: "draft-07",
      bad: `{ "prefixItems": [{ "const": "run" }] }`,
      fixed: `{ "items": [{ "const": "run" }], "additionalItems": true }`,
      unsafe: true,
    },
    "`additionalItems` in 2020-12": {
      bad: `{ "prefixItems": [{}], "additionalItems": false }`,
      fixed: `{ "prefixItems": [{}], "items": false }`,
      unsafe: true,
    },
    "`dependentRequired` in draft-07": {
      dialect: "draft-07",
      bad: `{ "dependentRequired": { "a": ["b"] } }`,
      fixed: `{ "dependencies": { "a": ["b"] } }`,
      unsafe: true,
    },
    "`extends` after draft-03": {
      bad: `{ "extends": [{ "type": "object" }] }`,
      fixed: `{ "allOf": [{ "type": "object" }] }`,
      unsafe: true,
    },
    "has no fix for a condition": { dialect: "draft-06", bad: `{ "if": { "minimum": 1 }, "then": { "maximum": 5 } }` },
    "has no fix beside `allOf`": { dialect: "draft-07", bad: `{ "allOf": [{}], "unevaluatedProperties": false }` },
    "allows annotations and `$defs`": { dialect: "draft-04", good: `{ "examples": [1], "$comment": "", "$defs": {} }` },
    "allows `dependencies`": { good: `{ "dependencies": { "a": ["b"] } }` },
    "allows another use of the word": { good: `{ "extends": "base.json" }` },
    "allows `const` beside its `enum`": { dialect: "draft-04", good: `{ "const": 1, "enum": [1] }` },
    "allows anything in a guessed dialect": { dialect: "none", good: `{ "id": "urn:a", "const": 1 }` },
    "`id` after draft-04": { bad: `{ "id": "urn:example:a" }`, fixed: `{ "$id": "urn:example:a" }`, unsafe: true },
    "`id` as an anchor": { bad: `{ "items": { "id": "#a" } }`, fixed: `{ "items": { "$anchor": "a" } }`, unsafe: true },
    "has no fix for an `id` that would become a base": { bad: `{ "items": { "id": "item" } }` },
    "a flag on a bound": {
      bad: `{ "minimum": 0.0, "exclusiveMinimum": true }`,
      fixed: `{ "exclusiveMinimum": 0.0 }`,
      unsafe: true,
    },
    "a flag that is off": {
      bad: `{ "maximum": 9, "exclusiveMaximum": false }`,
      fixed: `{ "maximum": 9 }`,
      unsafe: true,
    },
    "has no fix for a flag without a bound": { bad: `{ "exclusiveMaximum": true }` },
    "allows `id` beside `$id`": { good: `{ "$id": "urn:example:a", "id": "urn:example:a" }` },
    "allows both in draft-04": {
      dialect: "draft-04",
      good: `{ "id": "urn:a", "minimum": 0, "exclusiveMinimum": true }`,
    },
    "allows among real bugs what its own dialect would ignore too": {
      preset: "bugs",
      good: `{ "items": { "type": "string" }, "additionalItems": false }`,
    },
  },
};
