// Holds the solver against the official test suite, real schemas, and pairs of schemas whose relation is known.
// Usage: node scripts/checks/solver.js <folder that holds corpus/ and expected/> [suite | schemas | containment | versions]
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { importSource } from "./support/source.js";
import { Tally } from "./support/tally.js";

const DIALECTS = {
  draft4: "draft-04",
  draft6: "draft-06",
  draft7: "draft-07",
  "draft2019-09": "2019-09",
  "draft2020-12": "2020-12",
};
const REMOTE = "http://localhost:1234/";

if (!process.argv[2]) throw new Error("give the folder that holds corpus/ and expected/");
const at = (...names) => path.resolve(process.argv[2], ...names);
const { dialectNamed, jsonSyntax, Project, Solver, stringify, that, timebox } = await importSource([
  "src/json/index",
  "src/node/timebox",
  "src/reason/index",
  "src/schema/index",
  "src/syntax/index",
]);

const tally = new Tally();
const parse = (text) => jsonSyntax.parse(text).value;
const read = (file) => parse(fs.readFileSync(file, "utf8"));
const jsonFilesIn = (folder, recursive) =>
  fs
    .readdirSync(folder, { recursive, encoding: "utf8" })
    .filter((name) => name.endsWith(".json"))
    .map((name) => path.join(folder, name));

async function rootOf(value, dialect = "draft-07") {
  const defaultDialect = dialectNamed(dialect).uri;
  const load = async (uri) => {
    const file = uri.startsWith(REMOTE) && at("corpus/test-suite/remotes", uri.slice(REMOTE.length));
    return file && fs.existsSync(file) ? { uri, value: read(file), defaultDialect } : undefined;
  };
  const project = new Project({ timebox, load });
  const { uri } = project.add({ uri: "file:///schema.json", value, defaultDialect });
  await project.link();
  return project.documents.get(uri).root;
}

/** Counts the answers of one part, and fails it if too many are unknown. */
class Answers {
  counts = { witness: 0, unsatisfiable: 0, unknown: 0 };
  #steps = [];

  ask(subject, question, solver = new Solver()) {
    const before = solver.spent;
    const answer = solver.solve(question);
    this.#steps.push(solver.spent - before);
    this.counts[answer.kind]++;
    if (answer.kind === "unknown" && process.env.VERBOSE) {
      console.log(`${subject}: ${answer.reason}, at ${answer.at?.node.path.join("/")} ${answer.at?.keyword ?? ""}`);
    }
    if (answer.cause === "unconfirmed") tally.record(subject, ["the validator refuses the solver's instance"]);
    return answer;
  }

  finish(part, mostUnknown) {
    const steps = this.#steps.sort((a, b) => a - b);
    const share = this.counts.unknown / steps.length;
    console.log(
      `${part}: ${JSON.stringify(this.counts)}, steps: median ${steps[steps.length >> 1]}, most ${steps.at(-1)}`,
    );
    tally.record(part, [!(share <= mostUnknown) && `${(100 * share).toFixed(1)}% are unknown`]);
  }
}

/** A valid test shows that something passes, and an invalid one that something fails. */
async function suite(answers) {
  for (const [folder, dialect] of Object.entries(DIALECTS)) {
    for (const file of jsonFilesIn(at("corpus/test-suite/tests", folder), false)) {
      for (const { description, schema, tests } of read(file)) {
        const subject = `${folder}/${path.basename(file)}: ${description}`;
        const root = await rootOf(schema, dialect);
        for (const [valid, side] of new Map([true, false].map((one) => [one, one ? root : that.fails(root)]))) {
          const isEmpty = answers.ask(subject, { pass: [side] }).kind === "unsatisfiable";
          const faults = tests.map((test) => {
            if (isEmpty && test.valid === valid) return `called unsatisfiable despite ${stringify(test.data)}`;
            const { kind } = new Solver().solve({ pass: [side, that.equals(test.data)] });
            return (
              kind !== (test.valid === valid ? "witness" : "unsatisfiable") && `${kind} for ${stringify(test.data)}`
            );
          });
          tally.record(subject, faults);
        }
      }
    }
  }
}

async function schemas(answers) {
  const folders = [at("corpus/schemastore/src/schemas/json"), at("corpus/repositories")];
  const inputs = folders
    .flatMap((folder) => jsonFilesIn(folder, true))
    .map((file) => ({ uri: pathToFileURL(file).href, value: read(file) }))
    .filter(({ value }) => /json-schema\.org|meta-schema/.test(value?.$schema));
  const load = async (uri) => {
    const file = uri.startsWith("file:") && fileURLToPath(uri);
    return file && fs.existsSync(file) ? { uri, value: read(file) } : undefined;
  };
  const project = new Project({ timebox, load });
  const documents = inputs.map((input) => project.add(input));
  await project.link();
  for (const { uri, subschemas } of documents) {
    const solver = new Solver();
    for (const node of subschemas.filter(({ parent, isDefinition }) => !parent || isDefinition)) {
      answers.ask(`${path.basename(uri)}#/${node.path.join("/")}`, { pass: [node] }, solver);
    }
  }
}

async function containment(answers) {
  for (const line of fs.readFileSync(at("corpus/containment/checks.jsonl"), "utf8").trim().split("\n")) {
    const check = parse(line);
    const { kind } = answers.ask(check.id, { pass: [await rootOf(check.old)], fail: [await rootOf(check.new)] });
    tally.record(check.id, [kind === (check.compatible ? "witness" : "unsatisfiable") && `wrongly ${kind}`]);
  }
}

async function versions(answers) {
  const breaks = read(at("expected/breaks.json"));
  for (const pair of fs.readdirSync(at("corpus/versions"), { withFileTypes: true })) {
    if (!pair.isDirectory()) continue;
    const [old, next] = await Promise.all(
      ["old.json", "new.json"].map((name) => rootOf(read(at("corpus/versions", pair.name, name)))),
    );
    for (const [direction, [from, to]] of Object.entries({ backward: [old, next], forward: [next, old] })) {
      const subject = `${pair.name}, ${direction}`;
      const { kind } = answers.ask(subject, { pass: [from], fail: [to] });
      tally.record(subject, [kind === "unsatisfiable" && direction in (breaks[pair.name] ?? {}) && "missed a break"]);
    }
  }
}

const PARTS = [
  [suite, 0.01],
  [schemas, 0.01],
  [containment, 0.01],
  [versions, 0.03],
];
for (const [part, mostUnknown] of PARTS.filter(([{ name }]) => name === (process.argv[3] ?? name))) {
  const answers = new Answers();
  await part(answers);
  answers.finish(part.name, mostUnknown);
}
tally.finish();
