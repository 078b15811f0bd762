import { describe, expect, test } from "vitest";
import { DRAFT_07, sandbox, schema } from "../support/cli.js";
import { CAPABILITIES, connect, edited } from "../support/lsp.js";

const UNTIDY = `{
  // Kept
  "$schema": "${DRAFT_07}",
  "properties": { "a": { "enum": [1.0] }, "b": { "type": ["string"], "minLenght": 3 } }
}
`;
const titles = (actions) => actions.map(({ title }) => title);

describe("code actions", () => {
  test("offers a safe fix as preferred, with a minimal edit to the current version", async () => {
    const client = await connect(sandbox({ "a.json": UNTIDY }), ["a.json"]);
    const [fix] = await client.actions("a.json", '["string"]');
    expect(fix).toMatchObject({ kind: "quickfix", isPreferred: true, diagnostics: [{ code: "single_type_array" }] });
    expect(fix.title).not.toContain("unsafe");
    expect(fix.edit.documentChanges).toMatchObject([
      { textDocument: { version: 1 }, edits: [{ newText: '"string"' }] },
    ]);
    expect(client.textsAfter(fix.edit)).toEqual({ "a.json": UNTIDY.replace('["string"]', '"string"') });
  });

  test("marks an unsafe fix, and gives `changes` to a client without `documentChanges`", async () => {
    const client = await connect(sandbox({ "a.json": UNTIDY }), ["a.json"], {
      capabilities: { textDocument: CAPABILITIES.textDocument },
    });
    const [fix] = await client.actions("a.json", "Lenght");
    expect(fix).toMatchObject({ title: expect.stringContaining("unsafe"), isPreferred: false });
    expect(Object.keys(fix.edit)).toEqual(["changes"]);
    expect(client.textsAfter(fix.edit)).toEqual({ "a.json": UNTIDY.replace("minLenght", "minLength") });
  });

  test("rewrites the references in other files with a fix that moves their target", async () => {
    const $schema = "https://json-schema.org/draft/2020-12/schema";
    const box = sandbox({
      "a.json": { $schema, definitions: { a: { type: "string" } } },
      "b.json": { $schema, $ref: "a.json#/definitions/a" },
      "jsonschema.json": { lint: { severity: { definitions_to_defs: "warning" } } },
    });
    const client = await connect(box, ["a.json"]);
    const [fix] = await client.actions("a.json", "definitions");
    const renamed = (name) => box.read(name).replace("definitions", "$defs");
    expect(client.textsAfter(fix.edit)).toEqual({ "a.json": renamed("a.json"), "b.json": renamed("b.json") });
    expect(fix.edit.documentChanges[1].textDocument.version).toBeNull();
  });

  test.each([
    [{}, "misspelt_keyword"],
    [{ "x-lint-exclude": "not_false" }, ["not_false", "misspelt_keyword"]],
    [{ "x-lint-exclude": ["not_false"] }, ["not_false", "misspelt_keyword"]],
  ])("suppresses a finding in its own subschema, beside %j", async (present, excluded) => {
    const client = await connect(sandbox({ "a.json": schema({ items: { minLenght: 3, ...present } }) }), ["a.json"]);
    const action = (await client.actions("a.json", "Lenght")).find(({ title }) => title.startsWith("Suppress"));
    client.change("a.json", client.textsAfter(action.edit)["a.json"]);
    expect(JSON.parse(client.text("a.json")).items["x-lint-exclude"]).toEqual(excluded);
    expect(await client.codes("a.json")).toEqual([]);
  });

  test("offers nothing for a syntax error", async () => {
    const client = await connect(sandbox({ "a.json": UNTIDY.replace("[1.0]", "[1.0") }), ["a.json"]);
    expect(await client.actions("a.json", client.text("a.json"))).toEqual([]);
  });

  test.each([
    ["a.json", UNTIDY.replaceAll("\n", "\r\n")],
    ["a.yaml", `$schema: "${DRAFT_07}"\ntype: [string] # Kept\nnot:\n  enum: [😀]\n`],
  ])("fixes all of %s to the bytes of lint --fix", async (name, text) => {
    const box = sandbox({ [name]: text });
    const client = await connect(box, [name]);
    const actions = await client.actions(name, "", { only: ["source.fixAll"] });
    await box.run("lint --fix");
    expect(box.read(name)).not.toBe(text);
    expect(actions.map(({ kind, edit }) => [kind, client.textsAfter(edit)])).toEqual([
      ["source.fixAll", { [name]: box.read(name) }],
    ]);
    client.change(name, box.read(name));
    expect(await client.actions(name, "", { only: ["source.fixAll"] })).toEqual([]);
  });

  test.each([
    ["quickfix", ["quickfix", "quickfix"]],
    ["source", ["source.fixAll"]],
    ["source.fixAll.jsonschema", ["source.fixAll.jsonschema"]],
    ["source.fixAll.eslint", []],
    ["refactor", []],
  ])("gives only what is of the kind %s", async (only, kinds) => {
    const client = await connect(sandbox({ "a.json": UNTIDY }), ["a.json"]);
    expect((await client.actions("a.json", "Lenght", { only: [only] })).map(({ kind }) => kind)).toEqual(kinds);
  });

  test("leaves a fix's edit for later when the editor asks by itself and can resolve it", async () => {
    const codeAction = { dataSupport: true, resolveSupport: { properties: ["edit"] } };
    const client = await connect(sandbox({ "a.json": UNTIDY }), ["a.json"], {
      capabilities: { textDocument: { codeAction } },
    });
    const [asked, automatic] = await Promise.all(
      [1, 2].map((triggerKind) => client.actions("a.json", "Lenght", { triggerKind })),
    );
    expect(titles(automatic)).toEqual(titles(asked));
    expect(automatic[0].edit).toBeUndefined();
    expect((await client.request("codeAction/resolve", automatic[0])).edit).toEqual(asked[0].edit);
  });
});

describe("formatting", () => {
  test("gives the bytes of fmt, under the project's current Prettier configuration", async () => {
    const box = sandbox({
      "a.json": `{"type":"string","$schema":"${DRAFT_07}"}`,
      "data.json": `{"a":1}`,
      ".prettierrc": "{}",
    });
    const client = await connect(box, ["a.json", "data.json"]);
    const formatted = async () =>
      edited(client.text("a.json"), await client.ask("formatting", "a.json", undefined, { options: { tabSize: 8 } }));
    expect(await formatted()).toContain('\n  "type"');
    box.write(".prettierrc", { printWidth: 20, tabWidth: 3 });
    const text = await formatted();
    await box.run("fmt");
    expect(text).toContain('\n   "type"');
    expect(text).toBe(box.read("a.json"));
    expect(await client.ask("formatting", "data.json")).toBeNull();
  });
});
