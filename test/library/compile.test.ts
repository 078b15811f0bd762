import { expect, test } from "vitest";
import { compile, OptionError, SchemaError, validate } from "../../src/index.js";

const ORDER = {
  value: { properties: { id: { format: "ticket" }, lines: { items: { $ref: "line.json" } } }, required: ["id"] },
};
const OPTIONS = {
  references: [{ name: "line.json", text: '{ "type": "integer", "title": "Line" }' }],
  formats: { ticket: (text) => text.startsWith("T") },
  annotations: true,
};

test("answers at once, and as `validate` does", async () => {
  const validator = await compile(ORDER, OPTIONS);
  for (const value of [{ id: "T1", lines: [1] }, { id: "x", lines: [1, "a", 2.5] }, {}, null]) {
    const expected = await validate(ORDER, { value }, OPTIONS);
    expect([validator.isValid(value), validator.validate(value)]).toEqual([expected.valid, expected]);
  }
  expect(validator.validate({ id: "x", lines: [1, "a", 2.5] }).errors).toHaveLength(3);
});

test("remembers nothing of a value that has changed since", async () => {
  const { isValid } = await compile({ value: { $ref: "#/$defs/a", $defs: { a: { items: { type: "number" } } } } });
  const value = Array.from({ length: 1000 }, () => 0);
  expect(isValid(value)).toBe(true);
  value.push("a");
  expect(isValid(value)).toBe(false);
});

test("keeps a schema's text as text", async () => {
  const name = '"]); throw 1; //';
  const { isValid } = await compile({ value: { properties: { [name]: { const: "`${x}`" } }, required: [name] } });
  expect([isValid({ [name]: "`${x}`" }), isValid({})]).toEqual([true, false]);
});

test("keeps a pattern's time limit", async () => {
  const { isValid } = await compile({ value: { pattern: "^(a+)+$" } });
  expect(isValid("aaa")).toBe(true);
  expect(() => isValid(`${"a".repeat(60)}!`)).toThrow(/takes longer than/);
  expect(isValid("aa!")).toBe(false);
});

test("refuses a dead reference, a wrong option, and what is no JSON", async () => {
  await expect(compile(ORDER)).rejects.toThrow(SchemaError);
  await expect(compile(ORDER, { assertFormats: "yes" })).rejects.toThrow(OptionError);
  const { isValid } = await compile(ORDER, OPTIONS);
  expect(() => isValid({ id: undefined })).toThrow("`undefined`, which is no JSON value");
});
