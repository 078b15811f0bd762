import fc from "fast-check";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { DRAFT_07, sandbox } from "../support/cli.js";

const PROSE = "A long text, which is wider than any line that a project would allow, so that it may have to be folded.";
const JSON_TEXTS = [
  `{"$schema":"${DRAFT_07}","items":{"type":"string"}}`,
  `{\n"$schema": "${DRAFT_07}",\n"description": "${PROSE}",\n"enum": [{"a": 1.0, "b": "it's"}, {\n"a": [1e3]}],\n"items": {"const": 1}}`,
  `{ // The root\n"$schema": "${DRAFT_07}", "required": ["a", "b",], "properties": {"a": {}, /* b */ "b": {"not": {}}},}`,
];
const YAML_TEXT = `$schema: "${DRAFT_07}"\ndescription: ${PROSE}\n$comment: >\n  ${PROSE}\nenum: [{a: 'x'}, "${PROSE}"]\n`;
const FILES = [
  ...JSON_TEXTS.flatMap((text, at) => ["json", "jsonc"].map((ending) => [`${at}.${ending}`, text])),
  ["a.yaml", YAML_TEXT],
];

const forJson = fc.constantFrom(
  { parser: "jsonc" },
  { parser: "json" },
  { parser: "json5", quoteProps: "preserve", singleQuote: false },
);
const configurations = fc.record(
  {
    printWidth: fc.constantFrom(20, 60, 200),
    tabWidth: fc.constantFrom(1, 4),
    useTabs: fc.boolean(),
    singleQuote: fc.boolean(),
    bracketSpacing: fc.boolean(),
    objectWrap: fc.constantFrom("preserve", "collapse"),
    trailingComma: fc.constantFrom("all", "es5", "none"),
    proseWrap: fc.constantFrom("always", "never", "preserve"),
    endOfLine: fc.constantFrom("lf", "crlf"),
    insertPragma: fc.boolean(),
    overrides: fc.oneof(
      forJson.map((options) => [{ files: "*.json", options }]),
      fc.constant([{ files: "1.json", options: { parser: "json-stringify" } }]),
    ),
  },
  { requiredKeys: [] },
);

async function runPrettier(box, name, text) {
  const options = await prettier.resolveConfig(box.path(name));
  return prettier.format(text, { ...options, filepath: box.path(name) });
}

test("what the project's Prettier writes passes --check, and Prettier leaves what fmt writes", async () => {
  const property = fc.asyncProperty(configurations, async (configuration) => {
    const box = sandbox({ ".prettierrc": configuration });
    for (const [name, text] of FILES) {
      box.write(`theirs/${name}`, await runPrettier(box, name, await runPrettier(box, name, text)));
      box.write(`ours/${name}`, configuration.endOfLine === "crlf" ? text.replace(/\n|$/g, "\r\n") : text);
    }
    expect((await box.run("fmt --check theirs")).stderr).toBe("");
    // The pragma is a comment, which is Prettier's to add.
    if (configuration.insertPragma) return;
    expect((await box.run("fmt ours")).code).toBe(0);
    for (const [name] of FILES) {
      const ours = box.read(`ours/${name}`);
      expect(await runPrettier(box, name, ours), name).toBe(ours);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PRETTIER_RUNS ?? 12) });
});

test("without a Prettier configuration, a JSONC file keeps its habit of trailing commas", async () => {
  const text = (comma) => `{\n  "$schema": "${DRAFT_07}",\n  "type": "string"${comma}\n}\n`;
  const box = sandbox({ "with.jsonc": text(","), "without.jsonc": text(""), "plain.json": text(",") });
  await box.run("fmt");
  expect(["with.jsonc", "without.jsonc", "plain.json"].map(box.read)).toEqual([text(","), text(""), text("")]);
});

test(".prettierignore holds from any folder, and for a named file", async () => {
  const text = `{"$schema":"${DRAFT_07}","enum":[1]}`;
  const box = sandbox({ ".prettierignore": "s/*.json\n!s/b.json\n", "s/a.json": text, "s/b.json": text });
  await box.run("fmt", { cwd: "s" });
  expect([box.read("s/a.json") === text, box.read("s/b.json") === text]).toEqual([true, false]);
  expect((await box.run("fmt --check s/a.json")).code).toBe(0);
  expect((await box.run("fmt - --stdin-filename s/a.json", { stdin: text })).stdout).toBe(text);
  await box.run("lint --fix --format s/a.json");
  expect(box.read("s/a.json")).toBe(text.replace('"enum":[1]', '"const":1'));
});

test.each([
  [{ "package.json": { devDependencies: { prettier: "3" } } }, 0],
  [{ ".prettierignore": "dist\n" }, 0],
  [{ ".pre-commit-config.yaml": "repos:\n  - hooks:\n      - id: prettier\n" }, 0],
  [{ "package.json": { name: "a" } }, 2],
])("a project may run Prettier without a configuration: %j", async (files, code) => {
  const box = sandbox({ ...files, "s/a.json": await prettier.format(JSON_TEXTS[0], { parser: "json" }) });
  expect((await box.run("fmt --check s")).code).toBe(code);
});
