import {
  compilePattern,
  memoized,
  quote,
  rename,
  set,
  type Finding,
  type Fix,
  type Slip,
  type Subschema,
} from "../../src/rule/kit.js";
import type { Analysed } from "./each-pattern.js";

/** Puts another pattern in the place of one, unless `patternProperties` has that one already. */
export function patternFix(
  node: Subschema,
  { at, isKey }: Analysed<unknown>,
  corrected: string | undefined,
): Fix | undefined {
  if (corrected === undefined || !compilePattern(corrected)) return undefined;
  if (isKey && node.child("patternProperties", corrected)) return undefined;
  return { safety: "unsafe", edits: [isKey ? rename(at, corrected) : set(at, corrected)] };
}

/** Files repeat their patterns, and a match that may be slow needs a time limit, which is costly. */
const VERDICTS = new WeakMap<Slip, Map<string, boolean>>();

/** Of each kind of slip. docs/limits.md states it for users. */
const MOST_TRIED = 500;
const triedInDocument = memoized(() => new Map<Slip["kind"], Set<string>>());

function mayTry({ document }: Subschema, { pattern, result: { kind } }: Analysed<Slip>): boolean {
  const byKind = triedInDocument(document.root);
  const tried = byKind.get(kind) ?? new Set();
  byKind.set(kind, tried);
  return (tried.size < MOST_TRIED ? tried.add(pattern) : tried).has(pattern);
}

/** Nothing if too many of the file's patterns have been tried. */
export function matchesOnlyBySlip(node: Subschema, slip: Analysed<Slip>, text: string): boolean | undefined {
  if (!mayTry(node, slip)) return undefined;
  const { pattern, result } = slip;
  const meant = result.corrected ?? result.guessed;
  if (meant === undefined) return false;
  const verdicts = VERDICTS.get(result) ?? new Map<string, boolean>();
  VERDICTS.set(result, verdicts);
  if (!verdicts.has(text)) {
    const { patterns } = node.document.project;
    const [before, after] = patterns.mapUnderOneLimit([pattern, meant], (one) => patterns.test(one, text));
    verdicts.set(text, before === true && after === false);
  }
  return verdicts.get(text)!;
}

/** A text that the pattern does match, and wouldn't without the slip. */
export function strayOf(node: Subschema, slip: Analysed<Slip>): string | undefined {
  return slip.result.strays?.find((text) => matchesOnlyBySlip(node, slip, text));
}

/** Whether the default or an example passes only thanks to what looks like a slip, which shows that it is none. */
export function examplesNeedSlip(node: Subschema, slip: Analysed<Slip>): boolean {
  const { examples, default: byDefault } = node.schema;
  const values = slip.isKey ? [] : [byDefault, ...(Array.isArray(examples) ? examples : [])];
  return values.some((value) => typeof value === "string" && matchesOnlyBySlip(node, slip, value) !== false);
}

export function slipFinding(node: Subschema, slip: Analysed<Slip>, stray = strayOf(node, slip)): Finding {
  const { message, help, corrected } = slip.result;
  return {
    at: slip.at,
    marks: slip.isKey ? "key" : "value",
    message: stray === undefined ? message : `${message}, so ${quote(stray)} matches`,
    help,
    fix: patternFix(node, slip, corrected),
  };
}
