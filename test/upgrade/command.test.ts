import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { DRAFT_07, sandbox, UNPRIVILEGED } from "../support/cli.js";

const DRAFT_04 = "http://json-schema.org/draft-04/schema#";
const LATEST = "https://json-schema.org/draft/2020-12/schema";
const old = (keywords) => ({ $schema: DRAFT_07, ...keywords });
const text = { type: "string" };
const LIB = old({ definitions: { pair: { items: [text, { type: "integer" }] } } });
const valueOf = (box, name) => JSON.parse(box.read(name));

describe("the output of upgrade", () => {
  it.each([
    ["draft6", "http://json-schema.org/draft-06/schema#"],
    ["draft-07", DRAFT_07],
    ["2019-09", "https://json-schema.org/draft/2019-09/schema"],
    ["draft4", DRAFT_04],
  ])("takes standard input to %s", async (to, $schema) => {
    const { code, json, stderr } = await sandbox().run(`upgrade - -t ${to}`, {
      stdin: JSON.stringify({ $schema: DRAFT_04 }),
    });
    expect({ code, json, stderr }).toEqual({ code: 0, json: { $schema }, stderr: "" });
  });

  it.each(["utf8", "utf16le"])("keeps a BOM, CRLF, tabs, comments and spellings in %s", async (encoding) => {
    const file = (uri, bound) => `\uFEFF{\r\n\t"$schema": "${uri}",\r\n\t// Above.\r\n\t${bound}\r\n}`;
    const before = file(DRAFT_04, `"minimum": 1.0e400,\r\n\t"exclusiveMinimum": true`);
    const box = sandbox({ "a b#.jsonc": Buffer.from(before, encoding) });
    expect((await box.run(["upgrade", "--write", "a b#.jsonc"])).code).toBe(0);
    expect(fs.readFileSync(box.path("a b#.jsonc"), encoding)).toBe(file(LATEST, `"exclusiveMinimum": 1.0e400`));
  });

  it("prints a patch that gives what --write does", async () => {
    const files = { "lib.json": LIB, "sub/use.json": old({ not: { $ref: "../lib.json#/definitions/pair" } }) };
    const [patched, written] = [sandbox(files), sandbox(files)];
    const { code, stdout } = await patched.run("upgrade --diff");
    expect([code, valueOf(patched, "lib.json")]).toEqual([0, LIB]);
    execFileSync("git", ["apply"], { cwd: patched.root, input: stdout });
    const { json } = await written.run("upgrade --write --json");
    expect(json).toMatchObject({ valid: true, upgraded: Object.keys(files).map(written.path) });
    for (const name of Object.keys(files)) expect(patched.read(name)).toBe(written.read(name));
    expect((await written.run("upgrade --diff")).stdout).toBe("");
  });

  it("writes a new key beside the one that it comes from", async () => {
    const stdin = JSON.stringify({ id: "urn:a#b", title: "A", properties: { a: { required: true } } });
    const { json } = await sandbox().run("upgrade - -d draft-03", { stdin });
    expect(Object.keys(json)).toEqual(["$schema", "$id", "$anchor", "title", "properties", "required"]);
  });

  it("says a repeated note once, and every time with --verbose", async () => {
    const box = sandbox({ "a.json": old({ deprecated: "yes", not: { deprecated: "yes" } }) });
    expect((await box.run("upgrade a.json")).stderr).toMatch(/^a\.json:3:3: note: .*1 other place.*\n$/);
    expect((await box.run("upgrade a.json -v")).stderr.match(/x-deprecated/g)).toHaveLength(2);
  });

  it("parks a malformed annotation that the old metaschema didn't reach", async () => {
    const { json } = await sandbox({ "a.json": old({ $defs: { a: { examples: 1 } } }) }).run("upgrade a.json");
    expect(json.$defs).toEqual({ a: { "x-examples": 1 } });
  });

  it("parks a kind of reference that the old dialect lacks", async () => {
    const { json } = await sandbox({ "a.json": old({ not: { $dynamicRef: "#" } }) }).run("upgrade a.json");
    expect(json.not).toEqual({ "x-$dynamicRef": "#" });
  });

  it("parks references along with the siblings that hold them", async () => {
    const files = { "a.json": old({ $ref: "#/definitions/a", not: { $ref: "#" }, definitions: { a: text } }) };
    const { json } = await sandbox(files).run("upgrade a.json --reading spec");
    expect(json).toEqual({ $schema: LATEST, $ref: "#/$defs/a", "x-not": { $ref: "#" }, $defs: { a: text } });
  });
});

