import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";

const ones = (count) => schema({ anyOf: Array.from({ length: count }, (_, at) => ({ enum: [at] })) });
const TYPO = schema({ type: "string", minLenght: 1 });
const FILES = { "a.json": TYPO, "b.json": ones(2), "c.json": ones(4), "d.json": schema({ type: ["string"] }) };
const TERMINAL = { isTerminal: true, env: { NO_COLOR: "1" } };

const rulesIn = (report) => Array.from(report.matchAll(/^\S+:\d+:\d+: .*\[(\w+)\]$/gm), ([, id]) => id);
const ALL = ["misspelt_keyword", ...Array(6).fill("enum_to_const"), "single_type_array"];

describe("on a terminal", () => {
  test("each rule's warnings are folded, errors come last, and the next step ends the report", async () => {
    const { code, stdout } = await sandbox(FILES).run("lint", TERMINAL);
    expect(code).toBe(2);
    expect(rulesIn(stdout)).toEqual([...Array(3).fill("enum_to_const"), "single_type_array", "misspelt_keyword"]);
    expect(stdout).toContain("… and 3 more warnings of enum_to_const in c.json\n");
    expect(stdout.trimEnd().split("\n").slice(-3)).toEqual([
      expect.stringContaining("1 error and 7 warnings in 4 files."),
      expect.stringContaining("3 warnings not shown"),
      "Next: correct the error above. `jsonschema explain misspelt_keyword` says more.",
    ]);
  });

  test("errors are never folded", async () => {
    const box = sandbox(Object.fromEntries(["a", "b", "c", "d", "e"].map((name) => [`${name}.json`, TYPO])));
    expect(rulesIn((await box.run("lint", TERMINAL)).stdout)).toHaveLength(5);
  });

  test("the next step follows what is left to do", async () => {
    const box = sandbox({ "a.json": ones(2), "b.json": schema({ properties: { a: { type: "string" } } }) });
    expect((await box.run("lint", TERMINAL)).stdout).toMatch(/\nNext: .*`--fix`.*\n$/);
    expect((await box.run("lint --fix", TERMINAL)).stdout).toMatch(/\nNext: .*--update-baseline.*\n$/);
    expect((await box.run("lint a.json", TERMINAL)).stdout).toBe("");
  });

  test("a pipe, a file, --reporter text and --only get every finding in order", async () => {
    const box = sandbox(FILES);
    const { stdout } = await box.run("lint");
    expect(rulesIn(stdout)).toEqual(ALL);
    expect(stdout).not.toContain("Next:");
    expect((await box.run("lint --reporter text", TERMINAL)).stdout).toBe(stdout);
    expect((await box.run("lint --output out.txt", TERMINAL)).stdout).toBe("");
    expect(box.read("out.txt")).toBe(stdout);
    expect(rulesIn((await box.run("lint -o enum_to_const", TERMINAL)).stdout)).toHaveLength(6);
  });
});

test("--reporter concise has one line a finding, and the summary", async () => {
  const { stdout } = await sandbox(FILES).run("lint --reporter concise", TERMINAL);
  expect(rulesIn(stdout)).toEqual(ALL);
  expect(stdout.trimEnd().split("\n").slice(ALL.length)).toEqual(["", expect.stringContaining("1 error and 7")]);
});

test("--quiet reports and fails on errors only, but fixes and records warnings too", async () => {
  const box = sandbox(FILES);
  const { code, json } = await box.run("lint --quiet --json");
  expect([code, json.errors.map(({ id, help }) => [id, help])]).toEqual([
    2,
    [["misspelt_keyword", expect.stringContaining("`minLength`")]],
  ]);
  expect(await box.run("lint -q b.json")).toMatchObject({ code: 0, stdout: "" });
  expect((await box.run("lint -q b.json --fail-on warning")).code).toBe(2);
  await box.run("lint -q --baseline known.json --update-baseline");
  expect(box.read("known.json")).toContain("enum_to_const");
  await box.run("lint -q --fix b.json");
  expect(box.read("b.json")).toContain("const");
});

test.runIf(fs.existsSync("/dev/full"))("a full disk exits 6, also if stderr is on it", () => {
  const box = sandbox(FILES);
  const full = fs.openSync("/dev/full", "w");
  const { code, stderr } = box.spawn("lint --json", { stdio: ["pipe", full, "pipe"] });
  expect([code, stderr]).toEqual([6, expect.stringContaining("the output can't be written")]);
  expect(box.spawn("lint", { stdio: ["pipe", full, full] }).code).toBe(6);
  expect(box.spawn("lint missing.json --json", { stdio: ["pipe", full, "pipe"] }).code).toBe(6);
  fs.closeSync(full);
});

test("--diff leaves out a folder that is linked from outside, so that the rest applies", async () => {
  const box = sandbox({ "repo/a.json": ones(2), "outside/b.json": ones(2) });
  fs.symlinkSync("../outside", box.path("repo/shared"));
  const git = (args, input) => execFileSync("git", args, { cwd: box.path("repo"), input, stdio: "pipe" });
  git(["init"]);
  const { code, stdout, stderr } = await box.run("lint --diff", { cwd: "repo" });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/shared\/b.json would change, but .* link/)]);
  git(["apply"], stdout);
  expect([box.read("repo/a.json").includes("const"), box.read("outside/b.json")]).toEqual([true, ones(2)]);
});

test.each(["lint -v", "lint -v --reporter concise", "fmt -v --check", "check -v", "metaschema -v", "test -v"])(
  "no line of `%s` starts with a file's `::`",
  async (line) => {
    const box = sandbox({
      "::error::a.json": ones(2),
      " ::error::broken.schema.json": "{",
      "::error::data.json": { $schema: "./::error::a.json" },
      "b.schema.yaml": "description: |\n  ::error::text\ntype:    string\n",
    });
    const { stdout, stderr } = await box.run(line);
    expect(stdout + stderr).toContain("::error::");
    expect(stdout + stderr).not.toMatch(/^\s*::/m);
  },
);
