import { CompletionItemKind, type CompletionList, type CompletionParams } from "vscode-languageserver-protocol/node";
import { completionsAt } from "../../workspace/editor/completion.js";
import type { Editor } from "../editor.js";

const KINDS = { file: CompletionItemKind.File, place: CompletionItemKind.Reference };

export async function completion(
  params: CompletionParams,
  { documents, session }: Editor,
): Promise<CompletionList | undefined> {
  const { uri, offset, positions } = documents.placeOf(params);
  const found = await completionsAt(uri, offset, await session.stateOf(uri));
  if (!found) return undefined;
  const range = positions.rangeOf(found.span);
  const items = found.suggestions.map(({ reference, text, kind, prose }, at) => ({
    label: reference,
    kind: KINDS[kind],
    documentation: prose,
    sortText: String(at).padStart(6, "0"),
    textEdit: { range, newText: text },
  }));
  // What follows a `#` or a `/` is another list.
  return { isIncomplete: true, items };
}
