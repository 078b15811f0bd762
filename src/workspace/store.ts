import { isObject, type JsonObject } from "../json/index.js";
import type { StoreFacts } from "../rule/index.js";
import { jsonSyntax, SyntaxFault } from "../syntax/index.js";
import { childOf, nearestAbove, uriOfPath } from "../text/index.js";
import type { Host } from "./host.js";

/** Finds what the SchemaStore checkout around a folder says. Its files are read on first use. */
export function storeFinder(
  host: Host,
  onFault: (uri: string, message: string) => void,
): (folder: string) => StoreFacts | undefined {
  const objectIn = (uri: string): JsonObject | undefined => {
    if (host.kindAt(uri) !== "file") return undefined;
    const { text, fault } = host.readText(uri);
    const parsed = fault ?? jsonSyntax.parse(text);
    if (!(parsed instanceof SyntaxFault) && isObject(parsed.value)) return parsed.value;
    onFault(uri, parsed instanceof SyntaxFault ? parsed.message : "it holds no object");
    return undefined;
  };

  return nearestAbove((folder) => {
    const validation = objectIn(childOf(folder, "schema-validation.jsonc"));
    if (!validation) return undefined;
    let read: { catalog: JsonObject | undefined } | undefined;
    return {
      validation,
      get catalog() {
        return (read ??= { catalog: objectIn(uriOfPath("api/json/catalog.json", folder)) }).catalog;
      },
    };
  });
}
