import { aString, oneOf, optional, type Fields } from "../options/index.js";
import type { SchemaFormat } from "../syntax/index.js";
import { isUri, resolveUri, splitFragment, uriOfPath } from "../text/index.js";

export interface SchemaText {
  text: string;
  /** A relative path or a URI. References find a schema by it, and its ending tells the format. */
  name?: string;
  /** By default from the name, or else from the text. `json` covers JSONC. */
  format?: SchemaFormat;
}

/** A rule written as a JSON Schema, as for `--rule`. */
export interface RuleText extends SchemaText {
  /** It checks only the root, as for `--top-level-rule`. */
  topLevel?: boolean;
}

export const SCHEMA_TEXT: Fields<SchemaText> = {
  text: aString,
  name: optional(aString),
  format: optional(oneOf(["json", "yaml"])),
};

/** The folder in which a caller's relative names start. */
export const FOLDER = "memory:///";

export function uriOfName(name: string): string {
  return isUri(name) ? resolveUri(splitFragment(name)[0]) : uriOfPath(name, FOLDER);
}
