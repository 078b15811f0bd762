// Bundles the commands and the library into dist/. With --types, also writes the declarations.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { indexRules } from "./index-rules.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");

export async function build() {
  indexRules();
  for (const name of fs.existsSync(dist) ? fs.readdirSync(dist) : []) {
    if (name !== "types") fs.rmSync(path.join(dist, name), { recursive: true });
  }
  const entries = Object.entries({ bin: "src/cli/bin.ts", index: "src/index.ts" });
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(entries.filter(([, file]) => fs.existsSync(path.join(root, file)))),
    outdir: dist,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    logLevel: "warning",
  });
}

function writeDeclarations() {
  const typescript = path.dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const options = { cwd: root, stdio: "inherit" };
  execFileSync(process.execPath, [path.join(typescript, "bin/tsc"), "--declaration", "--emitDeclarationOnly"], options);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await build();
  if (process.argv.includes("--types")) writeDeclarations();
}
