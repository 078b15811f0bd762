import { LIMITS, toPointer } from "../json/index.js";
import type { Conditional, Context, Finding, Rule } from "../rule/index.js";
import { checkDirectly, type Subschema, type Verdict } from "../schema/index.js";
import { dispatcher } from "./dispatch.js";
import { withoutSuperseded } from "./supersede.js";
import { factsOf, pathOf, type Hit, type Run, type RunFile } from "./run-file.js";

export function isConditional(answer: Finding | Conditional): answer is Conditional {
  return "ifInvalid" in answer;
}

async function slowVerdict({ schema, instance, options }: Conditional): Promise<Verdict> {
  const { verdictOf } = await import("../validate/verdict.js");
  return verdictOf(schema, instance, options);
}

/** After this many checks of one file ran out of time, its other values go unchecked. */
const MOST_SLOW_CHECKS = 3;

/** Everything that the rules say about a file, before selection and suppression. */
export async function runRules(file: RunFile, rules: readonly Rule[], run: Run): Promise<Hit[]> {
  const facts = factsOf(file, run);
  const rulesFor = dispatcher(rules);
  const { timings } = run;
  const hits: Hit[] = [];
  const pending: [Rule, Subschema, Conditional][] = [];
  const failed = new Set<Rule>();
  const noteFailure = (rule: Rule, node: Subschema, error: unknown): void => {
    if (!failed.has(rule)) file.notes.add(`${rule.id} could not check "${toPointer(node.path)}": ${String(error)}`);
    failed.add(rule);
  };

  for (const node of file.document.subschemas) {
    if (!node.isLinted) continue;
    const context: Context = { schema: node.schema, node, dialect: node.dialect, file: facts };
    for (const rule of rulesFor(node)) {
      try {
        for (const answer of timings ? timings.rule(rule.id, () => rule.check(context)) : rule.check(context)) {
          if (isConditional(answer)) pending.push([rule, node, answer]);
          else hits.push({ rule, finding: answer, node: answer.node ?? node, checked: node });
        }
      } catch (error) {
        // A bug in one rule must not cost the user the rest of the run.
        noteFailure(rule, node, error);
      }
    }
  }

  let slowChecks = 0;
  for (const [rule, node, conditional] of pending) {
    try {
      const check = (): Verdict => checkDirectly(conditional.schema, conditional.instance, conditional.options);
      let verdict = timings ? timings.rule(rule.id, check) : check();
      if (verdict.kind === "undecided" && verdict.cause === "unsupported") verdict = await slowVerdict(conditional);
      if (verdict.kind === "invalid") {
        const finding = conditional.ifInvalid(verdict.violation);
        hits.push({ rule, finding, node: finding.node ?? node, checked: undefined });
      } else if (verdict.kind === "undecided" && verdict.cause === "too-slow") {
        const limits = `${LIMITS.patternMs} ms for a pattern and ${LIMITS.validationMs} ms for a value`;
        file.notes.add(`${rule.id} gave up at "${toPointer(node.path)}": the limits are ${limits}`);
        if (++slowChecks < MOST_SLOW_CHECKS) continue;
        file.notes.add("the remaining defaults, examples and custom rules of this file were not checked");
        break;
      }
    } catch (error) {
      noteFailure(rule, node, error);
    }
  }
  return hits;
}

export function excludedIds({ schema }: Subschema): readonly unknown[] {
  const excluded = schema["x-lint-exclude"];
  return Array.isArray(excluded) ? excluded : [excluded];
}

export interface PassResult {
  hits: Hit[];
  /** Those that `x-lint-exclude` stopped. */
  excluded: Hit[];
}

/** The findings that the user gets to see. */
export async function lintPass(file: RunFile, rules: readonly Rule[], run: Run): Promise<PassResult> {
  const { selection, suppresses } = file.input;
  const shown = (await runRules(file, rules, run)).filter(({ rule, finding }) => selection.shows(rule, finding));
  const result: PassResult = { hits: [], excluded: [] };
  for (const hit of withoutSuperseded(shown, selection)) {
    const { rule, node } = hit;
    if (!rule.always && node.has("x-lint-exclude") && excludedIds(node).includes(rule.id)) result.excluded.push(hit);
    else if (!suppresses?.(rule.id, pathOf(hit))) result.hits.push(hit);
  }
  return result;
}
