import {
  compilePattern, memoized,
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

const verdictsOn = memoized(() => new Map<string, boolean>());

export function matchesOnlyBySlip(node: Subschema, { pattern, result }: Analysed<Slip>, text: string): boolean {
  const { patterns } = node.document.project;
  const meant = result.corrected ?? result.guessed;
  if (meant === undefined) return false;
  // Files repeat their patterns, and a match that may be slow needs a time limit, which is costly.
  const verdicts = verdictsOn(node.document.root);
  const key = `${pattern}\0${meant}\0${text}`;
  if (!verdicts.has(key)) verdicts.set(key, patterns.test(pattern, text) === true && patterns.test(meant, text) === false);
  return verdicts.get(key)!;
}

/** A text that the pattern does match, and wouldn't without the slip. */
export function strayOf(node: Subschema, slip: Analysed<Slip>): string | undefined {
  return slip.result.strays?.find((text) => matchesOnlyBySlip(node, slip, text));
}

/** Whether the default or an example passes only thanks to what looks like a slip, which shows that it is none. */
export function examplesNeedSlip(node: Subschema, slip: Analysed<Slip>): boolean {
  const { examples, default: byDefault } = node.schema;
  const values = slip.isKey ? [] : [byDefault, ...(Array.isArray(examples) ? examples : [])];
  return values.some((value) => typeof value === "string" && matchesOnlyBySlip(node, slip, value));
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
