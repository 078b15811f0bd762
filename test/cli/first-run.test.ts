import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { DRAFT_07, sandbox, schema } from "../support/cli.js";

const S = schema({ type: "string" });
const BARE = { type: "string", enum: ["S", "M"] };
const env = { PATH: process.env.PATH };

async function linted(box, args = [], options = {}) {
  const { stderr } = await box.run(["lint", "-v", "-o", "enum_to_const", ...args], { env, ...options });
  return [...stderr.matchAll(/^linted (.*): \d+ finding/gm)].map((match) => match[1]).sort((a, b) => (a < b ? -1 : 1));
}

describe("data that looks like a schema", () => {
  test.each([
    ["examples/size-schema.json", BARE],
    ["src/__fixtures__/deep/a.schema.json", BARE],
    ["samples/a.json", BARE],
    ["schemas/size.example.json", BARE],
    ["test/a.yaml", "type: object\nproperties:\n  a: {type: string}\n"],
    ["tests/broken.schema.json", '{"type": "object" "properties": {}}'],
    ["testdata/nested.json", { type: "object", properties: { a: { $schema: DRAFT_07, type: "string" } } }],
    ["examples/self.json", { type: "array", items: { $ref: "self.json#" } }],
    ["parts/schema.yaml", "colour:\n  type: string\nweight:\n  type: number\n"],
    ["form-schema.json", { title: "Sign up", schema: BARE }],
  ])("passes over %s, unless it is named", async (name, content) => {
    const box = sandbox({ [name]: content });
    expect(await linted(box)).toEqual([]);
    expect(await linted(box, [name])).toEqual([name]);
  });

  test("reads examples that declare a dialect, and a folder of examples that is asked for", async () => {
    const box = sandbox({ "test/a.json": S, "test/b.yaml": `$schema: ${DRAFT_07}`, "test/c.json": BARE });
    const all = ["test/a.json", "test/b.yaml", "test/c.json"];
    expect(await linted(box)).toEqual(all.slice(0, 2));
    expect(await linted(box, ["test"])).toEqual(all);
    expect(await linted(box, [".", "test"])).toEqual(all);
    expect(await linted(box, [], { cwd: "test" })).toContain("c.json");
  });

  test.each([
    ["a reference", "a.json", schema({ items: { $ref: "test/size.json" } })],
    ["a reference by id", "a.json", schema({ items: { $ref: "https://example.com/sizes" } })],
    ["a data file", "test/a.json", { $schema: "./size.json", name: "a" }],
    ["a comment", "a.yaml", "# yaml-language-server: $schema=test/size.json\nname: a\n"],
    ["a test", "test/a.yaml", "target: size.json\ntests: []\n"],
    ["an association", "jsonschema.json", { check: { associations: [{ files: "a", schema: "test/size.json" }] } }],
  ])("counts an example that %s names", async (_, name, content) => {
    const box = sandbox({ "test/size.json": { $id: "https://example.com/sizes", ...BARE }, [name]: content });
    expect(await linted(box)).toContain("test/size.json");
  });

  test("a map of schemas doesn't start to count because an API description refers to it", async () => {
    const api = { openapi: "3.0.0", components: { schemas: { a: { $ref: "types.json#/size" } } } };
    expect(await linted(sandbox({ "api.json": api, "types.json": { size: BARE } }))).toEqual([]);
  });

  test("a reference to another file of the same name doesn't count", async () => {
    const box = sandbox({ "a.json": schema({ $ref: "size.json" }), "size.json": S, "examples/size.json": BARE });
    expect(await linted(box)).toEqual(["a.json", "size.json"]);
  });
});

test("a file that Git tracks is not ignored, and its untracked neighbours are", async () => {
  const tracked = ["a.gen.json", "dist/deep/größe.json", "dist/kept.json"];
  const others = ["b.gen.json", "dist/deep/new.json", "dist/new.json", "dist/other/new.json"];
  const box = sandbox(Object.fromEntries([...tracked, ...others].map((name) => [name, S])));
  box.write(".gitignore", "dist\n*.gen.json\n");
  for (const args of [["init"], ["add", "-f", ...tracked]]) execFileSync("git", args, { cwd: box.root, stdio: "pipe" });
  expect(await linted(box)).toEqual(tracked);
  expect(await linted(box, ["**/*.json"], { env: { ...env, GIT_DIR: "elsewhere" } })).toEqual(tracked);
  expect((await box.run("lint -v", { env: { PATH: box.root } })).stderr).toContain("can't ask Git");
});

test("finding no schema says what was passed over, and how to find a schema without an ending", async () => {
  const box = sandbox({ "a.json": [1], "b.json": [2], "dist/a.json": S, ".gitignore": "dist", Makefile: "type:\n" });
  const { code, stderr } = await box.run("lint");
  expect(code).toBe(0);
  expect(stderr).toMatch(/2 files with other endings.*1 ignored file or folder \(dist\).*2 data files \(a.json, …\)/);
  expect(stderr).not.toContain("--extension");
  box.write("schemas/order/1-0-0", S);
  expect((await box.run("lint")).stderr).toMatch(/schemas\/order\/1-0-0 looks like a schema.*`""`.*--extension/);
});

