// Weaves ids, anchors, references and a second file into finished schemas.
import { DIALECTS } from "../../src/schema/index.js";
import { addKeyword, NAMES } from "./keywords.js";
import { translated } from "./mutations.js";
import { isObject, linkedPlaces, uriOf } from "./places.js";

const objectsOf = (files, dialect) => linkedPlaces(files, dialect).filter(({ value }) => isObject(value));
const containerOf = (dialect) => (dialect.rank >= 19 ? "$defs" : "definitions");

function put(schema, keyword, name, value) {
  if (isObject((schema[keyword] ??= {}))) schema[keyword][name] ??= value;
}

function addAnchor(files, { random, dialect }) {
  const place = random.pick(objectsOf(files, dialect));
  const name = `n${random.between(1, 999)}`;
  if (place.dialect.rank >= 19) place.schema.$anchor ??= name;
  else if (place.parent) place.schema[place.dialect.idKeyword] ??= `#${name}`;
}

function addResource(files, { random, dialect }) {
  const place = random.pick(objectsOf(files, dialect));
  if (place.isResource) return;
  const own = random.chance(0.4) ? random.pick(DIALECTS.slice(1)) : undefined;
  if (own) translated(place.schema, own).$schema = own.uri;
  place.schema[(own ?? place.dialect).idKeyword] = `part${random.between(1, 999)}.json`;
}

function spelling(target, from, random) {
  const [address, fragment] = random.pick(target.uris).split("#");
  if (address === from.base) return `#${fragment}`;
  const folder = uriOf("");
  const isNearby = address.startsWith(folder) && from.base.startsWith(folder);
  return (isNearby ? address.slice(folder.length) : address) + (fragment && `#${fragment}`);
}

/** A reference to any subschema: beside other keywords, as a new branch, or from a new property. */
function addReference(files, context, fromFile) {
  const { random, dialect } = context;
  const places = linkedPlaces(files, dialect);
  const sources = objectsOf(files, dialect).filter(({ file }) => !fromFile || file === fromFile);
  const from = random.chance(0.3) ? sources[0] : random.pick(sources);
  const target = random.pick(places.filter(({ file }) => file !== fromFile));
  const { schema } = from;
  const reference = { $ref: spelling(target, from, random) };
  const kind = random.pick(["beside", "branch", "property", "property"]);
  if (kind === "beside") return void (schema.$ref ??= reference.$ref);
  if (random.chance(0.3)) addKeyword(reference, context, Object.keys(target.schema));
  if (from.dialect.rank >= 19 && random.chance(0.3)) reference.unevaluatedProperties = false;
  if (kind === "property") return put(schema, "properties", random.pick(NAMES), reference);
  const keyword = random.pick(["allOf", "allOf", "anyOf", "oneOf"]);
  if (Array.isArray((schema[keyword] ??= []))) schema[keyword].push(reference);
}

/** Moves a subschema, or some of its keywords, to a definition, and leaves a reference in its stead. */
function extract(files, { random, dialect }) {
  const places = objectsOf(files, dialect);
  const place = random.pick(places);
  const { schema } = places.find(({ isResource, base }) => isResource && base === place.base);
  if ("$ref" in place.schema) return;
  const movable = Object.keys(place.schema).filter((key) => !/^(\$|id$|definitions$|x-shared$)/.test(key));
  const moved = random.chance(0.5) ? movable : random.some(movable, 1, 2);
  const definition = Object.fromEntries(moved.map((key) => [key, place.schema[key]]));
  for (const key of moved) delete place.schema[key];
  const container = random.chance(0.8) ? containerOf(place.dialect) : random.pick(["definitions", "$defs", "x-shared"]);
  const name = `d${random.between(1, 999)}`;
  put(schema, container, name, definition);
  place.schema.$ref = `#/${container}/${name}`;
}

/** A dynamic anchor on the roots or on a subschema, and a dynamic reference to it one level down. */
function addDynamicReference(files, { random, dialect }) {
  if (dialect.rank < 19) return;
  const places = objectsOf(files, dialect);
  const from = random.pick(places);
  const inner = dialect.rank === 20 && random.chance(0.4);
  for (const root of places.filter(({ isResource }) => isResource)) {
    const { schema } = inner ? random.pick(places.filter(({ base }) => base === root.base)) : root;
    if (root.base !== from.base && random.chance(0.3)) continue;
    if (dialect.rank === 19) schema.$recursiveAnchor = random.chance(0.85);
    else schema[random.chance(0.85) ? "$dynamicAnchor" : "$anchor"] = "node";
  }
  const reference = dialect.rank === 19 ? { $recursiveRef: "#" } : { $dynamicRef: "#node" };
  if (dialect.rank >= 19 && random.chance(0.3)) reference.unevaluatedProperties = false;
  if (from.keyword === "properties" && random.chance(0.5)) Object.assign(from.schema, reference);
  else put(from.schema, "properties", random.pick(NAMES), random.chance(0.3) ? { allOf: [reference] } : reference);
}

/** Turns a reference of the first file to the whole of the second, which gets a local reference of its own. */
function outsource(files, context) {
  extract({ "other.json": files["other.json"] }, context);
  const referring = objectsOf(files, context.dialect).filter(
    ({ file, schema }) => file !== "other.json" && schema.$ref,
  );
  if (referring.length > 0) context.random.pick(referring).schema.$ref = "other.json";
  else addReference(files, context, Object.keys(files)[0]);
}

/** Adds `other.json`, which refers into the first file, or is referred to, or both. */
export function addSecondFile(files, context) {
  files["other.json"] = context.random.chance(0.5) ? context.example() : {};
  if (context.random.chance(0.4)) return outsource(files, context);
  addReference(files, context, "other.json");
  if (context.random.chance(0.3)) addReference(files, context, Object.keys(files)[0]);
}

const STEPS = [addAnchor, addResource, extract, extract, addReference, addReference, addReference, addDynamicReference];

export function weave(files, context) {
  context.random.pick(STEPS)(files, context);
}
