import type { FileReport } from "../../diagnostic/index.js";
import { Analysis, type LintInput, type PointerSearch } from "../../engine/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { fileNameOf, isWithin, parentOf } from "../../text/index.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import type { SchemaFile } from "../discovery/schemas.js";
import { Baselines } from "../lint/baseline.js";
import type { FolderValues } from "../lint/folder-values.js";
import { pointerSearch } from "../lint/outside-pointers.js";
import { Planner } from "../lint/plan.js";
import type { Workspace } from "../workspace.js";
import { currentFile, discoveryKeyOf, findMembers, isHalfTyped, isSavedAsSchema, type Members } from "./members.js";
import type { FileChange, TracedHost } from "./traced-host.js";

/** Files that are looked for by name, and remembered whether they were there or not. */
const SETUP_NAMES = new Set([CONFIGURATION_NAME, ".jsonschema-lint", "schema-validation.jsonc", "catalog.json"]);

/** The discovery key of a file that is a member only until it parses again. */
const RETYPED = "retyped";

function firstKeyOf(member: SchemaFile | undefined): string {
  if (!member) return "";
  return isHalfTyped(member) ? RETYPED : discoveryKeyOf(member, false);
}

/** The files that one `LiveSchemas` answers for. */
export interface Territory {
  host: TracedHost;
  /** Whether it is a whole folder, and not only some open files. */
  walks: boolean;
  openUris(): string[];
}

/** The schemas of a workspace, kept as the command would find them while files change. */
export class LiveSchemas {
  readonly analysis: Analysis;
  readonly #planner: Planner;
  #baselines!: Baselines;
  #members = new Map<string, SchemaFile>();
  /** Of the files that have changed, as they were then. */
  readonly #discoveryKeys = new Map<string, string>();
  /** The custom rules, plugins and baselines that were read. */
  readonly #setupUris = new Set<string>();
  #pointerSearch: PointerSearch | undefined;

  constructor(
    readonly workspace: Workspace,
    private readonly territory: Territory,
  ) {
    this.#planner = new Planner(workspace, []);
    this.analysis = new Analysis({ host: workspace.loader, searchPointers: this.searchPointers });
  }

  get members(): Members {
    return this.#members;
  }

  readonly searchPointers = (): PointerSearch => {
    const texts = (): Map<string, string> => new Map([...this.#members].map(([uri, { text }]) => [uri, text]));
    return (this.#pointerSearch ??= pointerSearch(this.workspace, texts()));
  };

  /** Whether a change makes what the workspace remembers wrong, so that a new one must take its place. */
  isOutdatedBy({ uri, isStructural }: FileChange): boolean {
    const isInSetup = this.#setupUris.has(uri) || (isStructural && this.#setupUris.has(parentOf(uri)));
    return isInSetup || SETUP_NAMES.has(fileNameOf(uri));
  }

  /** Finds the members anew. `known` are files that may not have changed. */
  async discover(known: Members = this.#members): Promise<void> {
    const { analysis, territory, workspace } = this;
    const { host, walks } = territory;
    const members = await findMembers({ host, walks, open: territory.openUris(), known }, workspace);
    const staying = [...this.#members.keys()].filter((uri) => members.has(uri));
    for (const uri of this.#members.keys()) if (!members.has(uri)) analysis.delete(uri);
    // Of two files with one id the first counts, so those after a new one are added again.
    const moved = [...members.keys()].findIndex((uri, at) => uri !== staying[at]);
    const files = [...members.values()];
    for (const { uri } of moved < 0 ? [] : files.slice(moved)) analysis.delete(uri);
    await this.#set(files.filter((file) => !analysis.inputs.has(file.uri) || file !== this.#members.get(file.uri)));
    this.#members = new Map(members);
    this.#planner.checkIds();
    const local = [...members.keys()].filter((uri) => workspace.host.isLocal(uri));
    await host.tracing(this.#setupUris, async () => {
      // A folder that has only data has its plugins too.
      if (walks) await workspace.plugins.of(workspace.configurationOf(undefined));
      this.#baselines = new Baselines(local, workspace);
    });
  }

  /** Answers whether the changes may have altered which files there are, or their ids. */
  async follow(changes: readonly FileChange[]): Promise<boolean> {
    let mustDiscover = false;
    for (const { uri, isStructural } of changes) {
      const isMember = this.#members.has(uri);
      if (!isMember) this.analysis.reload(uri);
      const altersMembers = isStructural || fileNameOf(uri) === ".gitignore" || (await this.#takeIn(uri));
      const isLinked = isMember && !(this.#members.get(uri)!.parsed instanceof SyntaxFault);
      if (altersMembers || !isLinked) this.#pointerSearch = undefined;
      mustDiscover ||= altersMembers && (isMember || this.#mayHold(uri));
    }
    if (mustDiscover) await this.discover();
    return mustDiscover;
  }

  /** A member's findings, less those in the baseline. */
  async reportOf(uri: string): Promise<FileReport | undefined> {
    const result = await this.analysis.resultOf(uri);
    for (const note of result?.notes ?? []) this.workspace.log.verbose(`${result!.name}: ${note}`);
    return result && this.#baselines.hide([result])[0];
  }

  #mayHold(uri: string): boolean {
    const { territory, workspace } = this;
    return (territory.walks && isWithin(workspace.folder, uri)) || territory.openUris().includes(uri);
  }

  /** Passes a member's new text on, and answers whether the file now bears otherwise on which are members. */
  async #takeIn(uri: string): Promise<boolean> {
    const before = this.#members.get(uri);
    if (!before && !this.#mayHold(uri)) return false;
    const file = await currentFile(uri, this.#members, this.workspace);
    const isOpen = this.territory.openUris().includes(uri);
    if (before && file !== before) {
      await this.#set([file]);
      this.#members.set(uri, file);
    }
    const oldKey = this.#discoveryKeys.get(uri) ?? firstKeyOf(before);
    const isTyped = isOpen && isHalfTyped(file);
    const isRetyped = !before && isTyped && (await isSavedAsSchema(uri, this.territory.host, this.workspace));
    const key = before && isTyped ? oldKey : isRetyped ? RETYPED : discoveryKeyOf(file, isOpen);
    this.#discoveryKeys.set(uri, key);
    return key !== oldKey || (!isOpen && (!this.territory.walks || (before !== undefined && isHalfTyped(before))));
  }

  #set(files: readonly SchemaFile[]): Promise<void> {
    return this.territory.host.tracing(this.#setupUris, async () => {
      const folders = new Map<string, FolderValues>();
      for (const file of files) {
        const input: LintInput = await this.#planner.inputFor(file, folders);
        this.analysis.set({ ...input, parsed: file.parsed });
      }
    });
  }
}
