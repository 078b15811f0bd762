// Keys that are written again with the same value, and the text that removes them.
import { partitionPoint } from "../collections/search.js";
import { stringify, type JsonValue } from "../json/index.js";
import type { DuplicateKey, Span } from "./source.js";

/** Compares a repeat with the earlier value. Even the order of keys must agree, since generators follow it. */
export function noteValues(repeat: DuplicateKey, earlier: JsonValue, value: JsonValue, cut: Span | undefined): void {
  repeat.isSame = stringify(earlier) === stringify(value);
  if (repeat.isSame) repeat.cut = cut;
}

/** Withdraws the cuts that hold a comment, or that would leave the one on their last line to another member. */
export function spareComments(text: string, repeats: readonly DuplicateKey[], comments: readonly Span[]): void {
  for (const repeat of repeats) {
    const { cut } = repeat;
    const next = cut && comments[partitionPoint(comments, ({ start }) => start < cut.start)];
    if (next && /^[ \t,]*$/.test(text.slice(cut.end, next.start))) repeat.cut = undefined;
  }
}
