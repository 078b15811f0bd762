import type { Span } from "../source.js";
import type { DataFormat } from "./format-of.js";

const DIRECTIVES: Partial<Record<DataFormat, RegExp>> = {
  yaml: /^\s*#\s*yaml-language-server\s*:.*?\$schema=(\S+)/d,
  toml: /^\s*#:schema\s+(\S(?:.*\S)?)/d,
};

/** A line that may stand above a file's first value. */
const HEADER_LINE = /^\s*(#|%|---\s*$|$)/;

/**
 * The schema that a comment names for editors. The comment stands above the first value or, in YAML, at the start of
 * any line: an indented one may be the text of a block scalar.
 */
export function schemaComment(text: string, format: DataFormat): { uri: string; span: Span } | undefined {
  const directive = DIRECTIVES[format];
  if (!directive || !text.includes("schema")) return undefined;
  let isHeader = true;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    isHeader &&= HEADER_LINE.test(line);
    if (!isHeader && format === "toml") break;
    const match = isHeader || line.startsWith("#") ? directive.exec(line) : null;
    if (!match) continue;
    const [start, end] = match.indices![1]!;
    return { uri: match[1]!, span: { start: index + start, end: index + end } };
  }
  return undefined;
}
