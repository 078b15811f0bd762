import { entryOf } from "../../collections/maps.js";
import type { Diagnostic, InstanceReport } from "../../diagnostic/index.js";
import { LIMITS } from "../../json/index.js";
import { LineIndex, type Span } from "../../syntax/index.js";
import { fileNameOf } from "../../text/index.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import { filesToCheck, openChecker } from "../data/check-files.js";
import type { Checker, CheckListener } from "../data/checker.js";
import { dataFileOf, type DataFile } from "../data/instances.js";
import { Validator } from "../data/validator.js";
import { DataChecks } from "../plugins/data-checks.js";
import type { Workspace } from "../workspace.js";

/** A name with the ending of a data format, or with none, as in `.prettierrc`. */
const DATA_NAME = /\.(json[c5l]?|ndjson|ya?ml|toml)$|^\.?[^.]*$/i;

const AS_CONFIGURED = {
  inputs: [],
  schema: undefined,
  catalog: undefined,
  catalogFailure: undefined,
  requireCoverage: false,
  format: undefined,
  options: {},
};

/** The spans of a line of JSON Lines start at that line. */
function diagnosticsInFile({ diagnostics, isLine, excerpt }: InstanceReport, lines: LineIndex): readonly Diagnostic[] {
  if (!isLine || excerpt.firstLine > lines.lineCount) return diagnostics;
  const offset = lines.lineSpan(excerpt.firstLine).start;
  const shifted = ({ start, end }: Span): Span => ({ start: start + offset, end: end + offset });
  return diagnostics.map((one) => ({ ...one, mark: shifted(one.mark), range: shifted(one.range) }));
}

/** An error about a whole object, such as a missing property, must not underline all that is in it. */
function onOneLine(diagnostic: Diagnostic, text: string): Diagnostic {
  const { start, end } = diagnostic.mark;
  const length = text.slice(start, end).search(/[\r\n]/);
  return length > 0 ? { ...diagnostic, mark: { start, end: start + length } } : diagnostic;
}

/** Checks open data files as `check` does. The schemas stay compiled until one of them changes. */
export class LiveData {
  #checker: Checker | undefined;
  #reports: InstanceReport[] = [];
  /** A schema couldn't be loaded, and any other file may be the one that mends it. */
  #hasMissedSchema = false;
  /** The validator remembers its warnings by these objects. */
  readonly #files = new Map<string, DataFile>();
  /** For the plugins' checks, which see all the folder's data together: its files, and what was read of each. */
  #run: readonly DataFile[] | undefined;
  readonly #parts = new Map<string, DataChecks | undefined>();

  /** Without `walks`, each file is a run of its own. */
  constructor(
    readonly workspace: Workspace,
    private readonly walks: boolean,
  ) {}

  /** Without a URI, any file may have changed. */
  forget(uri?: string): void {
    if (uri !== undefined) this.#parts.delete(uri);
    if (uri !== undefined && !this.#hasMissedSchema && !this.#checker?.validator.project.documents.has(uri)) return;
    this.#checker = undefined;
    this.#hasMissedSchema = false;
    this.#files.clear();
    this.#run = undefined;
    this.#parts.clear();
  }

  async diagnosticsOf(uri: string): Promise<Diagnostic[]> {
    const { workspace } = this;
    const name = fileNameOf(uri);
    if (name === CONFIGURATION_NAME || workspace.whyIgnored(uri)) return [];
    const checker = (this.#checker ??= await this.#openChecker());
    if (!DATA_NAME.test(name) && !(workspace.host.isLocal(uri) && checker.associations.byName(uri))) return [];
    const file = entryOf(this.#files, uri, () => dataFileOf({ uri, isNamed: false }, workspace));
    const reports: InstanceReport[] = (this.#reports = []);
    const own = await this.#check(file, checker);
    if (own) {
      // What the other files report is of no interest here.
      this.#reports = [];
      const run = await this.#runAround(uri, own, checker);
      this.#reports = reports;
      await own.finish(run);
    }
    const unfetched = workspace.words.allowNetworkOrCopy;
    this.#hasMissedSchema ||= reports.some(
      ({ problem }) => problem && problem.place?.uri !== uri && problem.help !== unfetched,
    );
    const lines = new LineIndex(workspace.host.readText(uri).text);
    return reports.flatMap((report) => diagnosticsInFile(report, lines)).map((one) => onOneLine(one, lines.text));
  }

  /** Answers with what is held for the plugins' checks, if there are any. */
  async #check(file: DataFile, checker: Checker): Promise<DataChecks | undefined> {
    checker.dataChecks = await DataChecks.of([file], this.workspace, () => {});
    await checker.check(file);
    return checker.dataChecks;
  }

  /** In the command's order. Past the command's limit it is empty, since a part of the data would give false errors. */
  async #runAround(uri: string, own: DataChecks, checker: Checker): Promise<DataChecks[]> {
    const files = (this.#run ??= this.walks ? filesToCheck([], checker) : []);
    const run: DataChecks[] = [];
    let characters = 0;
    for (const file of files) {
      if (file.uri !== uri && !this.#parts.has(file.uri)) this.#parts.set(file.uri, await this.#check(file, checker));
      const part = file.uri === uri ? own : this.#parts.get(file.uri);
      if (part) run.push(part);
      if ((characters += part?.characters ?? 0) <= LIMITS.fileBytes) continue;
      this.workspace.log.warn(`the plugins' checks of data don't run on more than ${LIMITS.fileBytes / 2 ** 20} MiB`);
      return [];
    }
    return run.includes(own) ? run : [...run, own];
  }

  #openChecker(): Promise<Checker> {
    const listener: CheckListener = {
      add: (report) => {
        if (!report.isValid) this.#reports.push(report);
      },
      addWithoutSchema() {},
      addSuppressed() {},
      addProblem: (problem) => this.workspace.log.error(problem),
    };
    return openChecker(AS_CONFIGURED, new Validator(this.workspace, []), listener);
  }
}
