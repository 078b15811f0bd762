import { builtInRules } from "../../../rules/index.js";
import type { Selection } from "../../engine/index.js";
import { visible, visibleJson } from "../../report/visible.js";
import { presetsOf, type Rule, type Severity } from "../../rule/index.js";

export type RuleDescription = Omit<Rule, "check">;

/** What `--list --json` and `explain --json` say of a rule. */
export function factsOf(rule: RuleDescription, severity: Severity) {
  const { id, summary, dialects, fixes } = rule;
  const presets = builtInRules.some((each) => each === rule) ? presetsOf(rule) : [];
  return { id, summary, severity, presets, dialects, fixable: fixes !== undefined, fixes: fixes ?? null };
}

export function* listRules(selection: Selection, asJson: boolean): Iterable<string> {
  const rules = selection.rules.filter((rule) => selection.isAskedFor(rule));
  if (asJson)
    return yield `${visibleJson({ rules: rules.map((rule) => factsOf(rule, selection.severityOf(rule))) }, 2)}\n`;
  for (const { id, summary } of rules) yield `${id}\n  ${visible(summary)}\n\n`;
  yield `Number of rules: ${rules.length}\n`;
}
