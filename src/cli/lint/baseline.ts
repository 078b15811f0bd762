import path from "node:path";
import type { FileResult } from "../../engine/index.js";
import { toPointer, type Path } from "../../json/index.js";
import { pathOf, relativePath } from "../../node/paths.js";
import { statOf } from "../../node/read.js";
import { counted } from "../../text/index.js";
import type { SchemaFile } from "../discovery/schemas.js";
import { usageError } from "../errors.js";
import type { Workspace } from "../workspace.js";
import { readBaseline, writeBaseline, type BaselineFile, type Entries } from "./baseline-file.js";
import { narrowsRules, type LintArguments } from "./flags.js";

/** An entry of a baseline that no finding answers to. `at` is its place in the baseline. */
export interface StaleEntry {
  baseline: BaselineFile;
  at: Path;
  name: string;
  ruleId: string;
}

/** The baselines of a run: that of `--baseline`, or else that of each file's configuration. */
export class Baselines {
  readonly stale: StaleEntry[] = [];
  readonly #read = new Map<string, BaselineFile>();

  /** Reads them at once, so that a bad one stops the run before it writes anything. */
  constructor(
    files: readonly SchemaFile[],
    readonly args: LintArguments,
    readonly workspace: Workspace,
  ) {
    for (const file of files.length > 0 ? files : [undefined]) this.#baselineOf(file?.path);
    if (args["update-baseline"] && this.#read.size === 0) {
      const help = "give `--baseline FILE`, or set `lint.baseline` in jsonschema.json";
      throw usageError("`--update-baseline` needs a baseline to write", help);
    }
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
        if (entries.size === 0 || isGone(baseline, name)) baseline.files.delete(name);
      await writeBaseline(baseline);
      const total = [...baseline.files.values()].flatMap((entries) => [...entries.values()].flat()).length;
      const { terminal } = this.workspace;
      terminal.say(`${terminal.nameOf(baseline.path)} records ${counted(total, "finding")}.`);
    }
  }

  /** The results without the findings that are recorded. Fills `stale`. */
  hide(results: readonly FileResult[]): FileResult[] {
    const shown = results.map((result) => this.#hideIn(result));
    for (const baseline of this.args["report-unused"] ? this.#read.values() : []) {
      for (const [name, entries] of baseline.files) {
        if (!isGone(baseline, name)) continue;
        for (const ruleId of entries.keys()) this.stale.push({ baseline, at: ["files", name, ruleId], name, ruleId });
      }
    }
    return shown;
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
    const diagnostics = result.diagnostics.filter(
      ({ kind, path: at }) => !unmatched.get(`${kind.id} ${toPointer(at)}`)?.pop(),
    );
    for (const entry of [...unmatched.values()].flat())
      if (this.#wasChecked(result, entry.ruleId)) this.stale.push(entry);
    const hidden = result.diagnostics.length - diagnostics.length;
    this.workspace.terminal.verbose(`${result.input.name}: the baseline hides ${counted(hidden, "finding")}`);
    return { ...result, diagnostics };
  }

  /** Whether a rule's silence on a file means that its entries are done with. */
  #wasChecked({ input, isUnreadable }: FileResult, ruleId: string): boolean {
    if (isUnreadable) return false;
    return !narrowsRules(this.args) || input.selection.rules.some(({ id }) => id === ruleId);
  }

  #entriesOf({ input }: FileResult): { baseline: BaselineFile; name: string } | undefined {
    const file = pathOf(input.uri);
    const baseline = file === undefined ? undefined : this.#baselineOf(file);
    return baseline && { baseline, name: relativePath(path.dirname(baseline.path), file!) };
  }

  #baselineOf(file: string | undefined): BaselineFile | undefined {
    const configuration = this.workspace.configurationOf(file);
    const configured = configuration?.options.lint?.baseline;
    const given = this.args.baseline;
    const location = given ? path.resolve(this.workspace.cwd, given) : configured && configuration.pathTo(configured);
    if (!location) return undefined;
    if (!this.#read.has(location)) this.#read.set(location, readBaseline(location, this.args["update-baseline"]));
    return this.#read.get(location);
  }
}

function isGone(baseline: BaselineFile, name: string): boolean {
  return !statOf(path.resolve(path.dirname(baseline.path), name));
}
