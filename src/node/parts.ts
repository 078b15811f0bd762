// Runs the command as the build leaves it: a few scripts, the parts, each of which is a list of modules, the chunks.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import type { CodeCaches } from "./code-caches.js";
import { untuned } from "./tuning.js";

/** What scripts/link-chunks.js leaves for a chunk to call in place of `import`. */
type Links = [
  chunk: (part: string, index: number) => object,
  importChunk: (part: string, index: number) => Promise<object>,
  // A cached script can't use `import()` itself.
  importModule: (name: string) => Promise<unknown>,
  importMeta: { readonly url: string; resolve(name: string): string },
  require: NodeJS.Require,
];

export interface Part {
  script: vm.Script;
  chunks: ((...links: Links) => object)[];
  exports: (object | undefined)[];
}

/** Reads a part, and runs a chunk, when it is first asked for. `parts` has those that were read so far. */
export function openParts(folder: string, require: NodeJS.Require, caches: CodeCaches) {
  const parts = new Map<string, Part>();

  function read(name: string): Part {
    const filename = `${folder}/${name}.js`;
    const cachedData = caches.read(name);
    const script = untuned(() => new vm.Script(fs.readFileSync(filename, "latin1"), { filename, cachedData }));
    if (!cachedData || script.cachedDataRejected) caches.missed(name, () => untuned(() => script.createCachedData()));
    const part = { script, chunks: script.runInThisContext() as Part["chunks"], exports: [] };
    parts.set(name, part);
    return part;
  }

  function chunk(name: string, index: number): object {
    const { chunks, exports } = parts.get(name) ?? read(name);
    return (exports[index] ??= chunks[index]!(...links));
  }

  let url: string | undefined;
  const importMeta = {
    get url() {
      return (url ??= pathToFileURL(`${folder}/bundle.js`).href);
    },
    resolve: (name: string) => pathToFileURL(require.resolve(name)).href,
  };
  const links: Links = [chunk, async (name, index) => chunk(name, index), (name) => import(name), importMeta, require];
  return { chunk, parts };
}
