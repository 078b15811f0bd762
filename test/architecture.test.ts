import fs from "node:fs";
import { builtinModules } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { cyclesOf, moduleOf, modulesIn } from "./support/imports.js";

const modules = modulesIn("src", "rules", "plugins");

/** The manual's table of folders is the order. */
const ORDER = fs
  .readFileSync(new URL("../docs/architecture.md", import.meta.url), "utf8")
  .match(/(?<=^\| `)(src\/[a-z-]+|rules|plugins)\/(?=`)/gm);
const ON_NODE = /^src\/(node|cli|lsp)\//;

const rankOf = (file) =>
  file === "src/index.ts" ? ORDER.indexOf("src/library/") : ORDER.findIndex((folder) => file.startsWith(folder));

function importsWhere(isWrong) {
  return modules.flatMap(({ file, all }) => all.filter((to) => isWrong(file, to)).map((to) => `${file} > ${to}`));
}

test("every folder has its place in the manual", () => {
  expect(modules.map(({ file }) => file).filter((file) => rankOf(file) < 0)).toEqual([]);
});

test("a folder imports only from those above it", () => {
  expect(importsWhere((from, to) => rankOf(to) > rankOf(from))).toEqual([]);
});

test("no files need each other's values", () => {
  expect(cyclesOf(modules)).toEqual([]);
});

test("a cycle of values would be seen, and one of types would not", () => {
  const a = moduleOf("src/a.ts", `export { b } from "./b.js";`);
  const b = (line) => moduleOf("src/b.ts", `${line} from "./a.js";\nexport const b: A = a;`);
  expect(cyclesOf([a, b("import {\n  a,\n  type A,\n}")])).toEqual(["src/a.ts > src/b.ts > src/a.ts"]);
  expect(cyclesOf([a, b("import type { A }")])).toEqual([]);
});

test("only the host for Node and the front ends know Node", () => {
  const isBuiltIn = (name) => name.startsWith("node:") || builtinModules.includes(name);
  expect(importsWhere((from, to) => isBuiltIn(to) && !ON_NODE.test(from))).toEqual([]);
  const globalUsers = modules.filter(({ file, usesNodeGlobals }) => usesNodeGlobals && !ON_NODE.test(file));
  expect(globalUsers.map(({ file }) => file)).toEqual([]);
});

test("rules import only the kit and what they share", () => {
  const isAllowed = (to) => to === "src/rule/kit.ts" || to.startsWith("rules/shared/");
  expect(importsWhere((from, to) => /^rules\/.*\//.test(from) && !isAllowed(to))).toEqual([]);
});

test("the shipped plugins import nothing that another plugin couldn't", () => {
  expect(importsWhere((from, to) => from.startsWith("plugins/") && /^(src|rules)\//.test(to))).toEqual([]);
});

test("the command line stays under 2,500 lines", () => {
  const texts = modules.filter(({ file }) => file.startsWith("src/cli/")).map(({ text }) => text);
  expect(texts.join("").split("\n").length).toBeLessThan(2500);
});

test("no folder of src has more than 25 files", () => {
  const folders = modules.map(({ file }) => path.posix.dirname(file)).filter((folder) => folder.startsWith("src"));
  expect([...new Set(folders)].filter((folder) => folders.filter((one) => one === folder).length > 25)).toEqual([]);
});
