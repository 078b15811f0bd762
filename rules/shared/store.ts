// What a SchemaStore checkout's `schema-validation.jsonc` says about a file.
import {
  decodeFragment,
  encodeFragment,
  isObject,
  own,
  rename,
  set,
  type FileFacts,
  type Fix,
  type Subschema,
} from "../../src/rule/kit.js";

export const STORE_URLS = ["https://www.schemastore.org/", "https://json.schemastore.org/"] as const;

const STORE_ADDRESS =
  /^https?:\/\/(?:(?:www|json)\.schemastore\.org|raw\.githubusercontent\.com\/SchemaStore\/schemastore\/[^#?]*)\/([^/#?]+)(?:[#?]|$)/;

type Exemption = "skiptest" | "ajvNotStrictMode" | "highSchemaVersion" | "missingCatalogUrl";

/** Whether the file is on the list, or on `skiptest`, which excuses it from all that the CI checks. */
export function isExempt({ name, settings }: FileFacts, list: Exemption = "skiptest"): boolean {
  const validation = name === undefined ? undefined : settings.store?.validation;
  return [validation?.skiptest, validation?.[list]].some((names) => Array.isArray(names) && names.includes(name!));
}

/** A list under the file's entry in `options`. */
export function storeOption(
  { name, settings }: FileFacts,
  option: "unknownKeywords" | "unknownFormat" | "externalSchema",
): string[] {
  const options = settings.store?.validation.options;
  const entry = name !== undefined && isObject(options) ? own(options, name) : undefined;
  const values = isObject(entry) ? entry[option] : undefined;
  return Array.isArray(values) ? values.filter((value) => typeof value === "string") : [];
}

/** Where SchemaStore would serve the file. */
export function storeAddressOf({ name }: FileFacts): string | undefined {
  return name === undefined ? undefined : STORE_URLS[0] + encodeFragment(name).replaceAll("?", "%3F");
}

/** The name of the file that an address on one of the store's own hosts stands for. */
export function storeFileAt(address: string): string | undefined {
  const path = STORE_ADDRESS.exec(address)?.[1];
  if (!path) return undefined;
  // The hosts serve each file without its ending too.
  return decodeFragment(path.endsWith(".json") ? path : `${path}.json`);
}

/** Sets the root's id, in place of one under the other dialect's keyword. */
export function idFix(root: Subschema, id: string): Fix {
  const { idKeyword } = root.dialect;
  const otherSpelling = idKeyword === "id" ? "$id" : "id";
  const isMisspelt = !root.has(idKeyword) && typeof root.schema[otherSpelling] === "string";
  const next = Object.keys(root.schema).find((key) => key !== "$schema");
  const edits = isMisspelt ? [rename([otherSpelling], idKeyword), set([idKeyword], id)] : [set([idKeyword], id, next)];
  return { safety: "unsafe", edits };
}
