import fc from "fast-check";

const name = fc.constantFrom("a", "b", "ab", "constructor");
const count = fc.nat(3);
const number = fc.constantFrom(-1, 0, 1, 1.5, 2, 6);
const typeName = fc.constantFrom("null", "boolean", "string", "integer", "number", "array", "object");
const pattern = fc.constantFrom("^a", "b$", "^.$");

/** Small values from a small alphabet, so that they often meet a schema's keywords. */
export const { instance } = fc.letrec((tie) => ({
  instance: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(fc.constantFrom(null, true, "", "💩"), number, name),
    fc.array(tie("instance"), { maxLength: 3 }),
    fc.dictionary(name, tie("instance"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

function keywordsOf(rank, schema, mayRefer) {
  const list = fc.array(schema, { minLength: 1, maxLength: 3 });
  const map = (key, value = schema) => fc.dictionary(key, value, { maxKeys: 2, noNullPrototype: true });
  const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });
  const since = (first, keywords) => (rank >= first ? keywords : {});
  const before = (last, keywords) => (rank < last ? keywords : {});
  return {
    type: fc.oneof(typeName, fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 })),
    enum: fc.uniqueArray(fc.oneof(number, name), { minLength: 1, maxLength: 3 }),
    minimum: number,
    maximum: number,
    multipleOf: fc.constantFrom(0.5, 2, 3),
    minLength: count,
    maxLength: count,
    pattern,
    items: rank < 20 ? fc.oneof(schema, list) : schema,
    minItems: count,
    maxItems: count,
    uniqueItems: fc.boolean(),
    properties: map(name),
    patternProperties: map(pattern),
    additionalProperties: fc.oneof(fc.boolean(), schema),
    required: names,
    minProperties: count,
    maxProperties: count,
    allOf: list,
    anyOf: list,
    oneOf: list,
    not: schema,
    ...(mayRefer && { $ref: fc.constant(`#/${rank < 19 ? "definitions" : "$defs"}/shared`) }),
    ...since(6, { const: instance, exclusiveMinimum: number, exclusiveMaximum: number, contains: schema }),
    ...since(6, { propertyNames: schema }),
    // oxlint-disable-next-line no-thenable
    ...since(7, { if: schema, then: schema, else: schema }),
    ...since(19, { dependentRequired: map(name, names), dependentSchemas: map(name), minContains: count }),
    ...since(19, { maxContains: count, unevaluatedProperties: schema }),
    ...since(20, { prefixItems: list, unevaluatedItems: schema }),
    ...before(19, { dependencies: map(name, fc.oneof(names, schema)) }),
    ...before(20, { additionalItems: schema }),
  };
}

function subschemaOf(rank, mayRefer) {
  const schema = fc.memo((depth) => {
    const inner = depth <= 1 ? fc.constant({}) : schema();
    const keywords = keywordsOf(
      rank,
      rank < 6 ? inner : fc.oneof({ weight: 6, arbitrary: inner }, fc.boolean()),
      mayRefer,
    );
    const entries = Object.entries(keywords).map(([key, value]) => fc.tuple(fc.constant(key), value));
    return fc.array(fc.oneof(...entries), { minLength: 1, maxLength: 4 }).map(Object.fromEntries);
  });
  return schema(3);
}

/** Valid schemas of a dialect, as trees. */
export function schemaOf({ rank, uri }) {
  return fc.tuple(subschemaOf(rank, true), subschemaOf(rank, false)).map(([main, shared]) => {
    return JSON.parse(
      JSON.stringify({ $schema: uri, allOf: [main], [rank < 19 ? "definitions" : "$defs"]: { shared } }),
    );
  });
}
