import { describe, expect, test } from "vitest";
import { parseNumber } from "../../src/json/index.js";
import { checkDirectly, describeViolation } from "../../src/validate/index.js";
import { rootOf } from "../support/project.js";

async function verdict(schema, instance, dialect = "2020-12", options = {}) {
  const result = checkDirectly(await rootOf(schema, { dialect }), instance, options);
  return result.kind === "undecided" ? result.cause : result.kind;
}

const tagged = (kind, more) => ({ type: "object", properties: { kind: { const: kind }, ...more } });
const shapes = () => ({ oneOf: [tagged("circle", { radius: { type: "number" } }), tagged("square", {})] });

test.each([
  [{ maximum: 65535 }, 70000, "`70000` is above the maximum of 65535"],
  [{ exclusiveMinimum: 0 }, 0, "`0` is not above 0"],
  [{ enum: ["x"], type: ["string", "null"] }, 1, "`1` is not a string or null"],
  [
    { enum: ["debug", "info", "warn"] },
    "inof",
    '`"inof"` is not one of `"debug"`, `"info"` or `"warn"`; did you mean `"info"`?',
  ],
  [{ minLength: 2 }, "💩", '`"💩"` has 1 character, but needs at least 2'],
  [{ required: ["a", "b", "c"] }, { b: 1 }, "the required properties `a` and `c` are missing"],
  [
    { properties: { name: {} }, required: ["name"] },
    { nmae: 1 },
    "the required property `name` is missing; is `nmae` a misspelling of it?",
  ],
  [
    { properties: { port: {} }, additionalProperties: false },
    { prot: 1 },
    "the property `prot` is not allowed; did you mean `port`?",
  ],
  [{ prefixItems: [{}], items: false }, [1, 2], "the array may have no item at index 1"],
  [{ propertyNames: { pattern: "^a" } }, { b: 1 }, 'the property name `"b"` doesn\'t match the pattern `^a`'],
  [{ dependentRequired: { a: ["b"] } }, { a: 1 }, "the property `a` needs `b` beside it"],
  [{ uniqueItems: true }, [1, 2, 1], "the items must differ, but `1` at index 2 repeats an earlier one"],
  [{ contains: { const: 1 }, minContains: 2 }, [1], "at least 2 of the array's items must match `contains`"],
  [{ not: { required: ["a", "b"] } }, { a: 1, b: 1 }, "`a` and `b` are not allowed together"],
  [{ anyOf: [{ type: "string" }, { const: false }] }, 1, "`1` is not a string or `false`"],
  [{ anyOf: [{ type: "string" }, { type: "integer", minimum: 2 }] }, 1, "`1` is below the minimum of 2"],
  [{ anyOf: [{ required: ["a"] }, { required: ["b", "c"] }] }, {}, "the object needs the property `a` or `b` with `c`"],
  [{ anyOf: [{ minimum: 5 }, { maximum: 1 }] }, 3, "`3` matches none of the 2 alternatives of `anyOf`"],
  [{ oneOf: [{}, false, {}] }, 1, "`1` matches the alternatives 0 and 2 of `oneOf`, but must match only one"],
  [shapes(), { radius: "1", kind: "circle" }, '`"1"` is not a number'],
  [shapes(), { kind: "cirlce" }, '`"cirlce"` in `kind` is not `"circle"` or `"square"`; did you mean `"circle"`?'],
])("says why %j refuses %j", async (schema, instance, words) => {
  expect(describeViolation(checkDirectly(await rootOf(schema), instance).violation)).toBe(words);
});

test("compares numbers exactly and in decimal", async () => {
  expect(await verdict({ multipleOf: 0.01 }, 0.07)).toBe("valid");
  expect(await verdict({ maximum: 9007199254740992 }, parseNumber("9007199254740993"))).toBe("invalid");
});

test("reads each dialect as its specification does", async () => {
  const beside = () => ({ $ref: "#/definitions/a", minimum: 5, definitions: { a: {} } });
  expect(await verdict(beside(), 1, "draft-07")).toBe("valid");
  expect(await verdict(beside(), 1, "2019-09")).toBe("invalid");
  expect(await verdict({ const: 1 }, 2, "draft-04")).toBe("valid");
  expect(await verdict({ minimum: 1, exclusiveMinimum: true }, 1, "draft-04")).toBe("invalid");
});

test.each([
  [{ properties: { a: { required: true } } }, { a: 1 }, {}],
  [{ type: ["null", { minimum: 2 }] }, 2, 1],
  [{ type: "any", disallow: ["string", { enum: [1] }] }, 2, 1],
  [{ extends: { divisibleBy: 2 } }, 2, 1],
  [{ dependencies: { a: "b" } }, { a: 1, b: 1 }, { a: 1 }],
])("knows draft-03's %j", async (schema, good, bad) => {
  expect([await verdict(schema, good, "draft-03"), await verdict(schema, bad, "draft-03")]).toEqual([
    "valid",
    "invalid",
  ]);
});

describe("doesn't guess", () => {
  test.each([
    [{ anyOf: [{}, { $ref: "#/nowhere" }], unevaluatedProperties: false }, { a: 1 }, "unresolved"],
    [{ if: { $ref: "#/nowhere" }, unevaluatedItems: false }, [1], "unresolved"],
    [{ contains: { anyOf: [{ const: 1 }, { $ref: "#/nowhere" }] }, unevaluatedItems: false }, [1, 2], "unresolved"],
    [{ $dynamicRef: "#" }, 1, "unresolved"],
    [{ anyOf: [{ $ref: "#" }, { $ref: "#" }] }, 1, "unresolved"],
    [{ $ref: "#/nowhere" }, 1, "unresolved"],
    [{ not: { $ref: "#" } }, 1, "unresolved"],
    [{ minimum: "1" }, 1, "unresolved"],
    [{ pattern: "(" }, "", "unresolved"],
    [{ $schema: "https://example.com/unknown" }, 1, "unresolved"],
    [{ pattern: "^(a+)+$" }, `${"a".repeat(50)}!`, "too-slow"],
  ])("at %j", async (schema, instance, cause) => expect(await verdict(schema, instance)).toBe(cause));

  test("at an asserted format, or past its steps", async () => {
    expect(await verdict({ format: "date" }, "x", "2020-12", { assertFormats: true })).toBe("unsupported");
    expect(await verdict({ items: {} }, [1, 2, 3], "2020-12", { steps: 2 })).toBe("too-slow");
  });

  test("but decides where the doubt doesn't matter", async () => {
    expect(await verdict({ anyOf: [{ $ref: "#/nowhere" }, {}] }, 1)).toBe("valid");
    expect(await verdict({ $ref: "#/nowhere", minimum: 2 }, 1)).toBe("invalid");
  });
});

test("decides references that double 40 times in few steps", async () => {
  const level = (at) => [`d${at}`, { anyOf: [{ $ref: `#/$defs/d${at + 1}` }, { $ref: `#/$defs/d${at + 1}` }] }];
  const $defs = { ...Object.fromEntries(Array.from({ length: 40 }, (_, at) => level(at))), d40: { type: "string" } };
  expect(await verdict({ $ref: "#/$defs/d0", $defs }, 1, "2020-12", { steps: 500 })).toBe("invalid");
});

test("applies only the chosen keywords where it starts, and all of them in recursion", async () => {
  const schema = { type: "object", minItems: 2, items: { $ref: "#" } };
  const options = { only: (keyword) => keyword === "items" };
  expect(await verdict(schema, [{}], "2020-12", options)).toBe("valid");
  expect(await verdict(schema, [[]], "2020-12", options)).toBe("invalid");
});
