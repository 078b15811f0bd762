import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { Analysis, Refusal, Selection, textEditsBetween } from "../../src/engine/index.js";
import { move, remove, rename, set } from "../../src/json/index.js";
import { timebox } from "../../src/node/timebox.js";

const selection = new Selection(builtInRules);
const uriOf = (name) => `file:///p/${name}`;
const defaultDialect = "https://json-schema.org/draft/2020-12/schema";

function inputOf(name, content, more) {
  const text = typeof content === "string" ? content : JSON.stringify(content);
  const format = name.endsWith(".yaml") ? "yaml" : "json";
  return { uri: uriOf(name), name, format, text, selection, defaultDialect, ...more };
}

function analysisOf(files, load = async () => ({ reason: "no such file" })) {
  const analysis = new Analysis({ host: { timebox, load } });
  for (const [name, content] of Object.entries(files)) analysis.set(inputOf(name, content));
  return analysis;
}

const idsIn = async (analysis, name) => (await analysis.resultOf(uriOf(name))).diagnostics.map(({ kind }) => kind.id);
const textsOf = (changes) => Object.fromEntries(changes.map(({ input, text }) => [input.name, text]));
const editsOf = (byName) => new Map(Object.entries(byName).map(([name, edits]) => [uriOf(name), edits]));
const keyOf = ({ kind, path, message }) => ({ ruleId: kind.id, path, message });

describe("diagnostics", () => {
  test("follow a change to a file that is referred to", async () => {
    const analysis = analysisOf({ "a.json": { $ref: "b.json", default: "x" }, "b.json": { type: "string" } });
    expect(await idsIn(analysis, "a.json")).not.toContain("valid_default");
    analysis.set(inputOf("b.json", { type: "integer" }));
    expect(await idsIn(analysis, "a.json")).toContain("valid_default");
  });

  test("are outdated only for the files that have to do with an edited one", async () => {
    const analysis = analysisOf({ "a.json": { $ref: "b.json" }, "b.json": {}, "c.json": {} });
    for (const uri of await analysis.outdated()) await analysis.resultOf(uri);
    expect(await analysis.outdated()).toEqual([]);
    analysis.set(inputOf("b.json", { $id: "urn:example:new" }));
    expect(await analysis.outdated()).toEqual([uriOf("a.json"), uriOf("b.json")]);
  });

  test("after an edit that keeps ids and addresses, no other file is indexed or loaded again", async () => {
    const loaded = [];
    const load = async (uri) => (loaded.push(uri), { uri, value: {} });
    const analysis = analysisOf({ "a.json": { $ref: "b.json" }, "b.json": { $ref: "disk.json" } }, load);
    const { root } = (await analysis.documentAt(uriOf("a.json"))).document;
    analysis.set(inputOf("b.json", { $ref: "disk.json", type: "string" }));
    expect((await analysis.documentAt(uriOf("a.json"))).document.root).toBe(root);
    expect(root.target.schema.type).toBe("string");
    analysis.delete(uriOf("a.json"));
    await analysis.outdated();
    expect(loaded).toEqual([uriOf("disk.json")]);
  });

  test("a file that nothing refers to any more is let go", async () => {
    const analysis = analysisOf({ "a.json": { $ref: "disk.json" } }, async (uri) => ({ uri, value: {} }));
    expect(await analysis.documentAt(uriOf("disk.json"))).toBeDefined();
    analysis.set(inputOf("a.json", {}));
    expect(await analysis.documentAt(uriOf("disk.json"))).toBeUndefined();
  });

  test("a host that throws fails one question, and not the next", async () => {
    let fails = true;
    const load = async (uri) => (fails ? Promise.reject(new Error("disk gone")) : { uri, value: { type: "integer" } });
    const analysis = analysisOf({ "a.json": { $ref: "disk.json", default: "x" } }, load);
    await expect(idsIn(analysis, "a.json")).rejects.toThrow("disk gone");
    fails = false;
    expect(await idsIn(analysis, "a.json")).toContain("valid_default");
  });
});

