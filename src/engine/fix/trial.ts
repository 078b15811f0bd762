import { isInDetached, possibleDialects, type Reference } from "../../schema/index.js";
import type { Source } from "../../syntax/source.js";
import { splitFragment } from "../../text/index.js";
import type { Run, RunFile } from "../run-file.js";
import { guardFindingsOf, isWorse, rememberGuardFindings, type GuardFindings } from "../edit/guard-findings.js";
import type { JudgedFix } from "./judge.js";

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

/** Swaps the texts in and answers with a way to undo that, unless that leaves a new error or a dead reference. */
export async function trySources(
  sources: ReadonlyMap<RunFile, Source>,
  fixes: readonly JudgedFix[],
  run: Run,
): Promise<(() => void) | undefined> {
  const files = [...sources.keys()];
  const findings = new Map<RunFile, GuardFindings>();
  for (const file of files) findings.set(file, await guardFindingsOf(file, run));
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
  for (const [file, before] of findings) {
    isSound &&= !isWorse(await guardFindingsOf(file, run, before.passesStrictMode), before);
  }
  const undo = (): void => {
    swapIn(previous, run);
    // A reference that the trial cut off no longer counts as incoming, so its file is linked again.
    const referrers = fromOutside.filter(isCutOff).map(({ from }) => from.document);
    run.project.update(new Map(referrers.map((document) => [document, document.value])));
    for (const [file, before] of findings) rememberGuardFindings(file, before);
  };
  if (isSound) return undo;
  undo();
  return undefined;
}
