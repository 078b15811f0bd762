#!/usr/bin/env node
// Built as CommonJS, which Node starts faster than a module. It runs the bundle from V8's code cache.
import { CodeCaches, type Build } from "../node/code-caches.js";
import { openParts } from "../node/parts.js";
import { tuneFor } from "../node/tuning.js";
import type * as Bundle from "./bundle.js";
import { EXIT } from "./errors.js";

/** The build fills it in. */
declare const BUILD: Omit<Build, "folder">;

export function load(command?: string) {
  const caches = new CodeCaches({ ...BUILD, folder: __dirname }, process.env, command);
  const { chunk, parts } = openParts(__dirname, require, caches);
  return { bundle: chunk("bundle", 0) as typeof Bundle, parts, caches };
}

if (require.main === module) {
  const argv = process.argv.slice(2);
  const { bundle, caches } = load(argv[0]);
  const io = bundle.processIo((work) => tuneFor(work, require));
  // Node ends with exit code 0 if all that is left is a promise that nothing will settle.
  const failAsStuck = (): void => {
    process.stderr.write("error: the run stopped early: a plugin may wait for something that never comes\n");
    process.exitCode = 1;
  };
  process.once("beforeExit", failAsStuck);
  void bundle.main(argv, io).then((exitCode) => {
    process.off("beforeExit", failAsStuck);
    process.exitCode = exitCode;
    // A run that stopped early has compiled too little to be worth keeping.
    if (exitCode === EXIT.clean || exitCode === EXIT.findings) caches.saveMissed();
    // Left to itself, Node would wait for V8 to optimise code that never runs again, and then free the heap page by page.
    if (process.getActiveResourcesInfo().every((resource) => resource === "TTYWrap")) process.exit();
  });
}
