import type { Diagnostic, Problem } from "../../diagnostic/index.js";
import { isWithin } from "../../text/index.js";
import type { Host } from "../host.js";
import { diagnosticOfProblem, LiveFolder, type FolderState } from "./live-folder.js";
import { workspaceOptionsOf, type EditorSettings } from "./settings.js";
import { TracedHost, type FileChange } from "./traced-host.js";

export interface EditorFolder {
  uri: string;
  settings: EditorSettings;
}

export interface SessionSetup {
  folders: readonly EditorFolder[];
  /** For the buffers that lie in no folder. Those that are no file have its configuration. */
  elsewhere: EditorFolder;
  /** Whether the projects' code may run. */
  isTrusted: boolean;
}

export interface Findings {
  /** What the spans point into. */
  text: string;
  diagnostics: readonly Diagnostic[];
  state: FolderState;
}

/** An editor's folders and unsaved buffers. Await each question before the next one, and before any change. */
export class Session {
  readonly host: TracedHost;
  readonly #open = new Set<string>();
  /** The innermost first. */
  #folders: LiveFolder[] = [];
  #elsewhere!: LiveFolder;

  /** `watch` hears of the folders whose changes the session must be told of. */
  constructor(disk: Host, watch: (folder: string) => void, setup: SessionSetup) {
    this.host = new TracedHost(disk, watch);
    this.configure(setup);
  }

  configure({ folders, elsewhere, isTrusted }: SessionSetup): void {
    const liveFolderOf = ({ uri, settings }: EditorFolder, walks: boolean): LiveFolder => {
      const options = workspaceOptionsOf(uri, settings, isTrusted);
      const isSame = (known: LiveFolder): boolean => JSON.stringify(known.options) === JSON.stringify(options);
      const isOwn = (open: string): boolean => (walks ? isWithin(uri, open) : this.#folderOf(open) === this.#elsewhere);
      const openUris = (): string[] => [...this.#open].filter(isOwn);
      return (walks && this.#folders.find(isSame)) || new LiveFolder(options, { host: this.host, walks, openUris });
    };
    this.#folders = folders.toSorted((a, b) => b.uri.length - a.uri.length).map((one) => liveFolderOf(one, true));
    this.#elsewhere = liveFolderOf(elsewhere, false);
  }

  setBuffer(uri: string, text: string): void {
    const isStructural = !this.#open.has(uri) && !this.host.kindAt(uri);
    this.#open.add(uri);
    this.host.set(uri, text);
    this.note([{ uri, isStructural }]);
  }

  closeBuffer(uri: string): void {
    this.#open.delete(uri);
    this.host.delete(uri);
    this.note([{ uri, isStructural: !this.host.kindAt(uri) }]);
  }

  /** What follows from an event on disk, to be passed to `note`. This alone may be asked at any time. */
  changesAt(uri: string): FileChange[] {
    return this.host.changesAt(uri).filter((change) => !this.#open.has(change.uri));
  }

  note(changes: readonly FileChange[]): void {
    for (const folder of [...this.#folders, this.#elsewhere]) for (const change of changes) folder.note(change);
  }

  /** Of the folder that answers for a file. */
  stateOf(uri: string): Promise<FolderState> {
    return this.#folderOf(uri).current();
  }

  async allStates(): Promise<FolderState[]> {
    const states: FolderState[] = [];
    for (const folder of [...this.#folders, this.#elsewhere]) states.push(await folder.current());
    return states;
  }

  async findingsOf(uri: string): Promise<Findings> {
    const state = await this.stateOf(uri);
    const { text } = this.host.readText(uri);
    const own = state.problems.filter(({ place }: Problem) => place?.uri === uri);
    if (own.length > 0) return { text, state, diagnostics: own.map((problem) => diagnosticOfProblem(problem, text)) };
    const report = await state.schemas.reportOf(uri);
    return { text, state, diagnostics: report?.diagnostics ?? (await state.data.diagnosticsOf(uri)) };
  }

  #folderOf(uri: string): LiveFolder {
    return this.#folders.find(({ options }) => isWithin(options.folder, uri)) ?? this.#elsewhere;
  }
}
