import { SyntaxFault } from "../source.js";
import type { DataDocument } from "./document.js";
import type { DataFormat } from "./format-of.js";
import { frontMatterOf, orEmpty } from "./front-matter.js";
import { parseJsonData } from "./json.js";

export * from "./document.js";
export * from "./format-of.js";
export * from "./json-lines.js";
export * from "./schema-comment.js";

type TextFormat = Exclude<DataFormat, "jsonl">;

/**
 * The documents of a text, with spans into the whole text. Only YAML can hold several. Each is read when it is asked
 * for, and one that can't be read is a fault among the others.
 */
export async function documentsOf(text: string, format: TextFormat): Promise<Iterable<DataDocument | SyntaxFault>> {
  switch (format) {
    case "json":
      return [parseJsonData(text)];
    case "json5":
      return [(await import("./json5.js")).parseJson5(text)];
    case "toml":
      return [await (await import("./toml/index.js")).parseToml(text)];
    case "yaml":
      return (await import("./yaml/index.js")).yamlDocuments(text);
    case "markdown": {
      const matter = frontMatterOf(text);
      if (matter instanceof SyntaxFault) return [matter];
      return Array.from(await documentsOf(matter.text, matter.format), (document) => orEmpty(document, text));
    }
  }
}

/** All documents at once, or the first fault. */
export async function parseData(text: string, format: TextFormat): Promise<DataDocument[] | SyntaxFault> {
  const documents: DataDocument[] = [];
  for (const document of await documentsOf(text, format)) {
    if (document instanceof SyntaxFault) return document;
    documents.push(document);
  }
  return documents;
}
