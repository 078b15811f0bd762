// Counts the steps that a backtracking matcher could take on a text, in one pass over it. Where they are few, the match
// needs no time limit, which costs a hundred times as much as most matches.
import { parsePattern, type AST } from "./parse.js";

/** A place in a pattern. Without `takes`, the matcher passes it without reading. */
interface Place {
  id: number;
  takes?: (code: number) => boolean;
  isStartAnchor?: boolean;
  next: Place[];
}

/** All the attempts that are under way after some text. */
interface State {
  /** How many ways lead to each place that waits for a character. */
  ways: Map<Place, number>;
  /** What it took to get here from the character before. */
  steps: number;
  /** By the next character. */
  after: (State | undefined)[];
}

const MOST_PLACES = 10_000;
const MOST_STATES = 2000;
const MOST_STEPS_A_CHARACTER = 20_000;
const MOST_STEPS = 10_000_000;

const GIVES_UP = new Error("the steps of this pattern can't be counted");

/** Every way through the pattern, and some more: assertions other than `^` are taken to hold. */
function placesOf(tree: AST.Pattern, flags: string): Place {
  let count = 0;
  function place(next: Place[], more?: Partial<Place>): Place {
    if (++count > MOST_PLACES) throw GIVES_UP;
    return { id: count, next, ...more };
  }

  const either = (alternatives: readonly AST.Alternative[], then: Place): Place =>
    place(alternatives.map(({ elements }) => elements.reduceRight((next, element) => build(element, next), then)));

  function repeat({ element, min, max }: AST.Quantifier, then: Place): Place {
    let first = place([then]);
    if (max === Infinity) first.next.push(build(element, first));
    else for (let round = min; round < max; round++) first = place([build(element, first), then]);
    for (let round = 0; round < min; round++) first = build(element, first);
    return first;
  }

  function build(element: AST.Element, then: Place): Place {
    switch (element.type) {
      case "Backreference":
        throw GIVES_UP;
      case "Group":
      case "CapturingGroup":
        if (element.type === "Group" && element.modifiers) throw GIVES_UP;
        return either(element.alternatives, then);
      case "Quantifier":
        return repeat(element, then);
      case "Assertion":
        if (element.kind === "lookbehind") throw GIVES_UP;
        if (element.kind === "lookahead") return place([either(element.alternatives, place([])), then]);
        return place([then], { isStartAnchor: element.kind === "start" });
      case "Character":
        return place([then], { takes: (code) => code === element.value });
      default: {
        const set = new RegExp(element.raw, flags);
        return place([then], { takes: (code) => set.test(String.fromCodePoint(code)) });
      }
    }
  }

  return either(tree.alternatives, place([]));
}

const TOO_MUCH: State = { ways: new Map(), steps: Infinity, after: [] };

class Counter {
  readonly #states = new Map<string, State>();
  readonly #first: State;

  constructor(
    readonly entry: Place,
    readonly isUnicode: boolean,
  ) {
    this.#first = this.#stateFrom([[entry, 1]], true);
  }

  stepsOn(text: string): number {
    let state = this.#first;
    let { steps } = state;
    for (let at = 0; at < text.length && steps <= MOST_STEPS; at++) {
      const code = this.isUnicode ? text.codePointAt(at)! : text.charCodeAt(at);
      if (code > 0xffff) at++;
      state = state.after[code] ?? this.#next(state, code);
      steps += state.steps;
    }
    return steps;
  }

  #next(state: State, code: number): State {
    if (this.#states.size >= MOST_STATES) return TOO_MUCH;
    const moved = [...state.ways].flatMap(([{ takes, next }, ways]): [Place, number][] =>
      takes!(code) ? [[next[0]!, ways]] : [],
    );
    // A match may start at any character.
    return (state.after[code] = this.#stateFrom([...moved, [this.entry, 1]], false));
  }

  #stateFrom(pending: [Place, number][], isAtStart: boolean): State {
    const ways = new Map<Place, number>();
    let steps = 0;
    for (let top; (top = pending.pop());) {
      const [place, count] = top;
      // This also ends the way around a repeat of what may be empty.
      if ((steps += count) > MOST_STEPS_A_CHARACTER) return TOO_MUCH;
      if (place.takes) ways.set(place, (ways.get(place) ?? 0) + count);
      else if (isAtStart || !place.isStartAnchor) for (const next of place.next) pending.push([next, count]);
    }
    const key = `${steps} ${Array.from(ways, ([{ id }, count]) => `${id}:${count}`)
      .sort()
      .join()}`;
    if (!this.#states.has(key)) this.#states.set(key, { ways, steps, after: [] });
    return this.#states.get(key)!;
  }
}

function counterOf(pattern: string): Counter | null {
  const parsed = parsePattern(pattern);
  try {
    return parsed ? new Counter(placesOf(parsed.tree, parsed.flags), parsed.flags === "u") : null;
  } catch (error) {
    if (error === GIVES_UP || error instanceof RangeError) return null;
    throw error;
  }
}

/** Whether the pattern is sure to be quick on a text. It is only analysed after `patience` texts, which get a no. */
export function quickTestOf(pattern: string, patience = 0): (text: string) => boolean {
  let counter: Counter | null | undefined;
  let asked = 0;
  return (text) => {
    if (asked++ < patience) return false;
    if (counter === undefined) counter = counterOf(pattern);
    return counter !== null && counter.stepsOn(text) <= MOST_STEPS;
  };
}
