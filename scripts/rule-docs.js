// Writes docs/rules/ from the rules themselves. With --check it writes nothing, and fails if a page is stale.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { indexRules, ruleFiles } from "./index-rules.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = path.join(root, "docs/rules");
const NOTICE = "<!-- Generated from the rules by `npm run docs`. -->";
const FIXES = { safe: "safe, where one exists", unsafe: "unsafe", undefined: "none" };

async function loadRules() {
  indexRules();
  const modules = ["rules/index.ts", "src/rule/presets.ts", "src/rule/teaching-examples.ts"];
  const contents = modules.map((file) => `export * from "./${file}";`).join("");
  const outfile = path.join(root, "dist/rules-for-docs.mjs");
  const options = { bundle: true, format: "esm", platform: "node", packages: "external", outfile };
  await esbuild.build({ stdin: { contents, resolveDir: root }, ...options });
  return import(outfile).finally(() => fs.rmSync(outfile));
}

const codes = (names) => names.map((name) => `\`${name}\``).join(", ");
const cell = (text) => text.replaceAll("|", "\\|");
const range = (dialects) => (dialects.length > 2 ? `${dialects[0]} to ${dialects.at(-1)}` : dialects.join(", "));

function exampleSection([name, { bad, fixed, good, unsafe, dialect, preset, files = {}, name: fileName }]) {
  const conditions = [
    fileName && `In \`${fileName}\`.`,
    dialect && (dialect === "none" ? "Without a default dialect." : `In ${dialect}.`),
    preset && `Under the preset \`${preset}\`.`,
  ].filter(Boolean);
  const parts = [
    [fixed === undefined ? "reported" : "before", bad],
    [unsafe ? "after --fix --unsafe" : "after --fix", fixed],
    ["allowed", good],
    ...Object.entries(files),
  ].flatMap(([label, text]) => (text === undefined ? [] : `// ${label}\n${text.trimEnd()}`));
  const heading = `### ${name[0].toUpperCase()}${name.slice(1)}`;
  return [heading, conditions.join(" "), `\`\`\`jsonc\n${parts.join("\n")}\n\`\`\``].filter(Boolean).join("\n\n");
}

function rulePage(rule, presets) {
  const facts = [rule.severity, codes(presets), range(rule.dialects), FIXES[rule.fixes]];
  const table = `| Severity | Presets | Dialects | Fix |\n| --- | --- | --- | --- |\n| ${facts.join(" | ")} |`;
  const setting = `Unless an example says otherwise, it is read as ${rule.dialects.at(-1)} and run with \`--only ${rule.id}\`.`;
  const examples = teachingExamples(rule).map(exampleSection);
  return [NOTICE, `# ${rule.id}`, rule.summary, rule.why, table, "## Examples", setting, ...examples];
}

function indexPage(rules) {
  const categories = ruleFiles().map((file) => path.posix.dirname(file));
  const sections = [...new Set(categories)].flatMap((category) => {
    const rows = rules
      .filter((_, at) => categories[at] === category)
      .map(
        ({ id, summary, presets, fixes = "" }) =>
          `| [${id}](${id}.md) | ${cell(summary)} | ${presets.join(", ")} | ${fixes} |`,
      );
    return [
      `## ${category}`,
      ["| Rule | Summary | Listed in | Fix |", "| --- | --- | --- | --- |", ...rows].join("\n"),
    ];
  });
  const intro = `There are ${rules.length}. [Presets](../presets.md) says which presets include which. \`jsonschema explain RULE\` prints a rule's page.`;
  return [NOTICE, "# Rules", intro, ...sections];
}

const { builtInRules, presetsOf, teachingExamples } = await loadRules();
const pages = new Map(builtInRules.map((rule) => [`${rule.id}.md`, rulePage(rule, presetsOf(rule))]));
pages.set("README.md", indexPage(builtInRules));

fs.mkdirSync(folder, { recursive: true });
const textOf = (name) => pages.has(name) && `${pages.get(name).join("\n\n")}\n`;
const onDisk = (name) => fs.existsSync(path.join(folder, name)) && fs.readFileSync(path.join(folder, name), "utf8");
const stale = [...new Set([...pages.keys(), ...fs.readdirSync(folder)])].filter(
  (name) => textOf(name) !== onDisk(name),
);

if (!process.argv.includes("--check")) {
  for (const name of stale) {
    if (pages.has(name)) fs.writeFileSync(path.join(folder, name), textOf(name));
    else fs.rmSync(path.join(folder, name));
  }
} else if (stale.length > 0) {
  console.error(`Stale pages in docs/rules: ${stale.join(", ")}. Run \`npm run docs\`.`);
  process.exitCode = 1;
}
