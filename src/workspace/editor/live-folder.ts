import { diagnosticAt, FILE_START, Problem, type Diagnostic, type DiagnosticKind } from "../../diagnostic/index.js";
import { LineIndex } from "../../syntax/index.js";
import { fileNameOf } from "../../text/index.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import { MemoryHost } from "../memory-host.js";
import type { WorkspaceOptions } from "../options.js";
import { Workspace } from "../workspace.js";
import { LiveData } from "./live-data.js";
import { LiveSchemas, type Territory } from "./live-schemas.js";
import type { Members } from "./members.js";
import type { FileChange } from "./traced-host.js";

const INVALID_CONFIGURATION: DiagnosticKind = {
  id: "invalid_configuration",
  summary: "A configuration, and each file that it names, must be usable.",
  why: "The command stops here. The editor goes on without the configuration, and doesn't fix files on save.",
  severity: "error",
};

/** All that is known of a folder under one reading of its configurations. */
export interface FolderState {
  workspace: Workspace;
  schemas: LiveSchemas;
  data: LiveData;
  /** What would stop the command. The configurations at fault count as empty. */
  problems: readonly Problem[];
}

/** Marks the rest of the line, since a problem has only a start. */
export function diagnosticOfProblem({ message, help, place }: Problem, text: string): Diagnostic {
  const lines = new LineIndex(text);
  const { line = 1, column = 1 } = place ?? {};
  const { start, end } = line > lines.lineCount ? FILE_START : lines.lineSpan(line);
  const before = Array.from(text.slice(start, end)).slice(0, column - 1);
  return diagnosticAt({ start: start + before.join("").length, end }, INVALID_CONFIGURATION, message, { help });
}

/** A folder of an editor, or its files outside all folders. It does no work until it is asked. */
export class LiveFolder {
  #state: FolderState | undefined;
  readonly #changes = new Map<string, FileChange>();

  constructor(
    readonly options: WorkspaceOptions,
    private readonly territory: Territory,
  ) {}

  note({ uri, isStructural }: FileChange): void {
    this.#changes.set(uri, { uri, isStructural: isStructural || !!this.#changes.get(uri)?.isStructural });
  }

  async current(): Promise<FolderState> {
    const [state, changes] = [this.#state, [...this.#changes.values()]];
    this.#changes.clear();
    // If following fails half way, the next question starts over.
    this.#state = undefined;
    const isKept = state && (await this.#follow(state, changes));
    return (this.#state = isKept ? state : await this.#open(state?.schemas.members ?? new Map()));
  }

  async #follow({ schemas, data, problems }: FolderState, changes: readonly FileChange[]): Promise<boolean> {
    const mayMend = ({ uri, isStructural }: FileChange): boolean =>
      problems.some(({ place }) => isStructural || place?.uri === uri || !schemas.members.has(uri));
    if (changes.some((change) => schemas.isOutdatedBy(change) || mayMend(change))) return false;
    try {
      if (await schemas.follow(changes)) data.forget();
    } catch (error) {
      if (error instanceof Problem) return false;
      throw error;
    }
    for (const { uri } of changes) data.forget(uri);
    return true;
  }

  /** Tries again without each configuration that is at fault, or without any if the fault lies in another file. */
  async #open(known: Members): Promise<FolderState> {
    const problems: Problem[] = [];
    const host = new MemoryHost(this.territory.host);
    for (let { options } = this; ;) {
      try {
        const workspace = new Workspace(host, options);
        const schemas = new LiveSchemas(workspace, this.territory);
        await schemas.discover(known);
        return { workspace, schemas, data: new LiveData(workspace, this.territory.walks), problems };
      } catch (error) {
        if (!(error instanceof Problem) || options.configuration === false) throw error;
        const uri = error.place?.uri ?? "";
        const isNew = fileNameOf(uri) === CONFIGURATION_NAME && problems.every(({ place }) => place?.uri !== uri);
        if (isNew) host.set(uri, "{}");
        else options = { ...options, configuration: false };
        problems.push(error);
      }
    }
  }
}
