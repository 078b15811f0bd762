import { SyntaxFault, type Span } from "../source.js";
import type { DataFormat } from "./format-of.js";
import { frontMatterOf } from "./front-matter.js";

const DIRECTIVES: Partial<Record<DataFormat, RegExp>> = {
  // yaml-language-server takes `=` or `:` after `$schema`, with its own name in front or without.
  yaml: /^\s*#\s*(?:yaml-language-server\s*:.*?)?\$schema[=:]\s*(\S+)/d,
  toml: /^\s*#:schema\s+(\S(?:.*\S)?)/d,
};

/** A line that may stand above a file's first value. */
const HEADER_LINE = /^\s*(#|%|---\s*(#.*)?$|$)/;

export interface SchemaComment {
  uri: string;
  span: Span;
}

/** Tombi takes a path in quotes, and reads `file://./a.json` and `file://../a.json` from the file's folder. */
function uriOf(written: string, format: DataFormat): string {
  if (format !== "toml") return written;
  return written.replace(/^(["'])(.+)\1$/, "$2").replace(/^file:\/\/(?=\.\.?\/)/, "");
}

/**
 * The schemas that comments name for editors. Such a comment stands above the first value or, in YAML, at the start of
 * any line: an indented one may be the text of a block scalar.
 */
export function schemaComments(text: string, format: DataFormat): SchemaComment[] {
  if (format === "markdown") {
    const matter = frontMatterOf(text);
    return matter instanceof SyntaxFault ? [] : schemaComments(matter.text, matter.format);
  }
  const directive = DIRECTIVES[format];
  if (!directive || !text.includes("schema")) return [];
  const comments: SchemaComment[] = [];
  let isHeader = true;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    isHeader = (isHeader || line.startsWith("---")) && HEADER_LINE.test(line);
    if (!isHeader && format === "toml") break;
    const marker = format === "yaml" ? (/^---\s+(?=#)/.exec(line)?.[0].length ?? 0) : 0;
    const match = isHeader || line.startsWith("#") ? directive.exec(line.slice(marker)) : null;
    if (!match) continue;
    const [start, end] = match.indices![1]!;
    const span = { start: index + marker + start, end: index + marker + end };
    comments.push({ uri: uriOf(match[1]!, format), span });
  }
  return comments;
}
