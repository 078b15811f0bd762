import type { Span } from "../source.js";
import type { DataFormat } from "./format-of.js";

const DIRECTIVES: Partial<Record<DataFormat, RegExp>> = {
  yaml: /^\s*#\s*(?:yaml-language-server\s*:.*?\$schema=|\$schema:\s+)(\S+)/d,
  toml: /^\s*#:schema\s+(\S(?:.*\S)?)/d,
};

/** A line that may stand above a file's first value. */
const HEADER_LINE = /^\s*(#|%|---\s*$|$)/;

export interface SchemaComment {
  uri: string;
  span: Span;
}

/**
 * The schemas that comments name for editors. Such a comment stands above the first value or, in YAML, at the start of
 * any line: an indented one may be the text of a block scalar.
 */
export function schemaComments(text: string, format: DataFormat): SchemaComment[] {
  const directive = DIRECTIVES[format];
  if (!directive || !text.includes("schema")) return [];
  const comments: SchemaComment[] = [];
  let isHeader = true;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    isHeader &&= HEADER_LINE.test(line);
    if (!isHeader && format === "toml") break;
    const match = isHeader || line.startsWith("#") ? directive.exec(line) : null;
    if (!match) continue;
    const [start, end] = match.indices![1]!;
    comments.push({ uri: match[1]!, span: { start: index + start, end: index + end } });
  }
  return comments;
}
