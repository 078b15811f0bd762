import { describe, expect, test } from "vitest";
import { DRAFT_07, sandbox, schema } from "../support/cli.js";
import { CAPABILITIES, connect, eventually, textIn } from "../support/lsp.js";

const SLIP = schema({ type: "string", minLenght: 3 });
const TARGET = schema({ definitions: { name: { type: "string" } } });
const REFERRER = schema({ properties: { name: { $ref: "target.json#/definitions/name" } } });
const API = `openapi: 3.0.3
info: { title: Pets, version: "1" }
paths: {}
components:
  schemas:
    Pet: { type: string, minLenght: 3 }
    Tag: { $ref: "./parts/tag.yaml#/Tag" }
`;

describe("schemas", () => {
  test("pushes the findings of unsaved text, and clears them on closing", async () => {
    const client = await connect(sandbox({ "a.json": schema({ type: "string" }) }), ["a.json"]);
    expect(client.capabilities.diagnosticProvider).toBeUndefined();
    await eventually(() => expect(client.pushed("a.json")).toEqual([]));
    client.change("a.json", SLIP);
    await eventually(() => expect(client.pushed("a.json")).toEqual(["misspelt_keyword"]));
    const { version, diagnostics } = client.sent("textDocument/publishDiagnostics").at(-1);
    expect(version).toBe(2);
    expect(diagnostics[0]).toMatchObject({
      severity: 1,
      source: "jsonschema",
      range: client.rangeOf("a.json", '"minLenght"'),
    });
    client.close("a.json");
    await eventually(() => expect(client.pushed("a.json")).toEqual([]));
  });

  test("pushes nothing to a client that pulls, and tells it when another document's findings change", async () => {
    const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
    const box = sandbox({ "target.json": TARGET, "referrer.json": REFERRER });
    const client = await connect(box, ["target.json", "referrer.json"], { capabilities });
    expect(client.capabilities.diagnosticProvider).toMatchObject({ interFileDependencies: true });
    expect(await client.codes("referrer.json")).toEqual([]);
    client.replace("target.json", '"name"', '"other"');
    await eventually(() => expect(client.sent("workspace/diagnostic/refresh")).toHaveLength(1));
    expect(await client.codes("referrer.json")).toEqual(["invalid_external_ref"]);
    expect(client.sent("textDocument/publishDiagnostics")).toEqual([]);
  });

  test("updates the files that refer to an edited buffer, and again when its edits are dropped", async () => {
    const client = await connect(sandbox({ "target.json": TARGET, "referrer.json": REFERRER }), [
      "referrer.json",
      "target.json",
    ]);
    client.replace("target.json", '"name"', '"other"');
    await eventually(() => expect(client.pushed("referrer.json")).toEqual(["invalid_external_ref"]));
    client.close("target.json");
    await eventually(() => expect(client.pushed("referrer.json")).toEqual([]));
  });

  test("lints JSONC, YAML, an API description and its fragments, and passes over data and what is ignored", async () => {
    const linted = {
      "a.jsonc": `// A comment\n${SLIP}`,
      "b.yaml": `$schema: "${DRAFT_07}"\ntype: string\nminLenght: 3\n`,
      "api.yaml": API,
      "parts/tag.yaml": "Tag: { type: string, minLenght: 3 }\n",
    };
    const quiet = {
      "package.json": { name: "a", type: "module", minLenght: 3 },
      "old/c.json": SLIP,
      "built/d.json": SLIP,
    };
    const box = sandbox({ ...linted, ...quiet, "jsonschema.json": { ignore: ["old"] }, ".gitignore": "built\n" });
    const client = await connect(box, Object.keys({ ...linted, ...quiet }));
    for (const name in linted) expect(await client.codes(name), name).toEqual(["misspelt_keyword"]);
    for (const name in quiet) expect(await client.codes(name), name).toEqual([]);
  });

  test("lints an open API description that lies outside the configuration's path", async () => {
    const box = sandbox({ "jsonschema.json": { path: "parts" }, "api.yaml": API, "parts/tag.yaml": "Tag: {}\n" });
    expect(await (await connect(box, ["api.yaml"])).codes("api.yaml")).toEqual(["misspelt_keyword"]);
  });

  test("honours the configuration, its suppressions and its baseline", async () => {
    const suppressions = [{ rule: "misspelt_keyword", files: "suppressed.json", reason: "Ours" }];
    const box = sandbox({ "old.json": SLIP, "suppressed.json": SLIP });
    box.write("jsonschema.json", {
      lint: { baseline: "baseline.json", suppressions, severity: { misspelt_keyword: "warning" } },
    });
    await box.run("lint --update-baseline");
    const client = await connect(box, ["old.json", "suppressed.json"]);
    client.open("new.json", SLIP);
    expect(await client.codes("old.json")).toEqual([]);
    expect(await client.codes("suppressed.json")).toEqual([]);
    expect(await client.diagnostics("new.json")).toMatchObject([{ code: "misspelt_keyword", severity: 2 }]);
  });

  test.each([
    ["a.json", `{\n  "type": "object",\n  "properties": { "a": { "type": "string" } }\n}`],
    ["a.yaml", `type: object\nproperties:\n  a: { "type": "string" }\n`],
  ])("gives half-typed text in %s one finding", async (name, text) => {
    const client = await connect(sandbox({ [name]: text }), [name]);
    expect(await client.codes(name)).not.toContain("invalid_json");
    const start = text.indexOf('{ "type": "string"');
    for (let end = start + 1; end < start + 18; end++) {
      client.change(name, text.slice(0, end));
      expect(await client.codes(name), text.slice(0, end)).toEqual(["invalid_json"]);
      expect(await client.ask("hover", name, "typ|e")).toBeDefined();
    }
  });
});

