import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { LIMITS, parseNumber } from "../../src/json/index.js";
import { officialMetaschema } from "../../src/schema/dialect/official-metaschemas.js";
import { prepare } from "../../src/validate/hyperjump/index.js";
import { describeViolation } from "../../src/validate/index.js";
import { locationsOf } from "../../src/validate/output.js";
import { validateInstance } from "../../src/validate/validate-instance.js";
import { verdictOf } from "../../src/validate/verdict.js";
import { projectOf, rootOf } from "../support/project.js";

function evaluate(node, instance) {
  const result = prepare(node)(instance, { steps: 10_000 });
  return result.kind === "undecided" ? result.cause : result.evaluation.valid;
}

test.each([
  ["a root $ref beside definitions", { $ref: "#/definitions/a", definitions: { a: { type: "string" } } }, "x", 1],
  ["$ref and $id inside data", { const: { $ref: "#/no", $id: "no" } }, { $ref: "#/no", $id: "no" }, {}],
  ["$defs", { items: { $ref: "#/$defs/a" }, $defs: { a: { type: "string" } } }, ["x"], [1]],
  ["a target under an unknown keyword", { $ref: "#/x-parts/a", "x-parts": { a: { minimum: 1 } } }, 1, 0],
  [
    "a pattern that the u flag refuses",
    { patternProperties: { "^\\_": {} }, additionalProperties: false },
    { _: 1 },
    { a: 1 },
  ],
  ["exact numbers", { items: { maximum: 9007199254740992 } }, [9007199254740992], [parseNumber("9007199254740993")]],
  ["__proto__", JSON.parse('{"properties": {"__proto__": false}}'), { constructor: 1 }, JSON.parse('{"__proto__": 1}')],
])("handles %s in draft-07", async (_, schema, good, bad) => {
  const root = await rootOf(schema, { dialect: "draft-07" });
  expect([evaluate(root, good), evaluate(root, bad)]).toEqual([true, false]);
});

test("keeps two files with one id apart", async () => {
  const file = (type) => ({ $id: "https://example.com/s", $ref: "#/$defs/a", $defs: { a: { type } } });
  const { documents } = await projectOf({ "a.json": file("string"), "b.json": file("number") });
  expect(documents.map(({ root }) => evaluate(root, 1))).toEqual([false, true]);
});

test("sees an edit of a file that it refers to", async () => {
  const { project, documents } = await projectOf({ "a.json": { $ref: "b.json" }, "b.json": { type: "string" } });
  expect(evaluate(documents[0].root, 1)).toBe(false);
  project.update(new Map([[documents[1], { type: "number" }]]));
  expect(evaluate(documents[0].root, 1)).toBe(true);
});

test("a broken part stops only the instances that reach it", async () => {
  const root = await rootOf({
    properties: { a: { $ref: "#/no" }, b: { pattern: "^(a+)+$" }, c: { allOf: 1 }, d: { $ref: "#/properties/d" } },
  });
  const instances = [{ a: 1 }, { b: `${"a".repeat(50)}!` }, { c: 1 }, { d: 1 }, {}];
  expect(instances.map((instance) => evaluate(root, instance))).toEqual([
    "unresolved",
    "too-slow",
    "unresolved",
    "too-slow",
    true,
  ]);
});

test("a dynamic anchor doesn't leak to a sibling resource", async () => {
  const part = (name, type) => ({
    $id: name,
    items: { $dynamicRef: "#item" },
    $defs: { item: { $dynamicAnchor: "item", type } },
  });
  const root = await rootOf({ properties: { a: part("a", "string"), b: part("b", "number") } });
  expect(evaluate(root, { a: ["x"], b: [1] })).toBe(true);
});

test("only 2020-12 counts what contains matched as evaluated", async () => {
  const verdicts = ["2019-09", "2020-12"].map(async (dialect) =>
    evaluate(await rootOf({ contains: {}, unevaluatedItems: false }, { dialect }), [1]),
  );
  expect(await Promise.all(verdicts)).toEqual([false, true]);
});

