import { jsonSyntax } from "./json/index.js";
import type { SchemaFormat, Syntax } from "./source.js";

export * from "./description-format.js";
export * from "./encoding.js";
export * from "./format-of.js";
export * from "./lines.js";
export * from "./source.js";
export { jsonSyntax };

export async function loadSyntax(format: SchemaFormat): Promise<Syntax> {
  return format === "yaml" ? (await import("./yaml/index.js")).yamlSyntax : jsonSyntax;
}
