import type { Rule } from "../../rule/index.js";
import type { Source } from "../../syntax/source.js";
import { runRules } from "../lint-pass.js";
import type { Run, RunFile } from "../run-file.js";
import type { Selection } from "../selection.js";

/** How sick a text is, by the rules that guard fixes. */
interface Health {
  counts: Map<Rule, number>;
  passesStrictMode: boolean;
}

const HEALTH = new WeakMap<Source, Health>();
const COUNTING = new WeakMap<Selection, readonly Rule[]>();

async function healthOf(file: RunFile, run: Run, asksStrictMode: boolean): Promise<Health> {
  const { selection } = file.input;
  if (!COUNTING.has(selection))
    COUNTING.set(
      selection,
      selection.guards.filter(({ guards }) => guards === "count"),
    );
  const health: Health = { counts: new Map(), passesStrictMode: asksStrictMode };
  for (const { rule } of await runRules(file, asksStrictMode ? selection.guards : COUNTING.get(selection)!, run)) {
    if (rule.guards === "strict") health.passesStrictMode = false;
    else health.counts.set(rule, (health.counts.get(rule) ?? 0) + 1);
  }
  return health;
}

function isWorse(after: Health, before: Health): boolean {
  if (before.passesStrictMode && !after.passesStrictMode) return true;
  return [...after.counts].some(([rule, count]) => count > (before.counts.get(rule) ?? 0));
}

/** Gives the files new texts, and answers with those that they had. */
export function swapIn(sources: ReadonlyMap<RunFile, Source>, run: Run): Map<RunFile, Source> {
  const previous = new Map([...sources.keys()].map((file) => [file, file.source]));
  for (const [file, source] of sources) file.source = source;
  run.project.update(new Map([...sources].map(([file, source]) => [file.document, source.value])));
  return previous;
}

/** Swaps the texts in and answers with the old ones, unless that leaves a new error here or a dead reference elsewhere. */
export async function trySources(
  sources: ReadonlyMap<RunFile, Source>,
  run: Run,
): Promise<Map<RunFile, Source> | undefined> {
  const files = [...sources.keys()];
  for (const file of files) if (!HEALTH.has(file.source)) HEALTH.set(file.source, await healthOf(file, run, true));
  const documents = new Set(files.map(({ document }) => document));
  const fromOutside = [...documents]
    .flatMap(({ incoming }) => [...incoming])
    .filter(({ from, resolution }) => resolution.kind === "found" && !documents.has(from.document));

  const previous = swapIn(sources, run);
  let isSound = fromOutside.every(({ resolution }) => resolution.kind === "found");
  for (const [file, source] of previous) {
    if (!isSound) break;
    const before = HEALTH.get(source)!;
    const after = await healthOf(file, run, before.passesStrictMode);
    HEALTH.set(file.source, after);
    isSound = !isWorse(after, before);
  }
  if (isSound) return previous;
  swapIn(previous, run);
  return undefined;
}