describe("which open files are schemas", () => {
  test("one that is saved as a schema stays one while it is typed anew, until it parses as data", async () => {
    const client = await connect(sandbox({ "a.json": SLIP }));
    client.open("a.json", `{ "type": `);
    expect(await client.codes("a.json")).toEqual(["invalid_json"]);
    for (const [text, codes] of [
      ["", []],
      ["{", ["invalid_json"]],
      [`{ "name": "a" }`, []],
      [SLIP, ["misspelt_keyword"]],
    ]) {
      client.change("a.json", text);
      expect(await client.codes("a.json"), text).toEqual(codes);
    }
  });

  test.each(["user", "user.schema", "user.jsonschema"])("%s is one, though a walk passes over it", async (name) => {
    const client = await connect(sandbox({ [name]: SLIP, Makefile: "type: string\n\techo" }), [name, "Makefile"]);
    expect([await client.codes(name), await client.codes("Makefile")]).toEqual([["misspelt_keyword"], []]);
  });
});

describe("positions", () => {
  const line = `{ "title": "😀é", "minLenght": 3,\r\n"$schema": "${DRAFT_07}", "description": "😀", "maxLenght": 4 }`;

  test.each(["", "\uFEFF"])(
    "count UTF-16 code units and CRLF, and a byte order mark that was sent: %j",
    async (mark) => {
      const client = await connect(sandbox());
      client.open("a.json", mark + line);
      client.replace("a.json", "é", "😀😀");
      const marked = (await client.diagnostics("a.json")).map(({ range }) => textIn(client.text("a.json"), range));
      expect(marked).toEqual(['"minLenght"', '"maxLenght"']);
    },
  );

  test.each([
    ["utf-8", 21, 18],
    ["utf-32", 17, 14],
  ])("count in %s for a client that offers nothing else", async (encoding, character, titleEnd) => {
    const client = await connect(sandbox(), [], { capabilities: { general: { positionEncodings: [encoding] } } });
    expect(client.capabilities.positionEncoding).toBe(encoding);
    client.open("a.json", line);
    expect((await client.diagnostics("a.json"))[0].range.start).toEqual({ line: 0, character });
    const range = { start: { line: 0, character: 12 }, end: { line: 0, character: titleEnd } };
    client.notify("textDocument/didChange", {
      textDocument: { uri: client.uri("a.json"), version: 2 },
      contentChanges: [{ range, text: "" }],
    });
    expect((await client.diagnostics("a.json"))[0].range.start).toEqual({ line: 0, character: 15 });
  });

  test("leave out the byte order mark of a file that isn't open", async () => {
    const box = sandbox({ "target.json": `\uFEFF{"definitions":{"name":{}}}`, "referrer.json": REFERRER });
    const [{ range }] = await (
      await connect(box, ["referrer.json"])
    ).ask("definition", "referrer.json", "target|.json");
    expect(range.start).toEqual({ line: 0, character: 16 });
  });
});

describe("data files", () => {
  const PORT = schema({ properties: { port: { type: "integer" } } });

  test.each([
    ["a.json", `{ "$schema": "./port.json", "port": "x" }`],
    ["a.jsonc", `// Ours\n{ "$schema": "./port.json", "port": "x", }`],
    ["a.json5", `{ $schema: './port.json', port: "x" }`],
    ["a.yaml", `# yaml-language-server: $schema=./port.json\nport: "x"\n`],
    ["a.toml", `#:schema ./port.json\nport = "x"\n`],
    ["a.conf.jsonl", `{ "port": 1 }\n{ "port": "x" }\n`],
    ["deep/a.set.json", `{ "port": "x" }`],
  ])("gives %s the errors of check", async (name, text) => {
    const associations = [{ files: "*.conf.jsonl", schema: "port.json" }];
    const box = sandbox({ "port.json": PORT, [name]: text, "jsonschema.json": { check: { associations } } });
    const client = await connect(box, [name], { initializationOptions: { schemas: { "*.set.json": "port.json" } } });
    const diagnostics = await client.diagnostics(name);
    expect(diagnostics.map(({ code, range }) => [code, textIn(text, range)])).toEqual([["type", '"x"']]);
    expect((await box.run(`check ${name} --schema port.json`)).stdout).toContain(diagnostics[0].message);
  });

  test("marks only the first line of an object that lacks a property", async () => {
    const box = sandbox({ "s.json": schema({ required: ["port"] }), "a.json": { $schema: "s.json", host: "a" } });
    const [{ range }] = await (await connect(box, ["a.json"])).diagnostics("a.json");
    expect(textIn(box.read("a.json"), range)).toBe("{");
  });

  test("follows the schema as it is edited, broken and mended", async () => {
    const client = await connect(sandbox({ "port.json": PORT, "a.json": { $schema: "port.json", port: "x" } }), [
      "a.json",
      "port.json",
    ]);
    await eventually(() => expect(client.pushed("a.json")).toEqual(["type"]));
    client.replace("port.json", '"integer"', '"str');
    await eventually(() => expect(client.pushed("a.json")).toEqual(["unusable_schema"]));
    client.replace("port.json", '"str', '"string"');
    await eventually(() => expect(client.pushed("a.json")).toEqual([]));
  });

  test("says nothing of a file without a schema, even if it is broken or must have one", async () => {
    const files = { "a.json": `{ "port": `, "b.yaml": "port: 1\n", "c.ts": `const a = { "$schema": ` };
    const box = sandbox({ ...files, "jsonschema.json": { check: { requireCoverage: true } } });
    const client = await connect(box, Object.keys(files), { capabilities: CAPABILITIES });
    for (const name in files) expect(await client.diagnostics(name)).toEqual([]);
  });
});
