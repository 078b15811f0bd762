// The test's own walk and resolver, so that a place which the product overlooks is still judged.
import { dialectOfUri } from "../../src/schema/index.js";

const words = (text) => new Set(text.split(" "));
const MAPS = words("properties patternProperties definitions $defs dependencies dependentSchemas x-shared");
const IN_PLACE = words("allOf anyOf oneOf not if then else dependencies dependentSchemas extends");
const BELOW = words(
  "items prefixItems additionalItems contains additionalProperties propertyNames unevaluatedItems " +
    "unevaluatedProperties contentSchema",
);
const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

export const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const uriOf = (name) => `file:///case/${encodeURIComponent(name)}`;
export const pointerOf = (path) =>
  path.map((step) => `/${encodeURI(String(step).replaceAll("~", "~0").replaceAll("/", "~1"))}`).join("");

function resolved(text, base) {
  if (text.startsWith("#")) return base + text;
  return URL.canParse(text, base) ? new URL(text, base).href : text;
}

function childrenOf(schema) {
  if (!isObject(schema)) return [];
  const children = [];
  for (const [keyword, held] of Object.entries(schema)) {
    if (MAPS.has(keyword)) for (const key in isObject(held) ? held : {}) children.push([held, [keyword, key]]);
    else if (!IN_PLACE.has(keyword) && !BELOW.has(keyword)) continue;
    else if (Array.isArray(held)) held.forEach((_, at) => children.push([held, [keyword, at]]));
    else children.push([schema, [keyword]]);
  }
  return children;
}

/** Every subschema of one value, parents first. A place's `uris` are all that name it, the pointer first. */
export function placesOf(root, dialect, uri = uriOf("schema.json")) {
  const places = [];
  function visit(value, parent, holder, steps) {
    if (typeof value !== "boolean" && !isObject(value)) return;
    const schema = isObject(value) ? value : {};
    const outer = parent?.dialect ?? dialect;
    const declared = typeof schema.$schema === "string" ? dialectOfUri(schema.$schema) : undefined;
    const id = schema[(declared ?? outer).idKeyword];
    const [address, anchor] = typeof id === "string" ? id.split("#") : [];
    const isResource = !parent || Boolean(address);
    const base = address ? resolved(address, parent?.base ?? uri) : (parent?.base ?? uri);
    const pointer = isResource ? "" : parent.pointer + pointerOf(steps);
    const own = (isResource && declared) || outer;
    const anchors = [anchor, ...(own.rank >= 19 ? [schema.$anchor, schema.$dynamicAnchor] : [])];
    const place = {
      value,
      schema,
      parent,
      holder,
      steps,
      base,
      pointer,
      isResource,
      dialect: own,
      children: [],
      file: undefined,
      targets: [],
      keyword: steps[0],
      path: [...(parent?.path ?? []), ...steps],
      inPlace: IN_PLACE.has(steps[0]),
      uris: [pointer, ...anchors.filter((name) => name && typeof name === "string")].map((end) => `${base}#${end}`),
      references: REFERENCES.filter((key) => typeof schema[key] === "string").map((key) => resolved(schema[key], base)),
    };
    places.push(place);
    parent?.children.push(place);
    for (const [container, way] of childrenOf(value)) visit(container[way.at(-1)], place, container, way);
  }
  visit(root, undefined, undefined, []);
  return places;
}

function normal(uri) {
  try {
    return decodeURIComponent(uri.includes("#") ? uri : `${uri}#`);
  } catch {
    return uri;
  }
}

/** The places of all files, each with the `targets` of its references. A dead reference's target is undefined. */
export function linkedPlaces(files, dialect) {
  const places = Object.entries(files).flatMap(([file, value]) => {
    return placesOf(value, dialect, uriOf(file)).map((place) => Object.assign(place, { file }));
  });
  if (places.every(({ references }) => references.length === 0)) return places;
  const byUri = new Map();
  for (const place of places) {
    byUri.set(normal(`${uriOf(place.file)}#${pointerOf(place.path)}`), place);
    for (let outer = place.parent; outer; outer = outer.parent) {
      if (!outer.isResource || outer.base === place.base) continue;
      byUri.set(normal(`${outer.base}#${pointerOf(place.path.slice(outer.path.length))}`), place);
    }
    for (const uri of place.uris) byUri.set(normal(uri), place);
  }
  for (const place of places) place.targets = place.references.map((uri) => byUri.get(normal(uri)));
  return places;
}

/** The places that apply to the same instance as these do, references followed. `admits` may leave some out. */
export function familyOf(places, admits = () => true) {
  const family = new Set(places);
  for (const { children, targets } of family) {
    for (const next of [...children.filter(({ inPlace }) => inPlace), ...targets]) {
      if (next && admits(next)) family.add(next);
    }
  }
  return [...family];
}

/** Whether references lead round in a circle on one instance, for which no verdict is defined. */
export function loops(places) {
  // Ajv takes a dynamic reference back to the subschema that it entered by, unless it has passed the anchor.
  const isDynamic = ({ schema }) => "$dynamicRef" in schema || "$recursiveRef" in schema;
  const loopsInAjv = (target) => target.parent && familyOf([target]).some(isDynamic);
  return places.some((place) => {
    const targets = place.targets.filter(Boolean);
    return (
      familyOf(targets).includes(place) || targets.some((target) => target.file !== place.file && loopsInAjv(target))
    );
  });
}

/** Where validation may start. A file that we can't see may refer to a public one, and observe its annotations. */
export function entryPointsOf(places) {
  const targets = new Set(places.flatMap((place) => place.targets));
  return places.flatMap((place) => {
    const isDefinition = place.keyword === "definitions" || place.keyword === "$defs";
    const [pointer, ...anchors] = place.uris;
    const isPublic = place.isResource || isDefinition || anchors.length > 0;
    if (!isPublic && !targets.has(place)) return [];
    return [...(anchors.length > 0 && !isDefinition ? [] : [pointer]), ...anchors].map((uri) => ({
      uri,
      place,
      isPublic,
    }));
  });
}

/** The references that reach nothing, not even a value under an unknown keyword. */
export function deadReferencesOf(files, dialect) {
  const places = linkedPlaces(files, dialect);
  function reachesValue(uri) {
    const [address, pointer] = normal(uri).split("#");
    const root = places.find(({ base, file }) => base === address || uriOf(file) === address);
    const steps = pointer.split("/").map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    return steps.shift() === "" && steps.reduce((value, step) => value?.[step], root?.value) !== undefined;
  }
  const isFollowed = ({ schema, dialect }) => REFERENCES.every((key) => !(key in schema) || dialect.keywords.has(key));
  return places
    .filter(isFollowed)
    .flatMap(({ references, targets }) => references.filter((uri, at) => !targets[at] && !reachesValue(uri)));
}
