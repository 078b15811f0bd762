// Which subschemas Sourcemeta's linter visits, as seen from its findings.

const RANKS = { "draft-03": 3, "draft-04": 4, "draft-06": 6, "draft-07": 7, "2019-09": 19, "2020-12": 20 };

/** For each keyword that holds subschemas: whether by name, and the first and last dialect in which it is walked. */
const HOLDERS = new Map(
  [
    ["definitions properties patternProperties", true, 3, 20],
    ["dependencies", true, 3, 7],
    ["$defs dependentSchemas", true, 19, 20],
    ["type disallow extends", false, 3, 3],
    ["items additionalProperties", false, 3, 20],
    ["additionalItems", false, 3, 19],
    ["allOf anyOf oneOf not", false, 4, 20],
    ["contains propertyNames", false, 6, 20],
    ["if then else", false, 7, 20],
    ["contentSchema unevaluatedItems unevaluatedProperties", false, 19, 20],
    ["prefixItems", false, 20, 20],
  ].flatMap(([names, byName, first, last]) => names.split(" ").map((name) => [name, { byName, first, last }])),
);

/** Their findings sit on the subschema that was checked. The others' sit on one of its keywords, or in one. */
const ABOUT_WHOLE_SUBSCHEMA = new Set(["empty_object_as_true"]);

function rankOf(schema) {
  return Object.entries(RANKS).find(([name]) => String(schema.$schema).includes(name))?.[1];
}

/** Whether the peer visits the subschema that a finding of the JSON report belongs to. */
export function peerWalks(root, { id, schemaLocation: path }) {
  let [schema, rank] = [root, rankOf(root)];
  for (let at = 0; at < path.length;) {
    if (schema.$id ?? schema.id) rank = rankOf(schema) ?? rank;
    const holder = HOLDERS.get(path[at]);
    const value = schema[path[at]];
    const steps = holder?.byName || Array.isArray(value) ? 2 : 1;
    const goesBelow = path.length - at > steps || (ABOUT_WHOLE_SUBSCHEMA.has(id) && path.length - at === steps);
    if (!goesBelow) return true;
    if (!holder || rank < holder.first || rank > holder.last || (rank <= 7 && "$ref" in schema)) return false;
    schema = steps === 2 ? value[path[at + 1]] : value;
    at += steps;
    if (typeof schema !== "object" || schema === null) return true;
  }
  return true;
}
