// Holds `compat` against real versions of schemas, a containment test suite, our own fixes, and real schemas in which one
// keyword is changed.
// Usage: node scripts/checks/compat.js <folder that holds corpus/ and tools/verdicts.mjs> [versions|containment|fixes|edits]...
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { randomFrom } from "../../test/differential/random.js";
import { fixCopy, PROJECT, scratchFolder, textsIn } from "./support/fixing.js";
import { mutationsOf } from "./support/mutations.js";
import { Tally } from "./support/tally.js";

if (!process.argv[2]) throw new Error("give the folder that holds corpus/ and tools/verdicts.mjs");
process.env.MODULES_FROM ??= PROJECT;
const shared = (...names) => path.resolve(process.argv[2], ...names);
const { ajvVerdicts, specVerdicts, readData } = await import(pathToFileURL(shared("tools/verdicts.mjs")).href);
const store = shared("corpus/schemastore/src");
const scratch = scratchFolder();
const tally = new Tally();

function write(file, value) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, typeof value === "string" ? value : JSON.stringify(value));
}

/** Each entry of the report, with its `name` below the new folder. */
function compare(older, newer, ...flags) {
  const command = [path.join(PROJECT, "dist/bin.js"), "compat", older, newer, "--strict", "--json", ...flags];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (![0, 2, 4].includes(status)) throw new Error(`compat ended with ${status}: ${stdout}${stderr}`);
  return JSON.parse(stdout).schemas.map((entry) => ({ ...entry, name: path.relative(newer, entry.path) }));
}

function recordUnknowns(subject, unknown, total, most) {
  console.log(`${subject}: ${unknown} of ${total} unknown`);
  tally.record(subject, [unknown > most * total && `more than ${100 * most}% are unknown`]);
}

/** Nothing for a side that the validator can't load. */
async function onBothSides(verdictsOf, folders, name, instances) {
  const verdictsIn = (folder) => verdictsOf(folder, [name], instances).catch(() => undefined);
  return [await verdictsIn(folders[0]), await verdictsIn(folders[1])];
}

/** The witnesses on which neither Ajv nor Hyperjump gives the two verdicts. */
async function unconfirmed(folders, name, changes) {
  let left = changes.filter((change) => "witness" in change);
  for (const verdictsOf of [ajvVerdicts, specVerdicts]) {
    if (left.length === 0) break;
    const instances = left.map(({ witness }) => witness);
    const [before, after] = await onBothSides(verdictsOf, folders, name, instances);
    left = left.filter(
      ({ direction }, at) => before?.[at] !== (direction === "backward") || after?.[at] !== (direction === "forward"),
    );
  }
  return left.map(({ witness, message }) => `no validator confirms ${JSON.stringify(witness)} (${message})`);
}

async function versions() {
  const known = readData(shared("expected/breaks.json"));
  const names = fs.readdirSync(shared("corpus/versions"));
  const folders = ["old", "new"].map((side) => {
    for (const name of names)
      write(
        path.join(scratch, "versions", side, name, "schema.json"),
        fs.readFileSync(shared("corpus/versions", name, `${side}.json`), "utf8"),
      );
    return path.join(scratch, "versions", side);
  });
  let [unknown, witnesses] = [0, 0];
  for (const { name, changes } of compare(...folders, "--mode", "full")) {
    const pair = path.dirname(name);
    const faults = await unconfirmed(
      folders.map((folder) => path.join(folder, pair)),
      "schema.json",
      changes,
    );
    for (const direction of ["backward", "forward"]) {
      const own = changes.filter((change) => change.direction === direction || change.id === "unusable_schema");
      const isBreaking = own.some(({ severity, id }) => severity === "error" && id !== "unusable_schema");
      const isUnknown = !isBreaking && own.some(({ severity }) => severity !== "note");
      unknown += Number(isUnknown);
      faults.push(
        known[pair]?.[direction] !== undefined &&
          !isBreaking &&
          !isUnknown &&
          `a ${direction} break is called compatible`,
      );
    }
    witnesses += changes.filter((change) => "witness" in change).length;
    tally.record(pair, faults);
  }
  console.log(`versions: ${witnesses} witnesses`);
  recordUnknowns("versions", unknown, 2 * names.length, 0.03);
}

async function containment() {
  const checks = fs
    .readFileSync(shared("corpus/containment/checks.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const folders = ["old", "new"].map((side) => {
    checks.forEach((check, at) => write(path.join(scratch, "containment", side, `${at}.schema.json`), check[side]));
    return path.join(scratch, "containment", side);
  });
  const entries = compare(...folders);
  tally.record("containment", [
    entries.length !== checks.length && `${entries.length} of ${checks.length} were compared`,
  ]);
  for (const { name, verdict, changes } of entries) {
    const { id, compatible } = checks[parseInt(name)];
    // A confirmed witness overrules a label.
    if (verdict === "breaking" && compatible) tally.record(id, await unconfirmed(folders, name, changes));
    else tally.record(id, [verdict === "compatible" && !compatible && "a break is called compatible"]);
  }
  recordUnknowns("containment", entries.filter(({ verdict }) => verdict === "unknown").length, checks.length, 0.01);
}

