#!/usr/bin/env node
// Built as CommonJS, which Node starts faster than a module. It runs the bundle from V8's code cache.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import type * as Bundle from "./bundle.js";

function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** V8 ignores a cache that another version of it wrote, and compiles the text instead. */
export function load(): { bundle: typeof Bundle; script: vm.Script } {
  const filename = `${__dirname}/bundle.js`;
  const cachedData = readIfThere(`${__dirname}/bundle.cache`);
  const script = new vm.Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
  const importMeta = {
    get url() {
      return pathToFileURL(filename).href;
    },
    resolve: (name: string) => pathToFileURL(require.resolve(name)).href,
  };
  // A cached script can't use `import()` itself.
  const importModule = (name: string): Promise<unknown> => import(name);
  return { bundle: script.runInThisContext()({}, require, importMeta, importModule), script };
}

if (require.main === module) {
  const { main, processIo } = load().bundle;
  // Node ends with exit code 0 if all that is left is a promise that nothing will settle.
  const failAsStuck = (): void => {
    process.stderr.write("error: the run stopped early: a plugin may wait for something that never comes\n");
    process.exitCode = 1;
  };
  process.once("beforeExit", failAsStuck);
  void main(process.argv.slice(2), processIo()).then((exitCode) => {
    process.off("beforeExit", failAsStuck);
    process.exitCode = exitCode;
  });
}
