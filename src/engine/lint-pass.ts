import type { Context, Rule } from "../rule/index.js";
import type { Subschema } from "../schema/index.js";
import { workThrough, type Task } from "./agenda.js";
import { confirmed, isConditional, type Pending } from "./conditionals.js";
import { withFittingFixes } from "./embedded-fixes.js";
import { factsOf, noteFailure, pathOf, type Hit, type Run, type RunFile } from "./run-file.js";
import type { Selection } from "./selection.js";
import { areAllExplicit, noteHiders, predecessorsOf, withoutSuperseded } from "./supersede.js";
import { withdrawnHits } from "./withdrawn.js";

interface Found {
  hits: Hit[];
  pending: Pending[];
}

function collect(answers: ReturnType<Rule["check"]>, rule: Rule, node: Subschema, { hits, pending }: Found): void {
  for (const answer of answers) {
    if (isConditional(answer)) pending.push({ rule, node, conditional: answer });
    else hits.push({ rule, finding: answer, node: answer.node ?? node, checked: node });
  }
}

function checkEach({ rule, positions, count }: Task, contexts: readonly Context[], file: RunFile, found: Found): void {
  // oxlint-disable-next-line typescript/unbound-method -- Rules have many shapes, so each lookup is slow.
  const { check } = rule;
  for (let at = 0; at < count; at++) {
    const context = contexts[positions[at]!]!;
    try {
      const answers = check.call(rule, context);
      if (answers.length > 0) collect(answers, rule, context.node, found);
    } catch (error) {
      // A bug in one rule must not cost the user the rest of the run.
      noteFailure(file, rule, context.node, error);
    }
  }
}

function walkWith(rules: readonly Rule[], file: RunFile, run: Run): Found {
  const { timings } = run;
  const found: Found = { hits: [], pending: [] };
  const hasOnlyRootRules = rules.every(({ scope, keywords }) => scope === "root" || (scope === "file" && !keywords));
  const { root, subschemas, embedding } = file.document;
  const nodes = hasOnlyRootRules ? [root] : embedding ? [root, ...subschemas] : subschemas;
  workThrough(nodes, rules, factsOf(file, run), (task, contexts) => {
    if (timings) timings.rule(task.rule.id, () => checkEach(task, contexts, file, found));
    else checkEach(task, contexts, file, found);
  });
  return found;
}

async function holding(hits: readonly Hit[], file: RunFile): Promise<Hit[]> {
  const kept: Hit[] = [];
  for (const hit of hits) {
    try {
      if (!hit.finding.holds || (await hit.finding.holds())) kept.push(hit);
    } catch (error) {
      noteFailure(file, hit.rule, hit.node, error);
    }
  }
  return kept;
}

/** Everything that the rules say about a file, before selection and suppression. */
export async function runRules(file: RunFile, rules: readonly Rule[], run: Run): Promise<Hit[]> {
  run.project.patterns.file = file.input.uri;
  const { hits: found, pending } = walkWith(rules, file, run);
  const hits = found.some(({ finding }) => finding.holds) ? await holding(found, file) : found;
  return pending.length > 0 ? hits.concat(await confirmed(pending, file, run)) : hits;
}

export function excludedIds({ schema }: Subschema): readonly unknown[] {
  const excluded = schema["x-lint-exclude"];
  return Array.isArray(excluded) ? excluded : [excluded];
}

export interface PassResult {
  hits: Hit[];
  /** Those that `x-lint-exclude` stopped. */
  excluded: Hit[];
  /** Those that the presets don't show. */
  passedOver: Hit[];
}

/** The findings that the user gets to see. */
export async function lintPass(file: RunFile, wanted: readonly Rule[], run: Run): Promise<PassResult> {
  // Code is generated from an API description, so no fix that would change that code is worth a warning.
  const selection = file.document.embedding ? file.input.selection.forGeneratedCode : file.input.selection;
  const rules = selection === file.input.selection ? wanted : selection.among(wanted);
  return sifted(await runRules(file, rules, run), file, selection, wanted === file.input.selection.rules, run);
}

function sifted(all: Hit[], file: RunFile, selection: Selection, isWholePass: boolean, run: Run): PassResult {
  const { suppresses } = file.input;
  const result: PassResult = { hits: [], excluded: [], passedOver: [] };
  const showsAll = areAllExplicit(all, selection);
  const shown: Hit[] = showsAll ? all : [];
  if (!showsAll) for (const hit of all) (selection.shows(hit.rule, hit.finding) ? shown : result.passedOver).push(hit);
  const { embedding, resources } = file.document;
  const isEmbedded = embedding !== undefined || resources.some(({ dialect }) => dialect.base);
  function isStopped(hit: Hit): boolean {
    const { rule, node } = hit;
    const isExcluded = !rule.always && node.has("x-lint-exclude") && excludedIds(node).includes(rule.id);
    if (isExcluded) result.excluded.push(hit);
    return isExcluded || suppresses?.(rule.id, pathOf(hit), file.moves) === true;
  }

  const specific = withoutSuperseded(isEmbedded ? withFittingFixes(shown) : shown, selection);
  const mayStop = suppresses !== undefined || file.document.hasExclusions;
  if (!mayStop && run.hasNoBaseline) return { hits: specific, excluded: [], passedOver: [] };
  const kept = new Set<Hit>();
  for (const hit of specific) {
    const predecessors = predecessorsOf(hit);
    const unstopped = predecessors.filter((predecessor) => !isStopped(predecessor));
    if (isStopped(hit)) continue;
    // If one that it replaces was hidden, the user goes on seeing what the earlier release showed.
    for (const one of unstopped.length < predecessors.length ? unstopped : [hit]) kept.add(one);
  }
  result.hits = [...kept];
  noteHiders(result.hits, result.passedOver);
  result.hits = result.hits.filter(({ hiders }) => !hiders?.some(isStopped));
  if (isWholePass) result.passedOver = result.passedOver.concat(withdrawnHits(file));
  // Another preset or an earlier release shows these, so what names one of them is still in use.
  result.passedOver = result.passedOver.filter((hit) => !isStopped(hit));
  return result;
}
