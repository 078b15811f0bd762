import type { Safety } from "../../rule/index.js";
import { Moves } from "../edit/moves.js";
import { lintPass } from "../lint-pass.js";
import type { Run, RunFile } from "../run-file.js";
import { keyOf } from "./guards.js";
import { fixJudge, type JudgedFix } from "./judge.js";
import { lower } from "./lower.js";
import { schedule } from "./schedule.js";
import { swapIn, trySources } from "./trial.js";

const MOST_PASSES = 200;
/** How much text may be edited on trial to single out the fixes of a pass that fail a guard. */
const TRIAL_CHARACTERS = 20_000_000;

async function culpritsAmong(fixes: JudgedFix[], file: RunFile, run: Run): Promise<JudgedFix[]> {
  let trials = Math.max(16, TRIAL_CHARACTERS / Math.max(file.source.text.length, 20_000));
  async function search(suspects: JudgedFix[]): Promise<JudgedFix[]> {
    if (suspects.length === 1 || trials <= 0) return suspects;
    const halves = [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)];
    const culprits: JudgedFix[][] = [];
    for (const half of halves) {
      trials--;
      const sources = lower(file, half);
      const undo = sources && (await trySources(sources, half, run));
      if (undo) undo();
      else culprits.push(await search(half));
    }
    // If each half is fine alone, they only fail together.
    return culprits.length > 0 ? culprits.flat() : halves[1]!;
  }
  return search(fixes);
}

function joinGroups(files: readonly RunFile[]): void {
  const group = [...new Set(files.map((file) => file.group))].flat();
  for (const member of group) member.group = group;
}

function rollBack(file: RunFile, run: Run, why: string): void {
  const { group } = file;
  swapIn(new Map(group.map((member) => [member, member.original])), run);
  for (const member of group) {
    member.fixed.clear();
    member.moves = new Moves();
    member.withheld = "all";
    member.notes.add(
      member === file ? `nothing was fixed: ${why}` : `nothing was fixed: in ${file.input.name}, ${why}`,
    );
  }
}

/** Fixes one file until nothing is left to fix, and answers with the files that changed. */
async function fixFile(file: RunFile, level: Safety, run: Run): Promise<Set<RunFile>> {
  const changed = new Set<RunFile>();
  const hidesFindings = file.input.suppresses !== undefined || file.source.text.includes("x-lint-exclude");
  const rules = file.input.selection.fixersAt(level, hidesFindings);
  let landmark = file.source.text;
  // A fix that failed a guard may pass after a change, here or in a neighbour. A second run would then apply it.
  let mayPassNow = true;
  for (let pass = 1; file.withheld !== "all" && rules.length > 0; pass++) {
    const judged = (await lintPass(file, rules, run)).hits.map(fixJudge(file, run));
    const allowed = judged.filter((fix): fix is JudgedFix => fix?.safety === "safe" || fix?.safety === level);
    const fixes = schedule([...new Set(allowed)]);
    if (fixes.length === 0) {
      if (!mayPassNow || file.withheld.size === 0) break;
      file.withheld.clear();
      mayPassNow = false;
      continue;
    }
    const sources = lower(file, fixes);
    if (!sources || !(await trySources(sources, fixes, run))) {
      if (file.withheld.size === 0) mayPassNow = false;
      for (const { hit } of await culpritsAmong(fixes, file, run)) file.withheld.add(keyOf(hit));
      if (pass >= MOST_PASSES) file.withheld = "all";
      continue;
    }
    mayPassNow = true;
    for (const { rule, findings } of fixes) file.fixed.set(rule.id, (file.fixed.get(rule.id) ?? 0) + findings);
    for (const { edits } of fixes) file.moves.add(edits);
    for (const other of sources.keys()) changed.add(other);
    if (sources.size > 1) joinGroups([...sources.keys()]);

    const ids = (): string => [...new Set(fixes.map(({ rule }) => rule.id))].join(", ");
    if (file.source.text === landmark) rollBack(file, run, `fixes undo each other (${ids()})`);
    else if (pass >= MOST_PASSES) rollBack(file, run, `fixes were still coming after ${MOST_PASSES} passes (${ids()})`);
    // Moving the landmark at each power of two finds a cycle of any length.
    if ((pass & (pass - 1)) === 0) landmark = file.source.text;
  }
  return changed;
}

function neighboursOf({ document }: RunFile, run: Run): RunFile[] {
  const documents = new Set([...document.incoming].map(({ from }) => from.document));
  for (const { target } of document.references) if (target) documents.add(target.document);
  return [...documents].flatMap((other) => (other === document ? [] : (run.files.get(other.uri) ?? [])));
}

const MOST_VISITS = 20;

/** Fixes every file in memory. A change to one file can open fixes in those that it refers to or that refer to it. */
export async function fixRun(run: Run, level: Safety, onFile?: (done: number) => void): Promise<void> {
  const queue = new Set(run.files.values());
  const visits = new Map<RunFile, number>();
  for (const file of queue) {
    queue.delete(file);
    visits.set(file, (visits.get(file) ?? 0) + 1);
    if (visits.get(file)! > MOST_VISITS) continue;
    // It may have subschemas that only a reference showed to be such, which the neighbour has lost since.
    if (visits.get(file)! > 1 && file.document.hasDetached) swapIn(new Map([[file, file.source]]), run);
    const neighbours = neighboursOf(file, run);
    const changed = await fixFile(file, level, run);
    const affected = changed.size > 0 ? [...neighbours, ...neighboursOf(file, run), ...changed] : [];
    for (const other of affected) if (other !== file) queue.add(other);
    onFile?.(visits.size);
  }
}
