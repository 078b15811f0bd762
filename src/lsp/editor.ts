import type { InitializeParams, WorkspaceEdit } from "vscode-languageserver-protocol";
import { FolderWatcher } from "../node/folder-watcher.js";
import { nodeHost } from "../node/host.js";
import { uriOf } from "../node/paths.js";
import type { Io } from "../node/stdio.js";
import { isWithin } from "../text/index.js";
import type { FileEdit } from "../workspace/editor/edits.js";
import { Session, type SessionSetup } from "../workspace/editor/session.js";
import type { Client } from "./client.js";
import { Documents } from "./documents.js";
import { ENCODINGS, type Encoding } from "./positions.js";
import { Publisher } from "./publisher.js";
import { sectionOf, Settings } from "./settings.js";
import type { Turns } from "./turns.js";
import { Uris } from "./uris.js";

export interface ServerOptions {
  io: Pick<Io, "cwd" | "env" | "stdin">;
  /** Whether the projects' code may run, unless the client says otherwise. */
  isTrusted: boolean;
  isVerbose: boolean;
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [uriOf(rootPath)] : [];
}

/** All that the server knows of one editor, from `initialize` on. */
export class Editor {
  readonly session: Session;
  readonly documents: Documents;
  readonly settings: Settings;
  readonly uris: Uris;
  readonly publisher = new Publisher(this);
  readonly encoding: Encoding;
  /** As the client spells them. */
  folders: string[];
  /** Whether the client tells of changes on disk in its folders. Elsewhere the server always watches for itself. */
  clientWatches: boolean;
  readonly #watcher = new FolderWatcher((uri) => this.changedOnDisk(uri));
  readonly #isTrusted: boolean;

  constructor(
    params: InitializeParams,
    readonly client: Client,
    readonly turns: Turns,
    private readonly options: ServerOptions,
  ) {
    const { general, workspace } = client.capabilities;
    const disk = nodeHost(options.io, client);
    // Later settings may come from a file of the project, which must not vouch for itself.
    const { trusted } = sectionOf(params.initializationOptions);
    this.#isTrusted = trusted === undefined ? options.isTrusted : trusted === true;
    this.encoding =
      (Object.keys(ENCODINGS) as Encoding[]).find((one) => general?.positionEncodings?.includes(one)) ?? "utf-16";
    this.clientWatches = workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.folders = foldersOf(params);
    this.uris = new Uris(disk);
    this.settings = new Settings(client, params.initializationOptions);
    this.session = new Session(disk, (folder) => this.#watch(folder), this.#setup());
    this.documents = new Documents(this.session, this.uris, this.encoding);
  }

  /** Follows a change of the folders or the settings. */
  async reconfigure(): Promise<void> {
    await this.settings.askFor(this.folders, () => void this.turns.take(() => this.#configure()));
    this.#configure();
  }

  changedOnDisk(uri: string): void {
    const changes = this.session.changesAt(uri);
    if (changes.length === 0) return;
    // A folder only notes a change, and follows it at the next question.
    this.session.note(changes);
    this.publisher.schedule();
  }

  workspaceEditOf(fileEdits: readonly FileEdit[]): WorkspaceEdit {
    const documentChanges = fileEdits.map((fileEdit) => ({
      textDocument: this.documents.identifierOf(fileEdit.uri),
      edits: this.documents.textEditsOf(fileEdit),
    }));
    if (this.client.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }

  close(): void {
    this.publisher.stop();
    this.#watcher.close();
  }

  #configure(): void {
    this.session.configure(this.#setup());
    // Which file a link stands for depends on the folders.
    const open = [...this.documents.open.values()];
    for (const document of open) this.documents.add(document);
    this.publisher.schedule();
  }

  #watch(folder: string): void {
    if (!this.clientWatches || !this.uris.folders.some(({ real }) => isWithin(real, folder))) this.#watcher.add(folder);
  }

  #setup(): SessionSetup {
    this.uris.setFolders(this.folders);
    const folders = this.uris.folders.map(({ given, real }) => ({ uri: real, settings: this.settings.of(given) }));
    const elsewhere = { uri: folders[0]?.uri ?? uriOf(this.options.io.cwd), settings: this.settings.of(undefined) };
    return { folders, elsewhere, isTrusted: this.#isTrusted };
  }
}
