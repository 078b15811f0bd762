import type { InstanceReport, Problem, SuiteReport, TestReport } from "../../diagnostic/index.js";
import { counted } from "../summary.js";
import { displayName, visible } from "../visible.js";
import { byMark, DataReport } from "./data-report.js";

const titleOf = ({ name, target }: TestReport, { hasSeveralTargets }: SuiteReport): string =>
  hasSeveralTargets ? `${name} (${target})` : name;

/** What `test` prints. Its JSON is in the Common Test Report Format. */
export class TestRunReport extends DataReport {
  readonly #entries: object[] = [];
  readonly #start = Date.now();
  #skipped = 0;

  override get summary(): string {
    const [{ passed, failed }, skipped] = [this, this.#skipped];
    const ran = `${counted(passed + failed + skipped, "test")}, ${passed} passed, ${failed} failed`;
    return skipped > 0 ? `${ran}, ${skipped} skipped` : ran;
  }

  add(suite: SuiteReport): void {
    const { reporter, options } = this.output;
    for (const { passed, traces, problems } of suite.tests) {
      this.count(passed);
      for (const trace of traces) this.trace(trace);
      for (const { kind } of problems) this.problems.add(kind);
    }
    this.#skipped += suite.skipped?.tests.length ?? 0;
    if (reporter === "text") return this.output.write(this.#textOf(suite));
    for (const test of suite.tests) {
      if (reporter === "json") this.#entries.push(this.#entryOf(test));
      else for (const finding of test.findings) this.collect(finding, titleOf(test, suite));
    }
    for (const { name, uri } of suite.skipped?.tests ?? []) {
      const place = { suite: [suite.name], filePath: options.absolutePath(uri), line: 1 };
      this.#entries.push({ name, status: "skipped", duration: 0, ...place, message: suite.skipped!.reason });
    }
  }

  /** A test file that can't be run counts as one failed test. */
  addBroken(report: InstanceReport, problem: Problem): void {
    const { name, uri } = report;
    this.count(false, problem);
    this.output.log.error(problem);
    const line = (problem.place?.uri === uri && problem.place.line) || 1;
    const place = { suite: [name], filePath: this.output.options.absolutePath(uri), line };
    this.#entries.push({ name, status: "failed", duration: 0, ...place, message: problem.message });
    if (this.collects) this.collect(report);
  }

  override finish(): Promise<void> {
    const { reporter, options } = this.output;
    if (reporter === "json") {
      const [{ passed, failed }, skipped] = [this, this.#skipped];
      const counts = { tests: passed + failed + skipped, passed, failed, pending: 0, skipped, other: 0 };
      const summary = { ...counts, start: this.#start, stop: Date.now() };
      const results = { tool: { name: "jsonschema", version: options.version }, summary, tests: this.#entries };
      this.writeJson({ reportFormat: "CTRF", specVersion: "0.0.0", results });
    }
    return super.finish();
  }

  #explain({ findings }: TestReport): string[] {
    return findings.flatMap((finding) => this.describe(finding));
  }

  *#textOf(suite: SuiteReport): Iterable<string> {
    const { skipped, tests } = suite;
    const [name, { isVerbose }] = [displayName(suite.name), this.output.log];
    if (skipped) return yield `${name}: SKIP, as ${skipped.reason}\n`;
    if (!isVerbose && tests.every(({ passed }) => passed))
      return yield `${name}: PASS ${tests.length}/${tests.length}\n`;
    yield `${name}:\n`;
    for (const [index, test] of tests.entries()) {
      if (test.passed && !isVerbose) continue;
      yield `  ${index + 1}/${tests.length} ${test.passed ? "PASS" : "FAIL"} ${visible(titleOf(test, suite))}\n`;
      yield* this.#explain(test);
    }
  }

  #entryOf(test: TestReport): object {
    const { name, target, passed, duration, uri, findings, unexpectedPass } = test;
    const place = { filePath: this.output.options.absolutePath(uri), line: test.line() };
    const entry = { name, status: passed ? "passed" : "failed", duration, suite: [target], type: "unit", ...place };
    if (passed) return entry;
    if (unexpectedPass) return { ...entry, message: unexpectedPass };
    return { ...entry, message: findings[0] && byMark(findings[0])[0]?.message, trace: this.#explain(test).join("") };
  }
}
