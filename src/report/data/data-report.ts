import { entryOf } from "../../collections/maps.js";
import type { Diagnostic, FileReport, InstanceReport, Log, Problem, ProblemKind } from "../../diagnostic/index.js";
import { toPointer } from "../../json/index.js";
import type { Span } from "../../syntax/index.js";
import { paletteOf } from "../colors.js";
import { loadReporter } from "../index.js";
import type { ReporterName, ReportOptions } from "../reporter.js";
import { describeDiagnostic } from "../text.js";
import { displayName, visible, visibleJson } from "../visible.js";

/** Where a data command's report goes. */
export interface ReportOutput {
  readonly reporter: ReporterName;
  readonly options: ReportOptions;
  readonly log: Log;
  write(pieces: Iterable<string>): void;
  /** Nothing unless the user wants traces. */
  readonly writeTrace: ((pieces: Iterable<string>) => void) | undefined;
}

type Collected = FileReport & { lastLine: number; passedTests: string[] };

export const labelOf = ({ name, part }: Pick<InstanceReport, "name" | "part">): string =>
  visible(part ? `${name} (${part})` : name);

export const byMark = ({ diagnostics }: InstanceReport): Diagnostic[] =>
  diagnostics.toSorted((a, b) => a.mark.start - b.mark.start);

/**
 * The report of `validate`, `metaschema`, `check` and `test`. They differ only in their JSON, and in the lines around
 * the text's findings. Those two forms are written as they come; the other reporters get all findings at the end.
 */
export class DataReport {
  passed = 0;
  failed = 0;
  /** Why the run fails, if it does. */
  readonly problems = new Set<ProblemKind>();
  readonly #files = new Map<string, Collected>();

  constructor(readonly output: ReportOutput) {}

  get collects(): boolean {
    return this.output.reporter !== "text" && this.output.reporter !== "json";
  }

  get summary(): string {
    return `${this.passed + this.failed} validated, ${this.passed} passed, ${this.failed} failed`;
  }

  async finish(): Promise<void> {
    const { output } = this;
    if (output.reporter === "text") output.write([this.summary, "\n"]);
    if (!this.collects) return;
    const files = [...this.#files.values()];
    for (const { diagnostics, passedTests } of files) {
      if (diagnostics.length + passedTests.length === 0) passedTests.push("valid");
    }
    output.write((await loadReporter(output.reporter))(files, output.options));
  }

  protected count(passed: boolean, problem?: Problem): void {
    this[passed ? "passed" : "failed"]++;
    if (!passed) this.problems.add(problem?.kind ?? "invalid");
  }

  protected writeJson(value: object): void {
    this.output.write([visibleJson(value, 2), "\n"]);
  }

  /** Findings as the text report shows them. */
  protected describe(report: InstanceReport): string[] {
    const palette = paletteOf(this.output.reporter === "text" && this.output.options.color);
    const name = displayName(report.name);
    return byMark(report).map((diagnostic) => describeDiagnostic(diagnostic, name, report.excerpt.lines, palette));
  }

  /** Keeps an instance's findings for the reporter. Of JSON Lines, only the lines that fail are kept. */
  protected collect(report: InstanceReport, test?: string): void {
    const { uri, name, excerpt, isLine } = report;
    const file = entryOf(this.#files, uri, () => {
      return { uri, name, text: "", diagnostics: [], notes: [], isExcerpt: isLine, lastLine: 1, passedTests: [] };
    });
    if (report.diagnostics.length === 0) {
      if (test !== undefined) file.passedTests.push(test);
      return;
    }
    const before = isLine ? file.text + "\n".repeat(Math.max(0, excerpt.firstLine - file.lastLine)) : "";
    const moved = ({ start, end }: Span): Span => ({ start: before.length + start, end: before.length + end });
    [file.text, file.lastLine] = [before + excerpt.text, excerpt.firstLine];
    for (const one of byMark(report))
      file.diagnostics.push({ ...one, test, mark: moved(one.mark), range: moved(one.range) });
  }

  protected trace(report: Pick<InstanceReport, "name" | "part" | "trace">): void {
    const { writeTrace } = this.output;
    if (!writeTrace) return;
    const steps = report.trace.map(({ valid, depth, keywordPath, instancePath }) => {
      const place = visible(`${toPointer(keywordPath)} at ${toPointer(instancePath) || "the root"}`);
      return `${"  ".repeat(depth + 1)}${valid ? "pass" : "fail"} ${place}\n`;
    });
    writeTrace([`trace: ${labelOf(report)}\n`, ...steps]);
  }
}
