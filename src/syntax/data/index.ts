import { jsonSyntax } from "../json/index.js";
import { SyntaxFault, type Parsed } from "../source.js";
import type { DataFormat } from "./format-of.js";

export * from "./format-of.js";
export * from "./json-lines.js";
export * from "./schema-comment.js";

const single = (result: Parsed | SyntaxFault): Parsed[] | SyntaxFault =>
  result instanceof SyntaxFault ? result : [result];

/** One `Parsed` for each document, with spans into the whole text. Only YAML can hold several. */
export async function parseData(text: string, format: Exclude<DataFormat, "jsonl">): Promise<Parsed[] | SyntaxFault> {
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
