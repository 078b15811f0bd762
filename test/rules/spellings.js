// One schema, written in the ways that people write it. Each way gives files by name.
import { stringify } from "yaml";

const URIS = {
  "draft-04": "http://json-schema.org/draft-04/schema#",
  "draft-06": "http://json-schema.org/draft-06/schema#",
  "draft-07": "http://json-schema.org/draft-07/schema#",
  "2019-09": "https://json-schema.org/draft/2019-09/schema",
  "2020-12": "https://json-schema.org/draft/2020-12/schema",
};
const MAPS = ["properties", "patternProperties", "definitions"];
const LISTS = ["allOf", "anyOf", "oneOf"];
const SINGLES = ["items", "additionalProperties", "not", "if", "then", "else", "contains", "propertyNames"];

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v, k)]));

/** Changes each subschema, from the inside out. `change` gets it with the keyword that holds it. */
function rewrite(schema, change, holder) {
  if (typeof schema !== "object") return schema;
  const inner = mapValues(schema, (value, key) => {
    if (MAPS.includes(key)) return mapValues(value, (one) => rewrite(one, change, key));
    if (LISTS.includes(key)) return value.map((one) => rewrite(one, change, key));
    return SINGLES.includes(key) ? rewrite(value, change, key) : value;
  });
  return change(inner, holder);
}

const withoutConst = (schema) =>
  rewrite(schema, ({ const: value, ...rest }) => (value === undefined ? rest : { ...rest, enum: [value] }));

/** The schema with its references to `#` pointed at another place. */
const movedTo = (schema, place) =>
  rewrite(schema, (one) => (one.$ref?.startsWith("#") ? { ...one, $ref: place + one.$ref.slice(1) } : one));

/** Moves the subschemas below some keywords into definitions. */
function extracted(schema, keywords, prefix) {
  const moved = {};
  const rest = rewrite(schema, (one, holder) => {
    if (!keywords.includes(holder) || one.$ref) return one;
    const name = `part${Object.keys(moved).length}`;
    moved[name] = one;
    return { $ref: `${prefix}#/definitions/${name}` };
  });
  return { rest, moved };
}

function throughReferences(schema, keywords) {
  const { rest, moved } = extracted(schema, keywords, "");
  return { ...rest, definitions: { ...rest.definitions, ...moved } };
}

const file = (schema, dialect = "draft-07") => ({ "a.json": JSON.stringify({ $schema: URIS[dialect], ...schema }) });

function acrossFiles(schema) {
  const { rest, moved } = extracted(schema, [...LISTS, "properties", "items"], "b.json");
  return { ...file(rest), "b.json": file(movedTo({ definitions: moved }, "a.json#"))["a.json"] };
}

function description(schema, openapi) {
  const schemas = { Thing: movedTo(schema, "#/components/schemas/Thing") };
  return { "api.yaml": stringify({ openapi, info: { title: "T", version: "1" }, paths: {}, components: { schemas } }) };
}

const uses = (schema, pattern) => pattern.test(JSON.stringify(schema));
const SINCE_07 = /"if":/;
const SINCE_06 = /"(if|contains|propertyNames|examples)":|"(?!additionalProperties|uniqueItems)\w+":(false|true)/;
const NOT_IN_OPENAPI = /"type":(\[|"null")|"(patternProperties|dependencies|definitions)":/;

export function spellingsOf(schema) {
  const asProperty = { type: "object", properties: { thing: movedTo(schema, "#/properties/thing") } };
  const asBranch = { anyOf: [{ type: "null" }, { items: movedTo(schema, "#/anyOf/1/items"), type: "array" }] };
  const asDefinition = {
    properties: { one: { $ref: "#/definitions/thing" }, two: { items: { $ref: "#/definitions/thing" } } },
    definitions: { thing: movedTo(schema, "#/definitions/thing") },
  };
  const isOld = !uses(schema, SINCE_06);
  const isLasting = !uses(schema, /"dependencies":/);
  return Object.entries({
    "draft-04": isOld && file(withoutConst(schema), "draft-04"),
    "draft-06": !uses(schema, SINCE_07) && file(schema, "draft-06"),
    "draft-07": file(schema),
    "2019-09": isLasting && file(schema, "2019-09"),
    "2020-12": isLasting && file(schema, "2020-12"),
    YAML: { "a.yaml": stringify({ $schema: URIS["draft-07"], ...schema }) },
    "OpenAPI 3.0": isOld && !uses(schema, NOT_IN_OPENAPI) && description(withoutConst(schema), "3.0.3"),
    "OpenAPI 3.1": isLasting && description(schema, "3.1.0"),
    "a property": file(asProperty),
    "the items of a branch": file(asBranch),
    "a definition": file(asDefinition),
    "within `allOf`": file({ allOf: [movedTo(schema, "#/allOf/0")] }),
    "branches behind references": file(throughReferences(schema, [...LISTS, "if", "then", "not"])),
    "members behind references": file(throughReferences(schema, ["properties", "items", "propertyNames"])),
    "across files": acrossFiles(schema),
  }).filter(([, files]) => files);
}