describe("fixes", () => {
  test("one finding's fix comes as small text edits, and changes nothing", async () => {
    const text = `{\n  "properties": {\n    "a": { "enum": [1] },\n    "b": { "enum": [2] }\n  }\n}\n`;
    const analysis = analysisOf({ "a.json": text });
    const { diagnostics } = await analysis.resultOf(uriOf("a.json"));
    const [change] = await analysis.fixOf(uriOf("a.json"), keyOf(diagnostics.findLast(({ fixable }) => fixable)));
    expect(change.text).toBe(text.replace(`"enum": [2]`, `"const": 2`));
    expect(change.edits.map(({ span, text: put }) => [text.slice(span.start, span.end), put])).toEqual([
      [`enum": [2]`, `const": 2`],
    ]);
    expect((await analysis.resultOf(uriOf("a.json"))).text).toBe(text);
  });

  const shifting = {
    "a.json": { anyOf: [{ type: "null" }, { type: "null" }, { minimum: 1 }] },
    "b.json": { $ref: "a.json#/anyOf/2", enum: [1] },
  };

  test("a fix that moves a target rewrites the reference in another file", async () => {
    const analysis = analysisOf(shifting);
    const { diagnostics } = await analysis.resultOf(uriOf("a.json"));
    const finding = diagnostics.find(({ kind }) => kind.id === "duplicate_anyof_branches");
    expect(textsOf(await analysis.fixOf(uriOf("a.json"), keyOf(finding)))["b.json"]).toContain("a.json#/anyOf/1");
  });

  test("fixing all of a file leaves the findings of the others", async () => {
    const analysis = analysisOf(shifting);
    expect(await analysis.fixAll(uriOf("a.json"), "safe")).toEqual([]);
    const texts = textsOf(await analysis.fixAll(uriOf("a.json"), "unsafe"));
    expect(JSON.parse(texts["b.json"])).toEqual({ $ref: "a.json#/anyOf/1", enum: [1] });
  });

  test("text edits give the new text, and split no character or line end", async () => {
    const text = fc.array(fc.constantFrom("a", "b", ",", " ", "\n", "\r\n", "😀", "😁"), { maxLength: 30 });
    const property = fc.asyncProperty(text, text, async (old, fresh) => {
      const [before, after] = [old.join(""), fresh.join("")];
      let result = before;
      for (const { span, text: put } of (await textEditsBetween(before, after)).toReversed()) {
        for (const at of [span.start, span.end]) expect(before.slice(0, at)).not.toMatch(/[\r\ud83d]$/);
        result = result.slice(0, span.start) + put + result.slice(span.end);
      }
      expect(result).toBe(after);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("apply", () => {
  const files = {
    "a.json": `{ "$defs": { /* kept */ "old": { "items": { "$ref": "#/$defs/old" } }, "other": {} } }`,
    "b.yaml": `not:\n  $ref: a.json#/$defs/old/items # why\ndiscriminator:\n  mapping:\n    x: a.json#/$defs/old\n`,
  };
  const renaming = editsOf({ "a.json": [rename(["$defs", "old"], "new")] });

  test("rewrites every reference that passes through a moved place", async () => {
    const analysis = analysisOf(files);
    const expected = Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, text.replaceAll("old", "new")]),
    );
    expect(textsOf(await analysis.preview(renaming))).toEqual(expected);
    expect((await analysis.resultOf(uriOf("b.yaml"))).text).toBe(files["b.yaml"]);
    expect(textsOf(await analysis.apply(renaming))).toEqual(expected);
    expect((await analysis.resultOf(uriOf("b.yaml"))).text).toBe(expected["b.yaml"]);
    expect(analysis.inputs.get(uriOf("a.json")).text).toBe(expected["a.json"]);
  });

  test("follows references between two files that both move", async () => {
    const half = (other) => ({ definitions: { x: { not: { $ref: `${other}#/definitions/y` } }, y: {} } });
    const analysis = analysisOf({ "a.json": half("b.json"), "b.json": half("a.json") });
    const edits = [rename(["definitions"], "$defs")];
    const texts = textsOf(await analysis.apply(editsOf({ "a.json": edits, "b.json": edits })));
    expect(JSON.parse(texts["a.json"]).$defs.x.not.$ref).toBe("b.json#/$defs/y");
    expect(JSON.parse(texts["b.json"]).$defs.x.not.$ref).toBe("a.json#/$defs/y");
  });

  test("leaves to the caller a reference that it writes, and loads its target", async () => {
    const analysis = analysisOf({ "a.json": { $ref: "#/$defs/a", $defs: { a: {} } } }, async (uri) => ({
      uri,
      value: {},
    }));
    const changes = await analysis.apply(editsOf({ "a.json": [set(["$ref"], "disk.json"), remove(["$defs"])] }));
    expect(textsOf(changes)).toEqual({ "a.json": `{"$ref":"disk.json"}` });
  });

  test.each([
    ["removes a target", [remove(["$defs", "old", "items"])], "points at something that would go"],
    ["changes the base of a reference", [set(["$defs", "old", "$id"], "urn:x:y")], "would point at nothing"],
    ["doesn't fit", [move(["missing"], ["there"])], "doesn't fit"],
    ["adds an error", [set(["type"], "strin")], "a new finding of"],
  ])("changes no file if an edit %s", async (_, edits, message) => {
    const analysis = analysisOf(files);
    const refusal = await analysis.apply(editsOf({ "b.yaml": [set(["title"], "B")], "a.json": edits }));
    expect(refusal).toBeInstanceOf(Refusal);
    expect(refusal.message).toContain(message);
    for (const name in files) expect((await analysis.resultOf(uriOf(name))).text).toBe(files[name]);
  });

  test("refuses to move the target of a file that it can't edit", async () => {
    const analysis = analysisOf(files);
    analysis.set(inputOf("b.yaml", files["b.yaml"], { isReadOnly: true }));
    expect(await analysis.apply(renaming)).toMatchObject({ uri: uriOf("b.yaml"), path: ["not", "$ref"] });
  });

  test("obeys the caller's guards", async () => {
    const analysis = analysisOf({ "a.json": { type: "string" } });
    const unknown = editsOf({ "a.json": [set(["colour"], "red")] });
    expect((await analysis.preview(unknown, { keepsStrictMode: true })).message).toContain("strict mode");
    const check = ({ documents }) => new Refusal(documents.get(uriOf("a.json")).value.colour, uriOf("a.json"));
    expect((await analysis.preview(unknown, { check })).message).toBe("red");
    const invalid = editsOf({ "a.json": [set(["type"], "strin")] });
    expect(await analysis.apply(invalid, { allowsNewErrors: true })).toHaveLength(1);
  });
});
