// How the rules of `bugs` act together, and what they say. Each rule's own cases are its examples.
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";

const selection = new Selection(builtInRules, { presets: ["bugs"] });

async function lint(schema, fix?) {
  const text = JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...schema });
  const settings = { knownKeywords: [], knownFormats: [] };
  const input = { uri: "file:///a.json", name: "a.json", format: "json", text, selection, settings };
  const [result] = await lintFiles([input], { host: { timebox }, fix });
  expect(result.notes).toEqual([]);
  return result;
}

const text = { $ref: "#/definitions/text" };
const definitions = { text: { type: "string" } };

describe("one fault gets one finding", () => {
  test.each([
    ["misspelt_keyword", { propeties: { a: {} }, required: ["a"], additionalProperties: false }],
    ["contradictory_bounds", { minLength: 5, maxLength: 2, default: "a" }],
    ["contradictory_types", { type: "object", allOf: [{ type: "string" }] }],
    ["enum_type_mismatch", { type: "integer", enum: ["1", "2"], default: "1" }],
    ["draft_ref_siblings", { items: { ...text, minLength: 1, maxLength: 4 }, definitions }],
    ["non_applicable_type_specific_keywords", { type: "array", properties: {}, required: ["a"] }],
    ["non_applicable_type_specific_keywords", { type: "string", additionalItems: { type: "null" } }],
    ["non_applicable_type_specific_keywords", { type: "integer", pattern: "^1|2$" }],
  ])("%s: %j", async (id, schema) => {
    expect((await lint(schema)).diagnostics.map(({ kind }) => kind.id)).toEqual([id]);
    const fixable = (await lint(schema)).diagnostics[0].fixable;
    if (fixable) expect((await lint(schema, "unsafe")).diagnostics).toEqual([]);
  });
});

describe("a value that fails its schema", () => {
  test.each([
    [{ type: "boolean", default: "false" }, "write `false`"],
    [{ type: "string", default: 8 }, 'write `"8"`'],
    [{ type: "array", default: "src" }, 'write `["src"]`'],
    [{ enum: ["xml"], default: ["xml"] }, 'write `"xml"`'],
    [{ type: "integer", maximum: 5, default: "8" }, "correct the default or the schema"],
  ])("%j gets the help %s", async (schema, help) => {
    expect((await lint(schema)).diagnostics[0].help).toContain(help);
  });

  test("says that the fault it names is only one branch's", async () => {
    const schema = { oneOf: [{ const: "auto" }, { type: "string", pattern: "^v" }], default: "off" };
    expect((await lint(schema)).diagnostics[0].message).toMatch(/^the default fails every branch of `oneOf`/);
  });

  test("guesses no word from a single letter", async () => {
    expect((await lint({ enum: ["a", "b"], default: "c" })).diagnostics[0].message).not.toContain("did you mean");
  });
});
