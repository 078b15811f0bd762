// Generates schemas that pass their metaschema and come close to all that Ajv's strict mode checks.
import fc from "fast-check";

const NAMES = ["a", "b", "c"];
const TYPES = ["string", "integer", "number", "array", "object", "null"];
const DEFINITIONS = ["x", "y", "z"];

/** `pick(n)` answers with a whole number below `n`. `carelessness` is how many choices in a hundred ignore strict mode. */
function generate(dialect, pick, carelessness) {
  const { rank } = dialect;
  const one = (...choices) => choices[pick(choices.length)];
  const chance = (percent) => pick(100) < percent;
  const slip = () => chance(carelessness);
  const some = (make) => Array.from({ length: 1 + pick(3) }, make);
  const names = () => [...new Set(some(() => one(...NAMES)))];
  const byName = (keys, make) => Object.fromEntries(keys.map((key) => [key, make()]));

  function arrayKeywords(inner) {
    const [tuple, rest] = rank >= 20 ? ["prefixItems", "items"] : ["items", "additionalItems"];
    const members = some(inner);
    const { length } = members;
    return one(
      () => ({ items: inner() }),
      () => ({ contains: inner(), ...(slip() && { minContains: pick(3) }), ...(slip() && { maxContains: pick(2) }) }),
      () => ({ [tuple]: members, minItems: slip() ? 0 : length, ...one({ maxItems: length }, { [rest]: false }) }),
      () => ({ [tuple]: members, minItems: length, maxItems: slip() ? 9 : length, [rest]: inner() }),
      () => (slip() ? one({ additionalItems: inner() }, { maxContains: 1 }) : { uniqueItemProperties: ["a"] }),
    )();
  }

  function objectKeywords(inner, inPlace) {
    const dependent = rank >= 19 || slip() ? one("dependentSchemas", "dependencies") : "dependencies";
    return {
      ...(chance(65) && { properties: byName(names(), inner) }),
      ...(chance(35) && { required: names() }),
      ...(chance(20) && { additionalProperties: one(false, true, inner()) }),
      ...(chance(15) && { patternProperties: byName([slip() ? one("^a", "\\_") : "^x-"], inner) }),
      ...(chance(10) && { propertyNames: inPlace("string") }),
      ...(chance(15) && { [dependent]: byName(names(), () => inPlace("object")) }),
    };
  }

  function oddity() {
    return one(
      { "x-note": 1 },
      { id: "other.json" },
      { $anchor: "here" },
      { nullable: one(true, false) },
      { examples: [], deprecated: true },
      { enum: rank > 4 ? one([], [1, 1]) : [1] },
      { if: {} },
      { else: { bogus: 1 } },
      { format: one("iri", "color", "int32") },
      { format: one("date", "uri"), formatMaximum: "2020-01-01" },
      { [dialect.idKeyword]: "https://example.com/inner" },
      rank === 19 ? { $recursiveAnchor: one(true, false) } : { $dynamicAnchor: "node" },
      { contentSchema: { bogus: 1 } },
    );
  }

  function subschema(depth, inherited?) {
    if (rank > 4 && chance(4)) return one(true, false);
    if (chance(10))
      return one({}, { title: "T" }, { markdownDescription: "D" }, slip() ? { bogus: 1 } : { $comment: "C" });
    const type = inherited && !slip() ? inherited : one(...TYPES, "object", "object", "object");
    const inner = () => (depth > 0 ? subschema(depth - 1) : { type: one(...TYPES) });
    const inPlace = (context = type) => (depth > 0 ? subschema(depth - 1, context) : one({}, { const: one(1, "a") }));
    const reference = () => ({ $ref: chance(10) ? "#" : `#/definitions/${one(...DEFINITIONS)}` });
    if (chance(15)) return { ...reference(), ...(slip() && { bogus: 1 }) };

    const schema: Record<string, unknown> = {};
    if (inherited ? chance(30) : !slip())
      schema.type = slip() ? [...new Set([type, one(...TYPES), one(...TYPES)])] : type;
    const subject = slip() ? one(...TYPES) : type;
    if (subject === "object") Object.assign(schema, objectKeywords(inner, inPlace));
    else if (subject === "array") Object.assign(schema, arrayKeywords(inner));
    else if (subject === "string") Object.assign(schema, one({ minLength: 2 }, { pattern: slip() ? "\\_" : "^a" }, {}));
    else if (subject !== "null") Object.assign(schema, one({ minimum: 1 }, { multipleOf: 2 }, {}));
    if (chance(8)) schema.enum = one(["a", "ab"], [1, 7], [null, "a"]);
    if (chance(12)) Object.assign(schema, reference());
    if (chance(35)) schema[one("allOf", "anyOf", "oneOf")] = some(() => inPlace());
    if (chance(10)) schema.not = inPlace();
    if (chance(12))
      Object.assign(
        schema,
        { if: inPlace() },
        byName(
          some(() => one("then", "else")),
          inPlace,
        ),
      );
    if ((rank >= 19 || slip()) && chance(15) && (subject === "object" || subject === "array")) {
      schema[subject === "object" ? "unevaluatedProperties" : "unevaluatedItems"] = one(false, inner());
    }
    if (slip() && chance(40)) {
      // An id here would change what the references below it mean.
      const odd = oddity();
      if (!(dialect.idKeyword in odd && JSON.stringify(schema).includes("$ref"))) Object.assign(schema, odd);
    }
    return schema;
  }

  const root = { ...subschema(2) };
  delete root[dialect.idKeyword];
  return { $schema: dialect.uri, ...root, definitions: byName(DEFINITIONS, () => subschema(pick(3))) };
}

/** The same schemas for the same seed, from nearly clean to riddled with faults. */
export function strictSchemas(dialect, count, seed) {
  return fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: count }).map((numbers, at) => {
    return structuredClone(generate(dialect, (below) => numbers.next().value % below, [1, 4, 12, 25][at % 4]));
  });
}
