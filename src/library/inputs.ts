import { aString, oneOf, optional, OptionError, type Fields } from "../options/index.js";
import { DIALECTS, type DocumentInput } from "../schema/index.js";
import { formatOf, LineIndex, loadSyntax, SyntaxFault, type SchemaFormat } from "../syntax/index.js";
import { isAbsoluteUri, resolveUri, splitFragment } from "../text/index.js";

export interface SchemaText {
  text: string;
  /** A relative path or a URI. References find a schema by it, and its ending tells the format. */
  name?: string;
  /** By default from the name, or else from the text. `json` covers JSONC. */
  format?: SchemaFormat;
}

export const SCHEMA_TEXT: Fields<SchemaText> = {
  text: aString,
  name: optional(aString),
  format: optional(oneOf(["json", "yaml"])),
};

const BASE = "memory:///";

export function uriOfName(name: string): string {
  if (isAbsoluteUri(name) && !/^[a-z]:/i.test(name)) return resolveUri(splitFragment(name)[0]);
  return resolveUri(`./${name.replaceAll("\\", "/").replace(/[%#?]/g, encodeURIComponent)}`, BASE);
}

export function nameOfUri(uri: string): string {
  return uri.startsWith(BASE) ? decodeURIComponent(uri.slice(BASE.length)) : uri;
}

/** Takes a dialect's name, such as `draft-07`, or a metaschema's URI. */
export function dialectUriOf(dialect: string | undefined): string | undefined {
  return DIALECTS.find(({ name }) => name === dialect)?.uri ?? dialect;
}

/** Parses a schema that the run relies on, and that therefore has to be readable. */
export async function documentOf({ text, name, format }: SchemaText, fallbackName: string): Promise<DocumentInput> {
  const source = (await loadSyntax(format ?? formatOf(name ?? "", text))).parse(text);
  if (!(source instanceof SyntaxFault)) return { uri: uriOfName(name ?? fallbackName), value: source.value };
  const { line, column } = new LineIndex(text).position(source.span.start);
  throw new OptionError(`${name ?? fallbackName}:${line}:${column}: ${source.message}`);
}
