import { jsonSyntax } from "../json/index.js";
import { SyntaxFault } from "../source.js";
import type { DataFormat } from "./format-of.js";
import type { DataDocument } from "./located.js";

export * from "./format-of.js";
export * from "./json-lines.js";
export * from "./schema-comment.js";

const single = (result: DataDocument | SyntaxFault): DataDocument[] | SyntaxFault =>
  result instanceof SyntaxFault ? result : [result];

/** The documents of a text, with spans into the whole text. Only YAML can hold several. */
export async function parseData(
  text: string,
  format: Exclude<DataFormat, "jsonl">,
): Promise<DataDocument[] | SyntaxFault> {
  switch (format) {
    case "json":
      return single(jsonSyntax.parse(text));
    case "json5":
      return single((await import("./json5.js")).parseJson5(text));
    case "toml":
      return single((await import("./toml.js")).parseToml(text));
    case "yaml":
      return (await import("./yaml.js")).parseYamlDocuments(text);
  }
}
