import type { Edit, Path } from "../../json/index.js";
import type { Fix, Rule, Safety } from "../../rule/index.js";
import type { Subschema } from "../../schema/index.js";
import type { Hit, Run, RunFile } from "../run-file.js";
import { editsFromRoot, fixGuards, safeRewordingTest, type Clearance } from "./guards.js";

/** A fix that the engine's guards let through, as plain data. */
export interface JudgedFix extends Clearance {
  rule: Rule;
  fix: Fix;
  /** The place of the subschema, and of the outermost one that the fix relies on. */
  base: Path;
  context: Path;
  /** Starting at the root. */
  edits: readonly Edit[];
  /** The first finding that it repairs, and how many it does. */
  hit: Hit;
  findings: number;
}

/** Thousands of findings may share one fix. */
function oncePerFix<Verdict>(judge: (hit: Hit, fix: Fix) => Verdict): (hit: Hit, fix: Fix) => Verdict {
  const judged = new Map<Fix, { node: Subschema; verdict: Verdict }>();
  return (hit, fix) => {
    let known = judged.get(fix);
    if (known?.node !== hit.node) judged.set(fix, (known = { node: hit.node, verdict: judge(hit, fix) }));
    return known.verdict;
  };
}

/** Judges the fixes of one pass over a file. Nothing means that a fix is withheld. */
export function fixJudge(file: RunFile, run: Run): (hit: Hit) => JudgedFix | undefined {
  const clear = fixGuards(file, run);
  const judge = oncePerFix((hit, fix): JudgedFix | undefined => {
    const clearance = clear(hit, fix);
    if (!clearance) return undefined;
    const { safety, movedPointers } = clearance;
    const { rule, node } = hit;
    const base = node.path;
    const edits = editsFromRoot(node, fix);
    return { rule, fix, safety, base, context: fix.reliesOn?.path ?? base, edits, movedPointers, hit, findings: 0 };
  });
  return (hit) => {
    const { fix } = hit.finding;
    const judged = fix && judge(hit, fix);
    if (judged) judged.findings++;
    return judged;
  };
}

/** The same judgement for a report, which needs no edits. */
export function safetyJudge(file: RunFile, run: Run): (hit: Hit) => Safety | undefined {
  const isSurelySafe = safeRewordingTest(file);
  const clear = oncePerFix(fixGuards(file, run));
  return (hit) => {
    const { fix } = hit.finding;
    return fix && (isSurelySafe?.(hit.node, fix) ? "safe" : clear(hit, fix)?.safety);
  };
}
