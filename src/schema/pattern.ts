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

const RISKY_MATCH = new Error("this match needs a time limit");

/** Runs users' patterns, none of which may hang the process. */
export class PatternMatcher {
  /** The patterns that once ran out of time. They are not run again. */
  readonly tooSlow = new Set<string>();
  #compiled = new Map<string, { regex: RegExp; cheapLength: number } | undefined>();

  /** What becomes of a match that may be slow. */
  #risk: "limit" | "refuse" | "take" = "limit";

  constructor(private readonly timebox: Timebox) {}

  /**
   * Maps the items from the first on, as far as it gets. All risky matches share one time limit, as each limit starts a
   * thread. `work` may be cut off and run again, and the first item on which it throws ends the list.
   */
  mapUnderOneLimit<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Result[] {
    const results: Result[] = [];
    const goOn = (): void => {
      try {
        while (results.length < items.length) results.push(work(items[results.length]!));
      } catch {
        return;
      }
    };
    this.#risk = "refuse";
    goOn();
    this.#risk = "take";
    try {
      if (results.length < items.length) this.timebox(LIMITS.patternMs, goOn);
    } finally {
      this.#risk = "limit";
    }
    return results;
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
    if (this.#risk === "take") return compiled.regex.test(text);
    if (this.#risk === "refuse") throw RISKY_MATCH;
    const outcome = this.timebox(LIMITS.patternMs, () => compiled.regex.test(text));
    if (!outcome) this.tooSlow.add(pattern);
    return outcome?.value;
  }
}
