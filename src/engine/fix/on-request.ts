// The fixes that an editor asks for. `fixOne` and `fixAllIn` take a copy of the files, which they change.
import { insert, samePath, set, type Edit, type Path } from "../../json/index.js";
import type { Safety } from "../../rule/index.js";
import { NO_KEYWORDS } from "../../schema/index.js";
import { changesOf, type Change } from "../edit/changes.js";
import { lintPass } from "../lint-pass.js";
import { sourcesAfter } from "../edit/transaction.js";
import { pathOf, type Hit, type Run, type RunFile } from "../run-file.js";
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

async function hitOf(file: RunFile, key: FindingKey, run: Run): Promise<Hit | undefined> {
  const rules = file.input.selection.rules.filter(({ id }) => id === key.ruleId);
  const { hits } = await lintPass(file, rules, run);
  return hits.find((one) => one.finding.message === key.message && samePath(pathOf(one), key.path));
}

export async function fixOne(file: RunFile, key: FindingKey, run: Run): Promise<Change[] | undefined> {
  const hit = await hitOf(file, key, run);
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

function exclusionEdit({ rule: { id }, node }: Hit): Edit {
  const path = [...node.path, "x-lint-exclude"];
  const excluded = node.schema["x-lint-exclude"];
  if (Array.isArray(excluded)) return insert([...path, excluded.length], id);
  return set(path, typeof excluded === "string" ? [excluded, id] : id);
}

export async function excludeOne(file: RunFile, key: FindingKey, run: Run): Promise<Change[]> {
  const hit = await hitOf(file, key, run);
  // A boolean schema has no place for a keyword, and neither has a part of an API description that is no schema.
  if (!hit || hit.rule.always || hit.node.schema === NO_KEYWORDS) return [];
  const edits = [exclusionEdit(hit)];
  const sources = file.source.canEdit(edits) && sourcesAfter([{ file, edits, movedPointers: [] }]);
  return sources instanceof Map ? changesOf(sources) : [];
}
