import type { DocumentDiagnosticParams, DocumentDiagnosticReport } from "vscode-languageserver-protocol";
import type { Editor } from "../editor.js";

export async function diagnostic(
  { textDocument }: DocumentDiagnosticParams,
  { publisher }: Editor,
): Promise<DocumentDiagnosticReport> {
  return { kind: "full", items: await publisher.pull(textDocument.uri) };
}
