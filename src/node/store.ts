import path from "node:path";
import { isObject, type JsonObject } from "../json/index.js";
import type { StoreFacts } from "../rule/index.js";
import { jsonSyntax, SyntaxFault } from "../syntax/index.js";
import { nearestAbove } from "./paths.js";
import { readText, statOf } from "./read.js";

/** Finds what the SchemaStore checkout around a folder says. Its files are read on first use. */
export function storeFinder(
  onFault: (file: string, message: string) => void,
): (folder: string) => StoreFacts | undefined {
  const objectIn = (file: string): JsonObject | undefined => {
    if (!statOf(file)?.isFile()) return undefined;
    const { text, fault } = readText(file);
    const parsed = fault ?? jsonSyntax.parse(text);
    if (!(parsed instanceof SyntaxFault) && isObject(parsed.value)) return parsed.value;
    onFault(file, parsed instanceof SyntaxFault ? parsed.message : "it holds no object");
    return undefined;
  };

  return nearestAbove((folder) => {
    const validation = objectIn(path.join(folder, "schema-validation.jsonc"));
    if (!validation) return undefined;
    let read: { catalog: JsonObject | undefined } | undefined;
    return {
      validation,
      get catalog() {
        return (read ??= { catalog: objectIn(path.join(folder, "api", "json", "catalog.json")) }).catalog;
      },
    };
  });
}
