import { parsePattern, type AST } from "./parse.js";

/** Whether the rest of the pattern matches from an offset. */
type Rest = (at: number) => boolean;

/** What each group has captured, in one attempt. */
type Captures = Map<AST.CapturingGroup, string | undefined>;

const OUT_OF_TIME = new RangeError("out of time");
const STEPS_BETWEEN_CLOCK_READINGS = 4096;

function groupsIn(node: AST.Element): AST.CapturingGroup[] {
  if (node.type === "Quantifier") return groupsIn(node.element);
  const inner = "alternatives" in node ? node.alternatives.flatMap(({ elements }) => elements.flatMap(groupsIn)) : [];
  return node.type === "CapturingGroup" ? [node, ...inner] : inner;
}

const isOneCharacter = ({ type }: AST.Element): boolean => type.startsWith("Character");

/** The backtracking of ECMA-262, section 22.2.2. `step` is 1, or -1 inside a lookbehind. */
class Attempt {
  readonly #characters: readonly string[];
  readonly #classes = new Map<AST.Element, RegExp>();
  #captures: Captures = new Map();
  #steps = 0;

  constructor(
    text: string,
    private readonly flags: string,
    private readonly deadline: number,
  ) {
    this.#characters = this.#split(text);
  }

  matchesAnywhere({ alternatives }: AST.Pattern): boolean {
    for (let at = 0; at <= this.#characters.length; at++) if (this.#any(alternatives, at, 1, () => true)) return true;
    return false;
  }

  #split(text: string): string[] {
    return this.flags === "u" ? Array.from(text) : text.split("");
  }

  #tick(): void {
    if (++this.#steps % STEPS_BETWEEN_CLOCK_READINGS === 0 && Date.now() > this.deadline) throw OUT_OF_TIME;
  }

  #any(alternatives: readonly AST.Alternative[], start: number, step: number, rest: Rest): boolean {
    return alternatives.some(({ elements }) => {
      const from = (index: number, at: number): boolean => {
        const element = elements[index];
        return element ? this.#element(element, at, step, (end) => from(index + step, end)) : rest(at);
      };
      return from(step > 0 ? 0 : elements.length - 1, start);
    });
  }

  #fits(node: AST.Element, at: number, step: number): boolean {
    this.#tick();
    const character = this.#characters[step > 0 ? at : at - 1];
    if (character === undefined) return false;
    if (node.type === "Character") return character.codePointAt(0) === node.value;
    if (!this.#classes.has(node)) this.#classes.set(node, new RegExp(node.raw, this.flags));
    return this.#classes.get(node)!.test(character);
  }

  #element(node: AST.Element, at: number, step: number, rest: Rest): boolean {
    this.#tick();
    switch (node.type) {
      case "Group":
        if (node.modifiers) throw new RangeError("modifiers aren't followed");
        return this.#any(node.alternatives, at, step, rest);
      case "CapturingGroup":
        return this.#any(node.alternatives, at, step, (end) => {
          const captured = this.#characters.slice(Math.min(at, end), Math.max(at, end)).join("");
          return this.#capturing([[node, captured]], () => rest(end));
        });
      case "Backreference": {
        const captured = [node.resolved].flat().map((group) => this.#captures.get(group) ?? "");
        const wanted = this.#split(captured.join(""));
        const start = step > 0 ? at : at - wanted.length;
        return wanted.every((one, index) => this.#characters[start + index] === one) && rest(at + step * wanted.length);
      }
      case "Quantifier":
        return isOneCharacter(node.element) ? this.#run(node, at, step, rest) : this.#repeat(node, 0, at, step, rest);
      case "Assertion":
        return this.#assertion(node, at, rest);
      default:
        return this.#fits(node, at, step) && rest(at + step);
    }
  }

  #capturing(changes: [AST.CapturingGroup, string | undefined][], goOn: () => boolean): boolean {
    const before = this.#captures;
    if (changes.length > 0) this.#captures = new Map([...before, ...changes]);
    if (goOn()) return true;
    this.#captures = before;
    return false;
  }

  #assertion(node: AST.Assertion, at: number, rest: Rest): boolean {
    if (node.kind === "word") {
      const isWord = (index: number): boolean => /\w/.test(this.#characters[index] ?? "");
      return (isWord(at - 1) !== isWord(at)) !== node.negate && rest(at);
    }
    if (!("alternatives" in node)) return at === (node.kind === "start" ? 0 : this.#characters.length) && rest(at);
    const step = node.kind === "lookahead" ? 1 : -1;
    return this.#capturing([], () => this.#any(node.alternatives, at, step, () => true) !== node.negate && rest(at));
  }

  /** A repeat of one character needs no recursion, so it takes a text of any length. */
  #run({ element, min, max, greedy }: AST.Quantifier, at: number, step: number, rest: Rest): boolean {
    let count = 0;
    for (; count < max && this.#fits(element, at + count * step, step); count++) {
      if (!greedy && count >= min && rest(at + count * step)) return true;
    }
    if (!greedy) return count >= min && rest(at + count * step);
    for (; count >= min; count--) if (rest(at + count * step)) return true;
    return false;
  }

  #repeat(node: AST.Quantifier, count: number, at: number, step: number, rest: Rest): boolean {
    const next: Rest = (end) => (end !== at || count < node.min) && this.#repeat(node, count + 1, end, step, rest);
    const once = (): boolean =>
      count < node.max &&
      this.#capturing(
        groupsIn(node.element).map((group) => [group, undefined]),
        () => this.#element(node.element, at, step, next),
      );
    if (count < node.min) return once();
    return node.greedy ? once() || rest(at) : rest(at) || once();
  }
}

/**
 * As `RegExp.test`, for a runtime that can't interrupt that. It is much slower, but watches the clock.
 * Answers with nothing if it runs out of time or of stack.
 */
export function testStepwise(pattern: string, text: string, ms: number): boolean | undefined {
  const parsed = parsePattern(pattern);
  try {
    return parsed && new Attempt(text, parsed.flags, Date.now() + ms).matchesAnywhere(parsed.tree);
  } catch {
    // Each browser has an error of its own for a full stack.
    return undefined;
  }
}
