// Random projects of several files. A reference is first a link between two places, and only then gets a spelling, so
// that what it means is known without resolving it.
import path from "node:path";
import { stringify } from "yaml";
import { DIALECTS } from "../../../src/schema/index.js";
import { randomSchema } from "../../differential/keywords.js";
import { familyOf, isObject, placesOf, pointerOf } from "../../differential/places.js";

const DRAFTS = DIALECTS.filter(({ base, rank }) => !base && rank >= 4);
const FOLDERS = ["", "", "sub/", "sub/deep/", "other/"];
const FILE_NAMES = ["a.json", "b.json", "c.yaml", "my file.json", "é%.json", "properties", "definitions.json"];
const DEFINITION_NAMES = ["x", "y", "b.json", "a/b", "a b", "é~", "100%"];

function randomFile(random, name, dialect, number) {
  const subschema = (depth) => randomSchema({ random, dialect, depth });
  const value = subschema(2);
  if (isObject(value)) {
    if (random.chance(0.6)) value.properties = { a: subschema(0), b: {}, ...value.properties };
    const container = random.pick([dialect.rank >= 19 ? "$defs" : "definitions", "definitions", "x-shared"]);
    for (const key of random.some(DEFINITION_NAMES, 0, 3)) (value[container] ??= {})[key] = subschema(1);
  }
  const ids = [`https://example.com/${encodeURI(name)}`, `https://example.org/v1/${number}`, `urn:example:${number}`];
  const id = isObject(value) && random.chance(0.5) ? random.pick(ids) : undefined;
  const file = { name, dialect, value, id, places: placesOf(value, dialect) };
  for (const place of file.places) place.file = file;
  return file;
}

/** Whether validators take it for a subschema without a reference to it. */
export function isKnown({ parent, keyword, dialect }) {
  return !parent || (isKnown(parent) && dialect.keywords.has(keyword));
}

const isBelow = (place, outer) => place !== undefined && (place === outer || isBelow(place.parent, outer));
const holdsSchema = ({ value, dialect }) => isObject(value) || dialect.hasBooleanSchemas;

function link(from, to) {
  if (from.targets.length > 0 || familyOf([to]).includes(from)) return;
  from.targets.push(to);
}

/** Hyperjump finds nothing beside such a `$ref`. A bundle mends that only for the definitions at the top of a file. */
function isOutOfReach({ parent, keyword }) {
  if (!parent) return false;
  return (isHidden(parent) && (parent.parent || !/^(definitions|x-shared)$/.test(keyword))) || isOutOfReach(parent);
}

/** Up to draft-07, `$ref` switches off what stands beside it, ids and anchors too. */
const isHidden = (place) => place.targets.length > 0 && place.dialect.rank < 19;
/** Ajv finds no id or anchor below `prefixItems`. */
const isInTuple = ({ parent, keyword, steps }) =>
  parent && ((keyword.endsWith("tems") && steps.length > 1) || isInTuple(parent));
const mayHaveName = (place) =>
  isObject(place.value) &&
  isKnown(place) &&
  !isInTuple(place) &&
  !place.file.places.some((each) => isHidden(each) && isBelow(place, each));

function resourceOf(place) {
  while (place.parent && !place.id) place = place.parent;
  return place;
}

function referenceText(from, to, random) {
  const [own, resource] = [resourceOf(from), resourceOf(to)];
  const fragment = to.anchor && random.chance(0.7) ? to.anchor : pointerOf(to.path.slice(resource.path.length));
  const end = fragment || random.chance(0.2) ? `#${fragment}` : "";
  if (own === resource && (!resource.id || random.chance(0.8))) return `#${fragment}`;
  if (resource.id && (resource.parent || own.parent || random.chance(0.5))) return resource.id + end;
  if (own.parent) return undefined;
  // Beside a file with an id, its neighbours are still found by their paths.
  const relative = path.posix.relative(path.posix.dirname(`/${from.file.name}`), `/${to.file.name}`);
  return random.pick(["", "./"]) + encodeURI(relative) + end;
}

/** The entry comes first. Each place has the `targets` of its `$ref`, and each file its `text`. */
export function randomProject(random) {
  const names = new Set(random.several(2, 4, () => random.pick(FOLDERS) + random.pick(FILE_NAMES)));
  const common = random.pick(DRAFTS);
  const files = [...names].map((name, at) => {
    return randomFile(random, name, random.chance(0.6) ? common : random.pick(DRAFTS), at);
  });
  const targetIn = ({ places }) => (random.chance(0.4) ? places[0] : random.pick(places.filter(holdsSchema)));
  for (const file of files) {
    const holders = file.places.filter(({ value }) => isObject(value));
    const empty = holders.filter(({ value }) => Object.keys(value).length === 0);
    for (const from of [...empty, ...random.some(holders, 1, 2)]) link(from, targetIn(random.pick(files)));
  }
  const places = files.flatMap((file) => file.places);
  for (const [at, place] of places.entries()) {
    if (!place.parent) place.id = place.file.id;
    else if (mayHaveName(place) && random.chance(0.08)) place.id = `https://example.net/inner/${at}`;
    else if (mayHaveName(place) && random.chance(0.15)) place.anchor = `n${at}`;
  }
  for (const place of places) {
    const [to] = place.targets;
    const text = to && !isOutOfReach(to) && referenceText(place, to, random);
    if (text) place.written = { $ref: text };
    else place.targets = [];
  }
  for (const file of files) {
    const value = spelt(file.places[0]);
    file.text = file.name.endsWith(".yaml") ? stringify(value) : JSON.stringify(value);
  }
  return files;
}

/** A copy of a place's value, in which `change` has had each subschema. */
function copyOf(place, change) {
  if (!isObject(place.value)) return place.value;
  const copy = structuredClone(place.value);
  for (const child of place.children) {
    const [keyword, key] = child.steps;
    if (key === undefined) copy[keyword] = copyOf(child, change);
    else copy[keyword][key] = copyOf(child, change);
  }
  return change(copy, place);
}

function spelt(root) {
  return copyOf(root, (schema, { parent, dialect, id, anchor, written }) => ({
    ...(!parent && { $schema: dialect.uri }),
    ...(id && { [dialect.idKeyword]: id }),
    ...(anchor && (dialect.rank >= 19 ? { $anchor: anchor } : { [dialect.idKeyword]: `#${anchor}` })),
    ...schema,
    ...written,
  }));
}

/** The same project in its plainest form: a file for the entry, `0`, and one for each target, with no id or pointer. */
export function plainFiles([entry]) {
  const tops = [entry.places[0]];
  const nameOf = (place) => String(tops.includes(place) ? tops.indexOf(place) : tops.push(place) - 1);
  const files = {};
  for (const [at, top] of tops.entries()) {
    const value = copyOf(top, (schema, place) => {
      if (place.targets.length === 0) return schema;
      const $ref = nameOf(place.targets[0]);
      // Hyperjump would read an `else` that is a bare draft-07 `$ref` in the dialect of its target.
      return isHidden(place) ? { allOf: [{ $ref }] } : { ...schema, $ref };
    });
    files[at] = { $schema: top.dialect.uri, allOf: [value] };
  }
  return files;
}
