import { RegExpParser, type AST } from "@eslint-community/regexpp";
import { compilePattern } from "./matcher.js";
import { hasNewerSyntax } from "./newer-syntax.js";

export type { AST };

/** Longer patterns are generated lists of words, and too costly to analyse. */
const LONGEST_PATTERN = 10_000;

export interface ParsedPattern {
  tree: AST.Pattern;
  flags: string;
}

/** Screen a pattern cheaply first, as parsing is slow. The analyses know no flags on groups, so those give nothing. */
export function parsePattern(pattern: string): ParsedPattern | undefined {
  const flags =
    pattern.length > LONGEST_PATTERN || hasNewerSyntax(pattern) ? undefined : compilePattern(pattern)?.flags;
  if (flags === undefined) return undefined;
  try {
    return { tree: new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode: flags === "u" }), flags };
  } catch {
    // Thousands of nested groups overflow its stack.
    return undefined;
  }
}
