// Node can't import the TypeScript sources, so this bundles a long run and starts it.
// Usage: node test/support/run-bundled.js <script> [its arguments]
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { indexRules } from "../../scripts/index-rules.js";

const bundle = new URL(`../../node_modules/.cache/long-run-${process.pid}.mjs`, import.meta.url);
indexRules();
await esbuild.build({
  entryPoints: process.argv.splice(2, 1),
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
process.on("exit", () => fs.rmSync(bundle, { force: true }));
await import(bundle);
