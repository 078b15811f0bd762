// Fails if `--preset codegen --fix` changes a byte of what quicktype writes for Go, or of what json-schema-to-typescript
// writes: for the corpus's schemas that it rewrites, and for the examples of its rules.
// Usage: node scripts/checks/codegen.js <folder that holds corpus> [--preset NAME] [--largest BYTES]
import { spawnSync } from "node:child_process";
import path from "node:path";
import { parseArgs } from "node:util";
import { parse } from "jsonc-parser";
import { fix, listRules } from "../../dist/library/index.js";
import { fixCopy, PROJECT, scratchFolder, textsIn } from "./support/fixing.js";
import { generated, GENERATORS } from "./support/generators.js";
import { Tally } from "./support/tally.js";

const options = { preset: { type: "string", default: "codegen" }, largest: { type: "string", default: "Infinity" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (!positionals[0]) throw new Error("give the folder that holds corpus");
const { preset } = values;
const tally = new Tally();

function firstDifference(before, after) {
  if (after === undefined) return "no longer takes it";
  const [old, now] = [before.split("\n"), after.split("\n")];
  const at = old.findIndex((line, index) => line !== now[index]);
  return `wrote \`${old[at]?.trim()}\` and now writes \`${now[at]?.trim()}\``;
}

/** Answers whether a generator took the schema. Each side is its text and a way to read the files beside it. */
async function compare(subject, before, after) {
  const faults = [];
  for (const generator of Object.keys(GENERATORS)) {
    const old = await generated(generator, ...before);
    if (old === undefined) continue;
    const now = await generated(generator, ...after);
    faults.push(now !== old && `${generator} ${firstDifference(old, now)}`);
  }
  if (faults.length > 0) tally.record(subject, faults);
  return faults.length > 0;
}

const readerOf = (texts, name) => (other) => texts.get(path.posix.join(path.posix.dirname(name), other));

for (const folder of ["schemastore/src/schemas/json", "repositories"]) {
  const original = path.resolve(positionals[0], "corpus", folder);
  const before = textsIn(original);
  const { texts: after } = fixCopy(original, path.join(scratchFolder(), "copy"), ["--preset", preset]);
  const rewritten = [...before.keys()].filter((name) => before.get(name) !== after.get(name));
  let compared = 0;
  for (const name of rewritten.filter((one) => before.get(one).length <= Number(values.largest))) {
    const [old, now] = [before, after].map((texts) => [texts.get(name), readerOf(texts, name)]);
    if (await compare(name, old, now)) compared++;
  }
  console.log(`${folder}: ${rewritten.length} schemas are rewritten, and ${compared} of them compared`);
}

// The corpus lacks most redundancies. Each example is tried alone, and with each type that it may be meant for.
for (const { id } of listRules().filter(({ presets, fixes }) => presets.includes(preset) && fixes === "safe")) {
  const { stdout } = spawnSync(process.execPath, [path.join(PROJECT, "dist/bin.js"), "explain", id, "--json"]);
  for (const { bad, dialect = "2019-09", name } of Object.values(JSON.parse(stdout).examples)) {
    if (bad === undefined || name !== undefined) continue;
    for (const type of [undefined, "object", "array", "string", "number"]) {
      const text = JSON.stringify({ type: "object", properties: { example: { type, ...parse(bad) } } });
      const { text: fixed } = await fix(text, { preset, defaultDialect: dialect === "none" ? undefined : dialect });
      if (fixed !== text) await compare(`${id}: ${text}`, [text], [fixed]);
    }
  }
}
tally.finish();
