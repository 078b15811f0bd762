// The fixes that an editor asks for. They take a copy of the files, which they change.
import { samePath, type Path } from "../../json/index.js";
import type { Safety } from "../../rule/index.js";
import { changesOf, type Change } from "../edit/changes.js";
import { lintPass } from "../lint-pass.js";
import { pathOf, type Run, type RunFile } from "../run-file.js";
import { fixJudge } from "./judge.js";
import { fixRun } from "./loop.js";
import { lower } from "./lower.js";
import { trySources } from "./trial.js";

/** Tells a finding from the others of its file. It is plain data, so that an editor can hand it back. */
export interface FindingKey {
  ruleId: string;
  path: Path;
  message: string;
}

export async function fixOne(file: RunFile, key: FindingKey, run: Run): Promise<Change[] | undefined> {
  const rules = file.input.selection.rules.filter(({ id }) => id === key.ruleId);
  const { hits } = await lintPass(file, rules, run);
  const hit = hits.find((one) => one.finding.message === key.message && samePath(pathOf(one), key.path));
  const fix = hit && fixJudge(file, run)(hit);
  const sources = fix && lower(file, [fix]);
  if (!sources || !(await trySources(sources, [fix], run))) return undefined;
  file.moves.add(fix.edits);
  return changesOf(sources);
}

/** Other files change only where their references must follow. */
export async function fixAllIn(file: RunFile, level: Safety, run: Run): Promise<Change[]> {
  for (const other of run.files.values()) if (other !== file) other.withheld = "all";
  await fixRun(run, level);
  return changesOf([...run.files.values()].map((each) => [each, each.source] as const));
}
