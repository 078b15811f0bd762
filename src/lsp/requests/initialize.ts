import { TextDocumentSyncKind, type InitializeResult } from "vscode-languageserver-protocol/node";
import { VERSION } from "../../node/version.js";
import { NAME } from "../client.js";
import type { Editor } from "../editor.js";
import { ACTION_KINDS } from "./code-action.js";

export function initialize({ client, encoding, publisher }: Editor): InitializeResult {
  const { codeAction, rename } = client.capabilities.textDocument ?? {};
  const diagnosticProvider = { identifier: NAME, interFileDependencies: true, workspaceDiagnostics: false };
  return {
    serverInfo: { name: "jsonschema-tidy", version: VERSION },
    capabilities: {
      positionEncoding: encoding,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      ...(publisher.pulls && { diagnosticProvider }),
      // The protocol allows these options only towards a client that has declared their feature.
      codeActionProvider: codeAction?.codeActionLiteralSupport
        ? { codeActionKinds: ACTION_KINDS, resolveProvider: true }
        : true,
      renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
      definitionProvider: true,
      referencesProvider: true,
      hoverProvider: true,
      completionProvider: { triggerCharacters: ['"', "'", "#", "/"] },
      documentFormattingProvider: true,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
}
