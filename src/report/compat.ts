import { entryOf } from "../collections/maps.js";
import type { ChangeReport, ComparisonReport, FileReport, Severity } from "../diagnostic/index.js";
import { stringify, toPointer } from "../json/index.js";
import { LineIndex } from "../syntax/index.js";
import { loadReporter } from "./index.js";
import { bytePosition } from "./json.js";
import type { ReporterName, ReportOptions } from "./reporter.js";
import { counted } from "./summary.js";
import { visibleJson, visibleJsonText } from "./visible.js";

/** Whether a run fails. What could not be decided fails it too, unless only errors do. */
export function hasFailed(reports: readonly ComparisonReport[], failOn: Severity): boolean {
  const fails = ({ diagnostic: { severity } }: ChangeReport): boolean => severity === "error" || severity === failOn;
  return reports.some(({ changes }) => changes.some(fails));
}

export function compatSummary(reports: readonly ComparisonReport[]): string {
  const labelOf = ({ verdict, wasCompared, changes }: ComparisonReport): string => {
    if (!wasCompared) return "not loaded";
    const isAccepted = verdict !== "compatible" && changes.every(({ diagnostic }) => diagnostic.severity === "note");
    return isAccepted ? "accepted" : verdict;
  };
  const labels = reports.map(labelOf);
  const counts = ["compatible", "breaking", "accepted", "unknown", "not loaded"].flatMap((label) => {
    const count = labels.filter((one) => one === label).length;
    return count > 0 ? [`${count} ${label}`] : [];
  });
  return `Compared ${counted(reports.length, "schema")}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}.`;
}

/** By the file that each change stands in. One that breaks several schemas shows once, with its shortest witness. */
function fileReportsOf(reports: readonly ComparisonReport[]): FileReport[] {
  const files = new Map<string, FileReport>();
  const fileOf = ({ uri, name, text }: ChangeReport["file"]): FileReport => {
    return entryOf(files, `${uri} ${text.length}`, () => ({
      uri,
      name,
      text,
      diagnostics: [],
      notes: [],
      passedTests: [],
    }));
  };
  const seen = new Set<string>();
  const changes = reports.flatMap((report) =>
    report.changes.map((change) => ({ change, isOwn: change.file.uri === report.uri })),
  );
  for (const { change, isOwn } of changes.toSorted((a, b) => Number(b.isOwn) - Number(a.isOwn))) {
    const { file, diagnostic, direction } = change;
    const key = `${file.uri} ${direction} ${diagnostic.kind.id} ${toPointer(diagnostic.path)}`;
    if (isOwn || !seen.has(key)) fileOf(file).diagnostics.push(diagnostic);
    seen.add(key);
  }
  for (const { uri, name, changes } of reports) {
    if (changes.some(({ diagnostic }) => diagnostic.severity !== "note")) continue;
    fileOf(changes.find(({ file }) => file.uri === uri)?.file ?? { uri, name, text: "" }).passedTests!.push("compat");
  }
  for (const { diagnostics } of files.values()) diagnostics.sort((a, b) => a.mark.start - b.mark.start);
  return [...files.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function* asJson(
  reports: readonly ComparisonReport[],
  failOn: Severity,
  { absolutePath }: ReportOptions,
): Iterable<string> {
  const lines = new Map<string, LineIndex>();
  const spell = ({ file, diagnostic, direction, witness, entryPoint, accepted }: ChangeReport): string => {
    const { kind, severity, message, path, range } = diagnostic;
    const position = bytePosition(
      entryOf(lines, file.text, () => new LineIndex(file.text)),
      range,
    );
    const place = { path: absolutePath(file.uri), schemaLocation: path, position };
    const fields = visibleJson({ id: kind.id, severity, message, ...place, direction, entryPoint, accepted });
    // Spelt apart, so that a number which no double holds stays exact.
    return `      ${witness ? `${fields.slice(0, -1)},"witness":${visibleJsonText(stringify(witness.value))}}` : fields}`;
  };
  yield `{\n  "valid": ${!hasFailed(reports, failOn)},\n  "schemas": [`;
  for (const [index, { uri, oldUri, verdict, changes }] of reports.entries()) {
    const head = visibleJson({ path: absolutePath(uri), oldPath: absolutePath(oldUri), verdict }).slice(0, -1);
    const list = changes.length > 0 ? `\n${changes.map(spell).join(",\n")}\n    ` : "";
    yield `${index > 0 ? "," : ""}\n    ${head},"changes":[${list}]}`;
  }
  yield "\n  ]\n}\n";
}

export async function compatReport(
  reports: readonly ComparisonReport[],
  reporter: ReporterName,
  failOn: Severity,
  options: ReportOptions,
): Promise<Iterable<string>> {
  if (reporter === "json") return asJson(reports, failOn, options);
  return (await loadReporter(reporter))(fileReportsOf(reports), { ...options, summary: compatSummary(reports) });
}
