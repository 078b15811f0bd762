// Times `lint` on real OpenAPI descriptions beside Spectral and Redocly. docs/performance.md has the method.
// Usage: node bench/openapi.js [--rounds N] [folder that holds corpus/api] [more descriptions ...]
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { interleave, measure, scratch } from "./measure.js";

const PEERS = { "@stoplight/spectral-cli": "6.16.3", "@redocly/cli": "2.77.0" };
const DESCRIPTIONS = [
  "alertmanager/openapi.yaml",
  "beacon/beacon-node-oapi.yaml",
  "lakefs/authorization.yml",
  "museum/openapi.yaml",
];
const NO_NETWORK = ["env", "REDOCLY_TELEMETRY=off", "REDOCLY_SUPPRESS_UPDATE_NOTICE=true"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const [shared = here("../../shared"), ...more] = positionals;

/** npm installs the peers once, below the temp folder. */
function peerBinaries() {
  const folder = path.join(
    os.tmpdir(),
    `jsonschema-tidy-api-peers-${Object.values(PEERS).join("-")}-${os.userInfo().username}`,
  );
  const binaries = ["spectral", "redocly"].map((name) => path.join(folder, "node_modules/.bin", name));
  if (binaries.every((binary) => fs.existsSync(binary))) return binaries;
  fs.mkdirSync(folder, { recursive: true });
  const flags = ["--prefix", ".", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["install", ...flags, ...Object.entries(PEERS).map((peer) => peer.join("@"))], {
    cwd: folder,
    env: { ...process.env, SCARF_ANALYTICS: "false" },
    stdio: ["ignore", "ignore", "inherit"],
  });
  return binaries;
}

/** The linters disagree on exit codes, so a report that parses shows that a run came to its end. */
function reporting(command) {
  return () => {
    const result = measure(command);
    const report = fs.readFileSync(path.join(scratch, "output.txt"), "utf8");
    if (!/^\s*[[{]/.test(report)) throw new Error(`${command.join(" ")} gave no report`);
    return result;
  };
}

const [spectral, redocly] = peerBinaries();
const ruleset = path.join(scratch, "ruleset.json");
fs.writeFileSync(ruleset, JSON.stringify({ extends: ["spectral:oas"] }));
console.log(
  `${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.version}, ${Object.entries(PEERS)
    .map((peer) => peer.join(" "))
    .join(", ")}`,
);

const files = [
  ...DESCRIPTIONS.map((name) => path.resolve(shared, "corpus/api", name)),
  ...more.map((name) => path.resolve(name)),
];
for (const file of files) {
  const commands = [
    [process.execPath, here("../dist/bin.js"), "lint", "--json", file],
    [process.execPath, spectral, "lint", "--ruleset", ruleset, "--format", "json", "--quiet", file],
    [...NO_NETWORK, process.execPath, redocly, "lint", "--format", "json", file],
  ];
  const [ours, ...theirs] = interleave(Number(values.rounds), commands.map(reporting));
  console.log(
    `${file.split(path.sep).slice(-2).join("/")}: ours ${ours.seconds.toFixed(3)} s, ${ours.megabytes.toFixed(0)} MB`,
  );
  for (const [at, [name, least]] of Object.entries({ Spectral: 5, Redocly: 2 }).entries()) {
    const ratio = theirs[at].seconds / ours.seconds;
    console.log(
      `  ${name} ${theirs[at].seconds.toFixed(3)} s: ${ratio.toFixed(1)}× (at least ${least}×: ${ratio >= least ? "met" : "MISSED"})`,
    );
    if (ratio < least) process.exitCode = 1;
  }
}
