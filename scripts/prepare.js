// npm runs this after an install in the checkout, before a pack, and for an install from Git.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const run = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });

// `npm install --global git+…`, which pre-commit 4 uses, leaves its clone without the tools that build it.
if (!fs.existsSync(new URL("../node_modules/esbuild", import.meta.url))) {
  const local = ["--global=false", "--location=project", `--prefix=${root}`];
  run(process.env.npm_execpath, "ci", ...local, "--include=dev", "--ignore-scripts", "--dry-run=false");
}
run("scripts/build.js", "--types");
