import { MessageType, type Diagnostic } from "vscode-languageserver-protocol/node";
import { Problem } from "../diagnostic/index.js";
import type { FolderState } from "../workspace/editor/live-folder.js";
import { lspDiagnosticsOf } from "./diagnostics.js";
import type { Editor } from "./editor.js";

/** Long enough to take a burst of changes as one. A client that pulls asks for the edited document by itself. */
const DELAY_MS = { push: 4, pull: 150 };
/** The other documents wait for a pause in the typing. */
const PAUSE_MS = 50;

const PLUGINS_SKIPPED = {
  message: "the configuration's plugins don't run, as the workspace isn't trusted",
  help: "trust it in VS Code, or start the server with `--trusted`",
};

/** Keeps the client's diagnostics current: it pushes them, or tells a client that pulls when to ask again. */
export class Publisher {
  /** By the client's URI: what it has of each document. */
  readonly #delivered = new Map<string, { json: string; version: number | null }>();
  #shownProblems = new Set<string>();
  #hasToldOfPlugins = false;
  #timer: NodeJS.Timeout | undefined;
  #round = 0;

  constructor(private readonly editor: Editor) {}

  get pulls(): boolean {
    return this.editor.client.capabilities.textDocument?.diagnostic !== undefined;
  }

  /** Something has changed, so a round that is under way is stale. */
  schedule(): void {
    this.stop();
    const round = this.#round;
    const run = (): void => void this.#run(round).catch((error: unknown) => this.editor.client.failed(error));
    this.#timer = setTimeout(run, DELAY_MS[this.pulls ? "pull" : "push"]);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#round++;
  }

  /** A document's diagnostics for a client that pulls, and so has them from now on. */
  async pull(uri: string): Promise<Diagnostic[]> {
    const { diagnostics } = await this.#diagnosticsOf(uri);
    if (this.pulls && this.editor.documents.open.has(uri)) this.#deliver(uri, diagnostics);
    return diagnostics;
  }

  withdraw(uri: string): void {
    if (this.#delivered.delete(uri) && !this.pulls) this.#publish(uri, []);
  }

  async #diagnosticsOf(uri: string): Promise<{ diagnostics: Diagnostic[]; state?: FolderState }> {
    const { client, documents, session } = this.editor;
    const ownUri = documents.ownUriOf(uri);
    try {
      const findings = await session.findingsOf(ownUri);
      return { diagnostics: lspDiagnosticsOf(ownUri, findings, this.editor), state: findings.state };
    } catch (error) {
      // One bad file must not keep the others from their findings.
      if (error instanceof Problem) client.error(error);
      else client.failed(error);
      return { diagnostics: [] };
    }
  }

  /** Notes what the client has, and answers whether that is new to it. */
  #deliver(uri: string, diagnostics: Diagnostic[]): boolean {
    const before = this.#delivered.get(uri);
    const now = { json: JSON.stringify(diagnostics), version: this.editor.documents.open.get(uri)?.version ?? null };
    this.#delivered.set(uri, now);
    const isEdited = before?.version !== now.version;
    return this.pulls ? !isEdited && before.json !== now.json : isEdited || before.json !== now.json;
  }

  #publish(uri: string, diagnostics: Diagnostic[]): void {
    const version = this.editor.documents.open.get(uri)?.version;
    this.editor.client.notify("textDocument/publishDiagnostics", { uri, version, diagnostics });
  }

  async #run(round: number): Promise<void> {
    const { client, documents, turns } = this.editor;
    const states = new Set<FolderState>();
    let mustRefresh = false;
    const update = async (uri: string): Promise<void> => {
      if (round !== this.#round) return;
      const { diagnostics, state } = await this.#diagnosticsOf(uri);
      if (state) states.add(state);
      if (!this.#deliver(uri, diagnostics)) return;
      if (this.pulls) mustRefresh = true;
      else this.#publish(uri, diagnostics);
    };
    const open = [...documents.open.keys()].reverse();
    for (const [at, uri] of open.entries()) {
      const isUrgent = this.#delivered.get(uri)?.version !== documents.open.get(uri)?.version;
      if (at === 1 && !isUrgent) await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      if (round === this.#round) await turns.take(() => update(uri));
    }
    if (round === this.#round) {
      const faulty = this.#tellOfProblems([...states]).filter((uri) => !this.pulls && !documents.open.has(uri));
      for (const uri of this.#delivered.keys())
        if (!documents.open.has(uri) && !faulty.includes(uri)) this.withdraw(uri);
      for (const uri of faulty) await turns.take(() => update(uri));
    }
    if (mustRefresh && client.capabilities.workspace?.diagnostics?.refreshSupport)
      client.ask("workspace/diagnostic/refresh").catch(() => {});
  }

  /** Shows each problem once while it lasts, and answers with the client's URIs of the files at fault. */
  #tellOfProblems(states: readonly FolderState[]): string[] {
    const { client, documents, session } = this.editor;
    const problems = states.flatMap((state) => state.problems);
    const fileOf = ({ place }: Problem): string | undefined => place && documents.identifierOf(place.uri).uri;
    const shown = new Set<string>();
    for (const problem of problems) {
      const key = `${fileOf(problem)} ${problem.message}`;
      // An open file has the problem as a finding, and may be half typed.
      const isSeen = this.#shownProblems.has(key) || shown.has(key) || documents.open.has(fileOf(problem) ?? "");
      if (!isSeen) client.show(MessageType.Error, problem);
      shown.add(key);
    }
    this.#shownProblems = shown;
    if (!this.#hasToldOfPlugins && states.some(({ workspace }) => workspace.plugins.hasSkipped)) {
      this.#hasToldOfPlugins = true;
      client.show(MessageType.Warning, PLUGINS_SKIPPED);
    }
    return problems
      .filter(({ place }) => place && session.host.kindAt(place.uri) === "file")
      .map((one) => fileOf(one)!);
  }
}
