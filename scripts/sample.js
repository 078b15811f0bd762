// Shows a newcomer what the linter finds in a small schema, and how it would repair it. It changes no file.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const FINDINGS = 2;

function show(title, ...args) {
  console.log(`# ${title}\n$ npx jsonschema ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, ["dist/bin.js", ...args], { cwd: root, stdio: "inherit" });
  console.log();
  if (status === FINDINGS) return;
  console.error(`The sample has findings, so the exit code should be ${FINDINGS}, but it was ${status}.`);
  process.exit(1);
}

show("What is wrong with the sample schema?", "lint", "fixtures/untidy");
show("What would --fix change?", "lint", "--diff", "fixtures/untidy");
console.log("No file was changed. To lint your own schemas: npx jsonschema lint PATH");
