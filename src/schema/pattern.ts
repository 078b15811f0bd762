import { LIMITS } from "../json/index.js";

/** Runs `work`, and answers with nothing if that takes longer than `ms`. It must be able to stop a regular expression. */
export type Timebox = <T>(ms: number, work: () => T) => { value: T } | undefined;

/** The pattern as validators read it: with the `u` flag, or without if only that compiles. */
export function compilePattern(pattern: string): RegExp | undefined {
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      continue;
    }
  }
  return undefined;
}

const CHEAP_STEPS = 1e7;

/** The longest text on which even full backtracking stays cheap. A timebox costs more than most matches. */
function cheapLength(pattern: string): number {
  const skeleton = pattern.replace(/\\[^]|\[(?:\\[^]|[^\\\]])*\]/g, "x").replaceAll("(?", "(");
  if (/\)[*+{]/.test(skeleton)) return -1;
  const count = (marks: RegExp): number => skeleton.match(marks)?.length ?? 0;
  const branchings = skeleton.includes("(") ? count(/[?|]/g) : count(/\?/g);
  return (CHEAP_STEPS / 2 ** branchings) ** (1 / (count(/[*+{]/g) + 1)) - 1;
}

/** Runs users' patterns, none of which may hang the process. */
export class PatternMatcher {
  /** The patterns that once ran out of time. They are not run again. */
  readonly tooSlow = new Set<string>();
  #compiled = new Map<string, { regex: RegExp; cheapLength: number } | undefined>();

  #isLimited = false;

  constructor(private readonly timebox: Timebox) {}

  /** Runs many matches under the limit of one, which is far cheaper than a limit for each. `work` may be cut off. */
  underOneLimit(work: () => void): void {
    this.#isLimited = true;
    try {
      this.timebox(LIMITS.patternMs, work);
    } finally {
      this.#isLimited = false;
    }
  }

  /** Nothing if the pattern is invalid or too slow. */
  test(pattern: string, text: string): boolean | undefined {
    if (!this.#compiled.has(pattern)) {
      const regex = compilePattern(pattern);
      this.#compiled.set(pattern, regex && { regex, cheapLength: cheapLength(pattern) });
    }
    const compiled = this.#compiled.get(pattern);
    if (!compiled) return undefined;
    if (text.length <= compiled.cheapLength) return compiled.regex.test(text);
    if (this.tooSlow.has(pattern)) return undefined;
    if (this.#isLimited) return compiled.regex.test(text);
    const outcome = this.timebox(LIMITS.patternMs, () => compiled.regex.test(text));
    if (!outcome) this.tooSlow.add(pattern);
    return outcome?.value;
  }
}