test("follows a custom metaschema's vocabularies", async () => {
  const rootUnder = (names, schema) => {
    const $vocabulary = Object.fromEntries(
      names.map((name) => [`https://json-schema.org/draft/2020-12/vocab/${name}`, true]),
    );
    return rootOf({ $schema: "meta.json", ...schema }, { onDisk: { "meta.json": { $vocabulary } } });
  };
  const lax = await rootUnder(["core", "applicator"], { minimum: 5, properties: { a: false } });
  expect([(await verdictOf(lax, 1)).kind, (await verdictOf(lax, { a: 1 })).kind]).toEqual(["valid", "invalid"]);
  expect((await verdictOf(await rootUnder(["core", "format-assertion"], { format: "ipv4" }), "x")).kind).toBe(
    "invalid",
  );
});

test("reaches a draft-03 file", async () => {
  const old = { $schema: "http://json-schema.org/draft-03/schema#", items: { divisibleBy: 2 } };
  const root = await rootOf(
    { properties: { a: { $ref: "old.json" } }, unevaluatedProperties: false },
    { onDisk: { "old.json": old } },
  );
  expect(await verdictOf(root, { a: [1] })).toMatchObject({
    violation: { keyword: "divisibleBy", instancePath: ["a", 0] },
  });
});

test.each([
  ["time", "15:59:60-08:00", "22:59:60Z"],
  ["hostname", "example.com", "xn--X"],
  ["uri", "http://[v1.x]/", "//relative"],
])("asserts the format %s", async (format, good, bad) => {
  const root = await rootOf({ format });
  const verdicts = await Promise.all([good, bad].map((text) => verdictOf(root, text, { assertFormats: true })));
  expect(verdicts.map(({ kind }) => kind)).toEqual(["valid", "invalid"]);
});

test("gives every error with its way through the references", async () => {
  const root = await rootOf({ $id: "urn:s", items: { $ref: "#/$defs/a b" }, $defs: { "a b": { minimum: 1 } } });
  const { violations } = await validateInstance(root, [0, 1, -1]);
  const where = { keywordLocation: "/items/$ref/minimum", absoluteKeywordLocation: "urn:s#/$defs/a%20b/minimum" };
  expect(violations.map(locationsOf)).toEqual([
    { ...where, instanceLocation: "/0" },
    { ...where, instanceLocation: "/2" },
  ]);
});

test("doesn't call the properties of a failed subschema unknown", async () => {
  const root = await rootOf({ allOf: [{ properties: { port: { type: "integer" } } }], unevaluatedProperties: false });
  const { violations } = await validateInstance(root, { port: "1", prot: 1 });
  expect(violations.map(describeViolation)).toEqual([
    '`"1"` is not an integer',
    "the property `prot` is not allowed; did you mean `port`?",
  ]);
});

test.each([
  ["http://json-schema.org/draft-06/schema", "json-schema-draft-06.json"],
  ["https://json-schema.org/draft/2019-09/schema", "json-schema-2019-09/schema.json"],
  ["https://json-schema.org/draft/2020-12/schema", "json-schema-2020-12/schema.json"],
  ["https://json-schema.org/draft/2020-12/meta/applicator", "json-schema-2020-12/meta/applicator.json"],
])("%s has the keywords and properties of Ajv's copy", async (uri, file) => {
  const [ours, theirs] = [await officialMetaschema(uri), createRequire(import.meta.url)(`ajv/dist/refs/${file}`)];
  expect(Object.keys(ours.properties).sort()).toEqual(Object.keys(theirs.properties).sort());
  expect(ours).toMatchObject({ $id: theirs.$id, $schema: theirs.$schema, type: theirs.type });
  if (uri.endsWith("/schema")) expect(ours.$vocabulary).toEqual(theirs.$vocabulary);
});

test("a part that the official metaschema lacks is not one", async () => {
  expect(await officialMetaschema("https://json-schema.org/draft/2019-09/meta/unevaluated")).toBeUndefined();
});

test("a reference reaches the definitions of the published core metaschema", async () => {
  const root = await rootOf({ $ref: "https://json-schema.org/draft/2020-12/meta/core#/$defs/anchorString" });
  expect([evaluate(root, "a"), evaluate(root, "1")]).toEqual([true, false]);
});

test("stops remembering errors before they fill the memory", async () => {
  const root = await rootOf({ items: { type: "string" } });
  const { violations, isPartial } = await validateInstance(root, Array(LIMITS.recordedSteps + 100).fill(1));
  expect(isPartial).toBe(true);
  expect(violations.length).toBe(LIMITS.recordedSteps - 1);
});
