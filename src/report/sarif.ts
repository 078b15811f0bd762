// SARIF 2.1.0. Section numbers are those of the OASIS standard.
import type { Diagnostic, FileReport } from "../diagnostic/index.js";
import { toPointer } from "../json/index.js";
import type { DiagnosticKind } from "../diagnostic/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Span } from "../syntax/source.js";
import { replacementBetween } from "../text/replacement.js";
import type { Reporter } from "./reporter.js";
import { adviceOf } from "./summary.js";
import { visible, visibleJson } from "./visible.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE_ID = "%SRCROOT%";

/** Each fix costs a pass over its file, so a file gets as many as this many characters pay for, and at least one. */
const FIX_BUDGET = 4_000_000;

/** Braces would be placeholders (3.11.5), and `[text](target)` a link (3.11.6). */
function escape(text: string): string {
  const doubled = text.replace(/[{}]/g, "$&$&");
  return doubled.includes("](") ? doubled.replace(/[[\]\\]/g, "\\$&") : doubled;
}

const messageOf = (text: string): { text: string } => ({ text: escape(visible(text)) });

function artifactOf({ name, uri }: FileReport): object {
  if (!uri.startsWith("file:") || /^(\/|[a-z]:\/)/i.test(name)) return { uri };
  const segments = name.replace(/\p{Cs}/gu, "\uFFFD").split("/");
  return { uri: segments.map(encodeURIComponent).join("/"), uriBaseId: BASE_ID };
}

function regionOf(lines: LineIndex, span: Span): object {
  const [start, end] = [lines.position(span.start, "utf-16"), lines.position(span.end, "utf-16")];
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

function describeRule({ id, summary, why, severity, example }: DiagnosticKind): object {
  const block = (title: string, code: string | undefined): string =>
    code ? `\n\n${title}:\n\n\`\`\`json\n${code}\n\`\`\`` : "";
  const text = escape(why || summary);
  const markdown = text + (block("Reported", example?.bad) + block("Fixed", example?.fixed)).replace(/[{}]/g, "$&$&");
  return {
    id,
    shortDescription: messageOf(summary),
    fullDescription: { text },
    help: { text, markdown },
    defaultConfiguration: { level: severity },
  };
}

function fixOf(diagnostic: Diagnostic, artifactLocation: object, lines: LineIndex): object | undefined {
  const fixed = diagnostic.fixedText?.();
  if (fixed === undefined || fixed === lines.text) return undefined;
  const { span, text } = replacementBetween(lines.text, fixed);
  // No line and column name a byte order mark.
  if (span.start < lines.lineSpan(1).start) return undefined;
  const replacements = [{ deletedRegion: regionOf(lines, span), insertedContent: { text } }];
  return { description: messageOf(adviceOf(diagnostic)!), artifactChanges: [{ artifactLocation, replacements }] };
}

function* resultsOf(file: FileReport, ruleIndexes: Map<string, number>): Generator<object> {
  const { name, text, diagnostics } = file;
  const lines = new LineIndex(text);
  const artifactLocation = artifactOf(file);
  const place = (span: Span, pointer: string): object => ({
    physicalLocation: { artifactLocation, region: regionOf(lines, span) },
    logicalLocations: [{ fullyQualifiedName: `#${pointer}` }],
  });
  const uses = new Map<string, number>();
  let fixesLeft = Math.max(1, Math.floor(FIX_BUDGET / text.length));
  for (const diagnostic of diagnostics) {
    const { kind, severity, message, mark, also, fixable } = diagnostic;
    const pointer = toPointer(diagnostic.path);
    const identity = `${kind.id} ${name}#${pointer}`;
    const use = (uses.get(identity) ?? 0) + 1;
    uses.set(identity, use);
    const advice = adviceOf(diagnostic);
    const fix = fixable && fixesLeft-- > 0 ? fixOf(diagnostic, artifactLocation, lines) : undefined;
    yield {
      ruleId: kind.id,
      ruleIndex: ruleIndexes.get(kind.id),
      level: severity,
      message: messageOf(advice ? `${message}; ${advice}` : message),
      locations: [place(mark, pointer)],
      relatedLocations:
        also.length > 0 ? also.map(({ range, path }, id) => ({ id, ...place(range, toPointer(path)) })) : undefined,
      partialFingerprints: { "schemaLocation/v1": `${identity} ${use}` },
      fixes: fix && [fix],
      properties: fixable && { fixable },
    };
  }
}

function rulesOf(results: readonly FileReport[]): DiagnosticKind[] {
  const rules = new Map<string, DiagnosticKind>();
  for (const { diagnostics } of results) for (const { kind } of diagnostics) rules.set(kind.id, kind);
  return [...rules.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

function notificationsOf(file: FileReport): object[] {
  const locations = [{ physicalLocation: { artifactLocation: artifactOf(file) } }];
  return file.notes.map((note) => ({ level: "note", message: messageOf(note), locations }));
}

export const sarifReporter: Reporter = function* (results, { version, baseUri }) {
  const rules = rulesOf(results);
  const ruleIndexes = new Map(rules.map(({ id }, index) => [id, index]));
  const run = {
    tool: { driver: { name: "jsonschema-tidy", version, rules: rules.map(describeRule) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: results.flatMap(notificationsOf) }],
    originalUriBaseIds: { [BASE_ID]: { uri: baseUri.endsWith("/") ? baseUri : `${baseUri}/` } },
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
  };
  const members = Object.entries(run).map(([key, value]) => `  "${key}": ${visibleJson(value)},\n`);
  yield `{"$schema": "${SCHEMA}", "version": "2.1.0", "runs": [{\n${members.join("")}  "results": [`;
  let separator = "\n";
  for (const file of results) {
    if (file.diagnostics.length === 0) continue;
    for (const result of resultsOf(file, ruleIndexes)) {
      yield `${separator}    ${visibleJson(result)}`;
      separator = ",\n";
    }
  }
  yield "\n  ]\n}]}\n";
};
