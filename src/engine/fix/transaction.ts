import type { Rule } from "../../rule/index.js";
import { isInDetached, possibleDialects, type Reference } from "../../schema/index.js";
import type { Source } from "../../syntax/source.js";
import { splitFragment } from "../../text/index.js";
import { runRules } from "../lint-pass.js";
import type { Run, RunFile } from "../run-file.js";
import type { Selection } from "../selection.js";
import type { JudgedFix } from "./judge.js";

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

const addressOf = ({ text }: Reference): string => splitFragment(text)[0];
const isCutOff = ({ resolution }: Reference): boolean => resolution.kind === "no-document";

/** Answers later whether the file still finds the documents that it finds now. No rule reports a remote one as dead. */
function watchAddresses({ document }: RunFile): () => boolean {
  const { references } = document;
  const found = new Set(references.filter((reference) => !isCutOff(reference)).map(addressOf));
  for (const reference of references.filter(isCutOff)) found.delete(addressOf(reference));
  return () => !document.references.some((reference) => isCutOff(reference) && found.has(addressOf(reference)));
}

/** Whether it finds an id or an anchor under an unknown keyword, where the specification doesn't look for one. */
function usesHiddenName({ resolution, fragment }: Reference): boolean {
  if (resolution.kind !== "found") return false;
  const isAnchor = fragment !== "" && !fragment.startsWith("/");
  return isInDetached(isAnchor ? resolution.node : resolution.resource.root);
}

/** Answers later whether no more references than now rely on such names in the file. */
function watchHiddenNames({ document }: RunFile): () => boolean {
  const count = (): number => (document.hasDetached ? [...document.incoming].filter(usesHiddenName).length : 0);
  const before = count();
  return () => count() <= before;
}

/** Answers later whether the file can still be in each dialect that it can be in now, as later fixes must mind them. */
function watchDialects({ document }: RunFile): () => boolean {
  const before = possibleDialects(document.root);
  return () => before.every((dialect) => possibleDialects(document.root).includes(dialect));
}

/** Swaps the texts in and answers with the old ones, unless that leaves a new error or a dead reference. */
export async function trySources(
  sources: ReadonlyMap<RunFile, Source>,
  fixes: readonly JudgedFix[],
  run: Run,
): Promise<Map<RunFile, Source> | undefined> {
  const files = [...sources.keys()];
  for (const file of files) if (!HEALTH.has(file.source)) HEALTH.set(file.source, await healthOf(file, run, true));
  const documents = new Set(files.map(({ document }) => document));
  const fromOutside = [...documents]
    .flatMap(({ incoming }) => [...incoming])
    .filter(({ from, resolution }) => resolution.kind === "found" && !documents.has(from.document));
  const isSafe = fixes.every(({ safety }) => safety === "safe");
  const watches = [watchAddresses, watchHiddenNames, ...(isSafe ? [watchDialects] : [])].flatMap((watch) =>
    files.map(watch),
  );

  const previous = swapIn(sources, run);
  let isSound = watches.every((holds) => holds()) && fromOutside.every(({ resolution }) => resolution.kind === "found");
  for (const [file, source] of previous) {
    if (!isSound) break;
    const before = HEALTH.get(source)!;
    const after = await healthOf(file, run, before.passesStrictMode);
    HEALTH.set(file.source, after);
    isSound = !isWorse(after, before);
  }
  if (isSound) return previous;
  swapIn(previous, run);
  // A reference that the trial cut off no longer counts as incoming, so its file is linked again.
  const referrers = fromOutside.filter(isCutOff).map(({ from }) => from.document);
  run.project.update(new Map(referrers.map((document) => [document, document.value])));
  return undefined;
}
