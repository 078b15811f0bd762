import type { InstanceReport } from "../../diagnostic/index.js";
import { basicOutput } from "./basic-output.js";
import { DataReport, labelOf, type ReportOutput } from "./data-report.js";

/** What `validate` and `metaschema` print. Their JSON is one object for each instance. */
export class ValidationReport extends DataReport {
  constructor(
    output: ReportOutput,
    readonly showsOnlyVerdicts = false,
  ) {
    super(output);
  }

  add(report: InstanceReport): void {
    const { reporter, options, log } = this.output;
    const { isValid, problem } = report;
    this.count(isValid, problem);
    log.progress("Validating", this.passed + this.failed);
    if (!problem) this.trace(report);
    if (this.collects) this.collect(report);
    else if (reporter === "json")
      this.writeJson(this.showsOnlyVerdicts && !problem ? { valid: isValid } : basicOutput(report, options));
    else if (!isValid) this.output.write([`fail: ${labelOf(report)}\n`, ...this.describe(report)]);
    else if (log.isVerbose) log.verbose(`ok: ${labelOf(report)}`);
  }
}
