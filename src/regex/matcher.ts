import { LIMITS } from "../json/index.js";
import { hasNewerSyntax, inOlderSyntax } from "./newer-syntax.js";

export interface Timebox {
  /** Runs `work`, and answers with nothing if that takes longer than `ms`. */
  <T>(ms: number, work: () => T): { value: T } | undefined;
  /** A timebox that can't stop a regular expression must bring its own way to match in time. */
  test?(pattern: string, text: string, ms: number): boolean | undefined;
}

/** The pattern as validators read it: with the `u` flag, or without if only that compiles. */
export function compilePattern(pattern: string): RegExp | undefined {
  const isNewer = hasNewerSyntax(pattern);
  for (const flags of ["u", ""] as const) {
    try {
      return new RegExp(isNewer ? inOlderSyntax(pattern, flags) : pattern, flags);
    } catch {
      continue;
    }
  }
  return undefined;
}

const CHEAP_STEPS = 1e7;

/** The pattern's operators, with an `x` for each run of characters, escapes and classes. */
const skeletonOf = (pattern: string): string =>
  pattern.replace(/(?:\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^\\[()|?*+{]){1,99}/g, "x").replaceAll("(?", "(");

function nestsTooDeeply(skeleton: string): boolean {
  let depth = 0;
  for (const character of skeleton) {
    if (character === ")") depth--;
    else if (character === "(" && ++depth > LIMITS.patternNesting) return true;
  }
  return false;
}

/** How many ways lead through the alternatives and the optional parts. */
function waysThrough(skeleton: string): number {
  const outer: [number, number][] = [];
  let [earlier, current, last] = [0, 1, 1];
  for (const character of skeleton) {
    if (character === "?") {
      last++;
      continue;
    }
    [current, last] = [current * last, 1];
    if (character === "|") [earlier, current] = [earlier + current, 1];
    else if (character === "(") {
      outer.push([earlier, current]);
      [earlier, current] = [0, 1];
    } else if (character === ")") {
      last = earlier + current;
      [earlier, current] = outer.pop() ?? [0, 1];
    }
  }
  return earlier + current * last;
}

/** The longest text on which even full backtracking stays cheap. A timebox costs more than most matches. */
function cheapLength(skeleton: string): number {
  if (/\)[*+{]/.test(skeleton)) return -1;
  const repeats = skeleton.match(/[*+{]/g)?.length ?? 0;
  return (CHEAP_STEPS / waysThrough(skeleton)) ** (1 / (repeats + 1)) - 1;
}

const RISKY_MATCH = new Error("this match needs a time limit");

interface Compiled {
  regex: RegExp;
  cheapLength: number;
  /** Whether it is sure to be quick on a longer text. */
  isQuickOn: ((text: string) => boolean) | undefined;
  /** The last matches that needed a time limit. The solver and then the validator try the same few texts. */
  limited?: Map<string, boolean>;
}

const MOST_REMEMBERED = 32;
const LONGEST_REMEMBERED = 200;

function remembered(compiled: Compiled, text: string, matches: boolean): boolean {
  if (!compiled.limited || compiled.limited.size === MOST_REMEMBERED) compiled.limited = new Map();
  if (text.length <= LONGEST_REMEMBERED) compiled.limited.set(text, matches);
  return matches;
}

/** Runs users' patterns, none of which may hang the process. */
export class PatternMatcher {
  /** The patterns that once ran out of time. They are not run again. */
  #tooSlow = new Set<string>();
  #compiled = new Map<string, Compiled | undefined>();

  /** What becomes of a match that may be slow. */
  #risk: "limit" | "refuse" | "take" = "limit";
  #timeouts = new Map<string, number>();
  /** The URI of the file whose checks are running, which answers for the patterns that run out of time. */
  file = "";

  /** `quickTestOf` spares most matches their time limit, where they come one at a time and can't share one. */
  constructor(
    private readonly timebox: Timebox,
    private readonly quickTestOf?: (pattern: string) => Compiled["isQuickOn"],
  ) {}

  /**
   * Maps the items from the first on, as far as it gets. All risky matches share one time limit, as each limit starts a
   * thread. `work` may be cut off and run again, and the first item on which it throws ends the list.
   */
  mapUnderOneLimit<Item, Result>(
    items: readonly Item[],
    work: (item: Item) => Result,
    msOf = (): number => LIMITS.patternMs,
  ): Result[] {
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
      if (results.length < items.length) this.timebox(msOf(), goOn);
    } finally {
      this.#risk = "limit";
    }
    return results;
  }

  /** Whether a match of this valid pattern may be refused for the time that it would take. */
  isTooSlow(pattern: string): boolean {
    if (this.#tooSlow.has(pattern)) return true;
    return (this.#timeouts.get(this.file) ?? 0) >= LIMITS.slowPatterns && this.#compiled.get(pattern) !== undefined;
  }

  #compile(pattern: string): Compiled | undefined {
    const known = this.#compiled.get(pattern);
    if (known || this.#compiled.has(pattern)) return known;
    const regex = compilePattern(pattern);
    const skeleton = regex ? skeletonOf(pattern) : "";
    const isDeep = nestsTooDeeply(skeleton);
    if (isDeep) this.#tooSlow.add(pattern);
    const isQuickOn = isDeep ? undefined : this.quickTestOf?.(pattern);
    this.#compiled.set(pattern, regex && { regex, cheapLength: isDeep ? -1 : cheapLength(skeleton), isQuickOn });
    return this.#compiled.get(pattern);
  }

  /** As `test`, for many texts. */
  testEach(pattern: string, texts: readonly string[]): (boolean | undefined)[] {
    if (texts.length === 0) return [];
    const compiled = this.#compile(pattern);
    const early = this.mapUnderOneLimit(texts, (text) => this.#match(pattern, compiled, text));
    return early.length === texts.length ? early : texts.map((text, at) => early[at] ?? this.test(pattern, text));
  }

  /** The names that surely match none of the patterns. One pattern at a time is many times faster on long lists. */
  unmatched(patterns: readonly string[], names: Iterable<string>): Set<string> {
    let left = [...names];
    for (const pattern of patterns) {
      const matches = this.testEach(pattern, left);
      left = left.filter((_, at) => matches[at] === false);
    }
    return new Set(left);
  }

  /** Nothing if the pattern is invalid or too slow. */
  test(pattern: string, text: string): boolean | undefined {
    return this.#match(pattern, this.#compile(pattern), text);
  }

  /** As `test`, for a pattern that will meet many texts. */
  testerOf(pattern: string): (text: string) => boolean | undefined {
    let compiled: Compiled | undefined;
    return (text) => this.#match(pattern, (compiled ??= this.#compile(pattern)), text);
  }

  #match(pattern: string, compiled: Compiled | undefined, text: string): boolean | undefined {
    if (!compiled) return undefined;
    try {
      if (text.length <= compiled.cheapLength || compiled.isQuickOn?.(text)) return compiled.regex.test(text);
      if (this.isTooSlow(pattern)) return undefined;
      if (compiled.limited?.has(text)) return compiled.limited.get(text);
      if (this.#risk === "take" && !this.timebox.test) return compiled.regex.test(text);
      if (this.#risk === "refuse") throw RISKY_MATCH;
      const matches = this.timebox.test
        ? this.timebox.test(pattern, text, LIMITS.patternMs)
        : this.timebox(LIMITS.patternMs, () => compiled.regex.test(text))?.value;
      if (matches !== undefined) return remembered(compiled, text, matches);
      this.#timeouts.set(this.file, (this.#timeouts.get(this.file) ?? 0) + 1);
    } catch (error) {
      // V8 finds a pattern too large only when it is first run.
      if (!(error instanceof SyntaxError)) throw error;
    }
    this.#tooSlow.add(pattern);
    compiled.cheapLength = Math.min(compiled.cheapLength, text.length - 1);
    return undefined;
  }
}
