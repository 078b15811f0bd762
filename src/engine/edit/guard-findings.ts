import type { Rule } from "../../rule/index.js";
import { memoOf } from "../../schema/index.js";
import { runRules } from "../lint-pass.js";
import type { Run, RunFile } from "../run-file.js";

/** How many findings each guard rule has in a file. A fix may not raise any count, nor make strict mode fail. */
export interface GuardFindings {
  counts: Map<Rule, number>;
  passesStrictMode: boolean;
}

export function rememberGuardFindings({ document: { root }, input }: RunFile, findings: GuardFindings): void {
  memoOf<GuardFindings>(root, input.selection.guards).set(root, findings);
}

/** Without `asksStrictMode`, the file is taken to fail it. */
export async function guardFindingsOf(file: RunFile, run: Run, asksStrictMode = true): Promise<GuardFindings> {
  const { root } = file.document;
  const { guards, countingGuards } = file.input.selection;
  const known = memoOf<GuardFindings>(root, guards).get(root);
  if (known) return known;
  const findings: GuardFindings = { counts: new Map(), passesStrictMode: asksStrictMode };
  for (const { rule } of await runRules(file, asksStrictMode ? guards : countingGuards, run)) {
    if (rule.guards === "strict") findings.passesStrictMode = false;
    else findings.counts.set(rule, (findings.counts.get(rule) ?? 0) + 1);
  }
  rememberGuardFindings(file, findings);
  return findings;
}

export function ruleWithMoreFindings(after: GuardFindings, before: GuardFindings): Rule | undefined {
  return [...after.counts].find(([rule, count]) => count > (before.counts.get(rule) ?? 0))?.[0];
}

export function isWorse(after: GuardFindings, before: GuardFindings): boolean {
  return (before.passesStrictMode && !after.passesStrictMode) || ruleWithMoreFindings(after, before) !== undefined;
}