describe("unknown keys in the configuration", () => {
  const run = (options) => sandbox({ "jsonschema.json": options, "a.json": schema({}) }).run("lint --preset bugs");

  test.each([
    [{ lint: { suppressions: [{ rule: "enum_to_const", file: "b.json", reason: "x" }] } }, /:6:9: .*`file`[^]*`files`/],
    [{ defaultdialect: "draft-07" }, /`defaultdialect`[^]*`defaultDialect`/],
    [{ preset: "bugs" }, /`preset`[^]*under `lint`/],
    [{ lint: { ignore: ["a"] } }, /`ignore`[^]*at the top level/],
    [{ lint: { overrides: [{ files: "a", constructor: 1 }] } }, /`constructor` is unknown/],
  ])("%j warns, and the run goes on", async (options, warning) => {
    expect(await run(options)).toMatchObject({ code: 0, stderr: expect.stringMatching(warning) });
  });

  test("leaves other tools' keys, comments and free names alone", async () => {
    const others = { title: "", description: "", email: "", github: "", website: "", baseUri: "", dependencies: {} };
    const lint = { $comment: "", "x-owner": "", severity: { enum_to_const: "off" } };
    expect(await run({ ...others, resolve: { "urn:a": "a.json" }, lint })).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("init in a registry", () => {
  const META = "http://registry.example/schemas/meta/1-0-0";
  const order = {
    $schema: `${META}#`,
    self: { name: "order" },
    type: "object",
    properties: { id: { type: "string" } },
  };

  test("finds files without an ending, and the metaschema that they name", async () => {
    const box = sandbox({
      LICENSE: "Use it if you like.\n",
      "schemas/meta/1-0-0": { $schema: `${META}#`, allOf: [{ required: ["self"] }, { $ref: DRAFT_07 }], self: {} },
      "schemas/other-meta/1-0-0": { $schema: `${META}#`, allOf: [{ $ref: DRAFT_07 }], self: {} },
      "schemas/order/1-0-0": order,
      "schemas/ping/1-0-0": { $schema: `${META}#`, self: {}, type: "object" },
    });
    expect((await box.run("init")).stdout).toMatch(/4 schemas[^]*`extension` has `""`[^]*to schemas\/meta\/1-0-0/);
    expect(JSON.parse(box.read("jsonschema.json"))).toMatchObject({
      path: "./schemas",
      extension: ["", ".json", ".jsonc", ".yaml", ".yml"],
      resolve: { [META]: "./schemas/meta/1-0-0" },
    });
    expect(await linted(box)).toHaveLength(4);
  });

  test("says so if the metaschema is elsewhere", async () => {
    expect((await sandbox({ "order/1-0-0": order }).run("init")).stdout).toContain(`\`${META}\` is not here`);
  });
});

describe("the preset that init picks", () => {
  const typed = { type: "string", enum: ["a", "b"] };
  const bare = { enum: ["a", "b"] };

  test.each([
    [{ "a.json": schema({ anyOf: [typed, typed, bare] }) }, "keep `type` beside `enum` (2 of 3)"],
    [{ "a.json": schema({ items: { tsType: "Date" } }) }, "a.json has `tsType`"],
    [{ "a.json": S, "web/package.json": { devDependencies: { quicktype: "1" } } }, "web/package.json names"],
    [{ "a.json": S, "pyproject.toml": 'dev = ["datamodel-code-generator"]' }, "datamodel-code-generator"],
  ])("is codegen for %j", async (files, why) => {
    const box = sandbox(files);
    expect((await box.run("init")).stdout).toContain(why);
    expect(JSON.parse(box.read("jsonschema.json")).lint).toEqual({ preset: "codegen" });
  });

  test("is recommended if most enums stand alone, whatever data and packages say", async () => {
    const box = sandbox({
      "a.json": schema({ anyOf: [typed, bare, bare], examples: [typed, typed] }),
      "node_modules/a/package.json": { name: "quicktype" },
    });
    expect((await box.run("init -j")).json).toMatchObject({
      configuration: { lint: { preset: "recommended" } },
      notes: [],
    });
  });
});

test("a suppressed repeat of a key stays while another goes", async () => {
  const suppressions = [{ rule: "duplicate_key", pointer: "/not", reason: "Generated" }];
  const kept = `"not": { "type": "null", "type": "null" }`;
  const box = sandbox({
    "jsonschema.json": { lint: { suppressions } },
    "a.json": `{ "title": "A", ${kept}, "title": "A" }`,
  });
  await box.run("lint a.json -o duplicate_key --fix");
  expect(box.read("a.json")).toBe(`{ "title": "A", ${kept} }`);
});
