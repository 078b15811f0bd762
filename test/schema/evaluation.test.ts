import { describe, expect, test } from "vitest";
import { dependsOnAjvOrder, evaluates, keywordEvaluates, observersOf } from "../../src/schema/facts/evaluation.js";
import { inGroups } from "../../src/schema/facts/partners.js";
import { rootOf } from "../support/project.js";
import { ajvVerdicts } from "../support/validators.js";

const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";

describe("evaluates", () => {
  test.each([
    [{ required: ["a"], propertyNames: { items: true } }, false],
    [{ anyOf: [true, { allOf: [{ contains: true }] }] }, true],
    [{ $ref: "#/not", not: false }, true],
  ])("%j is %s", async (schema, wanted) => {
    expect(evaluates(await rootOf(schema))).toBe(wanted);
  });

  test("`not` discards what it evaluates", async () => {
    const root = await rootOf({ not: { items: true }, if: { items: true } });
    expect(["not", "if", "properties"].map((keyword) => keywordEvaluates(root, keyword))).toEqual([false, true, false]);
  });
});

describe("observersOf", () => {
  const closed = { unevaluatedProperties: false };

  test.each([
    ["a property is another instance", { properties: { a: {} }, ...closed }, ["properties", "a"], false, false],
    ["`not` hides annotations", { not: {}, ...closed }, ["not"], false, false],
    ["another file may close a root", { allOf: [{}] }, ["allOf", 0], false, true],
    ["a parent sees its branches", { allOf: [{}], ...closed }, ["allOf", 0], true, true],
    ["a reference sees its target", { $ref: "#/items", items: {}, ...closed }, ["items"], true, true],
  ])("%s", async (_, schema, steps, known, possible) => {
    expect(observersOf((await rootOf(schema)).child(...steps))).toMatchObject({ known, possible });
  });

  test("nothing observes up to draft-07", async () => {
    expect(observersOf(await rootOf(closed, { dialect: "draft-07" })).possible).toBe(false);
  });

  test("can leave out the subschema's own keyword, and ends on a ring", async () => {
    const items = (await rootOf({ items: { allOf: [{ $ref: "#/items" }], ...closed } })).child("items");
    expect([true, false].map((countsOwn) => observersOf(items, undefined, countsOwn).known)).toEqual([true, false]);
  });
});

// If Ajv mends these, the fixes that mind them can become safe.
describe("Ajv's quirks", () => {
  test("it forgets what a reference evaluated when the first branch of `anyOf` fails", async () => {
    const rest = {
      $defs: { base: { properties: { id: true } } },
      anyOf: [{ properties: { a: true }, required: ["a"] }, { required: ["id"] }],
      unevaluatedProperties: false,
    };
    const wrapped = { allOf: [{ $ref: "#/$defs/base" }], ...rest };
    expect(ajvVerdicts(wrapped, DRAFT_2020, [{ id: 1 }])).toEqual([true]);
    expect(ajvVerdicts({ $ref: "#/$defs/base", ...rest }, DRAFT_2020, [{ id: 1 }])).toEqual([false]);
    expect(dependsOnAjvOrder(await rootOf(wrapped))).toBe(true);
  });

  test("it keeps what a failed `if` evaluated", async () => {
    const schema = { if: { type: "null", properties: { a: true } }, then: false, unevaluatedProperties: false };
    expect(ajvVerdicts(schema, DRAFT_2020, [{ a: 1 }])).toEqual([true]);
    expect(observersOf((await rootOf(schema)).child("if")).throughIf).toBe(true);
  });
});

test("partners are grouped, with an editor's labels beside `enum`", () => {
  const keys = ["nullable", "enumDescriptions", "title", "type", "enum", "__proto__"];
  expect([...inGroups(keys).values()]).toEqual([
    ["nullable", "type"],
    ["enumDescriptions", "enum"],
    ["title"],
    ["__proto__"],
  ]);
});
