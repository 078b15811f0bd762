import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { DRAFT_07, rule, sandbox, schema } from "../support/cli.js";

describe("fmt", () => {
  const UGLY = `{"required":["a"],"$schema":"${DRAFT_07}"}`;
  const TIDY = `{\n  "$schema": "${DRAFT_07}",\n  "required": ["a"]\n}\n`;

  test.each([
    [".prettierrc", "useTabs: true", "", TIDY.replaceAll("  ", "\t")],
    [".prettierrc", "useTabs: true", "-n 2", TIDY],
    [".prettierrc", "printWidth: 16", "", TIDY.replace('["a"]', '[\n    "a"\n  ]')],
    [".prettierrc", "{ singleQuote: true, trailingComma: all, tabWidth: wide }", "", TIDY],
    [".editorconfig", "[*.json]\nindent_style = space\nindent_size = 4", "", TIDY.replaceAll("  ", "    ")],
  ])("follows %s with %j %s", async (name, settings, flags, wanted) => {
    const box = sandbox({ [name]: settings, "a.json": UGLY, "b.json": UGLY });
    await box.run(`fmt a.json ${flags}`);
    await box.run(`lint --fix --format b.json ${flags}`);
    expect([box.read("a.json"), box.read("b.json")]).toEqual([wanted, wanted]);
  });

  test("follows Prettier's quotes in YAML, but never indents it by tabs", async () => {
    const box = sandbox({ ".prettierrc": { singleQuote: true, useTabs: true }, "a.yaml": 'not:\n    const: "1"\n' });
    await box.run("fmt a.yaml");
    expect(box.read("a.yaml")).toBe("not:\n  const: '1'\n");
  });

  test("warns of a broken Prettier configuration, and goes on", async () => {
    const box = sandbox({ ".prettierrc.json": "{", "a.json": UGLY });
    expect((await box.run("fmt a.json")).stderr).toContain("Prettier's configuration can't be read");
    expect(box.read("a.json")).toBe(TIDY);
  });

  test("rewrites schemas and no data, and then --check passes", async () => {
    const box = sandbox({ "a.json": UGLY, "b.yaml": "type:    string\ntitle: B\n", "package.json": '{"name":"a"}' });
    expect(await box.run("fmt")).toMatchObject({ code: 0, stdout: "", stderr: "Formatted 2 files.\n" });
    expect(["a.json", "b.yaml", "package.json"].map(box.read)).toEqual([
      TIDY,
      "title: B\ntype: string\n",
      '{"name":"a"}',
    ]);
    expect(await box.run("fmt --check --json")).toMatchObject({ code: 0, json: { valid: true } });
  });

  test("--check writes nothing and shows the difference", async () => {
    const box = sandbox({ "a.json": UGLY });
    const { code, stdout, stderr } = await box.run("fmt -c");
    expect([code, stdout, box.read("a.json")]).toEqual([2, "", UGLY]);
    expect(stderr).toMatch(/^fail: a.json\n[^]*\n\+ {2}"required"/);
    const diff = [
      { type: "delete", lines: [UGLY] },
      { type: "insert", lines: TIDY.trimEnd().split("\n") },
    ];
    expect((await box.run("fmt -cj")).json).toEqual({ valid: false, errors: [{ path: box.path("a.json"), diff }] });
  });

  test("formats standard input, with the order and indentation asked for", async () => {
    const { stdout } = await sandbox().run("fmt - -k -n 4", { stdin: UGLY });
    expect(stdout).toBe(`{\n    "required": ["a"],\n    "$schema": "${DRAFT_07}"\n}\n`);
  });

  test("reports a broken file and goes on", async () => {
    const box = sandbox({ "a.json": "{\n  1", "b.json": UGLY });
    expect(await box.run("fmt a.json b.json")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("a.json:2:3: error"),
    });
    expect(box.read("b.json")).toBe(TIDY);
    expect((await box.run("fmt a.json -cj")).json.errors).toMatchObject([{ line: 2, column: 3 }]);
  });

  test("a read-only file exits 6", async () => {
    const box = sandbox({ "a.json": UGLY });
    fs.chmodSync(box.path("a.json"), 0o444);
    expect([(await box.run("fmt")).code, box.read("a.json")]).toEqual([6, UGLY]);
  });
});

