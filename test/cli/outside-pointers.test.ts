import { describe, expect, test } from "vitest";
import { Analysis, Selection } from "../../src/engine/index.js";
import { remove, set } from "../../src/json/index.js";
import { pointerSearch } from "../../src/workspace/lint/outside-pointers.js";
import { pointersInText } from "../../src/workspace/lint/pointers-in-text.js";
import { findings, sandbox, schema } from "../support/cli.js";

const STRING = { type: "string" };
const SHIFTING = schema({
  $id: "https://example.com/pet",
  anyOf: [STRING, STRING, { type: "number" }, { type: "null" }],
});
const FIX = "lint --fix --only duplicate_anyof_branches";

describe("a fix leaves alone what another file points at", () => {
  test.each([
    [
      "an ignored schema",
      { "b.json": schema({ $ref: "s/a.json#/anyOf/2" }), "jsonschema.json": { ignore: ["b.json"] } },
    ],
    ["a file that Git ignores", { "out/b.json": schema({ $ref: "../s/a.json#/anyOf/2" }), ".gitignore": "out" }],
    ["a file that doesn't parse", { "s/b.json": `{ "$ref": "a.json#/anyOf/2", ` }],
    ["an API description", { "api.yaml": "openapi: 3.1.0\nx:\n  $ref: s/a.json#/anyOf/3 # nothing\n" }],
    ["the configuration", { "jsonschema.json": { resolve: { "urn:x": "s/a.json#/anyOf/2" } } }],
    ["a test", { "t/a.test.json": { target: "../s/a.json#/anyOf/2", tests: [] } }],
    ["a data file", { "d.json": { $schema: "./s/a.json#/anyOf/2" } }],
    ["a comment in TOML", { "d.toml": "#:schema s/a.json#/anyOf/2\n" }],
    ["an editor's comment", { "d.yml": "# yaml-language-server: $schema=s/a.json#/anyOf/2\n" }],
    ["front matter", { "d.md": "---\n$schema: s/a.json#/anyOf/2\n---\n" }],
    ["JSON Lines", { "d.jsonl": `{"$schema":"s/a.json#/anyOf/2"}\n` }],
    ["a `.jsonschema-lint`", { ".jsonschema-lint": "*.cfg s/a.json#/anyOf/2\n" }],
    ["a pointer by id", { "b.yaml": "$ref: 'https://example.com/pet#/anyOf/2'" }],
    ["a mapped address", { "b.yaml": "$ref: urn:x#/anyOf/2", "jsonschema.json": { resolve: { "urn:x": "s/a.json" } } }],
    ["escaped slashes", { "b.json": String.raw`{ "$ref": "s\/a.json#\/anyOf\/2" }` }],
  ])("%s", async (_, others) => {
    const box = sandbox({ "s/a.json": SHIFTING, ...others });
    const { stdout, stderr } = await box.run(`${FIX} --unsafe s`);
    expect(box.read("s/a.json")).toBe(SHIFTING);
    expect(stdout + stderr).toContain(`a fix of duplicate_anyof_branches was withheld: ${Object.keys(others)[0]} has`);
  });

  test("anywhere in the repository, whatever the working folder", async () => {
    const box = sandbox({ ".git/HEAD": "", "s/a.json": SHIFTING, "api/b.yaml": "$ref: ../s/a.json#/anyOf/2" });
    await box.run(`${FIX} a.json`, { cwd: "s" });
    expect(box.read("s/a.json")).toBe(SHIFTING);
  });

  test.each([
    ["a place that stays", { "b.yaml": "$ref: s/a.json#/anyOf/0" }],
    ["another file of that name", { "b.yaml": "$ref: a.json#/anyOf/2", "a.json": {} }],
    ["it from prose", { "b.md": "See s/a.json#/anyOf/2\n" }],
    ["its own file", { "b.yaml": "$ref: '#/anyOf/2'" }],
    ["it from an installed package", { "node_modules/b.yaml": "$ref: ../s/a.json#/anyOf/2" }],
  ])("but not for a pointer at %s", async (_, others) => {
    const box = sandbox({ "s/a.json": SHIFTING, ...others });
    await box.run(`${FIX} s`);
    expect(JSON.parse(box.read("s/a.json")).anyOf).toHaveLength(3);
  });

  test("a file of the run is rewritten instead", async () => {
    const box = sandbox({ "a.json": SHIFTING, "b.json": schema({ $ref: "a.json#/anyOf/2" }) });
    await box.run(`${FIX} --unsafe`);
    expect(box.read("b.json")).toContain("a.json#/anyOf/1");
  });

  test("the project is searched only if a fix shifts something", async () => {
    const box = sandbox({ "a.json": SHIFTING, "b.json": schema({ type: "string", enum: ["a", "b"] }) });
    const searches = async (line) => (await box.run(`${line} --verbose`)).stderr.includes("for pointers");
    expect([await searches("lint b.json"), await searches("lint --fix b.json"), await searches(FIX)]).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("plain `lint` doesn't count a fix that would be withheld", async () => {
    const box = sandbox({ "s/a.json": SHIFTING });
    const line = "lint --only duplicate_anyof_branches s";
    expect((await box.run(line)).stdout).toContain("1 fixable");
    box.write("b.yaml", "$ref: s/a.json#/anyOf/2");
    const { stdout, stderr } = await box.run(line);
    expect(stdout + stderr).not.toMatch(/fixable|withheld/);

    // It gives up where the rest of the project is much larger than the run, and `--fix` doesn't.
    box.write("0.json", `"${"x".repeat(200_000)}"`);
    expect((await box.run(line)).stdout).toContain("1 fixable");
    await box.run(`${line} --fix`);
    expect(box.read("s/a.json")).toBe(SHIFTING);
  });

  test("`apply` has the same guard", async () => {
    const box = sandbox({ "a.json": SHIFTING, "b.yaml": "$ref: a.json#/anyOf/2" });
    const [workspace, uri] = [box.workspace(), box.uri("a.json")];
    const analysis = new Analysis({ host: workspace.loader, searchPointers: () => pointerSearch(workspace) });
    analysis.set({ uri, name: "a.json", format: "json", text: SHIFTING, selection: new Selection([]) });
    expect(await analysis.apply(new Map([[uri, [remove(["anyOf", 1])]]]))).toMatchObject({ uri: box.uri("b.yaml") });
    expect(await analysis.apply(new Map([[uri, [remove(["anyOf", 3]), set(["title"], "Pet")]]]))).toHaveLength(1);
  });

  test("`apply` writes nothing that the dialect lacks", async () => {
    const [uri, text] = ["file:///api.yaml", "openapi: 3.0.3\ncomponents:\n  schemas:\n    A: { type: string }\n"];
    const analysis = new Analysis({ host: sandbox().workspace().loader });
    analysis.set({ uri, name: "api.yaml", format: "yaml", text, selection: new Selection([]) });
    const setting = (key, value) =>
      analysis.preview(new Map([[uri, [set(["components", "schemas", "A", key], value)]]]));
    expect(await setting("const", "a")).toMatchObject({ message: "the edits would write what the dialect lacks" });
    expect(await setting("enum", ["a"])).toHaveLength(1);
  });

  test("a map that a reference takes for a schema keeps its members as they are", async () => {
    const text = schema({ not: { $ref: "#/properties" }, properties: { const: { enum: [1] } } });
    const box = sandbox({ "a.json": text });
    await box.run("lint --fix --only enum_to_const");
    expect(box.read("a.json")).toBe(text);
  });
});

test.each([
  [`"$ref": "my types.json#/a b"`, "my types.json#/a b"],
  ["- $ref: my types.json#/a b # why\r\n", "my types.json#/a b"],
  ["{ $ref: a.json#/b, c: 1 }", "a.json#/b"],
  [`"a.json#/paths/~1pets~1{id}"`, "a.json#/paths/~1pets~1{id}"],
  [String.raw`"a.json\u0023%2Fb"`, "a.json#%2Fb"],
])("%s holds the pointer %s", (text, pointer) => expect(pointersInText(text)).toContain(pointer));

describe("what a fix moves is followed", () => {
  const files = { "a.json": schema({ anyOf: [STRING, STRING, { enum: [1] }, { minLenght: 1 }] }) };
  const lint = { preset: "bugs", severity: { enum_to_const: "warning", duplicate_anyof_branches: "warning" } };
  const suppressing = (...suppressions) => ({
    "jsonschema.json": { lint: { ...lint, suppressions: suppressions.map((one) => ({ ...one, reason: "Why" })) } },
  });
  const suppressionsIn = (box) =>
    JSON.parse(box.read("jsonschema.json")).lint.suppressions.map(({ files, pointer }) => [files, pointer]);
  const both = ["enum_to_const", "misspelt_keyword"];

  test("by suppressions, in this run and the next", async () => {
    const entries = [
      { rule: both[0], pointer: "/anyOf/2" },
      { rule: both[1], pointer: "/anyOf/3/minLenght", files: "a.json" },
    ];
    const box = sandbox({ ...files, ...suppressing(...entries) });
    expect((await box.run("lint --fix --report-unused")).code).toBe(0);
    expect(suppressionsIn(box)).toEqual([
      [undefined, "/anyOf/1"],
      ["a.json", "/anyOf/2/minLenght"],
    ]);
    expect(await findings(box, "lint --report-unused")).toEqual([]);
    expect(box.read("a.json")).not.toContain("const");
  });

  test("by a copy of a suppression that other files need", async () => {
    const other = schema({ anyOf: [STRING, { type: "null" }, { enum: [1] }] });
    const box = sandbox({ ...files, "b.json": other, ...suppressing({ rule: both[0], pointer: "/anyOf/2" }) });
    await box.run("lint --fix");
    expect(suppressionsIn(box)).toEqual([
      [undefined, "/anyOf/2"],
      ["a.json", "/anyOf/1"],
    ]);
    expect(await findings(box, "lint --only enum_to_const --report-unused")).toEqual([]);
  });

  test("out of a subschema that is taken apart", async () => {
    const box = sandbox({
      "a.json": schema({ allOf: [{ enum: [1] }] }),
      ...suppressing({ rule: both[0], pointer: "/allOf/0" }),
    });
    await box.run("lint --fix --preset all");
    expect(JSON.parse(box.read("a.json")).enum).toEqual([1]);
    expect(suppressionsIn(box)).toEqual([[undefined, "/enum"]]);
  });

  test("by baseline entries, even of rules that don't run", async () => {
    const box = sandbox({ ...files, "jsonschema.json": { lint: { ...lint, baseline: "base.json" } } });
    await box.run("lint --update-baseline");
    const before = box.read("base.json");
    expect((await box.run("lint --diff")).stdout).toContain(`+        "/anyOf/2/minLenght"`);
    expect(box.read("base.json")).toBe(before);
    await box.run(FIX);
    expect(await findings(box, "lint")).toEqual([]);
  });

  test("once, when the baseline is updated in the same run", async () => {
    const box = sandbox({ ...files, "jsonschema.json": { lint: { ...lint, baseline: "base.json" } } });
    await box.run("lint --update-baseline");
    expect((await box.run("lint --fix --update-baseline")).code).toBe(0);
    expect(await findings(box, "lint --report-unused")).toEqual([]);
  });
});
