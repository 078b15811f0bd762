import type { FileResult } from "../../engine/index.js";
import { toPointer, type Path } from "../../json/index.js";
import { counted, parentOf, relativePath, uriOfPath } from "../../text/index.js";
import type { Workspace } from "../workspace.js";
import { readBaseline, writeBaseline, type BaselineFile, type Entries } from "./baseline-file.js";
import { narrowsRules } from "./plan.js";

/** An entry of a baseline that no finding answers to. `at` is its place in the baseline. */
export interface StaleEntry {
  baseline: BaselineFile;
  at: Path;
  name: string;
  ruleId: string;
}

export interface BaselineOptions {
  /** The path of a baseline for every file. By default each file has that of its configuration. */
  path?: string | undefined;
  /** A baseline that is about to be written need not exist. */
  mayBeMissing?: boolean | undefined;
}

/** The baselines of a run. */
export class Baselines {
  readonly #stale: StaleEntry[] = [];
  readonly #read = new Map<string, BaselineFile>();

  /** Reads those of these files at once, so that a bad one stops the run before it writes anything. */
  constructor(
    uris: readonly string[],
    readonly workspace: Workspace,
    readonly options: BaselineOptions = {},
  ) {
    for (const uri of uris.length > 0 ? uris : [undefined]) this.#baselineOf(uri);
  }

  get all(): BaselineFile[] {
    return [...this.#read.values()];
  }

  /** Records the findings. What the run didn't look at keeps its entries. */
  async update(results: readonly FileResult[]): Promise<void> {
    for (const result of results) {
      const { baseline, name } = this.#entriesOf(result) ?? {};
      if (!baseline || name === undefined) continue;
      const kept = [...(baseline.files.get(name) ?? [])].filter(([ruleId]) => !this.#wasChecked(result, ruleId));
      const found: Entries = new Map();
      for (const { kind, path: at } of result.diagnostics) {
        if (found.get(kind.id)?.push(toPointer(at)) === undefined) found.set(kind.id, [toPointer(at)]);
      }
      baseline.files.set(name, new Map([...kept, ...found]));
    }
    for (const baseline of this.#read.values()) {
      for (const [name, entries] of baseline.files)
        if (entries.size === 0 || this.#isGone(baseline, name)) baseline.files.delete(name);
      await writeBaseline(baseline, this.workspace.host);
    }
  }

  /** The results without the findings that are recorded. */
  hide(results: readonly FileResult[]): FileResult[] {
    this.#stale.length = 0;
    return results.map((result) => this.#hideIn(result));
  }

  /** The entries that the last `hide` had no use for, and those of files that are gone. */
  staleEntries(): StaleEntry[] {
    const stale = [...this.#stale];
    for (const baseline of this.#read.values()) {
      for (const [name, entries] of baseline.files) {
        if (!this.#isGone(baseline, name)) continue;
        for (const ruleId of entries.keys()) stale.push({ baseline, at: ["files", name, ruleId], name, ruleId });
      }
    }
    return stale;
  }

  #hideIn(result: FileResult): FileResult {
    const { baseline, name = "" } = this.#entriesOf(result) ?? {};
    const entries = baseline?.files.get(name);
    if (!baseline || !entries) return result;
    const unmatched = new Map<string, StaleEntry[]>();
    for (const [ruleId, pointers] of entries) {
      for (const [index, pointer] of pointers.entries()) {
        const [key, entry] = [`${ruleId} ${pointer}`, { baseline, at: ["files", name, ruleId, index], name, ruleId }];
        if (unmatched.get(key)?.push(entry) === undefined) unmatched.set(key, [entry]);
      }
    }
    const useUp = ({ ruleId, path }: { ruleId: string; path: Path }): boolean =>
      unmatched.get(`${ruleId} ${toPointer(path)}`)?.pop() !== undefined;
    const diagnostics = result.diagnostics.filter((diagnostic) => {
      const own = { ruleId: diagnostic.kind.id, path: diagnostic.path };
      return ![own, ...(result.superseded?.get(diagnostic) ?? [])].map(useUp).includes(true);
    });
    result.passedOver?.forEach(useUp);
    for (const entry of [...unmatched.values()].flat())
      if (this.#wasChecked(result, entry.ruleId)) this.#stale.push(entry);
    const hidden = result.diagnostics.length - diagnostics.length;
    this.workspace.log.verbose(`${result.input.name}: the baseline hides ${counted(hidden, "finding")}`);
    return { ...result, diagnostics };
  }

  /** Whether a rule's silence on a file means that its entries are done with. */
  #wasChecked({ input, isUnreadable }: FileResult, ruleId: string): boolean {
    if (isUnreadable) return false;
    return !narrowsRules(this.workspace) || input.selection.rules.some(({ id }) => id === ruleId);
  }

  #entriesOf({ uri }: FileResult): { baseline: BaselineFile; name: string } | undefined {
    const baseline = this.workspace.host.isLocal(uri) ? this.#baselineOf(uri) : undefined;
    return baseline && { baseline, name: relativePath(parentOf(baseline.uri), uri) };
  }

  #baselineOf(file: string | undefined): BaselineFile | undefined {
    const { workspace } = this;
    const { path, mayBeMissing = false } = this.options;
    const configuration = workspace.configurationOf(file);
    const configured = configuration?.options.lint?.baseline;
    const uri = path ? workspace.uriOf(path) : configured && configuration.uriOf(configured);
    if (!uri) return undefined;
    if (!this.#read.has(uri)) this.#read.set(uri, readBaseline(uri, mayBeMissing, workspace));
    return this.#read.get(uri);
  }

  #isGone(baseline: BaselineFile, name: string): boolean {
    return !this.workspace.host.kindAt(uriOfPath(name, parentOf(baseline.uri)));
  }
}