describe("what stops an upgrade of all files", () => {
  const embedded = { $id: "urn:a", $schema: "https://json-schema.org/draft/2019-09/schema", unevaluatedItems: false };
  it.each([
    [2, old({ not: { $ref: "#/definitions/a", maxLength: 1 }, definitions: { a: text } }), "", /:5:5: .*--reading/s],
    [2, old({ definitions: { a: { items: [{ minLength: "1" }] } } }), "", /:7:11: .*metaschema of 2020-12/],
    [2, old({ not: { $ref: DRAFT_07 } }), "--reading ajv", /Ajv has no metaschema of draft-07/],
    [2, old({ not: embedded }), "--reading ajv", /Ajv reads this resource of 2019-09 as draft-07/],
    [2, `{ "$schema": "${DRAFT_07}", "items": [{}], "items": [true] }`, "", /`items` is written twice/],
    [4, old({ not: { $ref: "#/definitions/gone" } }), "", /:4:5: .*points at nothing/],
    [4, old({ not: { $ref: "gone.json" } }), "", /gone\.json/],
    [4, { $schema: "https://example.com/dialect" }, "", /is unknown/],
    [4, [text], "", /no schema/],
    [6, "{", "", /^b\.json:1:/],
  ])("exits with %i for %j", async (code, content, flags, message) => {
    const box = sandbox({ "a.json": LIB, "b.json": content });
    const outcome = await box.run(`upgrade --write a.json b.json ${flags}`);
    expect(outcome).toMatchObject({ code, stdout: "", stderr: expect.stringMatching(message) });
    expect(valueOf(box, "a.json")).toEqual(LIB);
    const { json } = await box.run(`upgrade --write a.json b.json ${flags} --json`);
    expect((json.remarks ?? json.errors)[0].filePath).toBe(box.path("b.json"));
  });

  it.each(["", "a.json b.json", ".", "a.json --to draft9", "a.json --write --diff", "- --write"])(
    "refuses the usage %j",
    async (args) => {
      expect(await sandbox({ "a.json": LIB, "b.json": LIB }).run(`upgrade ${args}`)).toMatchObject({
        code: 5,
        stdout: "",
      });
    },
  );

  it("writes none if one can't be written", () => {
    const box = sandbox({ "a.json": LIB, "b.json": LIB });
    fs.chmodSync(box.path("b.json"), 0o444);
    expect(box.spawn("upgrade --write", UNPRIVILEGED).code).toBe(6);
    expect(valueOf(box, "a.json")).toEqual(LIB);
  });

  it("doesn't change the dialect of a metaschema's users", async () => {
    const meta = old({ allOf: [{ $ref: DRAFT_07 }], required: ["title"] });
    const box = sandbox({
      "meta.json": meta,
      "a.json": { $schema: "meta.json", type: "object", properties: { a: text } },
    });
    const { code, stderr } = await box.run("upgrade --write meta.json");
    expect([code, stderr]).toEqual([2, expect.stringContaining("a.json takes its dialect from this metaschema")]);
  });
});

