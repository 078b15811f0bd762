// Imports plugins. Whatever is installed beside one, it gets the kit of the program that runs it: a second copy would
// have other classes and tables, and might be of another version.
import fs from "node:fs";
import nodeModule from "node:module";
import path from "node:path";
import type { Jiti } from "jiti";
import { isUri } from "../text/index.js";
import { pathOf, uriOf } from "./paths.js";

const SHIPPED: Readonly<Record<string, () => Promise<unknown>>> = {
  gen3: () => import("../../plugins/gen3/index.js"),
  pyproject: () => import("../../plugins/pyproject/index.js"),
};

/** Later releases of Node have the first, and deprecate the second. Before 20.6 there is neither. */
interface Hooks {
  registerHooks?(hooks: object): void;
  register?(url: string): void;
}

const GLOBAL_KEY = "jsonschema-tidy.modules";

const urlOf = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;

/** This package's modules by name, with which Node's own `import` answers from now on. */
async function provideOwnModules(): Promise<Record<string, object>> {
  const modules = {
    "jsonschema-tidy": await import("../index.js"),
    "jsonschema-tidy/kit": await import("../rule/kit.js"),
  };
  Object.assign(globalThis, { [Symbol.for(GLOBAL_KEY)]: modules });
  const urls = Object.entries(modules).map(([name, exports]) => [
    name,
    urlOf(`export const { ${Object.keys(exports).join()} } = globalThis[Symbol.for("${GLOBAL_KEY}")]["${name}"];`),
  ]);
  const resolver = urlOf(`
    const urls = new Map(${JSON.stringify(urls)});
    export const resolve = (name, context, next) =>
      urls.has(name) ? { url: urls.get(name), shortCircuit: true } : next(name, context);`);
  const hooks = nodeModule as Hooks;
  if (hooks.registerHooks) hooks.registerHooks({ ...(await import(resolver)) });
  else hooks.register?.(resolver);
  return modules;
}

let ownModules: Promise<Record<string, object>> | undefined;

async function jitiIn(folder: string, virtualModules: Record<string, object>): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  return createJiti(path.join(folder, "jsonschema.json"), {
    virtualModules,
    moduleCache: false,
    interopDefault: false,
  });
}

/** See `Host.importModule`. */
export async function importPlugin(name: string, folderUri: string): Promise<unknown> {
  if (Object.hasOwn(SHIPPED, name)) return SHIPPED[name]!();
  const modules = await (ownModules ??= provideOwnModules());
  const folder = pathOf(folderUri)!;
  const uri = isUri(name) ? name : (await jitiIn(folder, modules)).esmResolve(name, { try: true });
  const file = uri && pathOf(uri);
  if (!file) throw new Error("no such package is installed");
  if (/\.[cm]?ts$/.test(file)) return (await jitiIn(folder, modules)).import(file);
  // Node keeps a module for good, and an editor must see a changed one.
  return import(`${uriOf(file)}?${fs.statSync(file).mtimeMs}`);
}
