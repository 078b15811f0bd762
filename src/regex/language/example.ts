import type { AST } from "../parse.js";
import { plainestMatch } from "./plainest.js";
import { shortestTexts } from "./texts.js";

const MOST_STEPS = 20_000;

class TooLong extends Error {}

/** The shortest text that a part of a pattern matches by itself, or else the empty one. Check it before use. */
export function textMatching(part: AST.Alternative | AST.Element): string {
  if (part.type === "Character") return String.fromCodePoint(part.value);
  if (part.type === "Assertion" || part.type === "Backreference") return "";
  const pattern = `^(?:${part.raw})$`;
  const plainest = plainestMatch(pattern);
  if (plainest !== undefined) return plainest;
  let left = MOST_STEPS;
  const spend = (steps: number): void => {
    if ((left -= steps) < 0) throw new TooLong();
  };
  try {
    for (const most of [0, Infinity]) {
      const [text] = shortestTexts({ matches: [pattern], avoids: [], excluded: [], least: 0, most }, spend);
      if (text !== undefined) return text;
    }
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
  }
  return "";
}
