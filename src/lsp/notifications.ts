import type * as Lsp from "vscode-languageserver-protocol";
import { NAME } from "./client.js";
import type { Editor } from "./editor.js";

function register(method: string, registerOptions: object, { client }: Editor): Promise<unknown> {
  return client.ask("client/registerCapability", { registrations: [{ id: method, method, registerOptions }] });
}

function initialized(_: unknown, editor: Editor): Promise<void> {
  if (editor.clientWatches) {
    // A schema, a rule or a plugin may have any name, and a folder's event stands for the files in it.
    register("workspace/didChangeWatchedFiles", { watchers: [{ globPattern: "**/*" }] }, editor).catch(() => {
      editor.clientWatches = false;
    });
  }
  if (editor.client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration)
    register("workspace/didChangeConfiguration", { section: NAME }, editor).catch(() => {});
  return editor.reconfigure();
}

/** By method. Each runs in its turn among the requests. */
export const NOTIFICATIONS: Readonly<Record<string, (params: never, editor: Editor) => void | Promise<void>>> = {
  initialized,

  "textDocument/didOpen"({ textDocument }: Lsp.DidOpenTextDocumentParams, { documents, publisher }) {
    documents.add(textDocument);
    publisher.schedule();
  },

  "textDocument/didChange"(params: Lsp.DidChangeTextDocumentParams, { documents, publisher }) {
    documents.change(params);
    publisher.schedule();
  },

  "textDocument/didClose"({ textDocument }: Lsp.DidCloseTextDocumentParams, { documents, publisher }) {
    const { uri } = documents.find(textDocument.uri) ?? textDocument;
    documents.close(uri);
    publisher.withdraw(uri);
    publisher.schedule();
  },

  "workspace/didChangeWatchedFiles"({ changes }: Lsp.DidChangeWatchedFilesParams, editor) {
    for (const { uri } of changes) editor.changedOnDisk(editor.uris.fromClient(uri));
  },

  "workspace/didChangeConfiguration"({ settings }: Lsp.DidChangeConfigurationParams, editor) {
    editor.settings.notified(settings);
    return editor.reconfigure();
  },

  "workspace/didChangeWorkspaceFolders"({ event }: Lsp.DidChangeWorkspaceFoldersParams, editor) {
    const leaving = new Set([...event.removed, ...event.added].map(({ uri }) => editor.uris.fromClient(uri)));
    const staying = editor.folders.filter((uri) => !leaving.has(editor.uris.fromClient(uri)));
    editor.folders = [...staying, ...event.added.map(({ uri }) => uri)];
    return editor.reconfigure();
  },
};
