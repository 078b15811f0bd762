import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { findings, sandbox, schema } from "../support/cli.js";

const RULE = `{
  id: "house/no_note",
  summary: "Write notes as comments.",
  keywords: ["x-note"],
  check: () => [{ at: ["x-note"], message: "old name" }],
  examples: { "finds a note": { bad: '{ "x-note": "a" }' }, "is wrong": { good: '{ "x-note": "a" }' } },
}`;
const NOTED = schema({ "x-note": "a" });
const FOUND = ["a.json house/no_note /x-note"];

const project = (plugin, lint = {}, files = {}) =>
  sandbox({
    "jsonschema.json": { plugins: ["./house.mjs"], lint: { preset: "bugs", ...lint } },
    "house.mjs": plugin,
    "a.json": NOTED,
    ...files,
  });
const withRules = (rules, ...rest) => project(`export default { rules: [${rules}] };`, ...rest);

describe("a plugin's rule", () => {
  test("is selected, listed, explained and tested like a built-in one", async () => {
    const box = withRules(RULE);
    expect(await findings(box, "lint a.json")).toEqual(FOUND);
    expect(await findings(box, "lint a.json --exclude house/no_note")).toEqual([]);
    expect((await box.run("lint --list")).stdout).toContain("house/no_note");
    expect((await box.run("explain house/no_note")).stdout).toContain("Write notes as comments.");
    for (const line of ["test-rules", "test-rules house.mjs"]) {
      expect(await box.run(line)).toMatchObject({ code: 2, stdout: expect.stringContaining("1 passed, 1 failed") });
    }
  });

  test.each([
    [{ severity: { "house/no_note": "off" } }, NOTED],
    [{ suppressions: [{ rule: "house/no_note", reason: "Old" }] }, NOTED],
    [{}, schema({ "x-note": "a", "x-lint-exclude": "house/no_note" })],
  ])("is suppressed by %j", async (lint, text) => {
    expect(await withRules(RULE, lint, { "a.json": text }).run("lint a.json")).toMatchObject({ code: 0, stderr: "" });
  });

  test("holds only under its own configuration", async () => {
    const box = withRules(RULE, {}, { "b/jsonschema.json": { lint: { preset: "bugs" } }, "b/b.json": NOTED });
    expect(await findings(box, "lint")).toEqual(FOUND);
  });

  test("may be a module of its own, named once or twice", async () => {
    const box = project(
      `export default ${RULE};`,
      { rules: ["./house.mjs"] },
      { "b.json": schema({ items: { "x-note": "" } }) },
    );
    expect(await findings(box, "lint a.json --rule house.mjs")).toEqual(FOUND);
    box.write("jsonschema.json", { lint: { preset: "bugs" } });
    expect(await findings(box, "lint b.json --rule house.mjs")).toHaveLength(1);
    expect(await findings(box, "lint a.json b.json --top-level-rule house.mjs")).toEqual(FOUND);
  });

  test.each([
    ["throw new Error('oops')", "oops"],
    ["return null", "`findings` must be a list"],
    ["return [{ at: 'x-note', message: 'm' }]", "`findings[0].at` must be a list"],
    ["return [{ at: [], message: 'm', fix: { edits: [] } }]", "`findings[0].fix.safety`"],
    ["return [{ at: [], message: 'm', fix: { safety: 'safe', edits: [{}] } }]", "`findings[0].fix.edits[0].kind`"],
    ["return Promise.reject(new Error('late'))", "not as a promise"],
  ])("costs only its own findings if it does `%s`", async (body, cause) => {
    const box = withRules(`{ id: "house/broken", summary: "", check() { ${body}; } }, ${RULE}`);
    const { json, stderr } = await box.run("lint a.json --fix --json");
    expect(json.errors.map(({ id }) => id)).toEqual(["house/no_note"]);
    expect(stderr).toContain("house/broken could not check");
    expect(stderr).toContain(cause);
  });

  test("harms nothing with a place or an edit that doesn't exist", async () => {
    const fix = (edit) => `{ at: ["gone", 3], message: "m", fix: { safety: "safe", edits: [${edit}] } }`;
    const box = withRules(
      `{ id: "lost", summary: "", check: () => [${fix('{ kind: "rename", path: ["gone"], key: "a" }')}, ${fix('{ kind: "remove", path: ["x-note", 1] }')}] }`,
    );
    expect((await box.run("lint a.json --fix")).code).toBe(2);
    expect(box.read("a.json")).toBe(NOTED);
  });
});

