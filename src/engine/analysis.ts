import type { Safety } from "../rule/index.js";
import type { DocumentInput, SchemaDocument } from "../schema/index.js";
import type { Source } from "../syntax/source.js";
import type { DocumentEdits, Refusal } from "./edit/apply.js";
import type { Change } from "./edit/changes.js";
import { commit, type Guards } from "./edit/commit.js";
import { excludeOne, fixAllIn, fixOne, type FindingKey } from "./fix/on-request.js";
import { Documents } from "./live/documents.js";
import { lintInOnePass } from "./one-pass.js";
import type { FileResult, LintInput } from "./result.js";
import type { AnalysisOptions, ReportOptions, RunOptions } from "./run-file.js";

/**
 * Schema documents and what is known about them, for as long as a command or an editor runs. After any changes it
 * answers as a new one would. Changes cost nothing until the next question. Questions may overlap: they are answered in
 * turn, each about the documents as they are when its turn comes.
 */
export class Analysis {
  readonly #inputs = new Map<string, LintInput>();
  #references: readonly DocumentInput[] = [];
  readonly #documents: Documents;
  /** What `#documents` has yet to hear of. */
  readonly #news = new Set<string>();
  readonly #deleted = new Set<string>();
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: AnalysisOptions) {
    this.#documents = new Documents(options);
    this.setReferences(options.references ?? []);
  }

  /** The documents by URI, in the order in which they were added. */
  get inputs(): ReadonlyMap<string, LintInput> {
    return this.#inputs;
  }

  /** Adds a document, or gives it another text, other rules or another default dialect. */
  set(input: LintInput): void {
    // New documents are passed on in the order of `#inputs`, even one that `reload` named before.
    if (!this.#inputs.has(input.uri)) this.#news.delete(input.uri);
    this.#inputs.set(input.uri, input);
    this.#news.add(input.uri);
  }

  /** References may still reach the file, through the host. */
  delete(uri: string): void {
    this.#inputs.delete(uri);
    this.#news.delete(uri);
    this.#deleted.add(uri);
  }

  /** Says that the host would now load something else from a URI: the file changed, appeared or vanished. */
  reload(uri: string): void {
    this.#news.add(uri);
  }

  /** Replaces the schemas that references may reach, but that are neither linted nor changed. */
  setReferences(references: readonly DocumentInput[]): void {
    this.#references = references;
  }

  /** A document's diagnostics. Asking again costs nothing until something changes that bears on it. */
  resultOf(uri: string): Promise<FileResult | undefined> {
    return this.#inTurn((documents) => documents.resultOf(uri));
  }

  /** The documents that parse and whose diagnostics may differ from when they were last asked for, or never were. */
  outdated(): Promise<string[]> {
    return this.#inTurn(async (documents) => {
      const { files } = await documents.run();
      return [...documents.entries.keys()].filter((uri) => files.has(uri) && !documents.knownResult(uri));
    });
  }

  /** A document's linked subschemas, good until the next change. One that only references reach has no source. */
  documentAt(uri: string): Promise<{ document: SchemaDocument; source: Source | undefined } | undefined> {
    return this.#inTurn(async (documents) => {
      const { project, files } = await documents.run();
      const document = project.documents.get(uri);
      return document && { document, source: files.get(uri)?.source };
    });
  }

  /** What one finding's fix would change, in any file. Nothing if it has none, or a guard withholds it. */
  fixOf(uri: string, finding: FindingKey): Promise<Change[] | undefined> {
    return this.#inTurn(async (documents) => {
      const run = await documents.copyAround(uri, "unsafe");
      const file = run.files.get(uri);
      return file && fixOne(file, finding, run);
    });
  }

  /** What naming a finding's rule in its subschema's `x-lint-exclude` would change. Nothing where that can't hide it. */
  exclusionOf(uri: string, finding: FindingKey): Promise<Change[]> {
    return this.#inTurn(async (documents) => {
      const run = await documents.run();
      const file = run.files.get(uri);
      return file ? excludeOne(file, finding, run) : [];
    });
  }

  /** What fixing all of one document's findings would change, in any file. */
  fixAll(uri: string, level: Safety): Promise<Change[]> {
    return this.#inTurn(async (documents) => {
      const run = await documents.copyAround(uri, level);
      const file = run.files.get(uri);
      return file ? fixAllIn(file, level, run) : [];
    });
  }

  /**
   * Edits one or more documents, all or none, and rewrites every reference that passes through a place that moves.
   * The analysis then has the new texts.
   */
  apply(edits: DocumentEdits, guards: Guards = {}): Promise<Change[] | Refusal> {
    return this.#inTurn(async (documents) => {
      const outcome = await commit(documents, edits, guards, true);
      for (const { input } of Array.isArray(outcome) ? outcome : []) {
        // A text that was set meanwhile is the newer one.
        if (this.#inputs.get(input.uri) === input) this.#inputs.set(input.uri, documents.entries.get(input.uri)!.input);
      }
      return outcome;
    });
  }

  /** What `apply` would answer. The analysis keeps its texts. */
  preview(edits: DocumentEdits, guards: Guards = {}): Promise<Change[] | Refusal> {
    return this.#inTurn((documents) => commit(documents, edits, guards, false));
  }

  /**
   * The result of every document, in order, after any fixing and formatting. The analysis keeps its texts. This is the
   * fastest way to ask once, since it remembers nothing.
   */
  report(options: ReportOptions = {}): Promise<FileResult[]> {
    return lintInOnePass([...this.#inputs.values()], { ...this.options, references: this.#references, ...options });
  }

  #inTurn<T>(question: (documents: Documents) => Promise<T>): Promise<T> {
    const turn = this.#lastTurn.then(() => this.#passOnNews()).then(() => question(this.#documents));
    this.#lastTurn = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  async #passOnNews(): Promise<void> {
    const documents = this.#documents;
    const news = [...this.#news].map((uri) => [uri, this.#inputs.get(uri)] as const);
    for (const uri of this.#deleted) documents.delete(uri);
    this.#deleted.clear();
    this.#news.clear();
    documents.setReferences(this.#references);
    for (const [uri, input] of news) {
      if (input) await documents.set(input);
      else documents.reload(uri);
    }
  }
}

/** Lints the files of one run, which have distinct URIs, and fixes them in memory. The results are in their order. */
export function lintFiles(
  inputs: readonly LintInput[],
  { fix, format, onProgress, inOneProject, ...options }: RunOptions,
): Promise<FileResult[]> {
  const analysis = new Analysis(options);
  for (const input of inputs) analysis.set(input);
  return analysis.report({ fix, format, onProgress, inOneProject });
}
