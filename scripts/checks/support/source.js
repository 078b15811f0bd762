import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { indexRules } from "../../index-rules.js";
import { PROJECT, scratchFolder } from "./fixing.js";

/** All that some modules of the source export, such as `src/engine/index`, for checks that run in their own process. */
export async function importSource(modules) {
  indexRules();
  const scratch = scratchFolder();
  const outfile = path.join(scratch, "dist", "product.mjs");
  fs.symlinkSync(path.join(PROJECT, "node_modules"), path.join(scratch, "node_modules"), "junction");
  const stdin = { contents: modules.map((name) => `export * from "./${name}.ts";`).join("\n"), resolveDir: PROJECT };
  const alias = { "#timebox": "./src/node/timebox.ts" };
  await esbuild.build({ stdin, outfile, alias, bundle: true, format: "esm", platform: "node", packages: "external" });
  return import(pathToFileURL(outfile).href);
}