describe("the built command", () => {
  const fixing = (check) => `
    import { definePlugin, rename } from "jsonschema-tidy/kit";
    import { isExact } from "./exact.mjs";
    export default definePlugin({ rules: [{ ...${RULE}, ${check} {
      const fix = { safety: "safe", edits: [rename(["x-note"], "$comment")] };
      return isExact(schema.maximum) ? [{ at: ["x-note"], message: "old name", fix }] : [];
    } }] });`;
  const exact = `import { ExactNumber } from "jsonschema-tidy"; export const isExact = (n) => n instanceof ExactNumber;`;

  test.each([
    ["./house.mjs", "", "check({ schema })"],
    ["./house.ts", "", "check({ schema }: { schema: Record<string, unknown> })"],
    ["@team/house", "node_modules/@team/house/", "check({ schema })"],
  ])("gives %s its own kit, though none is installed, and applies its fix", (name, folder, check) => {
    const box = sandbox({
      "jsonschema.json": { plugins: [name], lint: { preset: "bugs" } },
      [folder ? `${folder}main.js` : name]: fixing(check),
      [`${folder}exact.mjs`]: exact,
      [`${folder}package.json`]: { type: "module", exports: { import: "./main.js" } },
      "deep/a.yaml": "x-note: a # stays\nmaximum: 1e999\n",
    });
    expect(box.spawn("lint a.yaml --fix -d draft-07", { cwd: "deep" }).code).toBe(0);
    expect(box.read("deep/a.yaml")).toBe("$comment: a # stays\nmaximum: 1e999\n");
  });

  test("fails if a plugin waits for what never comes", () => {
    expect(project("await new Promise(() => {});").spawn("lint a.json").code).toBe(1);
  });

  test("runs a copy of a shipped plugin", () => {
    const box = sandbox({ "jsonschema.json": { plugins: ["./copy/index.ts"] } });
    fs.cpSync(new URL("../../plugins/gen3", import.meta.url), box.path("copy"), { recursive: true });
    expect(box.spawn("test-rules")).toMatchObject({ code: 0, stdout: expect.stringContaining("of 5 rules") });
  });
});

describe("a plugin that doesn't load", () => {
  test.each([
    ["throw new Error('no key');", "doesn't load: no key"],
    ["export const rules = [];", "its default export must be an object"],
    ["export default { rule: [] };", "did you mean `rules`?"],
    ["export default { rules: [{ id: 'a' }] };", "`rules[0].check` must be a function"],
    ["export default { formats: { a: async () => true } };", "`formats.a` must give its answer at once"],
  ])("gives exit code 6: %s", async (text, cause) => {
    for (const line of ["lint a.json", "validate a.json a.json", "check"]) {
      const { code, stderr } = await project(text).run(line);
      expect([code, stderr]).toEqual([6, expect.stringMatching(/jsonschema\.json:3:5: .*`\.\/house\.mjs`/)]);
      expect(stderr).toContain(cause);
    }
  });

  test.each([
    ["./gone.ts", "no such file"],
    ["gone-package", "no such package is installed"],
    ["data:text/javascript,1", "no such package is installed"],
  ])("names %s, which isn't there", async (name, cause) => {
    const outcome = await project("", {}, { "jsonschema.json": { plugins: [name] } }).run("lint a.json");
    expect(outcome).toMatchObject({ code: 6, stderr: expect.stringContaining(cause) });
  });

  test("may not take a built-in rule's id", async () => {
    const outcome = await withRules(`{ ...${RULE}, id: "enum_to_const" }`).run("lint a.json");
    expect(outcome).toMatchObject({ code: 6, stderr: expect.stringContaining("two rules have the id") });
  });
});

test("what a plugin prints or leaves rejected doesn't spoil the report", () => {
  const noise = `console.log("hello"); process.stdout.write("again"); Promise.reject(new Error("lost"));`;
  const box = project(`${noise} await new Promise(setImmediate); export default { rules: [${RULE}] };`);
  const { code, stdout, stderr } = box.spawn("lint a.json --json");
  expect([code, JSON.parse(stdout).errors.map(({ id }) => id)]).toEqual([2, expect.arrayContaining(["house/no_note"])]);
  expect(stderr).toMatch(/hello\nagain.*perhaps a plugin's: lost/);
});

describe("--no-plugins", () => {
  const MARKS = `import fs from "node:fs"; fs.writeFileSync(new URL("ran", import.meta.url), ""); export default {};`;

  test("runs no plugin, rule module or Prettier script", async () => {
    const files = { "prettier.config.mjs": MARKS, "b/.prettierrc": '"../house.mjs"', "b/b.json": NOTED };
    const box = project(MARKS, { rules: ["./house.mjs"] }, files);
    for (const line of ["lint --rule house.mjs --fix --format", "fmt", "check", "validate a.json a.json -F"]) {
      expect((await box.run(`${line} --no-plugins`)).code).toBe(0);
    }
    expect(fs.existsSync(box.path("ran"))).toBe(false);
    await box.run("lint");
    expect(fs.existsSync(box.path("ran"))).toBe(true);
  });

  test("keeps what the configuration and the baseline say of the plugins' rules", async () => {
    const suppressions = [{ rule: "house/no_note", files: "other.json", reason: "Old" }];
    const box = withRules(RULE, { baseline: "known.json", suppressions });
    await box.run("lint --update-baseline");
    expect(await box.run("lint --no-plugins --report-unused")).toMatchObject({ code: 0, stderr: "" });
    await box.run("lint --no-plugins --update-baseline");
    expect(box.read("known.json")).toContain("house/no_note");
  });
});
