import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));

const IMPORT = /^(?:import|export)\s(?:[^;"]*?\sfrom\s)?\s*"([^"]+)"/gm;
const LAZY_IMPORT = /\bimport\(\s*"([^"]+)"/g;

/** esbuild replaces only real uses of a global, not a comment, a string or a local of that name. */
const NODE_GLOBALS = Object.fromEntries(
  ["process", "globalThis.process", "Buffer", "global", "setImmediate", "__dirname"].map((name) => [
    name,
    "NODE_GLOBAL",
  ]),
);

/**
 * What a TypeScript file imports: `all` of it, and the `values` that must load before the file can run.
 * A file of the project is named from the root, and a package as it is written.
 */
export function moduleOf(file, text) {
  const { code } = transformSync(text, { loader: "ts", define: NODE_GLOBALS });
  const named = (source, pattern) =>
    [...source.matchAll(pattern)].map(([, name]) =>
      name.startsWith(".") ? path.posix.join(path.posix.dirname(file), name).replace(/\.js$/, ".ts") : name,
    );
  return {
    file,
    text,
    all: [...named(text, IMPORT), ...named(text, LAZY_IMPORT)],
    values: named(code, IMPORT),
    usesNodeGlobals: code.includes("NODE_GLOBAL"),
  };
}

export function modulesIn(...folders) {
  return folders
    .flatMap((folder) =>
      fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`),
    )
    .filter((file) => file.endsWith(".ts"))
    .map((file) => moduleOf(file.replaceAll("\\", "/"), fs.readFileSync(path.join(root, file), "utf8")));
}

/** Each ring of files that need each other's values, as `a > b > a`. */
export function cyclesOf(modules) {
  const valuesOf = new Map(modules.map(({ file, values }) => [file, values]));
  const finished = new Set();
  const cycles = [];
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    else if (!finished.has(file)) {
      for (const next of new Set(valuesOf.get(file))) visit(next, [...trail, file]);
      finished.add(file);
    }
  }
  for (const { file } of modules) visit(file, []);
  return cycles;
}
