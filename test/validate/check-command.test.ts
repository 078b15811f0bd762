import path from "node:path";
import { expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";

/** Schemas that refuse everything, so that a failure tells which one a file got. */
const REFUSING = Object.fromEntries(["a", "b", "c", "d"].map((name) => [`schemas/${name}.json`, schema({ not: {} })]));

async function schemasOf(files, args = "") {
  const { run, root } = sandbox({ ...REFUSING, ...files });
  const { failures } = (await run(`check -j -i schemas ${args}`)).json;
  return Object.fromEntries(
    failures.map((failure) => [path.relative(root, failure.path), path.basename(failure.schema, ".json")]),
  );
}

test("finds each file's schema, the nearest declaration first", async () => {
  const files = {
    "own.json": { $schema: "schemas/a.json" },
    "sub/own.yaml": "# yaml-language-server: $schema=../schemas/a.json\nx: 1\n",
    "own.toml": "#:schema ./schemas/a.json\nx = 1\n",
    "configured.json": {},
    "listed.json": {},
    "sub/known.json": {},
    "unknown.json": {},
    "jsonschema.json": {
      check: {
        catalog: "schemas/catalog.json",
        associations: [{ files: ["own.*", "configured.json"], schema: "schemas/b.json" }],
      },
    },
    ".jsonschema-lint": "# comment\nconfigured.json schemas/c.json\nlisted.json schemas/c.json\n",
    "schemas/catalog.json": { schemas: [{ url: "d.json", fileMatch: ["listed.json", "known.json"] }] },
  };
  expect(await schemasOf(files)).toEqual({
    "own.json": "a",
    "sub/own.yaml": "a",
    "own.toml": "a",
    "configured.json": "b",
    "listed.json": "c",
    "sub/known.json": "d",
  });
  expect(await schemasOf(files, "own.json unknown.json --schema schemas/d.json")).toEqual({
    "own.json": "d",
    "unknown.json": "d",
  });
});

test("looks .jsonschema-lint up like .gitignore", async () => {
  const files = {
    ".jsonschema-lint": "\uFEFF*.json schemas/a.json\r\n/top.json schemas/b.json\r\n*.conf schemas/d.json yaml\r\n",
    "sub/.jsonschema-lint": "near.json ../schemas/c.json\n",
    ...Object.fromEntries(["top.json", "sub/top.json", "sub/near.json", "sub/x.conf"].map((name) => [name, "{}"])),
  };
  expect(await schemasOf(files)).toEqual({
    "top.json": "b",
    "sub/top.json": "a",
    "sub/near.json": "c",
    "sub/x.conf": "d",
  });
});

test("names a bad line of .jsonschema-lint", async () => {
  const { code, stderr } = await sandbox({ ".jsonschema-lint": "\n*.json s.json xml\n", "a.json": {} }).run("check");
  expect([code, stderr.split("\n")[0]]).toEqual([6, ".jsonschema-lint:2:1: error: `xml` is no format"]);
});

test("takes a catalog's most specific pattern, and respects its exclusions", async () => {
  const schemas = [
    { url: "a.json", fileMatch: ["*.yml", "!skip.yml"] },
    { url: "b.json", fileMatch: ["**/.github/workflows/*.yml", ".toolrc"] },
    { name: "no patterns" },
  ];
  const names = ["x.yml", "skip.yml", ".github/workflows/ci.yml", ".toolrc"];
  const files = { "schemas/catalog.json": { schemas }, ...Object.fromEntries(names.map((name) => [name, "x: 1"])) };
  expect(await schemasOf(files, "--catalog schemas/catalog.json")).toEqual({
    "x.yml": "a",
    ".github/workflows/ci.yml": "b",
    ".toolrc": "b",
  });
});

test.each([
  ["gone.json", "warn", 0, /warning: the catalog/],
  ["gone.json", "error", 6, /error: the catalog/],
  ["gone.json", "skip", 0, /^$/],
  ["schemastore", "warn", 0, /--http/],
  ["catalog.json", "warn", 0, /warning: a schema of the catalog/],
  ["catalog.json", "error", 4, /^$/],
  ["catalog.json", "skip", 0, /^$/],
])("with the catalog %s and the mode %s, exits with %i", async (catalog, mode, code, stderr) => {
  const { run } = sandbox({ "catalog.json": { schemas: [{ url: "gone.json", fileMatch: ["a.json"] }] }, "a.json": {} });
  expect(await run(`check --catalog ${catalog} --catalog-failure ${mode}`)).toMatchObject({
    code,
    stderr: expect.stringMatching(stderr),
  });
});

test("counts files without a schema, and fails them on request", async () => {
  const { run } = sandbox({ "s.json": schema({}), "a.json": {}, "chart.yaml": "a: {{ x }\n" });
  expect(await run("check")).toMatchObject({
    code: 0,
    stdout: "1 validated, 1 passed, 0 failed, 2 files without a schema\n",
  });
  expect(await run("check --require-coverage")).toMatchObject({
    code: 2,
    stdout: expect.stringContaining("a.json:1:1: error: the file has no schema"),
  });
});

test("reports broken data and broken schemas with their positions, and goes on", async () => {
  const { code, stdout } = await sandbox({
    "broken.schema": "{\n  ]",
    "a.json": { $schema: "broken.schema" },
    "b.json": '{"$schema": "s.json",\n  x}',
    "c.json": { $schema: "s.json" },
    "s.json": schema({ additionalProperties: false }),
  }).run("check");
  expect(code).toBe(6);
  expect(stdout).toContain("a.json:2:14: error: the schema can't be used: broken.schema:2:3: ");
  expect(stdout).toContain("b.json:2:3: error: ");
  expect(stdout).toContain("4 validated, 2 passed, 2 failed");
});

test("suppresses by glob, keyword and property", async () => {
  const suppressions = [
    { files: "old/*.json", keyword: "required", property: "name", reason: "older than the field" },
    { keyword: "additionalProperties", property: ["debug"], reason: "read by a script" },
  ];
  const { json } = await sandbox({
    "jsonschema.json": { check: { associations: [{ files: "*/*.json", schema: "s.json" }], suppressions } },
    "s.json": schema({ required: ["id", "name"], properties: { id: {}, name: {} }, additionalProperties: false }),
    "old/accepted.json": { id: 1, debug: true },
    "old/both-missing.json": {},
    "old/other.json": { id: 1, name: 1, other: 1 },
    "new/elsewhere.json": { id: 1 },
  }).run("check -j");
  expect(json.failures.map((failure) => path.basename(failure.path))).toEqual([
    "elsewhere.json",
    "both-missing.json",
    "other.json",
  ]);
  expect(json.summary.suppressed).toBe(2);
});

test("a suppression needs a reason", async () => {
  expect(
    (await sandbox({ "jsonschema.json": { check: { suppressions: [{ keyword: "type" }] } } }).run("check")).code,
  ).toBe(6);
});

test("loads a schema once, and only if a file uses it", async () => {
  const files = {
    ...REFUSING,
    ".jsonschema-lint": "/*.json schemas/a.json\n*.toml schemas/b.json",
    "x.json": {},
    "y.json": {},
  };
  expect((await sandbox(files).run("check -v -i schemas")).stderr.match(/^loaded .*/gm)).toEqual([
    "loaded schemas/a.json",
  ]);
});

test("gives each version of a schema its own neighbours, though they share ids", async () => {
  const version = (folder, type) => ({
    [`${folder}/main.json`]: schema({ $id: "https://example.com/main.json", properties: { x: { $ref: "part.json" } } }),
    [`${folder}/part.json`]: schema({ $id: "https://example.com/part.json", type }),
  });
  const data = { "a.json": { $schema: "v1/main.json", x: "" }, "b.json": { $schema: "v2/main.json", x: 1 } };
  const { stdout } = await sandbox({ ...version("v1", "string"), ...version("v2", "number"), ...data }).run(
    "check a.json b.json",
  );
  expect(stdout).toBe("2 validated, 2 passed, 0 failed\n");
});

const modeline = (name) => `# yaml-language-server: $schema=${name}\n`;

test("gives each YAML document the schema of the last comment before its end", async () => {
  const text = `x: 0\n---\n${modeline("schemas/a.json")}x: 1\n---\nx: 2\n---\n# $schema: schemas/b.json\nx: 3\n`;
  const { json } = await sandbox({ ...REFUSING, "all.yaml": text }).run("check all.yaml -j");
  expect(json.failures.map((failure) => path.basename(failure.schema))).toEqual(["a.json", "a.json", "b.json"]);
});

test("lets a comment ask for no schema", async () => {
  const files = {
    ".jsonschema-lint": "*.yaml schemas/a.json",
    "on.yaml": "x: 1",
    "off.yaml": `${modeline("none")}x: 1`,
  };
  expect(await schemasOf(files)).toEqual({ "on.yaml": "a" });
});

test.each([
  [{ propertyNames: { pattern: "^[a-z]+$" } }, 0],
  [{ additionalProperties: { type: "integer" } }, 0],
  [{ maxProperties: 1 }, 0],
  [{ oneOf: ["a", "b"].map((name) => ({ properties: { [name]: {} }, additionalProperties: false })) }, 0],
  [{ allOf: [{ properties: { $schema: { const: "other" } } }] }, 1],
  [{ required: ["$schema"], properties: { a: false } }, 1],
])("counts a file's `$schema` against it only if %j speaks of it", async (keywords, errors) => {
  const { run } = sandbox({ "s.json": schema(keywords), "data.json": { $schema: "s.json", a: 1 } });
  const { json } = await run("check data.json -j");
  expect(json.failures.flatMap((failure) => failure.errors)).toHaveLength(errors);
});

test("finds a schema of the run by its id, whichever file comes first", async () => {
  const id = "https://example.com/server";
  const { run } = sandbox({
    "a-lookalike.json": { $schema: "z/any.json", id },
    "b.json": { $schema: id },
    "z/any.json": schema({}),
    "z/server.json": schema({ $id: id, required: ["port"] }),
  });
  const { json, code } = await run("check -j");
  expect([code, json.failures.map(({ errors }) => errors[0].keywordLocation)]).toEqual([2, ["/required"]]);
});

test("says where a referenced schema fails to parse", async () => {
  const files = { "s.json": schema({ $ref: "bad.json" }), "bad.json": '{\n  "a" 1}', "d.json": { $schema: "s.json" } };
  expect((await sandbox(files).run("check d.json")).stdout).toContain("can't be loaded: bad.json:2:");
});

test.each([0, 1, 4000])("writes %i failures as one JSON document, to a file too", async (count) => {
  const { run, read } = sandbox({ ...REFUSING, "log.jsonl": "1\n".repeat(count), "out.json": "stale" });
  const { stdout, json } = await run("check log.jsonl -s schemas/a.json -j");
  expect(stdout).toBe(`${JSON.stringify(json, undefined, 2)}\n`);
  expect([json.failures.length, json.summary.failed, json.valid]).toEqual([count, count, count === 0]);
  await run("check log.jsonl -s schemas/a.json -j --output out.json");
  expect(read("out.json")).toBe(stdout);
});