/** A definition that holds itself in place means nothing, so a change to it has no verdict. `ref_cycle` reports it. */
const isInCycle = ({ message }) => message.includes("a reference leads back here");

function fixes() {
  const original = path.join(store, "schemas/json");
  for (const [preset, reading] of [
    ["recommended", "spec"],
    ["recommended", "ajv"],
    ["sourcemeta", "spec"],
  ]) {
    const copy = path.join(scratch, preset);
    if (!fs.existsSync(copy)) fixCopy(original, copy, ["--preset", preset, "."]);
    const entries = compare(original, copy, "--mode", "full", "--reading", reading);
    for (const { name, verdict, changes } of entries) {
      const isExcused = preset === "sourcemeta" && verdict === "unknown" && changes.every(isInCycle);
      tally.record(`${name}, ${preset}, ${reading}`, [
        verdict !== "compatible" && !isExcused && `${verdict}: ${changes[0].message}`,
      ]);
    }
    const proved = entries.filter(({ verdict }) => verdict === "compatible").length;
    console.log(
      `fixes of ${preset}, as ${reading} reads them: ${proved} of ${entries.length} schemas are proved equal`,
    );
  }
}

const EDITS = {
  type: (type, random) => random.pick([[type, "null"].flat(), "string", "number", undefined]),
  enum: (values, random) => random.pick([values.length > 1 ? values.slice(1) : ["other"], [...values, "more"]]),
  required: (names, random) => random.pick([names.slice(1), [...names, "more"]]),
  additionalProperties: (value) => value === false,
  pattern: (pattern, random) =>
    random.pick([undefined, `${pattern}|^more$`, pattern.replace("+", "*"), pattern.replace("*", "+")]),
  anyOf: (branches) => branches.slice(1),
  oneOf: (branches, random) => random.pick([branches.slice(1), [...branches, { type: "string" }]]),
  ...Object.fromEntries(
    ["minimum", "maximum", "minLength", "maxLength", "minItems"].map((name) => [
      name,
      (bound, random) => Math.abs(bound + random.pick([-1, 1])),
    ]),
  ),
};

/** Each keyword that `EDITS` can change, with the subschema that has it. */
function editablesOf(schema) {
  if (typeof schema !== "object" || schema === null) return [];
  if (Array.isArray(schema)) return schema.flatMap(editablesOf);
  const maps = ["properties", "patternProperties", "definitions", "$defs"].flatMap((name) =>
    Object.values(schema[name] ?? {}),
  );
  const inner = ["items", "additionalProperties", "allOf", "anyOf", "oneOf", "if", "then", "not"].map(
    (name) => schema[name],
  );
  return [
    ...Object.keys(EDITS)
      .filter((name) => name in schema)
      .map((name) => [schema, name]),
    ...editablesOf([...maps, ...inner]),
  ];
}

async function edits() {
  const folders = ["old", "new"].map((side) => path.join(scratch, "edits", side));
  const samples = new Map();
  for (const [name, text] of textsIn(path.join(store, "schemas/json"))) {
    const tests = path.join(store, "test", name.replace(/\.json$/, ""));
    if (text.length > 20_000 || /"\$ref"\s*:\s*"[^#]/.test(text) || !fs.existsSync(tests)) continue;
    const random = randomFrom(Number(process.env.SEED ?? 1), samples.size);
    const edited = readData(path.join(store, "schemas/json", name));
    const [holder, keyword] = random.pick(editablesOf(edited)) ?? [];
    if (!holder) continue;
    holder[keyword] = EDITS[keyword](holder[keyword], random);
    [text, edited].forEach((schema, side) => write(path.join(folders[side], name), schema));
    samples.set(name, [{}, ...[...textsIn(tests).keys()].map((file) => readData(path.join(tests, file)))]);
  }
  let proved = 0;
  for (const { name, verdict, changes } of compare(...folders, "--reading", "ajv", "-F")) {
    if (verdict !== "compatible") {
      tally.record(`${name}, edited`, await unconfirmed(folders, name, changes));
      continue;
    }
    proved++;
    const instances = [
      ...samples.get(name),
      ...mutationsOf(samples.get(name), readData(path.join(folders[0], name)), 200),
    ];
    const [before, after] = await onBothSides(ajvVerdicts, folders, name, instances);
    const broken = instances.filter((_, at) => before?.[at] && after?.[at] === false);
    tally.record(
      `${name}, edited`,
      broken.slice(0, 1).map((one) => `called compatible, but Ajv now refuses ${JSON.stringify(one)}`),
    );
  }
  console.log(`edits: ${proved} of ${samples.size} schemas were called compatible, and searched for a counter-example`);
  tally.record("edits", [proved < samples.size / 5 && "too few were called compatible to tell"]);
}

const PARTS = { versions, containment, fixes, edits };
for (const name of process.argv.length > 3 ? process.argv.slice(3) : Object.keys(PARTS)) await PARTS[name]();
tally.finish();
