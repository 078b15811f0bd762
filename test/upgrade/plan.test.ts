import { describe, expect, it } from "vitest";
import { applyEdits } from "../../src/json/index.js";
import { dialectNamed } from "../../src/schema/index.js";
import { planUpgrade } from "../../src/upgrade/index.js";
import { projectOf } from "../support/project.js";

async function planned(from, value, { to = "2020-12", reading } = {}) {
  const { documents } = await projectOf({ "a.json": value }, { dialect: from });
  const { edits, remarks } = planUpgrade(documents, { target: dialectNamed(to), reading });
  const { $schema, ...result } = applyEdits(value, edits.get(documents[0].uri) ?? []);
  const placesOf = (wanted) => remarks.filter(({ kind }) => kind === wanted).map(({ path }) => path.join("/"));
  return { $schema, result, choices: placesOf("choice"), refusals: placesOf("refusal"), notes: placesOf("note") };
}

const text = { type: "string" };

describe("the plan of an upgrade", () => {
  it.each([
    ["draft-04", { id: "https://example.com/a#" }, { $id: "https://example.com/a#" }],
    ["draft-04", { not: { id: "#a" } }, { not: { $anchor: "a" } }],
    ["draft-07", { not: { $id: "b.json#a" } }, { not: { $id: "b.json", $anchor: "a" } }],
    [
      "draft-07",
      { items: [{ $id: "#a" }], not: { $ref: "#a" } },
      { prefixItems: [{ $anchor: "a" }], not: { $ref: "#/prefixItems/0" } },
    ],
    ["draft-07", { not: { $id: "#/not" } }, { not: {} }],
    [
      "draft-07",
      { not: { $id: "#a b" }, items: { $ref: "#a%20b" } },
      { not: { $anchor: "a-b" }, items: { $ref: "#a-b" } },
    ],
    ["2019-09", { not: { $anchor: "a:b" }, $ref: "#a:b" }, { not: { $anchor: "a-b" }, $ref: "#a-b" }],
    [
      "draft-04",
      { minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false },
      { exclusiveMinimum: 1, maximum: 2 },
    ],
    ["draft-07", { items: [text], additionalItems: false }, { prefixItems: [text], items: false }],
    ["draft-07", { items: text, additionalItems: false }, { items: text, "x-additionalItems": false }],
    [
      "draft-07",
      { dependencies: { a: ["b"], c: text } },
      { dependentRequired: { a: ["b"] }, dependentSchemas: { c: text } },
    ],
    ["draft-07", { definitions: { a: text }, $defs: { b: true } }, { $defs: { a: text, b: true } }],
    ["draft-07", { definitions: { a: text }, $defs: { a: true } }, { definitions: { a: text }, $defs: { a: true } }],
    [
      "draft-07",
      { const: { definitions: {} }, properties: { id: text } },
      { const: { definitions: {} }, properties: { id: text } },
    ],
    ["2019-09", { not: { $recursiveRef: "#" } }, { not: { $ref: "#" } }],
    [
      "2019-09",
      { $recursiveAnchor: true, not: { $recursiveRef: "#" } },
      { $dynamicAnchor: "recursive", not: { $dynamicRef: "#recursive" } },
    ],
    [
      "draft-03",
      { properties: { a: { required: true }, b: { required: false } } },
      { properties: { a: {}, b: {} }, required: ["a"] },
    ],
    ["draft-03", { type: ["null", { divisibleBy: 2 }] }, { anyOf: [{ type: "null" }, { multipleOf: 2 }] }],
    ["draft-03", { type: "any", extends: text, disallow: ["null"] }, { allOf: [text], not: { type: ["null"] } }],
    [
      "draft-03",
      { dependencies: { a: "b" }, format: "ip-address" },
      { dependentRequired: { a: ["b"] }, format: "ipv4" },
    ],
  ])("takes %s %j to 2020-12", async (from, before, after) => {
    const { $schema, result, choices, refusals } = await planned(from, before);
    expect({ result, choices, refusals }).toEqual({ result: after, choices: [], refusals: [] });
    expect($schema).toBe(dialectNamed("2020-12").uri);
  });

  it.each([
    ["draft-07", "unevaluatedProperties", false],
    ["draft-07", "dependentRequired", { a: ["b"] }],
    ["draft-07", "prefixItems", [false]],
    ["draft-07", "$anchor", "a"],
    ["draft-07", "$recursiveAnchor", true],
    ["draft-07", "deprecated", "since 2.0"],
    ["draft-04", "$id", "https://example.com/a"],
    ["draft-03", "allOf", [text]],
  ])("parks what %s ignores: %s", async (from, key, value) => {
    const { result, notes } = await planned(from, { [key]: value });
    expect({ result, notes }).toEqual({ result: { [`x-${key}`]: value }, notes: [key] });
  });

  it.each([
    ["draft-04", { const: 1 }, "const", { "x-const": 1 }],
    [
      "draft-07",
      { $ref: "#/$defs/a", title: "A", maxLength: 1 },
      "maxLength",
      { $ref: "#/$defs/a", title: "A", "x-maxLength": 1 },
    ],
  ])("asks for a reading of %s %j", async (from, before, key, bySpecification) => {
    expect((await planned(from, before)).choices).toEqual([key]);
    expect(await planned(from, before, { reading: "ajv" })).toMatchObject({ result: before, choices: [] });
    expect((await planned(from, before, { reading: "spec" })).result).toEqual(bySpecification);
  });

  it.each([
    ["draft-07", { items: [{ not: { $id: "urn:b" } }], not: { $ref: "urn:b" } }, "items/0/not/$id"],
    ["2019-09", { not: { $recursiveAnchor: true, items: { $recursiveRef: "#" } } }, "not/items/$recursiveRef"],
    ["2019-09", { $ref: "#/$defs/a", $defs: { a: { items: { $recursiveRef: "#" } } } }, "$defs/a/items/$recursiveRef"],
  ])("can keep only the specification's verdicts on %s %j", async (from, before, place) => {
    expect((await planned(from, before)).choices).toEqual([place]);
    expect((await planned(from, before, { reading: "ajv" })).refusals).toEqual([place]);
    expect(await planned(from, before, { reading: "spec" })).toMatchObject({ choices: [], refusals: [] });
  });

  it("asks nothing where the new dialect keeps both readings", async () => {
    const before = { $ref: "#/definitions/a", maxLength: 1, definitions: { a: {} } };
    expect(await planned("draft-04", before, { to: "draft-07" })).toMatchObject({ result: before, choices: [] });
  });

  it("keeps `contains` from evaluating items", async () => {
    const before = { contains: text, minContains: 2, unevaluatedItems: false };
    const { result } = await planned("2019-09", before, { reading: "spec" });
    expect(result).toEqual({ allOf: [{ not: { not: { contains: text, minContains: 2 } } }], unevaluatedItems: false });
    expect((await planned("2019-09", before, { reading: "ajv" })).refusals).toEqual(["contains"]);
  });

  it.each([
    ["draft-04", { exclusiveMinimum: 1 }, "exclusiveMinimum"],
    ["draft-07", { const: { items: [text] }, not: { $ref: "#/const" } }, "const"],
    ["2019-09", { not: { $recursiveRef: "#/a" } }, "not/$recursiveRef"],
  ])("refuses %s %j", async (from, before, place) => {
    expect((await planned(from, before)).refusals).toEqual([place]);
  });

  it("leaves a schema that is at or past the target", async () => {
    const before = { definitions: { a: text } };
    expect(await planned("2019-09", before, { to: "draft-07" })).toMatchObject({ $schema: undefined, result: before });
  });
});
