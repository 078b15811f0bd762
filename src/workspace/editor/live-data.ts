import { entryOf } from "../../collections/maps.js";
import type { Diagnostic, InstanceReport } from "../../diagnostic/index.js";
import { LineIndex, type Span } from "../../syntax/index.js";
import { fileNameOf } from "../../text/index.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import { openChecker } from "../data/check-files.js";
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

/** Checks open data files as `check` does. The schemas stay compiled until one of them changes. */
export class LiveData {
  #checker: Checker | undefined;
  #reports: InstanceReport[] = [];
  /** A schema couldn't be loaded, and any other file may be the one that mends it. */
  #hasMissedSchema = false;
  /** The validator remembers its warnings by these objects. */
  readonly #files = new Map<string, DataFile>();

  constructor(readonly workspace: Workspace) {}

  /** Without a URI, any file may have changed. */
  forget(uri?: string): void {
    if (uri !== undefined && !this.#hasMissedSchema && !this.#checker?.validator.project.documents.has(uri)) return;
    this.#checker = undefined;
    this.#hasMissedSchema = false;
    this.#files.clear();
  }

  async diagnosticsOf(uri: string): Promise<Diagnostic[]> {
    const { workspace } = this;
    const name = fileNameOf(uri);
    if (name === CONFIGURATION_NAME || workspace.whyIgnored(uri)) return [];
    const checker = (this.#checker ??= await this.#openChecker());
    if (!DATA_NAME.test(name) && !(workspace.host.isLocal(uri) && checker.associations.byName(uri))) return [];
    const file = entryOf(this.#files, uri, () => dataFileOf({ uri, isNamed: false }, workspace));
    const reports: InstanceReport[] = (this.#reports = []);
    checker.dataChecks = await DataChecks.of([file], workspace, () => {});
    await checker.check(file);
    await checker.dataChecks?.finish();
    const unfetched = workspace.words.allowNetworkOrCopy;
    this.#hasMissedSchema ||= reports.some(
      ({ problem }) => problem && problem.place?.uri !== uri && problem.help !== unfetched,
    );
    const lines = new LineIndex(workspace.host.readText(uri).text);
    return reports.flatMap((report) => diagnosticsInFile(report, lines));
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
