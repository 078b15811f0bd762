import type { Diagnostic } from "../../diagnostic/index.js";
import { displayName } from "../../report/text.js";
import { visible } from "../../report/visible.js";
import { counted } from "../../text/index.js";
import { EXIT, type CliError, type ExitCode } from "../errors.js";
import type { Terminal } from "../terminal.js";
import { diagnostic, diagnosticsOf, FILE_START } from "../validation/diagnostics.js";
import type { ValidationArguments } from "../validation/flags.js";
import type { Instance } from "../validation/instances.js";
import { Tally } from "../validation/report.js";
import { Sink } from "../validation/sink.js";
import { VERSION } from "../version.js";
import type { TestResult } from "./run.js";
import type { Suite } from "./suite.js";

const UNEXPECTED_PASS = "the data is valid, but the test expects it to fail";

interface Finding {
  instance: Instance;
  diagnostics: Diagnostic[];
}

const titleOf = ({ test, target }: TestResult, { targets }: Suite): string =>
  targets.length > 1 ? `${test.name} (${target})` : test.name;

/** What `test` prints. Its JSON is in the Common Test Report Format. */
export class TestReport {
  readonly #sink: Sink;
  readonly #tally = new Tally();
  readonly #entries: object[] = [];
  readonly #start = Date.now();
  #skipped = 0;

  constructor(
    args: ValidationArguments,
    readonly terminal: Terminal,
  ) {
    this.#sink = new Sink(args, terminal, terminal.io.stdout);
  }

  add(suite: Suite, results: readonly TestResult[]): void {
    const sink = this.#sink;
    for (const { passed, judged } of results) {
      this.#tally[passed ? "passed" : "failed"]++;
      if (!passed) this.#tally.raise(EXIT.findings);
      for (const { instance, outcome } of judged) {
        sink.trace(instance, outcome);
        if (outcome.kind === "error") this.#tally.raise(outcome.error.exitCode);
      }
    }
    if (suite.skipped) this.#skipped += suite.tests.length;
    if (sink.reporter === "text") return sink.write(this.#textOf(suite, results));
    if (sink.collects) {
      for (const result of results)
        for (const { instance, diagnostics } of this.#findingsOf(result))
          sink.collect(instance, diagnostics, titleOf(result, suite));
      return;
    }
    for (const result of results) this.#entries.push(this.#entryOf(result));
    for (const { name, filePath } of suite.skipped ? suite.tests : []) {
      this.#entries.push({
        name,
        status: "skipped",
        duration: 0,
        suite: [suite.name],
        filePath,
        line: 1,
        message: suite.skipped,
      });
    }
  }

  /** A test file that can't be run counts as one failed test. */
  addBroken(source: Instance, error: CliError): void {
    this.#tally.count({ kind: "error", error });
    this.terminal.error(error);
    const { name, path: filePath = name } = source.file;
    const isHere = error.place?.filePath === filePath;
    const line = (isHere && error.place?.line) || 1;
    this.#entries.push({ name, status: "failed", duration: 0, suite: [name], filePath, line, message: error.message });
    const mark = source.excerpt.lines.lineSpan(source.format === "jsonl" ? source.excerpt.firstLine : line);
    if (this.#sink.collects)
      this.#sink.collect(source, [diagnostic("failed_test", error.message, mark, { help: error.help })]);
  }

  async finish(): Promise<ExitCode> {
    const { passed, failed, exitCode } = this.#tally;
    const [tests, skipped] = [passed + failed + this.#skipped, this.#skipped];
    if (this.#sink.reporter === "json") {
      const summary = { tests, passed, failed, pending: 0, skipped, other: 0, start: this.#start, stop: Date.now() };
      const results = { tool: { name: "jsonschema", version: VERSION }, summary, tests: this.#entries };
      this.#sink.writeJson({ reportFormat: "CTRF", specVersion: "0.0.0", results });
    }
    await this.#sink.finish(
      `${counted(tests, "test")}, ${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`,
    );
    return exitCode;
  }

  #findingsOf({ test, passed, judged }: TestResult): Finding[] {
    const home = test.declared?.instance ?? judged[0]?.instance;
    if (passed) return home ? [{ instance: home, diagnostics: [] }] : [];
    const wrong = judged.filter(
      ({ outcome }) => outcome.kind === "error" || (test.valid && outcome.kind === "invalid"),
    );
    if (wrong.length > 0 || !home) {
      return wrong.map(({ instance, outcome }) => ({
        instance,
        diagnostics: diagnosticsOf(instance, outcome, this.terminal),
      }));
    }
    return [
      { instance: home, diagnostics: [diagnostic("failed_test", UNEXPECTED_PASS, test.declared?.span ?? FILE_START)] },
    ];
  }

  #explain(result: TestResult): string[] {
    return this.#findingsOf(result).flatMap(({ instance, diagnostics }) => this.#sink.describe(instance, diagnostics));
  }

  *#textOf(suite: Suite, results: readonly TestResult[]): Iterable<string> {
    const { name, skipped } = suite;
    const { isVerbose } = this.terminal;
    if (skipped) return yield `${displayName(name)}: SKIP, as ${skipped}\n`;
    if (!isVerbose && results.every(({ passed }) => passed))
      return yield `${displayName(name)}: PASS ${results.length}/${results.length}\n`;
    yield `${displayName(name)}:\n`;
    for (const [index, result] of results.entries()) {
      if (result.passed && !isVerbose) continue;
      const title = titleOf(result, suite);
      yield `  ${index + 1}/${results.length} ${result.passed ? "PASS" : "FAIL"} ${visible(title)}\n`;
      yield* this.#explain(result);
    }
  }

  #entryOf(result: TestResult): object {
    const { test, target, passed, duration, judged } = result;
    const { name, filePath, declared } = test;
    const line = declared ? declared.instance.excerpt.lines.lineAt(declared.span.start) : 1;
    const entry = {
      name,
      status: passed ? "passed" : "failed",
      duration,
      suite: [target],
      type: "unit",
      filePath,
      line,
    };
    if (passed) return entry;
    if (judged.every(({ outcome }) => outcome.kind === "valid")) return { ...entry, message: UNEXPECTED_PASS };
    return {
      ...entry,
      message: this.#findingsOf(result)[0]?.diagnostics[0]?.message,
      trace: this.#explain(result).join(""),
    };
  }
}
