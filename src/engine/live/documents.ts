import { equal } from "../../json/index.js";
import type { Safety } from "../../rule/index.js";
import { memoOf, type DocumentInput, type Subschema } from "../../schema/index.js";
import { loadSyntax } from "../../syntax/index.js";
import { SyntaxFault } from "../../syntax/source.js";
import { Batch, parse, type ParsedEntry } from "../batch.js";
import { resultOf, unreadableResult } from "../diagnostics.js";
import type { FileResult, LintInput } from "../result.js";
import { ownIdsIn, runOf, type AnalysisOptions, type Overview, type Run } from "../run-file.js";
import { LiveProject } from "./live-project.js";
import { Loads } from "./loads.js";

interface Remembered {
  result: FileResult;
  /** Whether a file didn't parse, if the result rests on that. */
  hadUnreadableFile?: boolean;
  /** The same for the ids of all files. */
  ownIds?: string[];
}

const RESULT = {};
const resultsIn = (root: Subschema): Map<Subschema, Remembered> => memoOf(root, RESULT);

/** The state behind an `Analysis`. It links nothing until it must. Await each call before the next. */
export class Documents {
  readonly entries = new Map<string, ParsedEntry>();
  #references = new Map<string, DocumentInput>();
  readonly #unreadable = new Set<string>();
  readonly #changed = new Set<string>();
  readonly #loads: Loads;
  #live: LiveProject;
  #added = 0;
  #ownIds: string[] | undefined;
  readonly #overview: Overview = {
    hasUnreadableFile: () => this.#unreadable.size > 0,
    parses: (uri) => this.entries.has(uri) && !this.#unreadable.has(uri),
    ownIds: () => (this.#ownIds ??= ownIdsIn(this.#live.project).sort()),
  };

  constructor(private readonly options: AnalysisOptions) {
    this.#loads = new Loads(options.host);
    this.#live = new LiveProject(this.#loads.host);
  }

  async set(input: LintInput): Promise<void> {
    const { uri, text, format } = input;
    const known = this.entries.get(uri);
    const entry = { at: known?.at ?? this.#added++, input, syntax: await loadSyntax(format) };
    const isSameText = known?.input.text === text && known.input.format === format;
    const source = isSameText && !known.input.parsed && !input.parsed ? known.source : parse(entry);
    this.entries.set(uri, { ...entry, source });
    if (source instanceof SyntaxFault) this.#unreadable.add(uri);
    else this.#unreadable.delete(uri);
    this.reload(uri);
  }

  delete(uri: string): void {
    this.entries.delete(uri);
    this.#unreadable.delete(uri);
    this.reload(uri);
  }

  reload(uri: string): void {
    this.#loads.forget(uri);
    this.#changed.add(uri);
  }

  setReferences(list: readonly DocumentInput[]): void {
    const before = [...this.#references.values()];
    this.#references = new Map();
    for (const reference of list)
      if (!this.#references.has(reference.uri)) this.#references.set(reference.uri, reference);
    [...this.#references.values()].forEach((reference, at) => {
      if (reference !== before[at]) this.#changed.add(reference.uri);
    });
    for (const { uri } of before) if (!this.#references.has(uri)) this.#changed.add(uri);
  }

  /** All files, linked as they now are. `level` is that of the riskiest edits that will be made. */
  async run(level?: Safety): Promise<Run> {
    if (this.#changed.size > 0) await this.#catchUp();
    return runOf(this.#live.project, this.#live.files, this.options, this.#overview, level);
  }

  /** A file and all that bear on it, linked apart from the rest, so that fixes can be tried on them. */
  async copyAround(uri: string, level: Safety): Promise<Run> {
    const { project, files } = await this.run();
    const members = new Set(project.clusterAt(uri)?.documents.map((document) => document.uri));
    const batch = new Batch(this.#loads.host, { patterns: project.patterns });
    for (const [member, entry] of this.entries) {
      if (members.has(member) && files.has(member)) batch.add(entry, files.get(member)!.source);
    }
    for (const [member, reference] of this.#references) if (members.has(member)) batch.project.add(reference);
    await batch.link();
    return batch.run(this.options, this.#overview, level);
  }

  /** The result that is known for a file that parses, if it still holds. Call `run` first. */
  knownResult(uri: string): FileResult | undefined {
    const root = this.#live.files.get(uri)?.document.root;
    const known = root && resultsIn(root).get(root);
    if (!known || known.hadUnreadableFile === !this.#overview.hasUnreadableFile()) return undefined;
    if (known.ownIds && !equal(known.ownIds, this.#overview.ownIds())) return undefined;
    return known.result;
  }

  async resultOf(uri: string): Promise<FileResult | undefined> {
    const entry = this.entries.get(uri);
    if (!entry) return undefined;
    if (entry.source instanceof SyntaxFault) return unreadableResult(entry.input, entry.source, entry.at);
    const run = await this.run();
    const known = this.knownResult(uri);
    if (known) return known;
    const file = run.files.get(uri)!;
    const asked: Omit<Remembered, "result"> = {};
    const hasUnreadableFile = (): boolean => (asked.hadUnreadableFile = run.hasUnreadableFile());
    const ownIds = (): string[] => (asked.ownIds = run.ownIds());
    file.notes.clear();
    const result = await resultOf(file, entry.at, { ...run, hasUnreadableFile, ownIds });
    resultsIn(file.document.root).set(file.document.root, { ...asked, result });
    return result;
  }

  async #catchUp(): Promise<void> {
    const contents = { entries: this.entries, references: this.#references };
    try {
      const hasRelinked = await this.#live.catchUp(this.#changed, contents);
      if (hasRelinked) this.#ownIds = undefined;
      if (hasRelinked) this.#loads.keepOnly((uri) => this.#live.project.clusterAt(uri) !== undefined);
      this.#changed.clear();
    } catch (error) {
      // The host failed, and left the project half linked. The next question starts over.
      this.#loads.keepOnly(() => false);
      this.#live = new LiveProject(this.#loads.host);
      for (const uri of [...this.entries.keys(), ...this.#references.keys()]) this.#changed.add(uri);
      throw error;
    }
  }
}
