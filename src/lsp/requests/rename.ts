import {
  LSPErrorCodes,
  ResponseError,
  type PrepareRenameResult,
  type RenameParams,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver-protocol/node";
import { Refusal } from "../../engine/index.js";
import { cursorAt } from "../../workspace/editor/cursor.js";
import { nameAt } from "../../workspace/editor/names.js";
import { renamed } from "../../workspace/editor/rename.js";
import type { Editor } from "../editor.js";

async function nameMeant(
  params: TextDocumentPositionParams,
  { documents, session }: Editor,
): Promise<ReturnType<typeof nameAt>> {
  const { uri, offset } = documents.placeOf(params);
  const cursor = await cursorAt(uri, offset, await session.stateOf(uri));
  return cursor && nameAt(cursor);
}

export async function prepareRename(
  params: TextDocumentPositionParams,
  editor: Editor,
): Promise<PrepareRenameResult | undefined> {
  const named = await nameMeant(params, editor);
  return named && { range: editor.documents.placeOf(params).positions.rangeOf(named.span), placeholder: named.name };
}

export async function rename(params: RenameParams, editor: Editor): Promise<WorkspaceEdit | ResponseError | undefined> {
  const named = await nameMeant(params, editor);
  const outcome = named && (await renamed(named, params.newName, editor.session));
  if (!(outcome instanceof Refusal)) return outcome && editor.workspaceEditOf(outcome);
  const { workspace } = await editor.session.stateOf(outcome.uri);
  return new ResponseError(
    LSPErrorCodes.RequestFailed,
    `can't rename: ${workspace.nameOf(outcome.uri)}: ${outcome.message}`,
  );
}
