import { describe, expect, test } from "vitest";
import { compareSchemas, verdictOfChanges } from "../../src/compat/index.js";
import { toPointer } from "../../src/json/index.js";
import { rootOf } from "../support/project.js";
import { hyperjumpVerdicts } from "../support/validators.js";

const DIALECT = "https://json-schema.org/draft/2020-12/schema";
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const [STRING, INTEGER] = [{ type: "string" }, { type: "integer" }];

/** Each change as "weight pointer: message". Hyperjump checks every witness. */
async function changes(older, newer, settings) {
  const found = compareSchemas(await rootOf(older), await rootOf(newer), settings);
  for (const { witness, direction, entryPoint, id } of found) {
    if (!witness || entryPoint || id === "format_changed") continue;
    const verdicts = await Promise.all([older, newer].map((one) => hyperjumpVerdicts(one, DIALECT, [witness.value])));
    expect(verdicts.flat()).toEqual([direction === "backward", direction === "forward"]);
  }
  return found.map(({ weight, node, at, message }) => `${weight} ${toPointer([...node.path, ...at])}: ${message}`);
}

describe("each separate break is named at its keyword", () => {
  test.each([
    [
      "required",
      object({}),
      object({}, { required: ["a", "b"] }),
      ["break /required/0: `a` is now required", "break /required/1: `b` is now required"],
    ],
    ["enum", { enum: [1, 2, 3] }, { enum: [2, 4] }, ["break /enum: `1` and `3` are no longer allowed"]],
    ["type", { type: ["number", "null"] }, INTEGER, ["break /type: null and a fraction are no longer allowed"]],
    [
      "a bound",
      { items: { maximum: 9 } },
      { items: { maximum: 5 } },
      ["break /items/maximum: at `/*`, `maximum` changed from `9` to `5`"],
    ],
    ["a new keyword", STRING, { ...STRING, minLength: 1 }, ["break /minLength: `minLength` `1` is new"]],
    [
      "a dependency",
      object({ a: {}, b: {} }),
      object({ a: {}, b: {} }, { dependentRequired: { a: ["b"] } }),
      ["break /dependentRequired/a/0: `b` is now required beside `a`"],
    ],
    [
      "a closed object",
      object({ a: {}, b: {} }),
      object({ a: {} }, { additionalProperties: false }),
      [
        "break /additionalProperties: the property `b` is no longer allowed",
        "break /additionalProperties: `additionalProperties` now refuses properties that are not declared",
      ],
    ],
    [
      "a property of an object that unevaluatedProperties closes",
      object({ a: {}, b: {} }, { unevaluatedProperties: false }),
      object({ a: {} }, { unevaluatedProperties: false }),
      ["break /unevaluatedProperties: the property `b` is no longer allowed"],
    ],
    [
      "a branch that went",
      { anyOf: [STRING, INTEGER, { type: "null" }] },
      { anyOf: [{ type: "null" }, STRING] },
      ["break /anyOf: no branch of `anyOf` accepts all that the branch 1 did"],
    ],
    [
      "a branch that moved and narrowed",
      { oneOf: [STRING, INTEGER] },
      { oneOf: [{ ...INTEGER, minimum: 0 }, STRING] },
      ["break /oneOf/0/minimum: `minimum` `0` is new"],
    ],
    [
      "branches that overlap",
      { oneOf: [STRING, INTEGER] },
      { oneOf: [STRING, INTEGER, { type: "number" }] },
      ["break /oneOf: some data now passes several branches of `oneOf`, and so fails it"],
    ],
    [
      "a condition",
      object({ a: {} }),
      object({ a: {} }, { if: { required: ["a"] }, then: { required: ["b"] } }),
      ["break /then/required/0: `b` is now required, under a condition"],
    ],
    [
      "a tuple",
      { prefixItems: [STRING, { type: "number" }] },
      { prefixItems: [STRING, INTEGER] },
      ["break /prefixItems/1/type: at `/1`, a fraction is no longer allowed"],
    ],
  ])("%s", async (_, older, newer, expected) => {
    expect(await changes(older, newer)).toEqual(expected);
  });

  test("a shared, recursive definition breaks once", async () => {
    const tree = (name) => ({
      ...object({ a: { $ref: "#/$defs/tree" }, b: { $ref: "#/$defs/tree" } }),
      $defs: { tree: object({ name, children: { items: { $ref: "#/$defs/tree" } } }) },
    });
    expect(await changes(tree(STRING), tree({ ...STRING, maxLength: 2 }))).toEqual([
      "break /$defs/tree/properties/name/maxLength: at `/a/name`, `maxLength` `2` is new",
    ]);
  });

  test("a forward break stands in the new schema too", async () => {
    const closed = (properties) => object(properties, { additionalProperties: false });
    expect(
      await changes(closed({ a: { enum: [1] } }), closed({ a: { enum: [1, 2] }, b: {} }), { mode: "forward" }),
    ).toEqual([
      "break /properties/b: the property `b` is now allowed",
      "break /properties/a/enum: at `/a`, `2` is now allowed",
    ]);
  });
});

