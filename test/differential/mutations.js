// Small changes to a schema, and the surroundings that make a fix go wrong.
import { ANY_KEYWORD } from "../../src/schema/index.js";
import { addKeyword, DOCUMENTATION, NAMES, randomSchema, valueFor } from "./keywords.js";
import { isObject, placesOf, pointerOf } from "./places.js";

export function rename(schema, from, to) {
  if (!(from in schema) || to in schema) return;
  schema[to] = schema[from];
  delete schema[from];
}

/** Respells an example for the dialect, so that it stays well-formed there. */
export function translated(root, dialect) {
  for (const { value, schema, holder, steps } of placesOf(root, dialect)) {
    if (typeof value === "boolean" && holder && !dialect.hasBooleanSchemas && !steps[0].startsWith("additional")) {
      holder[steps.at(-1)] = value ? {} : { not: {} };
    }
    if (dialect.rank < 20 && "prefixItems" in schema) {
      rename(schema, "items", "additionalItems");
      rename(schema, "prefixItems", "items");
    } else if (dialect.rank === 20 && Array.isArray(schema.items)) {
      rename(schema, "items", "prefixItems");
      rename(schema, "additionalItems", "items");
    }
    for (const [flag, bound] of Object.entries({ exclusiveMinimum: "minimum", exclusiveMaximum: "maximum" })) {
      if (dialect.rank <= 4 && typeof schema[flag] === "number") [schema[bound], schema[flag]] = [schema[flag], true];
      else if (dialect.rank > 4 && typeof schema[flag] === "boolean") schema[flag] = schema[bound] ?? 0;
    }
  }
  return root;
}

