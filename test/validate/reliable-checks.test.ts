import { describe, expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";

async function validate(keywords, name, text, more = {}) {
  const { code, stderr } = await sandbox({ "s.json": schema(keywords), [name]: text, ...more }).run(
    `validate s.json ${name}`,
  );
  const linesWith = (word) => stderr.split("\n").filter((line) => line.includes(`${word}: `));
  return { code, errors: linesWith("error"), warnings: linesWith("warning") };
}

const NEEDS_A = schema({ required: ["a"] });
const associating = (files) => ({ check: { associations: [{ files, schema: "s.json" }] } });

describe("an empty file", () => {
  test.each([
    ["a.toml", 2],
    ["a.yaml", 2],
    ["a.json", 6],
  ])("%s is validated if it has a schema, and passed over if not", async (name, code) => {
    const box = sandbox({ "s.json": schema({ type: "object", required: ["a"] }), [`conf/${name}`]: "" });
    expect(await box.run("check conf --require-coverage")).toMatchObject({ code: 0, stderr: "" });
    expect((await box.run("validate s.json conf")).code).toBe(code);
    box.write("jsonschema.json", associating("conf/*"));
    expect((await box.run("check conf")).code).toBe(code);
  });
});

describe("catalog entries that tie", () => {
  const check = (text) =>
    sandbox({
      "one.json": schema({ required: ["main"] }),
      "two.json": schema({ properties: { api: { type: "integer" }, id: { type: "integer" } }, required: ["api"] }),
      "catalog.json": {
        schemas: ["one.json", "gone.json", "two.json"].map((url) => ({ url, fileMatch: ["plugin.yml"] })),
      },
      "plugin.yml": text,
    }).run("check plugin.yml --catalog catalog.json");

  test("pass a file that suits any", async () => expect(await check("api: 5")).toMatchObject({ code: 0, stderr: "" }));

  test("fail against the closest, and name the others", async () => {
    const { code, stdout, stderr } = await check("api: x\nid: x");
    expect([code, stdout.includes("`main`")]).toEqual([2, false]);
    expect(stderr).toMatch(/those of two\.json.*one\.json and gone\.json \(which can't be used\)/);
  });
});

describe("a file's own choice of schema", () => {
  test.each([
    ["d.yaml", "# $schema:s.json\nb: 1"],
    ["d.yaml", "# $schema=s.json\nb: 1"],
    ["d.yaml", "# yaml-language-server : $schema: s.json\nb: 1"],
    ["d.yaml", "--- # yaml-language-server: $schema=s.json\nb: 1"],
    ["d.yaml", "# yaml-language-server: $schema=s.json\n$schema: urn:other\n"],
    ["d.toml", "#:schema file://./s.json\n\nb = 1"],
    ["d.md", "---\n# yaml-language-server: $schema=s.json\nb: 1\n---\n"],
  ])("is read from %s: %j", async (name, text) => {
    expect((await sandbox({ "s.json": NEEDS_A, [name]: text }).run(`check ${name}`)).code).toBe(2);
  });

  test("gives way to an association only if it is a key that leads nowhere", async () => {
    const box = sandbox({ "s.json": NEEDS_A, "broken.json": "{", "jsonschema.json": associating("*.yaml") });
    const codeOf = async (text) => (box.write("d.yaml", text), (await box.run("check d.yaml")).code);
    expect(await codeOf("$schema: gone.json\na: 1")).toBe(0);
    expect(await codeOf("$schema: gone.json")).toBe(2);
    expect(await codeOf("$schema: broken.json\na: 1")).toBe(6);
    expect(await codeOf("# $schema: gone.json\na: 1")).toBe(4);
  });
});

test("validate finds the project's schemas by id", async () => {
  const more = { "lib/b.json": schema({ $id: "https://example.com/b", type: "string" }) };
  expect((await validate({ allOf: [{ $ref: "https://example.com/b" }] }, "d.json", "1", more)).code).toBe(2);
});

describe("a value under a custom tag", () => {
  test.each([
    [{ properties: { a: { type: "integer" } } }],
    [{ properties: { a: { oneOf: [{ minimum: 1 }, { maximum: 1 }] } } }],
    [{ not: { properties: { a: { const: 1 } } } }],
    [{ if: { properties: { a: { const: 1 } } }, then: { required: ["x"] }, else: { required: ["y"] } }],
    [{ enum: [{ a: 1, b: 1 }] }],
    [{ properties: { a: { additionalProperties: false } } }],
  ])("passes %j, and hides no other error", async (keywords) => {
    const text = "a: !Ref X\nb: !GetAtt [Y, Z]\n";
    expect(await validate(keywords, "d.yaml", text)).toMatchObject({
      code: 0,
      warnings: [expect.stringContaining("`!Ref`")],
    });
    const { errors } = await validate({ ...keywords, required: ["c"] }, "d.yaml", text);
    expect(errors).toEqual([expect.stringContaining("`c` is missing")]);
  });

  test("fails where no value is allowed", async () => {
    expect((await validate({ additionalProperties: false }, "d.yaml", "a: !Ref X")).code).toBe(2);
  });
});

describe("warnings", () => {
  test("name a deprecated property once, where it is first used", async () => {
    const keywords = {
      items: { properties: { a: { deprecated: true }, b: { $ref: "#/definitions/b" }, c: { deprecated: false } } },
      definitions: { b: { deprecationMessage: "Use c." } },
    };
    expect(await validate(keywords, "d.yaml", "- c: 1\n- a: 1\n- a: 1\n  b: 1")).toMatchObject({
      code: 0,
      warnings: [
        expect.stringMatching(/d\.yaml:2:3.*`a` is deprecated/),
        expect.stringMatching(/4:3.*`b` is deprecated/),
      ],
    });
  });

  test("leave out a branch that doesn't apply", async () => {
    const old = { properties: { a: { deprecated: true } }, required: ["old"] };
    expect((await validate({ anyOf: [old, {}], not: old }, "d.yaml", "a: 1")).warnings).toEqual([]);
  });

  test.each([
    ["d.json", 2],
    ["d.jsonc", 0],
    ["tsconfig.base.json", 0],
    [".vscode/settings.json", 0],
  ])("about a comment and a comma in %s: %i, which strictJson makes errors", async (name, count) => {
    const text = "// c\n[1,]";
    expect(await validate({}, name, text)).toMatchObject({ code: 0, warnings: { length: count } });
    const strict = await validate({}, name, text, { "jsonschema.json": { check: { strictJson: true } } });
    expect(strict.code).toBe(count > 0 ? 6 : 0);
  });

  test("tell what a declared YAML 1.1 makes of a value", async () => {
    const { code, warnings } = await validate({}, "d.yaml", "%YAML 1.1\n---\nmode: 0640");
    expect([code, warnings]).toEqual([0, [expect.stringMatching(/3:7.*YAML 1\.1 it is the number 416/)]]);
  });
});

test("Markdown is read only if it is named or associated", async () => {
  const box = sandbox({ "s.json": NEEDS_A, "docs/page.md": "---\n$schema: ../s.json\n---\n# A\n" });
  expect([(await box.run("check docs")).code, (await box.run("validate s.json docs")).code]).toEqual([0, 0]);
  expect((await box.run("check docs/page.md")).code).toBe(2);
  box.write("jsonschema.json", associating("docs/*.md"));
  expect((await box.run("check docs")).code).toBe(2);
});

test.each([
  [
    { oneOf: [{ required: ["n", "a"] }, { required: ["n", "b"] }] },
    "{n: 1, a: 1, b: 1}",
    "has `a` and `b`, but may have only one",
  ],
  [{ oneOf: [{ title: "Cat" }, { title: "Dog" }] }, "1", "the alternatives `Cat` and `Dog`"],
  [{ enum: ["a b"] }, "a\u00A0b", "holds a no-break space (U+00A0)"],
  [{ additionalProperties: false }, "a\u200B: 1", "the name holds a zero-width space (U+200B)"],
  [{ type: "string" }, "3.10", "put `3.10` in quotes"],
  [{ enum: ["3.9", "3.10"] }, "3.9", "put `3.9` in quotes"],
])("the error of %j for %j names the cause", async (keywords, text, words) => {
  expect((await validate(keywords, "d.yaml", text)).errors).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["one.yaml", "x: a\n", 6],
  ["one.json", '{ "x": "a" } // c', 6],
  ["one.yaml", "# yaml-language-server: $schema=../../schemas/json/a.json\n<<: {x: a}\n", 2],
  ["one.yaml", "# yaml-language-server: $schema=../../schemas/json/a.json\nx: a\nx: b\n", 6],
  ["one.toml", "#:schema ../../schemas/json/a.json\nx = 2024-05-01\n", 2],
])("only a SchemaStore checkout refuses %s: %j", async (name, text, code) => {
  const box = sandbox({
    "schemas/json/a.json": schema({ required: ["x"], properties: { x: { type: "string" } } }),
    [`test/a/${name}`]: text,
  });
  expect((await box.run("test")).code).toBe(0);
  box.write("schema-validation.jsonc", {});
  expect((await box.run("test")).code).toBe(code);
});
