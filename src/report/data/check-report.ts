import type { InstanceReport, Problem } from "../../diagnostic/index.js";
import { maskCredentials } from "../../text/index.js";
import { counted } from "../summary.js";
import { visibleJson } from "../visible.js";
import { basicOutput } from "./basic-output.js";
import { DataReport, labelOf } from "./data-report.js";

/** Failures come first and are written in batches, since JSON Lines may hold any number. */
const JSON_START = '{\n  "failures": [';
const MOST_HELD = 1000;

/** What `check` prints. */
export class CheckReport extends DataReport {
  #suppressed = 0;
  readonly #held: string[] = [];
  readonly #withoutSchema: string[] = [];
  readonly #errors: string[] = [];

  override get summary(): string {
    const [withoutSchema, suppressed] = [this.#withoutSchema.length, this.#suppressed];
    const more = [
      withoutSchema > 0 && `${counted(withoutSchema, "file")} without a schema`,
      suppressed > 0 && `${counted(suppressed, "error")} suppressed`,
    ];
    return [super.summary, ...more.filter(Boolean)].join(", ");
  }

  add(report: InstanceReport, schemaUri: string | undefined): void {
    const { reporter, options, log } = this.output;
    this.count(report.isValid, report.problem);
    if (!report.problem) this.trace(report);
    if (report.isValid && log.isVerbose) log.verbose(`ok: ${labelOf(report)}`);
    if (reporter !== "json") return this.#show(report);
    if (report.isValid) return;
    const schema = schemaUri === undefined ? null : maskCredentials(schemaUri);
    const failure = { path: options.absolutePath(report.uri), schema, ...basicOutput(report, options) };
    const lead = this.failed === 1 ? JSON_START : ",";
    this.#held.push(lead + `\n${visibleJson(failure, 2)}`.replaceAll("\n", "\n    "));
    if (this.#held.length > MOST_HELD) this.output.write(this.#held.splice(0));
  }

  addWithoutSchema(report: InstanceReport): void {
    const { reporter, options, log } = this.output;
    this.#withoutSchema.push(options.absolutePath(report.uri));
    if (report.isValid) return log.verbose(`skipped ${report.name}: it has no schema`);
    this.problems.add("invalid");
    if (reporter !== "json") this.#show(report);
  }

  addSuppressed(): void {
    this.#suppressed++;
  }

  addProblem(problem: Problem): void {
    this.problems.add(problem.kind);
    this.#errors.push(problem.message);
    this.output.log.error(problem);
  }

  override finish(): Promise<void> {
    if (this.output.reporter === "json") {
      const [{ passed, failed }, withoutSchema, suppressed] = [this, this.#withoutSchema, this.#suppressed];
      const summary = { validated: passed + failed, passed, failed, withoutSchema: withoutSchema.length, suppressed };
      const rest = visibleJson(
        { valid: this.problems.size === 0, summary, withoutSchema, errors: this.#errors },
        2,
      ).slice(1);
      this.output.write([...this.#held, failed === 0 ? JSON_START : "\n  ", "],", rest, "\n"]);
    }
    return super.finish();
  }

  #show(report: InstanceReport): void {
    if (this.collects) this.collect(report);
    else if (report.diagnostics.length > 0) this.output.write(this.describe(report));
  }
}