/** Makes the pointers in `inner` right for its new place at `path`. */
function rebase(inner, path, dialect) {
  for (const { schema, base } of placesOf(inner, dialect, "inner:")) {
    if (base === "inner:" && /^#(\/|$)/.test(schema.$ref)) schema.$ref = `#${pointerOf(path)}${schema.$ref.slice(1)}`;
  }
}

const HOLDERS = (
  "allOf allOf allOf anyOf anyOf oneOf oneOf not if then else properties properties properties patternProperties " +
  "additionalProperties items prefixItems contains propertyNames dependencies dependentSchemas definitions $defs " +
  "unevaluatedProperties"
).split(" ");

/** Puts `inner` below a keyword of `outer`, which is at `path`. */
function nest(inner, outer, path, context) {
  const { random, dialect } = context;
  const keyword = random.pick(HOLDERS.filter((name) => dialect.keywords.has(name)));
  const { shape } = dialect.keywords.get(keyword);
  const near = { ...context, depth: 0, near: Object.keys(inner) };
  const steps = [keyword];
  if (shape === "schema-list") {
    if (!Array.isArray(outer[keyword])) outer[keyword] = random.several(0, 2, () => randomSchema(near));
    steps.push(random.between(0, outer[keyword].length));
    outer[keyword].splice(steps[1], 0, inner);
  } else if (shape === "schema-map" || shape === "dependencies") {
    if (!isObject(outer[keyword])) outer[keyword] = {};
    steps.push(random.pick(NAMES));
    outer[keyword][steps[1]] = inner;
  } else outer[keyword] = inner;
  if (keyword === "if") outer[random.pick(["then", "else"])] ??= randomSchema(near);
  if (keyword === "then" || keyword === "else") outer.if ??= randomSchema(near);
  rebase(inner, [...path, ...steps], dialect);
}

function observe(schema, { random, dialect }) {
  if (dialect.rank < 19) return;
  for (const keyword of random.some(["unevaluatedProperties", "unevaluatedItems"], 1, 2)) {
    schema[keyword] ??= random.pick([false, false, { type: "string" }]);
  }
}

/** A new schema around `inner`, with keywords that bear on its own. */
export function wrapped(inner, context) {
  const { random } = context;
  const outer = {};
  nest(inner, outer, [], context);
  if (random.chance(0.5)) addKeyword(outer, context, Object.keys(inner));
  if (random.chance(0.25)) observe(outer, context);
  return outer;
}

const MUTATIONS = [
  ...Array(4).fill(({ schema }, context) => addKeyword(schema, context)),
  ({ schema, parent, children }, context) => {
    const neighbour = context.random.pick([parent, ...children].filter(Boolean));
    addKeyword(schema, context, Object.keys(neighbour?.schema ?? schema));
  },
  ({ schema, parent, children }, { random }) => {
    const neighbour = random.pick([parent, ...children, ...(parent?.children ?? [])].filter(Boolean));
    const [keyword, value] = random.pick(Object.entries(neighbour?.schema ?? {})) ?? [];
    if (keyword) schema[keyword] ??= structuredClone(value);
  },
  ...Array(2).fill(({ schema }, context) => {
    const keyword = context.random.pick(Object.keys(schema).filter((key) => key[0] !== "$" && key !== "id"));
    if (keyword) schema[keyword] = valueFor(keyword, context);
  }),
  ({ schema }, { random }) => {
    const keyword = random.pick(Object.keys(schema).filter((key) => typeof schema[key] === "number"));
    if (keyword) schema[keyword] += random.pick(/^(m..imum|exclusive)/.test(keyword) ? [-1, -0.5, 0.5, 1] : [1]);
  },
  ({ schema }, { random }) => delete schema[random.pick(Object.keys(schema))],
  ({ schema }, context) => {
    const keyword = context.random.pick(DOCUMENTATION);
    schema[keyword] = valueFor(keyword, context);
  },
  ({ schema }, context) => Object.assign(schema, { type: schema.type ?? valueFor("type", context), nullable: true }),
  ({ schema }, context) => observe(schema, context),
  ({ schema }, context) => Object.assign(schema, context.example(), { ...schema }),
  ({ schema, path }, context) => nest(context.example(), schema, path, context),
  ({ schema }, { random }) => {
    const moved = random.some(Object.keys(schema), 1, 2).filter((key) => !/^(\$|id$|definitions$)/.test(key));
    const branch = Object.fromEntries(moved.map((key) => [key, schema[key]]));
    for (const key of moved) delete schema[key];
    schema.allOf = [...(Array.isArray(schema.allOf) ? schema.allOf : []), branch];
  },
];

export function mutate(root, context) {
  const { random, dialect } = context;
  const places = placesOf(root, dialect).filter(({ value }) => isObject(value));
  if (places.length > 0) random.pick(MUTATIONS)(random.chance(0.35) ? places[0] : random.pick(places), context);
}

/** Gives one keyword a value that its metaschema may refuse. */
export function spoil(root, { random, dialect }) {
  const { schema } = random.pick(placesOf(root, dialect));
  const keyword = random.pick(Object.keys(schema));
  if (keyword) schema[keyword] = random.pick([null, true, -1, 1.5, "a", [], [null], [[]], {}, { a: null }]);
}

/** Adds what Ajv's strict mode most often misses, since few random schemas would pass it. */
export function makeStrict(root, dialect) {
  const types = new Map();
  for (const place of placesOf(root, dialect)) {
    const { schema, parent, inPlace, keyword, value } = place;
    if (!isObject(value)) continue;
    const inherited = inPlace ? types.get(parent) : keyword === "propertyNames" ? "string" : undefined;
    const needed = Object.keys(schema).map((key) => ANY_KEYWORD.get(key)?.appliesTo ?? (key === "format" && "string"));
    if (!inherited && needed.some(Boolean)) schema.type ??= needed.find(Boolean);
    types.set(place, schema.type ?? inherited);
    if (!Array.isArray(schema.required) || !isObject((schema.properties ??= {}))) continue;
    for (const name of schema.required) schema.properties[name] ??= {};
  }
}
