// Builds the extension, with the server inside, into jsonschema-tidy.vsix in the checkout. Usage: npm run extension
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { build, noticesOf } from "../../scripts/build.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = path.join(here, "../..");
const stage = path.join(here, "dist");
const require = createRequire(import.meta.url);
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

/** Types, source maps and manuals, which no program reads, and code caches, which suit only the Node that built them. */
const UNUSED = /\.(map|cache|[cm]?ts)$|(?<!licen[cs]e|notices)\.md$|[\\/]library[\\/]types$/i;

function copy(from, to) {
  fs.cpSync(from, path.join(stage, to), { recursive: true, dereference: true, filter: (file) => !UNUSED.test(file) });
}

/** The package as npm would install it: the server loads its heavy parts from node_modules. */
function copyServer() {
  const { packages } = readJson(path.join(root, "package-lock.json"));
  const needed = Object.keys(packages).filter(
    (name) => name && !packages[name].dev && fs.existsSync(path.join(root, name)),
  );
  for (const name of ["dist", "jsonschema.schema.json", ...needed])
    copy(path.join(root, name), path.join("server", name));
}

async function bundleClient() {
  const tsc = path.join(path.dirname(require.resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", here], { stdio: "inherit" });
  const { metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [path.join(here, "src/extension.ts")],
    outfile: path.join(stage, "extension.js"),
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    minifyWhitespace: true,
    metafile: true,
  });
  fs.writeFileSync(path.join(stage, "extension.LICENSES.txt"), noticesOf(metafile));
}

function writeManifest() {
  const { devDependencies: _, ...manifest } = readJson(path.join(here, "package.json"));
  const { version } = readJson(path.join(root, "package.json"));
  fs.writeFileSync(path.join(stage, "package.json"), JSON.stringify({ ...manifest, version }, undefined, 2));
  fs.writeFileSync(path.join(stage, ".vscodeignore"), "");
  fs.copyFileSync(path.join(here, "README.md"), path.join(stage, "README.md"));
  fs.copyFileSync(path.join(root, "LICENSE"), path.join(stage, "LICENSE"));
}

execSync("npm ci --ignore-scripts --no-audit --no-fund --prefer-offline", { cwd: here, stdio: "inherit" });
fs.rmSync(stage, { recursive: true, force: true });
await Promise.all([build(), bundleClient()]);
copyServer();
writeManifest();
const packagePath = path.join(root, "jsonschema-tidy.vsix");
await require("@vscode/vsce").createVSIX({
  cwd: stage,
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
});
