// What scripts/warm-up.js lints. Loading a function from the code cache costs about an eighth of compiling it, so these
// reach the code that one real schema in eight or more needs. The last adds what most repositories need.

export const untidy = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  properties: {
    a: { type: ["string"], enum: ["x"], default: "y", description: "A." },
    b: { $ref: "#/definitions/b", default: 1 },
    c: {
      oneOf: [
        { type: "string", pattern: "^(a|b)+$" },
        { type: "array", items: {} },
      ],
      examples: ["a"],
    },
  },
  required: ["a"],
  additionalProperties: false,
  definitions: { b: { allOf: [{ type: "integer", minimum: 0 }] } },
};
export const description = `openapi: 3.0.3
info: { title: Pets, version: "1" }
paths:
  /pets/{id}:
    get:
      description: >
        One pet.
      parameters:
        - name: id # A comment
          in: path
          schema: { type: integer, format: int64, example: 1 }
      responses:
        "200":
          description: |
            The pet.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Pet"
              example: { name: 1 }
components:
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string, nullable: true, pattern: '^[a-z]+$' }
`;

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const closed = (required, properties) => ({ type: "object", required, properties, additionalProperties: false });
const when = (kind, then) => ({ if: { properties: { kind: { const: kind } }, required: ["kind"] }, then });
const text = { type: "string" };

/** Unions, conditions and bases, as the schemas of configuration files have them. */
export const ordinary = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  $id: "https://example.com/job.json",
  title: "Job",
  type: "object",
  properties: {
    name: {
      type: "string",
      pattern: "^[a-z]\\w*(-\\d+)?$",
      minLength: 1,
      maxLength: 63,
      default: "job",
      title: "Name",
    },
    kind: { type: "string", enum: ["build", "deploy"], description: "What it does. " },
    retries: { type: "integer", minimum: 0, maximum: 9, default: "3", deprecationMessage: "Gone." },
    source: { oneOf: [ref("folder"), ref("address"), text, { type: "array", items: text, minItems: 1 }] },
    step: {
      oneOf: [closed(["run"], { run: text }), { type: "object", required: ["uses"], properties: { uses: text } }],
    },
    target: { oneOf: [closed(["to"], { to: { const: "a" } }), closed(["to"], { to: { const: "b" } })] },
    level: {
      oneOf: [
        { type: "string", enum: ["low"] },
        { type: "string", format: "date", pattern: "^\\d+$" },
      ],
    },
    limits: { allOf: [ref("base"), { properties: { size: { type: "integer", minimum: 1 } }, required: ["size"] }] },
    mode: { allOf: [{ type: "string", enum: ["on", "off"] }, { minLength: 2 }], default: "on" },
    either: { type: "object", properties: { a: text, b: text }, oneOf: [{ required: ["a"] }, { required: ["b"] }] },
    "x-labels": {
      type: "object",
      patternProperties: { "^[a-z.]+$": text },
      additionalProperties: false,
      minProperties: 1,
    },
    tags: { type: "array", items: { enum: [{ a: 1 }, "b"] }, uniqueItems: true, minItems: 2, examples: [["b"]] },
  },
  allOf: [
    when("build", { required: ["source"], properties: { retries: { maximum: 3 } } }),
    when("deploy", { not: { required: ["step"] }, properties: { level: { enum: ["low"] } } }),
    {
      if: { properties: { mode: { const: "on" } } },
      then: { anyOf: [{ required: ["name"] }, { required: ["tags"] }] },
    },
  ],
  required: ["kind"],
  $defs: {
    base: { type: "object", properties: { size: { type: "number" }, next: ref("base") }, required: ["size"] },
    folder: closed(["path"], { path: text, options: ref("base") }),
    address: { type: "object", properties: { url: { type: "string", format: "uri" }, depth: { type: "integer" } } },
    unused: { anyOf: [text, { type: "null" }], required: ["a"] },
  },
};

/** The commonest findings that `untidy` lacks, and what judging their fixes takes. */
export const faulty = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  properties: {
    a: { $ref: "#/definitions/node", type: "object", minProperties: 1, "x-see": { $ref: "#/definitions/node" } },
    b: { type: "string", additionalProperties: false, items: { title: "B" }, description: "See b.json#/type" },
    c: { anyOf: [{ type: "integer", multipleOf: 2 }, closed(["a"], { a: text })], default: {} },
    d: { type: "object", required: "a", additionalItems: false },
  },
  definitions: {
    node: { ...closed(["next"], { next: { $ref: "#/definitions/leaf" } }), oneOf: [{ required: ["a"] }, text] },
    leaf: { anyOf: [text, { $ref: "#/definitions/node" }] },
  },
};

const refused = (schema, value) => ({ ...schema, default: value });

/** What few schemas have, but most repositories of them. No number of JavaScript holds what `INT64` stands for. */
export const uncommon = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  $id: "https://example.com/c.json",
  title: "Größe 📏.",
  properties: {
    a: refused({ type: "integer", multipleOf: 2, minimum: 0.5, maximum: "INT64", exclusiveMinimum: 0 }, 3),
    b: refused({ patternProperties: { "^x-": text }, propertyNames: text, additionalProperties: false }, { b: 1 }),
    c: refused({ dependentRequired: { a: ["b"] }, dependencies: { a: ["c"] }, required: ["a", "a"] }, { a: 1 }),
    d: refused({ oneOf: [{ title: "One" }, text] }, "d"),
    e: refused({ anyOf: [{ anyOf: [text] }, text, text, {}], not: { $ref: "https://example.org/other.json" } }, 1),
    f: refused({ anyOf: [{ type: "number" }, { const: "a" }, { enum: [null, null] }], minimum: 1, maximum: 1 }, []),
    g: { allOf: [{ allOf: [text] }, { properties: { a: text } }], anyOf: [ref("a"), text], unevaluatedItems: false },
    h: { $ref: "#/properties/g/allOf/1/properties/a", then: { type: "string", enum: ["a"] }, minContains: 1 },
    i: { $id: "inner.json", $schema: "http://json-schema.org/draft-07/schema#", items: [{}], additionalItems: {} },
    j: { $ref: "https://example.com/missing.json", oneOf: [false, text], examples: [1, 1], uniqueItems: false },
    k: { type: "object", allOf: [{ type: "object", title: "K", minLength: 1 }, { items: text }], dependencies: {} },
    l: { $ref: "http://json-schema.org/draft-07/schema#", $comment: "L ", contains: { allOf: [{ title: "M" }] } },
    m: refused({ enum: "abcdefghijklmnopqrst".split(""), type: "string", minItems: 1, unevaluatedProperties: {} }, "z"),
    n: { required: ["a", "b"], minProperties: 1, patternProperties: { "^a$": text }, exclusiveMaximum: 1, maximum: 2 },
  },
  $defs: { a: { $ref: "b.json#/type" } },
};
