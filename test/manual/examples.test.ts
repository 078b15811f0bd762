// Runs the examples of the manual. "Examples in the manual" in docs/contributing.md says how to write one.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { BIN, sandbox } from "../support/cli.js";
import { blocksOf, FENCED_BLOCK, ROOT, textOf, WRITTEN_PAGES } from "./pages.js";

const FUNCTIONS = `jsonschema() { node "$BIN" "$@"; }; npx() { "$@"; }`;

/** A folder in which the package is installed, with a copy of the fixtures. */
function newProject() {
  const box = sandbox();
  fs.cpSync(path.join(ROOT, "fixtures"), box.path("fixtures"), { recursive: true });
  fs.mkdirSync(box.path("node_modules"));
  fs.symlinkSync(ROOT, box.path("node_modules/jsonschema-tidy"));
  return box;
}

/** A console block with what its commands print today. */
function replay(body, box) {
  const env = { PATH: `${path.dirname(process.execPath)}${path.delimiter}${process.env.PATH}`, BIN };
  let status = 0;
  let transcript = "";
  for (const [line, command] of body.matchAll(/^\$ (.*)\n/gm)) {
    // The subshell hands the previous exit code on to `echo $?`.
    const script = `${FUNCTIONS}; exec 2>&1; (exit ${status}); ${command}`;
    const run = spawnSync("bash", ["-c", script], { cwd: box.root, env, encoding: "utf8" });
    status = run.status;
    transcript += line + run.stdout.replaceAll(box.root, "/project").replace(/[^\n]$/, "$&\n");
  }
  return transcript;
}

const hasCommands = (page) => blocksOf(page).some(({ info }) => info === "console");

test.each(WRITTEN_PAGES.filter(hasCommands))("%s shows what its commands print", async (page) => {
  const box = newProject();
  const replayed = textOf(page).replace(FENCED_BLOCK, (block, info, body) => {
    const file = /\bfile=(\S+)/.exec(info)?.[1];
    if (file) box.write(file, body);
    return info === "console" ? `\`\`\`console\n${replay(body, box)}\`\`\`` : block;
  });
  await expect(replayed).toMatchFileSnapshot(path.join(ROOT, page));
});

test("the commands that are shown without output have the flags that they are given", async () => {
  const box = sandbox();
  const lines = WRITTEN_PAGES.flatMap(blocksOf)
    .filter(({ info }) => /^(sh|yaml)\b/.test(info))
    .flatMap(({ body }) => [...body.matchAll(/(?:^|npx )jsonschema ([a-z-]+)([^#|>\n]*)/gm)]);
  expect(lines.length).toBeGreaterThan(20);

  const helps = new Map();
  for (const [line, command, rest] of lines) {
    if (!helps.has(command)) helps.set(command, await box.run(["help", command]));
    const { code, stdout } = helps.get(command);
    expect(code, line).toBe(0);
    for (const flag of rest.match(/(?<= )--?[a-z][\w-]*/gi) ?? []) expect(stdout.split(/[\s,]+/), line).toContain(flag);
  }
});

test("the README's first command shows a bug and a fix, exits 0 and changes nothing", () => {
  const before = textOf("fixtures/untidy/user.json");
  const { status, stdout } = spawnSync(process.execPath, ["scripts/sample.js"], { cwd: ROOT, encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toContain("misspelt_keyword");
  expect(stdout).toContain(`"const": 1.0`);
  expect(textOf("fixtures/untidy/user.json")).toBe(before);
});

test("the schemas in fixtures/schemas are clean", () => {
  expect(sandbox().spawn(["lint", path.join(ROOT, "fixtures/schemas")])).toMatchObject({ code: 0, stderr: "" });
});
