import type { Outline } from "./outline.js";
import { indentOf, lastMargin } from "./trivia.js";

/** How a text is spaced. New values follow it. */
export interface Style {
  /** One level of indentation. */
  unit: string;
  /** A colon with its spaces. */
  colon: string;
  /** The space after a comma within a line. */
  afterComma: string;
  /** The space inside the brackets of an object, and of an array, on one line. */
  inBraces: string;
  inBrackets: string;
  /** Whether the whole value is on one line, so that nothing new should start another. */
  isOneLine: boolean;
}

/** A file shows its habits early, if at all. */
const SAMPLED_CONTAINERS = 500;

export const isPlainColon = (colon: string): boolean => /^ ?: ?$/.test(colon);

function indentAt(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return /^[ \t]*/.exec(text.slice(start, offset))![0];
}

export function styleOf(outline: Outline): Style {
  const { text } = outline;
  const seen: Partial<Style> = {};
  let sampled = 0;
  for (const row of outline.containers()) {
    if (++sampled > SAMPLED_CONTAINERS) break;
    const [first, second] = outline.members(row) as [number, number?];
    const key = outline.key(first);
    const colon = key ? text.slice(key.end, outline.start(first)) : "";
    if (isPlainColon(colon)) seen.colon ??= colon;

    const lead = text.slice(outline.start(row) + 1, outline.memberStart(first));
    const margin = lastMargin(lead);
    if (margin) seen.unit ??= indentOf(margin).slice(indentAt(text, outline.start(row)).length);
    // The brackets of `[{` hug a value of several lines, whatever the style of short lists.
    else if (/^ ?$/.test(lead) && (key || !"[{".includes(text[outline.start(first)]!))) {
      seen[key ? "inBraces" : "inBrackets"] ??= lead;
    }

    const between = second === undefined ? "" : text.slice(outline.end(first), outline.memberStart(second));
    if (/^, ?$/.test(between)) seen.afterComma ??= between.slice(1);
  }
  const colon = seen.colon ?? (seen.afterComma === "" ? ":" : ": ");
  const space = colon.endsWith(" ") ? " " : "";
  const isOneLine = sampled > 0 && !/[\r\n]/.test(text.slice(outline.start(0), outline.end(0)));
  return { unit: "  ", afterComma: space, inBraces: space, inBrackets: "", ...seen, colon, isOneLine };
}