describe("the files that weren't named", () => {
  const [before, after] = ["lib.json#/definitions/pair/items/1", "lib.json#/$defs/pair/prefixItems/1"];
  const holders = {
    "use.json": JSON.stringify(old({ not: { $ref: before }, "x-also": [{ $ref: before }] })),
    "api.yaml": `openapi: 3.1.0\ncomponents:\n  schemas:\n    A: {$ref: "${before}"} # Kept.\n`,
    "jsonschema.json": JSON.stringify({ check: { associations: [{ files: "*.txt", schema: before }] } }),
    "tests/a.json": JSON.stringify({ target: `../${before}`, tests: [] }),
    "data.json": JSON.stringify({ $schema: `./${before}` }),
    "data.yaml": `# yaml-language-server: $schema=${before}\n1\n`,
    "data.toml": `#:schema ${before}\n`,
    "broken.json": `{ "$schema": "${DRAFT_07}", "$ref": "${before}" `,
  };

  it("have their pointers rewritten, and nothing else", async () => {
    const namesake = { "other/lib.json": LIB, "other/use.json": holders["use.json"] };
    const box = sandbox({ "lib.json": LIB, ...holders, ...namesake });
    const { code, stderr } = await box.run("upgrade --write lib.json");
    expect([code, stderr]).toEqual([0, expect.stringContaining("use.json refers to this file, but stays in draft-07")]);
    for (const [name, content] of Object.entries(holders))
      expect(box.read(name)).toBe(content.split(before).join(after));
    expect(box.read("other/use.json")).toBe(holders["use.json"]);
  });

  it("stay, with a warning, when the result is only printed", async () => {
    const box = sandbox({ "lib.json": LIB, "use.json": holders["use.json"] });
    expect((await box.run("upgrade lib.json")).stderr).toContain("pointers in use.json lead to places that have moved");
    expect(box.read("use.json")).toBe(holders["use.json"]);
  });

  it("follow an anchor that gets another name, by id", async () => {
    const box = sandbox({
      "lib.json": old({ $id: "urn:example:lib", not: { $id: "#1st" } }),
      "use.json": old({ not: { $ref: "urn:example:lib#1st" } }),
    });
    await box.run("upgrade --write lib.json");
    expect(valueOf(box, "use.json").not.$ref).toBe(`urn:example:lib#${valueOf(box, "lib.json").not.$anchor}`);
  });

  it("keep `definitions` in place if they are ignored, and stop any other move", async () => {
    const box = sandbox({ "lib.json": LIB, "use.json": old({ not: { $ref: "lib.json#/definitions/pair" } }) });
    const kept = await box.run("upgrade lib.json -i use.json");
    expect(kept.json.definitions.pair.prefixItems).toHaveLength(2);
    expect(kept.stderr).toContain("`definitions` stays");
    for (const name of ["use.json", "data.toml"]) {
      const { code, stderr } = await sandbox({ "lib.json": LIB, [name]: holders[name] }).run(
        `upgrade --write lib.json -i ${name}`,
      );
      expect([code, stderr]).toEqual([2, expect.stringContaining(name)]);
    }
  });

  it("take suppressions and baselines along", async () => {
    const suppressions = [{ rule: "enum_to_const", pointer: "/definitions/a", reason: "Generators need it" }];
    const box = sandbox({
      "a.json": old({ definitions: { a: { enum: [1] }, b: { enum: [2] } } }),
      "b.json": old({ definitions: { c: text } }),
      "jsonschema.json": { lint: { suppressions, baseline: "baseline.json" } },
    });
    await box.run("lint --only enum_to_const --update-baseline");
    expect((await box.run("upgrade --write")).code).toBe(0);
    expect(valueOf(box, "jsonschema.json").lint.suppressions).toEqual([{ ...suppressions[0], pointer: "/$defs/a" }]);
    expect((await box.run("lint --only enum_to_const --report-unused")).code).toBe(0);
  });
});

describe("a file without $schema", () => {
  const files = {
    "a.json": { $schema: DRAFT_04, not: { $ref: "part.json" } },
    "part.json": { const: 1, items: [text] },
  };

  it("is read as its referrer is", async () => {
    const box = sandbox(files);
    await box.run("upgrade --write a.json part.json --reading spec");
    expect(valueOf(box, "part.json")).toEqual({ $schema: LATEST, "x-const": 1, prefixItems: [text] });
  });

  it("can't stay behind if the new dialect would misread it", async () => {
    expect((await sandbox(files).run("upgrade a.json")).stderr).toContain("upgrade the two together");
    expect(await sandbox({ ...files, "part.json": text }).run("upgrade a.json")).toMatchObject({ code: 0, stderr: "" });
  });

  it("is otherwise read by its keywords, with a note", async () => {
    const { json, stderr } = await sandbox({ "a.json": { minimum: 1, exclusiveMinimum: true } }).run("upgrade a.json");
    expect(json).toEqual({ $schema: LATEST, exclusiveMinimum: 1 });
    expect(stderr).toContain("read as draft-04");
  });
});
