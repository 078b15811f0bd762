import type { DuplicateKey, Span, Strippable } from "./source.js";

/** The text without the spans, which are in order. One may lie inside another. */
function withoutSpans(text: string, spans: readonly Span[]): string {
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
export function stripped(
  text: string,
  what: Strippable,
  repeats: readonly DuplicateKey[],
  trailingCommas: readonly Span[] = [],
): string {
  if (what === "bom") return text.replace(/^\uFEFF/, "");
  if (what === "trailing-commas") return withoutSpans(text, trailingCommas);
  return withoutSpans(
    text,
    repeats.flatMap(({ cut }) => cut ?? []).sort((a, b) => a.start - b.start),
  );
}
