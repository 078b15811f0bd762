import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { checkExamples } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";
import { defineRule, fix, lint, listRules, OptionError, rename } from "../../src/index.js";
import { customRules } from "../../src/rule/custom/index.js";

const options = { defaultDialect: "2020-12" };
const ids = ({ findings }) => findings.map(({ id }) => id);

describe("lint", () => {
  test("places a finding by pointer, line and offset", async () => {
    const text = `{\n  "title": "😀", "items": { "enum": [1] }\n}`;
    const [finding] = (await lint(text, options)).findings;
    expect(finding).toMatchObject({ id: "enum_to_const", pointer: "/items/enum", fixable: "safe" });
    expect(finding.start).toMatchObject({ line: 2, column: 28 });
    expect(text.slice(finding.start.offset, finding.end.offset)).toBe(`"enum": [1]`);
  });

  test("reports text that doesn't parse instead of throwing", async () => {
    expect(ids(await lint("{", options))).toEqual(["invalid_json"]);
  });

  test("resolves references between inputs, and to `references`", async () => {
    const user = { name: "my dir/user.json", text: `{ "$ref": "../100%25.yaml", "default": "a" }` };
    const port = { name: "100%.yaml", text: "type: integer\n" };
    expect((await lint([user, port], options)).map(ids)).toEqual([["valid_default"], []]);
    expect(ids(await lint(user, { ...options, references: [port] }))).toEqual(["valid_default"]);
    expect(ids(await lint(user, options))).toEqual(["invalid_external_ref"]);
  });

  test("keeps overlapping calls apart, though their schemas share an id", async () => {
    const schema = (type) =>
      JSON.stringify({ $id: "https://example.com/a", unevaluatedProperties: { type }, default: { a: 1 } });
    const results = await Promise.all(["string", "integer", "null"].map((type) => lint(schema(type), options)));
    expect(results.map(({ valid }) => valid)).toEqual([false, true, false]);
  });

  test.each([
    [{ preset: "bgus" }, /did you mean `bugs`/],
    [{ only: ["enum_to_cons"] }, /did you mean `enum_to_const`/],
    [{ references: [{ name: "a.json", text: "{" }] }, /^a\.json:1:/],
    [{ rules: [{ id: "enum_to_const", summary: "", check: () => [] }] }, /two rules/],
  ])("refuses the options %j", async (wrong, message) => {
    await expect(lint("{}", wrong)).rejects.toThrow(OptionError);
    await expect(lint("{}", wrong)).rejects.toThrow(message);
  });

  test("lists the rules with their presets", () => {
    expect(listRules().find(({ id }) => id === "duplicate_key").presets).toContain("schemastore");
  });
});

describe("fix", () => {
  test("answers with the new text and what it fixed", async () => {
    const result = await fix("# Version\nenum: [v1]\n", options);
    expect(result).toMatchObject({ text: "# Version\nconst: v1\n", changed: true, fixed: { enum_to_const: 1 } });
  });

  test("reformats on request", async () => {
    const { text } = await fix(`{"enum":[1],"title":"A"}`, { ...options, format: { indentation: 4 } });
    expect(text).toBe(`{\n    "title": "A",\n    "const": 1\n}\n`);
  });

  test("runs a rule written in code", async () => {
    const rule = defineRule({
      id: "house/no_note",
      summary: "No notes.",
      keywords: ["x-note"],
      check: () => [
        { at: ["x-note"], message: "old", fix: { safety: "safe", edits: [rename(["x-note"], "$comment")] } },
      ],
    });
    const { text } = await fix(`{ "items": { "x-note": "a" }, "default": { "x-note": "b" } }`, {
      ...options,
      rules: [rule],
    });
    expect(text).toBe(`{ "items": { "$comment": "a" }, "default": { "x-note": "b" } }`);
  });
});

describe("rules written as schemas", () => {
  const withRule = (rule, more = {}) => ({
    ...options,
    only: ["house"],
    rules: [{ name: "rule.json", text: JSON.stringify({ title: "house", ...rule }), ...more }],
  });

  test("say what failed, and where", async () => {
    const rule = { description: "Titles are short", properties: { title: { maxLength: 3 } } };
    const [finding] = (await lint(`{ "items": { "title": "Long" } }`, withRule(rule))).findings;
    expect(finding).toMatchObject({ pointer: "/items/title", severity: "warning" });
    expect(finding.message).toMatch(/^Titles are short: .*3/);
  });

  test("see boolean subschemas, or only the root", async () => {
    const text = `{ "items": true, "not": { "items": false } }`;
    expect((await lint(text, withRule({ type: "object" }))).findings).toHaveLength(2);
    expect(
      (await lint(text, withRule({ required: ["title"], type: "object" }, { topLevel: true }))).findings,
    ).toHaveLength(1);
  });

  test("may use keywords that only Hyperjump judges", async () => {
    const rule = { allOf: [{ properties: { type: true } }], unevaluatedProperties: false };
    expect((await lint(`{ "type": "string", "title": "A" }`, withRule(rule))).findings[0].pointer).toBe("/title");
  });

  test("set their severity and dialects", async () => {
    const rule = withRule({ required: ["title"], "x-lint-severity": "error", "x-lint-dialects": ["draft-07"] });
    expect((await lint("{}", rule)).findings).toEqual([]);
    expect((await lint("{}", { ...rule, defaultDialect: "draft-07" })).findings[0].severity).toBe("error");
  });

  test("fix unsafely unless they say otherwise, and only if that helps", async () => {
    const rule = { not: { required: ["example"] }, "x-lint-fix": { remove: "example" } };
    expect((await fix(`{ "example": 1 }`, withRule(rule))).changed).toBe(false);
    expect((await fix(`{ "example": 1 }`, { ...withRule(rule), unsafe: true })).text).toBe("{}");
    const useless = withRule({ ...rule, required: ["title"] });
    expect((await fix(`{ "example": 1 }`, { ...useless, unsafe: true })).changed).toBe(false);
  });

  test.each([
    [{ title: "Has Spaces" }, /`title` is the id/],
    [{ title: undefined }, /needs a `title`/],
    [{ required: true }, /`required` must be a list/],
    [{ $ref: "#/$defs/gone" }, /leads to no schema/],
    [{ "x-lint-severity": "fatal" }, /`error` or `warning`/],
    [{ "x-lint-dialects": ["draft-05"] }, /draft-07/],
    [{ "x-lint-fix": { delete: "a" } }, /x-lint-fix\/delete/],
    [{ "x-lint-examples": { one: { fixed: {} } } }, /x-lint-examples\/one/],
  ])("are refused with the file and the cause: %j", async (rule, cause) => {
    await expect(lint("{}", withRule(rule))).rejects.toThrow(new RegExp(`^rule\\.json:1:\\d+: .*${cause.source}`));
  });

  test.each(fs.readdirSync("fixtures/rules"))("the sample %s passes its examples", async (name) => {
    const value = JSON.parse(fs.readFileSync(`fixtures/rules/${name}`, "utf8"));
    const [rule] = await customRules([{ uri: `file:///${name}`, value, topLevel: false }], {
      host: { timebox },
      takenIds: [],
    });
    expect((await checkExamples(rule, { timebox })).map(({ fault }) => fault)).toEqual([undefined, undefined]);
  });
});
