import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { findSchemas } from "../../src/workspace/discovery/schemas.js";
import { Planner } from "../../src/workspace/lint/plan.js";
import { PRESETS } from "../../src/rule/index.js";
import { DRAFT_07, findings, rule, sandbox, schema } from "../support/cli.js";

const ONE = schema({ enum: [1] });
const DRAFT_04 = "http://json-schema.org/draft-04/schema#";

describe("lookup", () => {
  test("the nearest file applies, and nothing is merged", async () => {
    const box = sandbox({
      "jsonschema.json": { lint: { exclude: ["enum_to_const", "no_such_rule"] } },
      "a/x.json": ONE,
      "b/jsonschema.json": '\uFEFF// nothing yet\r\n{ "future": 1, }',
      "b/c/x.json": ONE,
    });
    expect(await findings(box, "lint")).toEqual(["b/c/x.json enum_to_const /enum"]);
    expect(await findings(box, "lint -C b")).toHaveLength(2);
    expect(await findings(box, "lint -C jsonschema.json")).toEqual([]);
    expect(await findings(box, "lint --only enum_to_const")).toHaveLength(2);
    expect((await box.run("lint -C a")).code).toBe(6);
  });

  test("`path`, `extension` and `ignore` start at the configuration's folder", async () => {
    const box = sandbox({
      "jsonschema.json": {
        path: "s",
        extension: "schema.json",
        ignore: ["s/old", "**/*.gen.*", "!s/keep.gen.schema.json"],
      },
      ...Object.fromEntries(
        [
          "a.schema.json",
          "s/b.schema.json",
          "s/c.json",
          "s/d.txt",
          "s/old/e.schema.json",
          "s/f.gen.schema.json",
          "s/keep.gen.schema.json",
          "x/g.json",
        ].map((name) => [name, ONE]),
      ),
    });
    const files = async (line) => (await findings(box, line, { cwd: "x" })).map((found) => found.split(" ")[0]);
    expect(await files("lint")).toEqual(["s/b.schema.json", "s/keep.gen.schema.json"]);
    expect(await files("lint -e txt")).toEqual(["s/b.schema.json", "s/d.txt", "s/keep.gen.schema.json"]);
    expect(await files("lint ../s/old/e.schema.json g.json")).toEqual(["x/g.json"]);
  });

  test("a default dialect is a URI, a name or a path, and the flag wins", async () => {
    const box = sandbox({ "a.json": { enum: [1] }, "meta/m.json": { $schema: DRAFT_04, allOf: [{ $ref: DRAFT_04 }] } });
    for (const defaultDialect of [DRAFT_04, "draft-04", "./meta/m.json"]) {
      box.write("jsonschema.json", { defaultDialect });
      expect(await findings(box, "lint a.json -o enum_to_const")).toEqual([]);
      expect(await findings(box, `lint a.json -o enum_to_const -d ${DRAFT_07}`)).toHaveLength(1);
    }
    expect(await box.run("lint -d draft07")).toMatchObject({ code: 4, stderr: expect.stringContaining("`draft-07`?") });
  });

  test("`resolve` and --resolve answer references, and their files aren't linted", async () => {
    const box = sandbox({
      "a.json": schema({}),
      "rule.json": rule("titled", { allOf: [{ $ref: "https://example.com/titled" }] }),
      "vendor/t.json": schema({ $id: "https://example.com/titled", required: ["title"], items: { enum: [1] } }),
      ".gitignore": "vendor",
    });
    expect((await box.run("lint a.json -a rule.json")).code).toBe(6);
    for (const given of ["vendor", "vendor/t.json", "v*/*.json"]) {
      expect(await findings(box, `lint a.json -a rule.json -o titled -o enum_to_const -r ${given}`)).toEqual([
        "a.json titled ",
      ]);
    }
    box.write("jsonschema.json", { resolve: { "https://example.com/titled#": "vendor/t.json" } });
    expect(await findings(box, "lint a.json -a rule.json -o titled")).toEqual(["a.json titled "]);
  });
});

describe("a bad configuration", () => {
  test.each([
    ['{\n  "ignore": "a"\n}', 2, 13, "/ignore"],
    ['{\n  "lint": { "rules": [{}] }\n}', 2, 23, "path"],
    ['{\n  "lint": { "preset": ["bgus"] }\n}', 2, 24, "did you mean"],
    ['{\n  "lint": { "severity": { "a": "warn" } }\n}', 2, 32, "warning"],
    ['{\n  "lint": { "suppressions": [{ "rule": "a" }] }\n}', 2, 30, "reason"],
    ['{\n  "lint": { "suppressions": [{ "rule": "a", "reason": "b", "pointer": "c" }] }\n}', 2, 71, "pointer"],
    ['{\n  "path": "missing"\n}', 2, 11, "missing"],
    ['{\n  "defaultDialect": "seven"\n}', 2, 21, "seven"],
    ['{\n  "path" 1\n}', 2, 3, ":"],
    ["[]", 1, 1, "object"],
  ])("%j exits 6 with its position", async (text, line, column, said) => {
    const box = sandbox({ "jsonschema.json": text, "a.json": ONE });
    const { code, json } = await box.run("lint --fix --json");
    expect(json).toEqual({ error: expect.stringContaining(said), filePath: box.path("jsonschema.json"), line, column });
    expect([code, box.read("a.json")]).toEqual([6, ONE]);
  });

  test("an unknown rule id only warns", async () => {
    const box = sandbox({ "jsonschema.json": '{"lint": {"severity": {"enum_to_cnst": "off"}}}', "a.json": schema({}) });
    const { code, stderr } = await box.run("lint -o enum_to_const -x nope");
    expect(code).toBe(0);
    expect(stderr).toMatch(/warning: no rule has the id `nope`[^]*jsonschema.json:1:40: warning.*\n.*`enum_to_const`/);
  });

  test("the published schema knows every preset", () => {
    expect(JSON.parse(fs.readFileSync("jsonschema.schema.json", "utf8")).definitions.preset.enum).toEqual(PRESETS);
  });
});

