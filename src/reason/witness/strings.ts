import { plainestMatch } from "../../regex/language/plainest.js";
import { shortestTexts, type TextDemand } from "../../regex/language/texts.js";
import { code } from "../../text/index.js";
import { unknown, type Unknown } from "../answer.js";
import { Effort, STEPS, withinBudget } from "../effort.js";
import { MALFORMED_TEXTS, samplesOfFormat } from "../formats.js";
import { STRING } from "../formula/kinds.js";
import {
  candidate,
  conflictOf,
  denialsOf,
  factsOf,
  type Context,
  type Fact,
  type Knowledge,
  type Outcome,
} from "../search/outcome.js";
import { examplesOf } from "./examples.js";
import { sizesOf, type Sizes } from "./sizes.js";

/** How many texts of the automata are tried, where those can't say all that is asked. */
const MOST_TRIES = 30;

const isText = (value: unknown): value is string => typeof value === "string";

/** `a` to `z`, then `aa` and on. */
function letters(count: number): string {
  return (count < 26 ? "" : letters(Math.floor(count / 26) - 1)) + String.fromCharCode(97 + (count % 26));
}

/** Texts that settle most questions without an automaton, the most natural first. */
function* easyTexts(known: Knowledge, { least, most }: Sizes, excluded: number): Generator<string> {
  yield* examplesOf(known).filter(isText);
  for (const { schema } of known.nodes) if (isText(schema.format)) yield* samplesOfFormat(schema.format);
  if (most === 0) yield "";
  yield "a".padStart(least, "a");
  if (factsOf(known, "pattern").length === 0) {
    for (const count of excluded > 0 ? [1, 2, excluded] : []) yield letters(count).padStart(least, "a");
  }
  if (denialsOf(known, "format").length > 0) for (const text of MALFORMED_TEXTS) yield text.padEnd(least, " ");
}

function doubtAbout(known: Knowledge): Unknown {
  const [format] = [...factsOf(known, "format"), ...denialsOf(known, "format")];
  if (format) {
    const reason = `no text was found that settles the format ${code(format.formula.name)}`;
    return unknown("format", reason, format.place);
  }
  const [pattern] = [...factsOf(known, "pattern"), ...denialsOf(known, "pattern")];
  return unknown("pattern", "a pattern is too large, or has a backreference or a long lookbehind", pattern?.place);
}

function textsFor(known: Knowledge, effort: Effort): Generator<string> {
  const { least, most } = sizesOf(known);
  const demand: TextDemand = {
    matches: factsOf(known, "pattern").map(({ formula }) => formula.source),
    avoids: denialsOf(known, "pattern").map(({ formula }) => formula.source),
    excluded: denialsOf(known, "values").flatMap(({ formula }) => formula.values.filter(isText)),
    least,
    most,
  };
  return shortestTexts(demand, (steps) => effort.spend(steps));
}

/** The automata don't tell which facts they needed, so each is left out in turn. */
function fewestThatClash(known: Knowledge): readonly Fact[] {
  const effort = new Effort(STEPS.ofRule);
  let { atoms } = known;
  for (const fact of known.atoms) {
    const others = atoms.filter((one) => one !== fact);
    if (withinBudget(() => textsFor({ ...known, atoms: others }, effort).next().done)) atoms = others;
  }
  return atoms;
}

export function buildString(known: Knowledge, { judge, effort }: Context): Outcome {
  const sizes = sizesOf(known);
  const { least, most, lower, upper } = sizes;
  if (least > most) return conflictOf([lower, upper]);
  effort.spend(Math.ceil(least / 16));
  const exclusions = denialsOf(known, "values");
  const excludedCount = exclusions.reduce((sum, { formula }) => sum + formula.values.length, 0);
  let guess: string | undefined;
  const passes = (text: string): boolean => {
    let isSure = true;
    for (const { formula } of known.atoms) {
      const verdict = judge.holds(formula, text, STRING);
      if (verdict === false) return false;
      isSure &&= verdict ?? false;
    }
    guess ??= text;
    return isSure;
  };
  for (const text of easyTexts(known, sizes, excludedCount)) if (passes(text)) return candidate(text);
  if (guess !== undefined && known.atoms.every(({ formula }) => formula.is !== "pattern")) return candidate(guess);

  // It is what the automata would find first, and loading them takes longer than most runs' questions.
  const [lone, other] = factsOf(known, "pattern");
  const plainest = lone && !other ? plainestMatch(lone.formula.source) : undefined;
  if (plainest !== undefined && passes(plainest)) return candidate(plainest);

  const tried: string[] = [];
  for (const text of textsFor(known, effort)) {
    if (passes(text)) return candidate(text);
    if (tried.push(text) === MOST_TRIES) break;
  }
  if (tried.length > 0) return guess === undefined ? candidate(tried[0]!, doubtAbout(known)) : candidate(guess);
  return { ...conflictOf(known.atoms), blame: () => fewestThatClash(known).map(({ place }) => place) };
}
