import { describe, expect, test } from "vitest";
import { fix, lint, OptionError, validate } from "../../src/index.js";

const ONE = `{ "$schema": "http://json-schema.org/draft-07/schema#", "enum": [1] }`;
const rule = { id: "house", summary: "A rule.", check: () => [] };
const anything = { value: {} };

async function expectRefusal(call, message) {
  const error = await call.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(OptionError);
  expect(error.message).toContain(message);
}

describe("lint and fix", () => {
  test.each([
    [{ unsafe: "false" }, '`unsafe` must be `true` or `false`, not `"false"`'],
    [{ only: "enum_to_const" }, "`only` must be a list"],
    [{ exclude: [1] }, "`exclude[0]` must be a string, not `1`"],
    [{ preset: ["bugs", "al"] }, "did you mean `all`?"],
    [{ severities: { enum_to_const: "warn" } }, "`severities.enum_to_const` must be `error`, `warning` or `off`"],
    [{ severities: new Map() }, "not an instance of `Map`"],
    [{ defaultDialect: "draft7" }, "did you mean `draft-07`?"],
    [{ format: "yes" }, "`format` must be `true`, `false` or an object"],
    [{ format: { indentation: -1 } }, "`format.indentation` must be a whole number"],
    [{ references: ["{}"] }, "`references[0]` must be an object"],
    [{ references: [{ text: "{}", format: "toml" }] }, "`references[0].format`"],
    [{ rules: [{ ...rule, check: async () => [] }] }, "`rules[0].check` must give its answer at once"],
    [{ rules: [{ ...rule, check: undefined }] }, "`rules[0].check` must be a function"],
    [{ rules: [{ ...rule, id: "My rule" }] }, "`rules[0].id`"],
    [{ rules: [{ ...rule, dialects: ["draft-7"] }] }, "`rules[0].dialects[0]`"],
    ["bugs", "`options` must be an object"],
  ])("refuse %j", async (options, message) => {
    await expectRefusal(lint(ONE, options), message);
    await expectRefusal(fix(ONE, options), message);
  });

  test("refuse a schema that isn't text", async () => {
    await expectRefusal(lint({ type: "string" }), "`schema.text` must be a string");
    await expectRefusal(lint([ONE, new Uint8Array()]), "`schema[1]` must be a string, or an object with `text`");
  });

  test("name what they don't know, and go on", async () => {
    const options = { presets: ["all"], assertFormat: true, exclude: ["enum_to_cons"], format: { indent: 4 } };
    const { notes, changed } = await fix(ONE, options);
    expect(changed).toBe(true);
    expect(notes).toEqual([
      "`presets` is unknown, and has no effect; did you mean `preset`?",
      "`assertFormat` is unknown, and has no effect; did you mean `assertFormats`?",
      "`format.indent` is unknown, and has no effect",
      "no rule has the id `enum_to_cons`; did you mean `enum_to_const`?",
    ]);
  });

  test("take `null` and `undefined` as left out", async () => {
    expect(await lint(ONE, { only: null, preset: undefined, other: undefined })).toEqual(await lint(ONE, null));
  });

  test("switch a rule off and on by its severity", async () => {
    expect((await lint(ONE, { severities: { enum_to_const: "off" } })).findings).toEqual([]);
    const { findings } = await lint(ONE, { preset: "bugs", severities: { enum_to_const: "error" } });
    expect(findings).toMatchObject([{ id: "enum_to_const", severity: "error" }]);
  });
});

describe("validate", () => {
  const cyclic = { list: [] };
  cyclic.list.push(cyclic);

  test.each([
    [Infinity, "`instance.value` has `Infinity`, which JSON can't hold"],
    [{ a: [null, NaN] }, "has `NaN` at `/a/1`"],
    [{ a: 1n }, "has a `bigint` at `/a`"],
    [cyclic, "has a cycle at `/list/0`"],
    [undefined, "`instance.value` must be a value that JSON can hold"],
    [Array.from({ length: 50_000 }).reduce((inner) => [inner], []), "nests more than"],
  ])("refuses value %#, which JSON can't hold", async (value, message) => {
    await expectRefusal(validate(anything, { value }), message);
  });

  test("takes a date, `null`, and an object that stands twice", async () => {
    const shared = { at: new Date(0), none: null };
    const schema = { value: { items: { properties: { at: { type: "string" } } } } };
    expect((await validate(schema, { value: [shared, shared] })).valid).toBe(true);
  });

  test.each([
    [{ formats: { id: async () => false } }, "`formats.id` must give its answer at once"],
    [{ formats: { id: () => Promise.resolve(false) } }, "`formats.id` must give its answer at once"],
    [{ formats: { id: /a/ } }, "`formats.id` must be a function"],
    [{ assertFormats: 1 }, "`assertFormats`"],
    [{ references: [{ type: "string" }] }, "`references[0]` must be `{ text }` or `{ value }`"],
  ])("refuses options %#", async (options, message) => {
    await expectRefusal(validate({ value: { format: "id" } }, { value: "a" }, options), message);
  });

  test("names an unknown option", async () => {
    expect((await validate(anything, anything, { assertFormat: true })).notes).toEqual([
      "`assertFormat` is unknown, and has no effect; did you mean `assertFormats`?",
    ]);
  });
});
