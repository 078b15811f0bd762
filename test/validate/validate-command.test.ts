import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";

const SERVER = schema({
  $ref: "#/definitions/server",
  definitions: {
    server: {
      properties: { port: { $ref: "#/definitions/port" }, mail: { format: "email" } },
      additionalProperties: false,
    },
    port: { title: "Port", type: "integer", maximum: 65535 },
  },
});
const box = (files = {}) =>
  sandbox({ "s.json": SERVER, "good.json": '{"port": 1}', "bad.json": '{"port": "1"}', ...files });
const headlines = (text) => text.split("\n").filter((line) => /^\S+:\d+:\d+: /.test(line));

describe("validate", () => {
  test("reports every error of every file on stderr", () => {
    const { code, stdout, stderr } = box({ "a.yaml": "port: 70000\nprot: 1\n" }).spawn(
      "validate s.json a.yaml good.json bad.json",
    );
    expect([code, stdout]).toEqual([2, ""]);
    expect(headlines(stderr)).toEqual([
      "a.yaml:1:7: error: `70000` is above the maximum of 65535 [maximum]",
      "a.yaml:2:1: error: the property `prot` is not allowed; did you mean `port`? [additionalProperties]",
      'bad.json:1:10: error: `"1"` is not an integer [type]',
    ]);
    expect(stderr).toMatch(/^fail: a.yaml\n[^]*\n3 validated, 1 passed, 2 failed\n$/);
  });

  test.each([
    ["a.jsonc", '// note\r\n{"port": "x",}', "2:10"],
    ["a.json5", "{\n  port: 'x'}", "2:9"],
    ["a.toml", "\nport = 'x'", "2:8"],
    ["a.yml", "port: 1\n---\nport: x\n", "3:7"],
    ["a.jsonl", '{}\n\n{"port": "x"}\n{}\n', "3:10"],
    ["a.jsonl.gz", gzipSync('{}\n{"port": "x"}\n'), "2:10"],
    ["a.json", Buffer.from('\uFEFF{"port": "x"}', "utf16le"), "1:10"],
  ])("finds the position in %s, in every reporter", async (name, content, position) => {
    const { run } = box({ [name]: content });
    expect(headlines((await run(`validate s.json ${name}`)).stderr)).toEqual([
      `${name}:${position}: error: \`"x"\` is not an integer [type]`,
    ]);
    expect((await run(`validate s.json ${name} --reporter github`)).stdout).toContain(`::${name}:${position}: `);
  });

  test("goes on after data that can't be read, and exits with 6", async () => {
    const files = { "x.json": "{\n,", "x.jsonl": "nope\n{}\n", "x.jsonl.gz": "not gzip" };
    const { code, stderr } = await box(files).run("validate s.json x.json x.jsonl x.jsonl.gz good.json");
    expect(code).toBe(6);
    expect(headlines(stderr).map((line) => line.replace(/: error.*\[/, " ["))).toEqual([
      "x.json:2:1 [invalid_data]",
      "x.jsonl:1:1 [invalid_data]",
      "x.jsonl.gz:1:1 [invalid_data]",
    ]);
    expect(stderr).toContain("5 validated, 2 passed, 3 failed");
  });

  test("validates a named YAML file without a document as null", async () => {
    const { run } = box({ "o.json": schema({ type: "object" }), "empty.yaml": "# nothing\n" });
    expect((await run("validate o.json empty.yaml")).stderr).toContain("`null` is not an object");
  });

  test("prints the basic output format", async () => {
    const { run, root } = box();
    expect((await run("validate s.json bad.json -j")).json).toEqual({
      valid: false,
      errors: [
        {
          keywordLocation: "/$ref/properties/port/$ref/type",
          absoluteKeywordLocation: `file://${root}/s.json#/definitions/port/type`,
          instanceLocation: "/port",
          instancePosition: [1, 2, 1, 12],
          error: '`"1"` is not an integer',
        },
      ],
    });
    expect((await run("validate s.json good.json -j")).json).toMatchObject({
      valid: true,
      annotations: [{ instanceLocation: "/port", annotation: "Port" }],
    });
    expect((await run("validate s.json bad.json -jfc")).json).toEqual({ valid: false });
  });

  test("writes a report to a file", async () => {
    const { run, read } = box({ "a.jsonl": '{"port": "a"}\n{}\n{"port": "b"}\n' });
    expect(await run("validate s.json a.jsonl --reporter sarif --output out/r.sarif")).toMatchObject({
      code: 2,
      stdout: "",
    });
    const { results } = JSON.parse(read("out/r.sarif")).runs[0];
    expect(results.map(({ locations }) => locations[0].physicalLocation.region.startLine)).toEqual([1, 3]);
  });

  test("shows the closest branch, or all", async () => {
    const branch = (kind) => ({ properties: { kind: { const: kind } }, required: [`${kind}Size`] });
    const { run } = box({ "u.json": schema({ oneOf: [branch("a"), branch("b")] }), "d.json": '{"kind": "b"}' });
    const locations = async (flag) =>
      (await run(`validate u.json d.json -j ${flag}`)).json.errors.map((error) => error.keywordLocation);
    expect(await locations("")).toEqual(["/oneOf/1/required"]);
    expect(await locations("--all-branches")).toEqual([
      "/oneOf",
      "/oneOf/0/properties/kind/const",
      "/oneOf/0/required",
      "/oneOf/1/required",
    ]);
  });

  test("traces", async () => {
    expect((await box().run("validate s.json bad.json -t")).stdout).toContain(
      "fail /$ref/properties/port/$ref/type at /port\n",
    );
  });

  test("passes over the schema in a folder, but not an empty file", async () => {
    expect((await box({ "empty.json": "" }).run("validate s.json")).stderr).toContain(
      "3 validated, 1 passed, 2 failed",
    );
  });

  test.each([
    ["s.json -", "port: 1", 0],
    ["s.json - --data-format jsonl", '{}\n{"port": []}', 2],
    ["- good.json", '{"type": "array"}', 2],
    ["s.json -", '{"mail": "x"}', 0],
    ["s.json - -F", '{"mail": "x"}', 2],
    ["s.json - -p /definitions/port", "80", 0],
    ["s.json - -p #/definitions/port", "{}", 2],
    ["s.json#/definitions/port -", "{}", 2],
    ["urn:min - -r id.json", "0", 2],
    ["s.json - -p /nowhere", "1", 4],
    ["dead.json good.json", "", 4],
    ["odd.json good.json", "", 4],
    ["list.json good.json", "", 4],
    ["https://example.com/s.json good.json", "", 4],
    ["", "", 5],
    ["- -", "", 5],
    ["s.json good.json -j --reporter sarif", "", 5],
    ["missing.json good.json", "", 6],
    ["s.json missing.json", "", 6],
    ["broken.json good.json", "", 6],
  ])("`%s` with %j exits with %i", async (args, stdin, code) => {
    const files = {
      "id.json": schema({ $id: "urn:min", minimum: 1 }),
      "dead.json": schema({ items: { $ref: "gone.json" } }),
      "odd.json": { $schema: "urn:odd" },
      "list.json": [],
      "broken.json": "{",
    };
    expect((await box(files).run(`validate ${args}`, { stdin })).code).toBe(code);
  });

  test("says where a schema is broken", async () => {
    const { run, path } = box({ "dead.json": '{\n  "items": {"$ref": "#/no"}}' });
    expect((await run("validate dead.json good.json -j")).json).toEqual({
      error: "`#/no` points at nothing",
      filePath: path("dead.json"),
      line: 2,
      column: 21,
    });
  });
});

describe("metaschema", () => {
  const LATEST = "https://json-schema.org/draft/2020-12/schema";

  test("reports every schema that fails, and passes over data", async () => {
    const files = {
      "a.json": { $schema: LATEST, items: { minLength: -1 } },
      "b.schema.json": "{",
      "c.json": schema({ type: "strng" }),
    };
    const { code, stderr } = await box(files).run("metaschema");
    expect(code).toBe(2);
    expect(stderr).toContain("a.json:4:18: error: `-1` is below the minimum of 0");
    expect(stderr).toContain('did you mean `"string"`?');
    expect(stderr).toContain("4 validated, 1 passed, 3 failed");
  });

  test("applies a custom metaschema to every subschema", async () => {
    const meta = { $schema: LATEST, $id: "urn:meta", $dynamicAnchor: "meta", $ref: LATEST, required: ["title"] };
    const { run } = sandbox({ "meta.json": meta, "a.json": { $schema: "urn:meta", title: "A", items: {} } });
    expect((await run("metaschema a.json -r meta.json -j")).json.errors).toMatchObject([
      { instanceLocation: "/items" },
    ]);
    expect((await run("metaschema")).stderr).toContain("2 validated, 1 passed, 1 failed");
    expect((await run("metaschema a.json")).code).toBe(2);
  });

  test("needs a dialect", async () => {
    const { run } = sandbox({
      "a.json": { type: "string" },
      "old.json": { $schema: "http://json-schema.org/draft-03/schema#" },
    });
    const codes = [
      await run("metaschema a.json"),
      await run("metaschema a.json -d draft-04"),
      await run("metaschema old.json"),
    ];
    expect(codes.map(({ code }) => code)).toEqual([2, 0, 3]);
  });
});
