// The edits that an editor offers for findings, and formatting. Nothing is written: the editor applies them.
import type { Diagnostic } from "../../diagnostic/index.js";
import { textEditsBetween, type Change, type FindingKey, type TextEdit } from "../../engine/index.js";
import { formatFiles } from "../format.js";
import { Baselines } from "../lint/baseline.js";
import { changesThatFollow } from "../lint/follow-moves.js";
import type { FolderState } from "./live-folder.js";

export interface FileEdit {
  uri: string;
  /** What the spans point into. */
  text: string;
  edits: readonly TextEdit[];
}

export const keyOfFinding = ({ kind, path, message }: Diagnostic): FindingKey => ({ ruleId: kind.id, path, message });

/** With those to the suppressions and baseline entries whose places move. */
export async function fileEditsOf(changes: readonly Change[], { workspace }: FolderState): Promise<FileEdit[]> {
  const fileEdits = changes.map(({ input: { uri, text }, edits }): FileEdit => ({ uri, text, edits }));
  const moved = changes.map(({ input: { uri }, moves }) => ({ uri, moves }));
  const local = moved.filter(({ uri, moves }) => !moves.isEmpty && workspace.host.isLocal(uri)).map(({ uri }) => uri);
  if (local.length === 0) return fileEdits;
  // Following changes the entries in memory, and the user may never take this edit.
  const baselines = new Baselines(local, workspace);
  for (const { file, text } of await changesThatFollow(moved, workspace, baselines)) {
    fileEdits.push({ uri: file.uri, text: file.text, edits: await textEditsBetween(file.text, text) });
  }
  return fileEdits;
}

export async function fixOf(uri: string, finding: FindingKey, state: FolderState): Promise<FileEdit[]> {
  return fileEditsOf((await state.schemas.analysis.fixOf(uri, finding)) ?? [], state);
}

export async function exclusionOf(uri: string, finding: FindingKey, state: FolderState): Promise<FileEdit[]> {
  return fileEditsOf(await state.schemas.analysis.exclusionOf(uri, finding), state);
}

/** What `lint --fix` does to a file. Like the command, it does nothing under a faulty configuration. */
export async function safeFixesOf(uri: string, state: FolderState): Promise<FileEdit[]> {
  const { workspace, schemas, problems } = state;
  const own = workspace.configurationOf(uri)?.uri;
  const isFaulty = workspace.options.configuration === false || problems.some(({ place }) => place?.uri === own);
  return isFaulty ? [] : fileEditsOf(await schemas.analysis.fixAll(uri, "safe"), state);
}

/** What `fmt` does to a schema. Nothing for another file, or for one that doesn't parse. */
export async function formattingOf(uri: string, { workspace, schemas }: FolderState): Promise<FileEdit | undefined> {
  const file = schemas.members.get(uri);
  if (!file) return undefined;
  const { texts, failures } = await formatFiles([file], { keepOrdering: false }, workspace);
  for (const { problem } of failures) workspace.log.verbose(workspace.placed(problem));
  if (failures.length > 0) return undefined;
  return { uri, text: file.text, edits: await textEditsBetween(file.text, texts[0]!.text) };
}
