// Lints all of SchemaStore's schemas in one run, as text and as JSON, with the default preset and with `all`. Fails if a
// run takes 1 GiB or notes a failure, or if jsonc-parser doesn't find a position on the value that its location names.
// Usage: node scripts/checks/corpus.js SHARED. SHARED holds corpus/schemastore. Build first.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { PROJECT, scratchFolder } from "./support/fixing.js";
import { Tally } from "./support/tally.js";

const MOST_MIB = 1024;
const MOST_FAULTS_SHOWN = 10;
const REPORT_PEAK = `import fs from "node:fs"; process.on("exit", () => fs.writeSync(3, String(process.resourceUsage().maxRSS)));`;
const TEXT_HEADING = /^([^\s:]+):(\d+):(\d+): (?:error|warning): .* \[(\w+)\]$/;

if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore");
const folder = fs.realpathSync(path.resolve(process.argv[2], "corpus/schemastore/src/schemas/json"));
const scratch = scratchFolder();
const tally = new Tally();

/** Lints the folder, and answers with the file that holds the report. */
function lint(...flags) {
  const title = `lint ${flags.join(" ")}`;
  const report = path.join(scratch, flags.join(""));
  const node = [`--max-old-space-size=${MOST_MIB}`, "--import", `data:text/javascript,${REPORT_PEAK}`];
  const { status, output } = spawnSync(
    process.execPath,
    [...node, path.join(PROJECT, "dist/bin.js"), "lint", ".", ...flags],
    {
      cwd: folder,
      stdio: ["ignore", fs.openSync(report, "w"), "pipe", "pipe"],
      encoding: "utf8",
      timeout: 300_000,
    },
  );
  const [, , stderr, peakKib] = output;
  const peak = Math.ceil(Number(peakKib) / 1024);
  console.log(`${title}: ${peak} MiB at most`);
  tally.record(title, [status !== 2 && `exits with ${status}`, stderr !== "" && `says on stderr: ${stderr}`]);
  tally.record(title, [!(peak > 0 && peak < MOST_MIB) && `takes ${peak} MiB`]);
  return report;
}

/** Answers where a path is written, from its key to the end of its value, by line and by bytes or characters. */
function locator(file) {
  const text = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (match) => match.index + match[0].length)];
  function positionOf(offset, widthOf) {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return [low + 1, widthOf(text.slice(starts[low], offset)) + 1];
  }
  return (steps, widthOf) => {
    let value = tree;
    // A pointer spells indexes as names.
    for (const step of steps) value &&= findNodeAtLocation(value, [value.type === "array" ? Number(step) : step]);
    if (!value) return undefined;
    const { offset, length } = value.parent?.type === "property" ? value.parent : value;
    return [...positionOf(offset, widthOf), ...positionOf(offset + length - 1, widthOf)];
  };
}

const locators = new Map();
function locate(file, steps, widthOf) {
  if (!locators.has(file)) locators.set(file, locator(file));
  return locators.get(file)(steps, widthOf);
}

function jsonFault({ path: file, id, schemaLocation, position }) {
  const expected = locate(file, schemaLocation, (text) => Buffer.byteLength(text));
  if (String(expected) === String(position)) return undefined;
  return `${file}: ${id} at ${JSON.stringify(schemaLocation)} has ${String(position)}, not ${String(expected)}`;
}

function textFindings(report) {
  const findings = [];
  for (const line of report.split("\n")) {
    const [, name, row, column, id] = TEXT_HEADING.exec(line) ?? [];
    if (name)
      findings.push({ file: path.join(folder, name), id, row: Number(row), column: Number(column), pointer: "" });
    const pointer = /^ += at: (\/.*)$/.exec(line)?.[1];
    if (pointer) findings.at(-1).pointer = pointer;
  }
  return findings;
}

/** The text report marks the smallest thing that is wrong, which may be any part of the member. */
function textFault({ file, id, row, column, pointer }) {
  const steps = pointer.split("/").map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  const [line, start, endLine, end] = locate(file, steps.slice(1), (text) => Array.from(text).length) ?? [];
  const isInside = (row - line || column - start) >= 0 && (endLine - row || end - column) >= 0;
  return isInside ? undefined : `${file}:${row}:${column}: ${id} is not on ${pointer}`;
}

// All runs come first: on Linux, a child's peak starts at the size of its parent.
const runs = ["recommended", "all"].map((preset) => {
  return { preset, text: lint("--preset", preset), json: lint("--preset", preset, "--json") };
});

for (const { preset, text, json } of runs) {
  const entries = JSON.parse(fs.readFileSync(json, "utf8")).errors;
  const findings = textFindings(fs.readFileSync(text, "utf8"));
  const [inJson, inText] = [
    entries.map(({ path: file, id }) => `${id} in ${file}`),
    findings.map(({ file, id }) => `${id} in ${file}`),
  ].map((pairs) => new Set(pairs));
  const inOne = [...inJson, ...inText].filter((pair) => inJson.has(pair) !== inText.has(pair));
  const files = new Set(entries.map((entry) => entry.path));
  console.log(
    `${preset}: ${findings.length} findings as text and ${entries.length} entries as JSON, in ${files.size} files`,
  );
  for (const faults of [
    entries.map(jsonFault),
    findings.map(textFault),
    inOne.map((pair) => `only one report has ${pair}`),
  ]) {
    tally.record(preset, faults.filter(Boolean).slice(0, MOST_FAULTS_SHOWN));
  }
  // `all` has matters of taste that no schema of the corpus meets in full, so a file without a finding was not read.
  if (preset === "all") {
    const silent = fs
      .readdirSync(folder)
      .filter((name) => name.endsWith(".json") && !files.has(path.join(folder, name)));
    tally.record(
      preset,
      silent.map((name) => `${name} has no finding`),
    );
  }
}
tally.finish();
