// Node can't import the TypeScript sources, so this bundles the long run and starts it.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { indexRules } from "../../scripts/index-rules.js";

const bundle = new URL(`../../node_modules/.cache/differential-${process.pid}.mjs`, import.meta.url);
indexRules();
await esbuild.build({
  entryPoints: [fileURLToPath(new URL("main.js", import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
process.on("exit", () => fs.rmSync(bundle, { force: true }));
await import(bundle);
