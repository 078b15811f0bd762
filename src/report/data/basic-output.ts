import { STDIN_NAME, STDIN_URI, type InstanceReport, type Remark } from "../../diagnostic/index.js";
import { withDoubles } from "../../json/index.js";
import { bytePosition } from "../json.js";
import type { ReportOptions } from "../reporter.js";

/** A problem as JSON. */
export function problemOutput(
  { message, help, place }: Remark,
  { absolutePath }: Pick<ReportOptions, "absolutePath">,
): object {
  const { uri, ...position } = place ?? {};
  const filePath = uri === STDIN_URI ? STDIN_NAME : uri && absolutePath(uri);
  return { error: help ? `${message}; ${help}` : message, filePath, ...position };
}

/** A report in the specification's basic output format, with positions. A problem has the shape of a fatal one. */
export function basicOutput(report: InstanceReport, options: ReportOptions): object {
  const { problem, excerpt, uri } = report;
  if (problem) {
    const place = problem.place ?? (uri.startsWith("file:") ? { uri } : undefined);
    return problemOutput({ message: problem.message, help: problem.help, place }, options);
  }
  const errors = report.diagnostics.map(({ locations, range, message }) => {
    return { ...locations, instancePosition: bytePosition(excerpt.lines, range), error: message };
  });
  if (!report.isValid) return { valid: false, errors };
  const annotations = report.annotations.map(({ locations, range, value }) => {
    return { ...locations, instancePosition: bytePosition(excerpt.lines, range), annotation: withDoubles(value) };
  });
  return annotations.length > 0 ? { valid: true, annotations } : { valid: true };
}