const TYPED = rule("acme/typed", {
  description: "Declare a type.",
  required: ["type"],
  "x-lint-examples": { untyped: { bad: {} }, typed: { good: { type: "null" } } },
});

describe("explain", () => {
  test("shows the reason and up to three examples of every built-in rule", async () => {
    const box = sandbox();
    for (const { id, why, examples } of builtInRules) {
      const { stdout } = await box.run(["explain", id]);
      expect(stdout).toContain(why.split("\n")[0]);
      const shown = stdout.match(/^ {2}(bad|good)(?= )/gm).map((label) => label.trim());
      expect(shown.join(), id).toMatch(/^bad(,bad)?(,good)?$/);
      expect(Object.keys((await box.run(["explain", id, "--json"])).json.examples)).toEqual(Object.keys(examples));
    }
    expect((await box.run("explain enum_to_const")).stdout).toMatch(/presets +recommended.*\n +dialects +draft-06/);
  });

  test("knows the configuration's custom rules, and suggests an id", async () => {
    const box = sandbox({ "jsonschema.json": { lint: { rules: ["r.json"] } }, "r.json": TYPED });
    expect((await box.run("explain acme/typed -j")).json).toMatchObject({
      summary: "Declare a type.",
      examples: { typed: {} },
    });
    expect(await box.run("explain acme/type")).toMatchObject({
      code: 5,
      stderr: expect.stringContaining("`acme/typed`?"),
    });
  });
});

describe("test-rules", () => {
  test("runs the examples of the configured rules, or of those named", async () => {
    const box = sandbox({
      "jsonschema.json": { lint: { rules: ["rules/good.json"] } },
      "rules/good.json": TYPED,
      "rules/lax.json": rule("lax", { "x-lint-examples": { anything: { bad: {} } } }),
      "rules/untested.json": rule("untested", {}),
    });
    expect(await box.run("test-rules")).toMatchObject({
      code: 0,
      stdout: "2 examples of 1 rule: 2 passed, 0 failed.\n",
    });
    const { code, stdout, stderr } = await box.run("test-rules rules");
    expect([code, stderr]).toEqual([2, "warning: `untested` has no examples\n"]);
    expect(stdout).toContain("fail: lax: anything: the rule doesn't fire");
    expect((await box.run("test-rules rules/lax.json -j")).json).toMatchObject({
      valid: false,
      tests: [{ rule: "lax" }],
    });
  });

  test("having nothing to test is an error", async () => {
    expect((await sandbox().run("test-rules")).code).toBe(5);
  });
});

describe("init", () => {
  test("writes a configuration that fits, and that lint then uses", async () => {
    const box = sandbox({
      "api/v1/a.json": schema({}),
      "api/v2/b.json": { type: "string" },
      "package.json": { name: "a" },
      "node_modules/jsonschema-tidy/jsonschema.schema.json": {},
    });
    expect(await box.run("init")).toMatchObject({ code: 0, stdout: expect.stringContaining("2 schemas") });
    expect(JSON.parse(box.read("jsonschema.json"))).toEqual({
      $schema: "./node_modules/jsonschema-tidy/jsonschema.schema.json",
      path: "./api",
      defaultDialect: DRAFT_07,
      lint: { preset: "recommended" },
    });
    expect((await box.run("lint --preset bugs")).code).toBe(0);
  });

  test("chooses SchemaStore's preset in its checkout", async () => {
    const box = sandbox({ "src/schema-validation.jsonc": "{}", "src/schemas/json/a.json": schema({}) });
    expect((await box.run("init -j")).json.configuration).toEqual({
      path: "./src/schemas/json",
      lint: { preset: "schemastore" },
    });
  });

  test("never overwrites", async () => {
    const box = sandbox({ "jsonschema.json": "mine" });
    expect([(await box.run("init")).code, box.read("jsonschema.json")]).toEqual([6, "mine"]);
  });
});
