import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from "vscode-languageserver-protocol/node";
import type { Diagnostic } from "../diagnostic/index.js";
import type { Findings } from "../workspace/editor/session.js";
import { NAME } from "./client.js";
import type { Editor } from "./editor.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

function severityOf({ severity, help }: Diagnostic, { state }: Findings): DiagnosticSeverity {
  // Most files that name a remote schema are fine, and the editor's own server checks them.
  if (help === state.workspace.words.allowNetworkOrCopy) return DiagnosticSeverity.Information;
  return SEVERITIES[severity];
}

/** Some or all of a file's findings, in the protocol's terms. */
export function lspDiagnosticsOf(
  ownUri: string,
  findings: Findings,
  { documents, client }: Editor,
  diagnostics = findings.diagnostics,
): LspDiagnostic[] {
  const positions = documents.positionsIn(ownUri, findings.text);
  const { uri } = documents.identifierOf(ownUri);
  const takesRelated = client.capabilities.textDocument?.publishDiagnostics?.relatedInformation;
  return diagnostics.map((diagnostic) => {
    const { kind, mark, message, also } = diagnostic;
    const related = also.map(({ range }) => ({
      location: { uri, range: positions.rangeOf(range) },
      message: "also here",
    }));
    return {
      range: positions.rangeOf(mark),
      severity: severityOf(diagnostic, findings),
      code: kind.id,
      source: NAME,
      message,
      ...(takesRelated && related.length > 0 && { relatedInformation: related }),
    };
  });
}
