import {
  branchesOf,
  code,
  conjunctsOf,
  decidesVerdicts,
  equal,
  insert,
  listed,
  listedValues,
  mayBe,
  memoized,
  set,
  since,
  surelyFails,
  type Edit,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

const MOST_PLACES = 32;
const MOST_NAMES = 16;
/** With one of these, the `if` may speak of a missing property in its own way. */
const LOGIC = ["anyOf", "oneOf", "not", "if", "minProperties"];

const ownRequired = memoized(({ schema: { required } }) => new Set(Array.isArray(required) ? required : []));
const partsOf = memoized(conjunctsOf);
const listsAsRequired = (node: Subschema, name: string): boolean =>
  partsOf(node).some((part) => ownRequired(part).has(name));

function requires(node: Subschema | undefined, name: string): boolean {
  if (!node) return false;
  const eachBranchDoes = (keyword: string): boolean =>
    node.has(keyword) && branchesOf(node, keyword, MOST_PLACES).every((branch) => listsAsRequired(branch, name));
  return listsAsRequired(node, name) || eachBranchDoes("anyOf") || eachBranchDoes("oneOf");
}

/** The subschemas that have applied to the instance by the time this one does, on some way to it. */
function surroundings(node: Subschema): Subschema[] {
  const reached = new Set([node]);
  for (const place of reached) {
    if (reached.size > MOST_PLACES) break;
    if (place.inPlace && place.parent) reached.add(place.parent);
    for (const { from } of place.referrers.slice(0, MOST_PLACES)) reached.add(from);
  }
  return [...reached];
}

/** Such an `if` takes the objects without the property, so none of them reaches its `else`. */
function testsOnly(condition: Subschema | undefined, name: string): boolean {
  if (condition?.children.length !== 1 || condition.has("required")) return false;
  return condition.child("properties", name) !== undefined;
}

function isPresent(places: readonly Subschema[], name: string): boolean {
  return places.some((place) => {
    if (place.inPlace && place.key === name) return true;
    if (place.keyword === "else" && testsOnly(place.parent!.child("if"), name)) return true;
    return requires(place, name) || (place.keyword === "then" && requires(place.parent!.child("if"), name));
  });
}

function defaultPasses(places: readonly Subschema[], test: Subschema): boolean {
  const declarations = places.flatMap(partsOf).flatMap((part) => part.child("properties", test.key) ?? []);
  const defaults = [test, ...declarations]
    .flatMap((entry) => [entry, ...partsOf(entry)])
    .map(({ schema }) => schema.default);
  const stated = defaults.filter((value) => value !== undefined);
  // A missing flag is off, unless a default says otherwise.
  if (stated.length === 0) return equal(listedValues(test.schema)?.slice(0, 2), [false]);
  return stated.some((value) => !surelyFails(test, value));
}

/** Under `not`, or as `false`, a test means to let a missing property through. */
function testsValue({ schema, dialect }: Subschema): boolean {
  return Object.keys(schema).some((key) => key !== "not" && decidesVerdicts(dialect.keywords.get(key)));
}

function editsFor({ schema: { required } }: Subschema, names: string[]): Edit[] {
  if (!Array.isArray(required)) return [set(["if", "required"], names)];
  return names.map((name, at) => insert(["if", "required", required.length + at], name));
}

export const ifPropertyNotRequired: Rule = {
  id: "if_property_not_required",
  summary: "An `if` that tests a property also holds when the property is missing.",
  why: "`properties` says nothing about an absent property, so `then` applies to objects that it wasn't meant for.",
  severity: "warning",
  presets: ["recommended"],
  dialects: since("draft-07"),
  keywords: ["if"],
  fixes: "unsafe",

  check({ node }) {
    const [condition, then] = [node.child("if"), node.child("then")];
    if (!condition || !then || node.refHidesSiblings || (then.value !== false && !testsValue(then) && !then.has("not")))
      return [];
    const parts = conjunctsOf(condition);
    let tests = parts
      .flatMap((part) => part.children.slice(0, MOST_NAMES))
      .filter(({ keyword }) => keyword === "properties");
    tests = tests.filter((test) => testsValue(test) && !listsAsRequired(condition, String(test.key)));
    if (tests.length === 0 || parts.some((part) => LOGIC.some((keyword) => part.has(keyword)))) return [];
    const places = surroundings(node);
    tests = tests.filter((test) => {
      const name = String(test.key);
      return !isPresent(places, name) && !requires(then, name) && !defaultPasses(places, test);
    });
    const names = [...new Set(tests.map(({ key }) => String(key)))];
    if (names.length === 0 || !mayBe(condition, "object")) return [];
    const [is, it] = names.length === 1 ? ["is", "it"] : ["are", "them"];
    return [
      {
        at: ["if"],
        message: `${listed(names.map(code))} ${is} tested but not required, so \`then\` also applies to an object without ${it}`,
        help: `add ${it} to \`required\` in the \`if\``,
        fix: condition.refHidesSiblings ? undefined : { safety: "unsafe", edits: editsFor(condition, names) },
      },
    ];
  },

  examples: {
    "a test without `required`": {
      bad: `{ "if": { "properties": { "tls": { "const": true } } }, "then": { "required": ["key"] } }`,
      fixed: `{ "if": { "properties": { "tls": { "const": true } }, "required": ["tls"] }, "then": { "required": ["key"] } }`,
      unsafe: true,
    },
    "adds to a list": {
      bad: `{ "if": { "properties": { "a": { "const": 1 } }, "required": ["b"] }, "then": false }`,
      fixed: `{ "if": { "properties": { "a": { "const": 1 } }, "required": ["b", "a"] }, "then": false }`,
      unsafe: true,
    },
    "allows a name that an enclosing schema requires": {
      good: `{ "required": ["a"], "allOf": [{ "if": { "properties": { "a": { "const": 1 } } }, "then": false }] }`,
    },
    "allows a name that a referrer requires": {
      good: `{ "required": ["a"], "$ref": "#/$defs/b", "$defs": { "b": { "if": { "properties": { "a": { "const": 1 } } }, "then": false } } }`,
    },
    "allows a name that `then` requires": {
      good: `{ "if": { "properties": { "a": { "const": 1 } } }, "then": { "required": ["a"] } }`,
    },
    "allows a default that passes": {
      good: `{ "properties": { "a": { "default": 1 } }, "if": { "properties": { "a": { "const": 1 } } }, "then": false }`,
    },
    "allows a dependency on the name": {
      good: `{ "dependentSchemas": { "a": { "if": { "properties": { "a": { "const": 1 } } }, "then": false } } }`,
    },
    "allows a negative test": { good: `{ "if": { "properties": { "a": { "not": { "const": 1 } } } }, "then": false }` },
    "allows a flag that is off": { good: `{ "if": { "properties": { "a": { "const": false } } }, "then": false }` },
    "allows a second test in `else`": {
      good: `{ "if": { "properties": { "a": { "const": 1 } } }, "else": { "if": { "properties": { "a": { "const": 2 } } }, "then": false } }`,
    },
    "allows `else` alone": { good: `{ "if": { "properties": { "a": { "const": 1 } } }, "else": false }` },
    "spares a condition that no object passes": {
      good: `{ "if": { "type": "array", "properties": { "a": { "const": 1 } } }, "then": false }`,
    },
  },
};