describe("rules", () => {
  test("a severity switches a rule on or off, and overrides apply in order", async () => {
    const overrides = [
      { files: ["a/**", "!a/b/keep.json"], severity: { enum_to_const: "off" } },
      { files: "a/c", severity: { enum_to_const: "warning" } },
    ];
    const box = sandbox({
      "jsonschema.json": { lint: { preset: "bugs", severity: { enum_to_const: "error" }, overrides } },
      ...Object.fromEntries(["x.json", "a/x.json", "a/b/keep.json", "a/c/x.json"].map((name) => [name, ONE])),
    });
    const { json } = await box.run("lint --json");
    expect(json.errors.map(({ path, severity }) => [path, severity])).toEqual([
      [box.path("a/b/keep.json"), "error"],
      [box.path("a/c/x.json"), "warning"],
      [box.path("x.json"), "error"],
    ]);
  });

  test("--preset wins over an override's preset, which wins over the file's", async () => {
    const lint = { preset: "bugs", overrides: [{ files: "b.json", preset: ["bugs", "recommended"] }] };
    const box = sandbox({ "jsonschema.json": { lint }, "a.json": ONE, "b.json": ONE });
    expect(await findings(box, "lint")).toEqual(["b.json enum_to_const /enum"]);
    expect(await findings(box, "lint --preset bugs")).toEqual([]);
  });

  test("custom rules come from the configuration and the flags, each file once", async () => {
    const box = sandbox({
      "s/jsonschema.json": { lint: { rules: ["../typed.json", { path: "../titled.yaml", topLevel: true }] } },
      "typed.json": rule("typed", { required: ["type"] }),
      "titled.yaml": "title: titled\nrequired: [title]\n",
      "s/a.json": schema({ type: "array", items: {} }),
    });
    const expected = ["s/a.json titled ", "s/a.json typed /items"];
    expect(await findings(box, "lint s -o typed -o titled -a typed.json")).toEqual(expected);
  });

  test.each([
    ['{\n  "title": "Bad Title"\n}', "rule.json:2:12: error"],
    ['{\n  "title": "enum_to_const"\n}', "another rule has the id"],
    ['{\n  "title": \n}', "rule.json:3:1: error"],
    [undefined, "no such file"],
  ])("a bad custom rule exits 6: %j", async (text, said) => {
    const box = sandbox({ "a.json": ONE, ...(text && { "rule.json": text }) });
    expect(await box.run("lint a.json --fix -a rule.json")).toMatchObject({
      code: 6,
      stderr: expect.stringContaining(said),
    });
    expect(box.read("a.json")).toBe(ONE);
  });
});

describe("settings", () => {
  test("known keywords and formats add up, and files with the same options share a selection", async () => {
    const overrides = [{ files: "b*", knownKeywords: ["units"], knownFormats: ["money"] }];
    const box = sandbox({
      "jsonschema.json": { lint: { knownKeywords: ["owner"], overrides } },
      ...Object.fromEntries(["a.json", "b1.json", "b2.json"].map((name) => [name, ONE])),
    });
    const workspace = box.workspace();
    const planner = new Planner(workspace, []);
    const inputs = [];
    for (const file of await findSchemas([], workspace)) inputs.push(await planner.inputFor(file));
    expect(inputs[0].settings).toEqual({ knownKeywords: ["owner"], knownFormats: [], store: undefined });
    expect(inputs[1].settings).toMatchObject({ knownKeywords: ["owner", "units"], knownFormats: ["money"] });
    expect(inputs[1].selection).toBe(inputs[2].selection);
  });
});

describe("suppressions", () => {
  const TWO = schema({ anyOf: [{ enum: [1] }, { not: { enum: [2] } }] });
  const suppressing = (...suppressions) => ({
    lint: { suppressions: suppressions.map((each) => ({ reason: "r", ...each })) },
  });

  test("stop findings and fixes by file, rule and pointer", async () => {
    const configuration = suppressing({ rule: "enum_to_const", files: "a*.json", pointer: "/anyOf/1" });
    const box = sandbox({ "jsonschema.json": configuration, "a.json": TWO, "b.json": TWO });
    expect((await box.run("lint -o enum_to_const --fix")).code).toBe(0);
    expect(JSON.parse(box.read("a.json")).anyOf).toEqual([{ const: 1 }, { not: { enum: [2] } }]);
    expect(box.read("b.json")).not.toContain("enum");
  });

  test("are reported when unused, but only if the run could have used them", async () => {
    const box = sandbox({
      "jsonschema.json": suppressing(
        { rule: ["enum_to_const", "invalid_schema"], files: "a*.json" },
        { rule: "enum_to_const", files: "b.json" },
        { rule: "duplicate_key" },
      ),
      "a.json": ONE,
      "b.json": schema({ "x-lint-exclude": "enum_to_const" }),
    });
    const unused = (at) => `jsonschema.json unused_suppression /lint/suppressions/${at}`;
    const inline = "b.json unused_suppression /x-lint-exclude";
    expect(await findings(box, "lint -o enum_to_const")).toEqual([]);
    expect(await findings(box, "lint -o enum_to_const --report-unused")).toEqual([
      inline,
      unused("0/rule/1"),
      unused("1/rule"),
    ]);
    expect(await findings(box, "lint -o enum_to_const --report-unused b.json")).toEqual([inline, unused("1/rule")]);
    expect(await findings(box, "lint --report-unused")).toContain(unused("2/rule"));
  });
});
