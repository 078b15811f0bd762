// Instances that follow a schema's own names, numbers and values, so that they land on both sides of its boundaries.
import { ANY_KEYWORD } from "../../src/schema/index.js";
import { NAMES } from "./keywords.js";
import { familyOf, isObject } from "./places.js";

const KINDS = ["null", "boolean", "string", "number", "array", "object"];
const STRINGS = ["", "a", "b", "c", "ab", "$", "abcd", "(", "2020-01-01", "2021-01-01", "a@b.co", "https://a.b/"];
const NUMBERS = [-1, 0, 0.5, 1, 2, 3, 2 ** 31];
const BOUNDS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"];

const listOf = (value) => (Array.isArray(value) ? value : []);
const isString = (value) => typeof value === "string";

/** Remembers what a schema suggests, since every instance asks again. */
function remembered(suggest) {
  const known = new WeakMap();
  return (schema) => known.get(schema) ?? known.set(schema, suggest(schema)).get(schema);
}

const kindsOf = remembered((schema) => {
  const declared = [schema.type ?? []].flat().map((type) => (type === "integer" ? "number" : type));
  const implied = Object.keys(schema).flatMap((keyword) => ANY_KEYWORD.get(keyword)?.appliesTo ?? []);
  return [...declared, ...declared, ...implied, ...("nullable" in schema ? ["null"] : [])];
});

const namesOf = remembered((schema) => {
  const maps = [schema.properties, schema.dependencies, schema.dependentRequired, schema.dependentSchemas];
  const entries = maps.filter(isObject).flatMap((map) => Object.entries(map));
  return [...listOf(schema.required), ...entries.flatMap(([name, held]) => [name, ...listOf(held)])].filter(isString);
});

const valuesOf = remembered((schema) => [...listOf(schema.enum), ...("const" in schema ? [schema.const] : [])]);

/** As `flatMap`, which takes several times as long. */
function gather(list, pick) {
  const all = [];
  for (const item of list) all.push(...pick(item));
  return all;
}

function sizeNear(schemas, keywords, random) {
  const limits = gather(schemas, (schema) => keywords.map((keyword) => schema[keyword]));
  const limit = random.pick(limits.filter((size) => Number.isInteger(size) && size < 40));
  return limit === undefined || random.chance(0.3) ? undefined : Math.max(0, limit + random.between(-1, 1));
}

function objectFor(family, schemas, random, depth) {
  const required = random.chance(0.7) ? gather(schemas, (schema) => listOf(schema.required)).filter(isString) : [];
  const odds = random.pick([0.2, 0.5, 0.9]);
  const names = new Set([...required, ...gather(schemas, namesOf).filter(() => random.chance(odds))]);
  if (random.chance(0.4)) names.add(random.pick([...NAMES, "other", "x-a"]));
  if (names.size > 0 && random.chance(0.15)) names.delete(random.pick([...names]));
  const size = sizeNear(schemas, ["minProperties", "maxProperties"], random) ?? 0;
  for (let at = 0; names.size < size; at++) names.add(NAMES[at] ?? `p${at}`);
  const children = gather(family, (place) => place.children);
  const valueOf = (name) => {
    const own = children.filter(({ steps }) => steps[0] === "properties" && steps[1] === name);
    const rest = children.filter(
      ({ keyword }) => /.Properties$/.test(keyword) && random.chance(own.length ? 0.2 : 0.8),
    );
    return instanceFor([...own, ...rest], random, depth - 1);
  };
  return Object.fromEntries([...names].map((name) => [name, valueOf(name)]));
}

function arrayFor(family, schemas, random, depth) {
  const length =
    sizeNear(schemas, ["minItems", "maxItems", "minContains", "maxContains"], random) ?? random.between(0, 3);
  const children = gather(family, (place) => place.children).filter(({ keyword }) => /(tems|contains)$/.test(keyword));
  const items = Array.from({ length }, (_, at) => {
    const applying = children.filter(({ steps }) => (steps.length > 1 ? steps[1] === at : random.chance(0.8)));
    return instanceFor(applying, random, depth - 1);
  });
  return length > 1 && random.chance(0.15) ? items.fill(items[0]) : items;
}

/** An instance aimed at some of the places' branches. */
export function instanceFor(places, random, depth = 4) {
  const family = familyOf(places, ({ keyword }) => random.chance(/^(anyOf|oneOf|not)$/.test(keyword) ? 0.6 : 0.9));
  const schemas = family.map(({ schema }) => schema);
  const listed = gather(schemas, valuesOf);
  if (listed.length > 0 && random.chance(0.5)) return random.pick(listed);
  const kinds = gather(schemas, kindsOf);
  const kind = random.pick(kinds.length > 0 && random.chance(0.8) ? kinds : KINDS);
  const below = family.length === 0 ? Math.min(depth, 1) : depth;
  if (kind === "object") return depth > 0 ? objectFor(family, schemas, random, below) : {};
  if (kind === "array") return depth > 0 ? arrayFor(family, schemas, random, below) : [];
  if (kind === "string") {
    const length = sizeNear(schemas, ["minLength", "maxLength"], random);
    return length === undefined ? random.pick(STRINGS) : "a".repeat(length);
  }
  if (kind !== "number") return kind === "boolean" ? random.chance(0.5) : null;
  const bounds = gather(schemas, (schema) => BOUNDS.map((keyword) => schema[keyword])).filter(Number.isFinite);
  if (bounds.length === 0 || random.chance(0.2)) return random.pick(NUMBERS);
  return random.pick(bounds) + random.pick([0, 0, -1, 1, -0.5, 0.5]);
}

/** Distinct instances for one entry point, with one of each type among them. */
export function instancesFor(place, random, count) {
  const aimed = Array.from({ length: count }, () => instanceFor([place], random));
  const all = [null, true, 1, 1.5, "a", [], [1], {}, { a: 1 }, ...aimed];
  return [...new Map(all.map((instance) => [JSON.stringify(instance), instance])).values()];
}