describe("declaring a property", () => {
  const DECLARED = "`b` is now declared, where any value could have that name";

  test("is a note, and a break if strict", async () => {
    const sides = [object({ a: STRING }), object({ a: STRING, b: { ...STRING, minLength: 1 } })];
    expect(await changes(...sides)).toEqual([`note /properties/b: ${DECLARED}`]);
    expect(await changes(...sides, { strict: true })).toEqual([`break /properties/b: ${DECLARED}`]);
  });

  test("excuses the conditions that come with it, and no other break", async () => {
    const newer = object({ a: INTEGER, b: STRING }, { dependentRequired: { b: ["c"] } });
    expect(await changes(object({ a: { type: "number" } }), newer)).toEqual([
      "break /properties/a/type: at `/a`, a fraction is no longer allowed",
      `note /properties/b: ${DECLARED}`,
    ]);
  });

  test("is a note in one branch, though another branch had the name", async () => {
    const tagged = (tag, more) => object({ tag: { const: tag }, ...more }, { required: ["tag"] });
    const union = (more) => ({ oneOf: [tagged(1, { b: STRING }), tagged(2, more)] });
    expect(await changes(union({}), union({ b: INTEGER }))).toEqual([`note /oneOf/1/properties/b: ${DECLARED}`]);
  });

  test.each([
    ["it is required too", object({}), { required: ["b"] }],
    ["the old schema required it", object({}, { required: ["b"] }), {}],
    ["the old schema required it by a detour", object({}, { not: { not: { required: ["b"] } } }), {}],
    ["the object was a map", object({}, { additionalProperties: INTEGER }), {}],
    ["a pattern declared it", object({}, { patternProperties: { "^b": {} } }), {}],
    ["another part declared it", object({}, { allOf: [object({ b: INTEGER })] }), {}],
  ])("is a break if %s", async (_, older, more) => {
    const found = compareSchemas(await rootOf(older), await rootOf(object({ b: STRING }, more)));
    expect(verdictOfChanges(found)).toBe("breaking");
  });
});

test("a definition that went or narrowed is a note, or a break as an entry point", async () => {
  const sides = [{ definitions: { a: STRING, b: STRING } }, { $defs: { a: { ...STRING, maxLength: 1 } } }];
  expect(await changes(...sides)).toEqual([
    "note /$defs/a: the definition `a` now refuses more, where it is used by itself",
    "note : the definition `b` is gone",
  ]);
  expect(await changes(...sides, { definitions: true })).toEqual([
    "break /$defs/a/maxLength: `maxLength` `1` is new",
    "break : the definition `b` is gone",
  ]);
});

test("a changed format is a note", async () => {
  expect(await changes({ items: { format: "uri" } }, { items: { format: "email" } })).toEqual([
    'note /items/format: at `/*`, `format` changed from `"uri"` to `"email"`',
  ]);
});

test("what is the same on both sides needs no understanding, and what isn't may be unknown", async () => {
  const hard = (pattern) => ({ type: "string", pattern });
  const shared = { a: hard("^(a+)\\1(?<!b)$"), b: { $ref: "https://example.com/remote.json" } };
  expect(await changes(object({ ...shared, c: INTEGER }), object({ ...shared, c: { type: "number" } }))).toEqual([]);
  const [unknown] = await changes(object({ a: hard("^(a+)\\1$") }), object({ a: hard("^(a*)\\1$") }));
  expect(unknown).toMatch(/^unknown \/properties\/a\/pattern: it is not known whether data breaks: /);
});

test("constraints beside $ref count up to draft-07 only as Ajv reads them", async () => {
  const beside = (more) =>
    rootOf({ items: { $ref: "#/definitions/a", ...more }, definitions: { a: STRING } }, { dialect: "draft-07" });
  const sides = [await beside({}), await beside({ maxLength: 1 })];
  expect([false, true].map((asAjv) => verdictOfChanges(compareSchemas(...sides, { asAjv })))).toEqual([
    "compatible",
    "breaking",
  ]);
});

test("a union of 300 tagged branches that all grow is proved compatible", async () => {
  const union = (more) => ({
    oneOf: Array.from({ length: 300 }, (_, at) =>
      object({ kind: { const: `k${at}` }, ...structuredClone(more) }, { required: ["kind"] }),
    ),
  });
  const older = await rootOf(union({ name: { maxLength: 3 } }));
  const newer = await rootOf(union({ name: { maxLength: 4 }, size: INTEGER }));
  expect(verdictOfChanges(compareSchemas(older, newer, { steps: 600_000 }))).toBe("compatible");
});
