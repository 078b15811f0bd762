import type { Span, Strippable } from "./source.js";

/** The text without the spans, which are in order. One may lie inside another. */
export function withoutSpans(text: string, spans: readonly Span[]): string {
  let result = "";
  let done = 0;
  for (const { start, end } of spans) {
    if (start < done) continue;
    result += text.slice(done, start);
    done = end;
  }
  return result + text.slice(done);
}

/** The text without something that is no part of its value. */
export function stripped(text: string, what: Strippable, trailingCommas: readonly Span[] = []): string {
  return what === "bom" ? text.replace(/^\uFEFF/, "") : withoutSpans(text, trailingCommas);
}
