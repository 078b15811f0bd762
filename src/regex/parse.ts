import { RegExpParser, type AST } from "@eslint-community/regexpp";
import { compilePattern } from "./matcher.js";

export type { AST };

/** Longer patterns are generated lists of words, and too costly to analyse. */
const LONGEST_PATTERN = 10_000;

export interface ParsedPattern {
  tree: AST.Pattern;
  flags: string;
}

/** The only use of the parser's package. Screen a pattern cheaply first, so that most runs never need it. */
export function parsePattern(pattern: string): ParsedPattern | undefined {
  const flags = pattern.length > LONGEST_PATTERN ? undefined : compilePattern(pattern)?.flags;
  if (flags === undefined) return undefined;
  try {
    return { tree: new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode: flags === "u" }), flags };
  } catch {
    // Thousands of nested groups overflow its stack.
    return undefined;
  }
}
