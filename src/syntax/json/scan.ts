// Steps over the tokens of a text without building anything. On invalid text these end, but mean nothing.
import type { Span } from "../source.js";

export const BOM = "\uFEFF";

const BACKSLASH = 0x5c;

/** The offset after the string that opens at `start`. */
export function stringEnd(text: string, start: number): number {
  for (let quote = start; (quote = text.indexOf('"', quote + 1)) >= 0;) {
    let before = quote;
    while (text.charCodeAt(--before) === BACKSLASH);
    if (((quote - before) & 1) === 1) return quote + 1;
  }
  return text.length;
}

/** The offset after the comment that opens at `start`. A line comment ends before its line break. */
export function commentEnd(text: string, start: number): number {
  if (text[start + 1] === "*") {
    const close = text.indexOf("*/", start + 2);
    return close < 0 ? text.length : close + 2;
  }
  let end = start + 1;
  while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
  return end;
}

export function commentSpans(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes("/")) return spans;
  for (let at = 0; at < text.length;) {
    if (text[at] === '"') at = stringEnd(text, at);
    else if (text[at] !== "/") at++;
    else spans.push({ start: at, end: (at = commentEnd(text, at)) });
  }
  return spans;
}

export function commentsIn(text: string): string[] {
  return commentSpans(text).map(({ start, end }) => text.slice(start, end));
}

/** The value of a string literal. */
export function unquote(literal: string): string {
  return literal.includes("\\") ? (JSON.parse(literal) as string) : literal.slice(1, -1);
}
