import type { DocumentFormattingParams, TextEdit } from "vscode-languageserver-protocol";
import { formattingOf } from "../../workspace/editor/edits.js";
import type { Editor } from "../editor.js";

/** The client's own tab size is passed over, or the editor and `fmt` would undo each other. */
export async function formatting(
  { textDocument }: DocumentFormattingParams,
  { documents, session }: Editor,
): Promise<TextEdit[] | undefined> {
  const uri = documents.ownUriOf(textDocument.uri);
  // Prettier remembers its configuration files, which may have changed.
  await (await import("prettier")).clearConfigCache();
  const fileEdit = await formattingOf(uri, await session.stateOf(uri));
  return fileEdit && documents.textEditsOf(fileEdit);
}
