import { LIMITS, toPointer } from "../json/index.js";
import type { Conditional, Finding, Rule } from "../rule/index.js";
import type { Subschema } from "../schema/index.js";
import { checkDirectly, type Verdict, type Violation } from "../validate/index.js";
import { noteFailure, type Hit, type Run, type RunFile } from "./run-file.js";

/** A finding that waits for a validator's verdict. */
export interface Pending {
  rule: Rule;
  node: Subschema;
  conditional: Conditional;
}

export function isConditional(answer: Finding | Conditional): answer is Conditional {
  return "ifInvalid" in answer;
}

/** After this many checks of one file ran out of time, its other values go unchecked. */
const MOST_SLOW_CHECKS = 3;

function directVerdict({ rule, conditional }: Pending, { timings }: Run): Verdict {
  const { schema, instance, options } = conditional;
  if (!timings) return checkDirectly(schema, instance, options);
  return timings.rule(rule.id, () => checkDirectly(schema, instance, options));
}

async function verdictWithFormats({ schema, instance, options }: Conditional): Promise<Verdict> {
  const { verdictOf } = await import("../validate/verdict.js");
  return verdictOf(schema, instance, options);
}

/** Whether `propertyNames`, or a `false` for the property, refuses a name whatever its value. */
function refusesName({ isName, keyword, node, instancePath }: Violation): boolean {
  return isName || (keyword === undefined && !node.inPlace && typeof instancePath.at(-1) === "string");
}

/** One violation for each other name that fails in the same object. */
async function otherNames({ schema, instance, options }: Conditional, first: Violation): Promise<Violation[]> {
  const { validateInstance } = await import("../validate/validate-instance.js");
  const result = await validateInstance(schema, instance, options);
  const holderOf = ({ instancePath }: Violation): string => toPointer(instancePath.slice(0, -1));
  const seen = new Set([first.instancePath.at(-1)]);
  return (result.kind === "invalid" ? result.violations : []).filter((violation) => {
    const name = violation.instancePath.at(-1);
    if (!refusesName(violation) || holderOf(violation) !== holderOf(first) || seen.has(name)) return false;
    seen.add(name);
    return true;
  });
}

/** The findings whose instances do fail. */
export async function confirmed(pending: readonly Pending[], file: RunFile, run: Run): Promise<Hit[]> {
  // A check that throws or is slow does so again when it runs alone, and is noted then.
  const early = run.project.patterns.mapUnderOneLimit(pending, (one) => directVerdict(one, run));
  const hits: Hit[] = [];
  let slowChecks = 0;
  for (let at = 0; at < pending.length && slowChecks < MOST_SLOW_CHECKS; at++) {
    const { rule, node, conditional } = pending[at]!;
    try {
      let verdict = early[at] ?? directVerdict(pending[at]!, run);
      if (verdict.kind === "undecided" && verdict.cause === "unsupported")
        verdict = await verdictWithFormats(conditional);
      if (verdict.kind === "invalid") {
        const first = verdict.violation;
        const others = conditional.reportsEveryName && refusesName(first) ? await otherNames(conditional, first) : [];
        for (const violation of [first, ...others]) {
          const finding = conditional.ifInvalid(violation);
          if (finding) hits.push({ rule, finding, node: finding.node ?? node, checked: undefined });
        }
      } else if (verdict.kind === "undecided" && verdict.cause === "too-slow") {
        const limits = `${LIMITS.patternMs} ms for a pattern, ${LIMITS.validationSteps.toLocaleString("en")} steps for a value and hundreds of references in a row`;
        file.notes.add(`${rule.id} gave up at "${toPointer(node.path)}": the limits are ${limits}`);
        slowChecks++;
      }
    } catch (error) {
      noteFailure(file, rule, node, error);
    }
  }
  if (slowChecks === MOST_SLOW_CHECKS) {
    file.notes.add("the remaining defaults, examples and custom rules of this file were not checked");
  }
  return hits;
}
