// Turns the modules that esbuild splits the command into, into a few scripts. Node 20 can give V8 a code cache for a
// script, but not for a module. src/node/parts.ts runs them.
import path from "node:path";
import vm from "node:vm";
import { inPlainSyntax } from "./plain-syntax.js";

/** ASCII is several times quicker to load than UTF-8. esbuild escapes all but regular expressions. */
export const inAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

const IMPORT = /\bimport(?: ?([\w$]+),? ?)?(?:\*as ([\w$]+) |\{([\w$, ]*)\})?(?:from)?"([^"\n]+)";/g;
const EXPORT = /\bexport\{([\w$, ]*)\};?\s*$/;
/** What esbuild leaves of a CommonJS package that is loaded with `import()`. */
const EXPORT_OF_PACKAGE = /\bexport default ([\w$]+\(\));\s*$/;
const DYNAMIC_IMPORT = /(?<![.#\w])import\((?:"(\.\/[^"]+)"\))?/g;

/** Loading `node:module` takes longer than linting a small schema, and the bundle has its own `require` at hand. */
const CREATE_REQUIRE = `from=>from===importMeta.url?require:require("node:module").createRequire(from)`;

function bindings(whole, namespace, names, value) {
  const declared = [whole, namespace, names && `{${names.replaceAll(" as ", ":")}}`].filter(Boolean);
  return declared.map((target) => `var ${target}=${value};`).join("") || `${value};`;
}

/** A module as a function that answers with its exports. What it imports keeps the value that it has then. */
function functionOf(code, { imports }, idOf) {
  const isExternal = (name) => imports.some((one) => one.external && one.path === name);
  let exported = "";
  const body = code
    .replace(EXPORT, (_, names) => {
      exported = names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1");
      return "";
    })
    .replace(EXPORT_OF_PACKAGE, (_, value) => {
      exported = `...${value},default:${value}`;
      return "";
    })
    .replace(IMPORT, (statement, whole, namespace, names, from) => {
      if (idOf(from)) return bindings(whole, namespace, names, `__chunk(${idOf(from)})`);
      if (from === "node:module" && /^createRequire( as [\w$]+)?$/.test(names ?? "") && !whole)
        return `var ${names.split(" ").at(-1)}=${CREATE_REQUIRE};`;
      return isExternal(from) ? bindings(whole, namespace, names, `require("${from}")`) : statement;
    })
    .replace(DYNAMIC_IMPORT, (call, from) =>
      from && idOf(from) ? `__importChunk(${idOf(from)})` : call.replace("import", "__importModule"),
    );
  const parameters = "__chunk,__importChunk,__importModule,importMeta,require";
  return `function(${parameters}){"use strict";${inAscii(body)}\nreturn{${exported}}}`;
}

/**
 * Each script's value is a list of such functions. `entriesByPart` names source files: a part holds all that they import
 * at once and that no earlier part has. The last part takes the rest. The very first entry is the first function.
 */
export function linkChunks({ outputFiles, metafile: { outputs } }, entriesByPart) {
  const places = new Map();
  const parts = Object.entries(entriesByPart).map(([part, entries], at, all) => {
    const wanted = entries.map((entry) => {
      const output = Object.keys(outputs).find((file) => outputs[file].entryPoint === entry);
      if (!output) throw new Error(`${entry} is not loaded with import()`);
      return output;
    });
    const files = new Set(at === all.length - 1 ? Object.keys(outputs) : wanted);
    for (const file of files) {
      for (const one of outputs[file].imports)
        if (one.kind === "import-statement" && !one.external) files.add(one.path);
    }
    const own = [...files].filter((file) => !places.has(path.basename(file)));
    own.forEach((file, index) => places.set(path.basename(file), `"${part}",${index}`));
    return { part, files: own };
  });
  const codeOf = new Map(outputFiles.map((file) => [path.basename(file.path), inPlainSyntax(file.text)]));
  const idOf = (from) => (from.startsWith("./") ? places.get(from.slice(2)) : undefined);
  return parts.map(({ part, files }, at) => {
    const functions = files.map((file) => functionOf(codeOf.get(path.basename(file)), outputs[file], idOf));
    // V8 compiles a function in parentheses at once, and so reads it only once.
    const script = `[${functions.map((code) => (at < parts.length - 1 ? `(${code})` : code)).join(",\n")}]`;
    // It throws on any `import` or `export` that is left.
    vm.compileFunction(script, [], { filename: `${part}.js` });
    return { part, code: script };
  });
}
