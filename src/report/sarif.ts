// SARIF 2.1.0. Section numbers are those of the OASIS standard.
import { entryOf } from "../collections/maps.js";
import type { Diagnostic, DiagnosticKind, FileReport, Level } from "../diagnostic/index.js";
import { toPointer } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Span } from "../syntax/source.js";
import { replacementBetween } from "../text/replacement.js";
import { counted } from "../text/words.js";
import { lineHasher } from "./line-hash.js";
import type { Reporter } from "./reporter.js";
import { adviceOf } from "./summary.js";
import { visible, visibleJson } from "./visible.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE_ID = "%SRCROOT%";

/** Each fix costs a pass over its file, so a file gets as many as this many characters pay for, and at least one. */
const FIX_BUDGET = 4_000_000;

/** GitHub's code scanning refuses a run with more. */
const MOST_RESULTS = 25_000;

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

/** What a file's errors and its warnings share, as they are written apart. */
interface FileTally {
  uses: Map<string, number>;
  fixesLeft: number;
}

function* resultsOf(file: FileReport, tally: FileTally, ruleIndexes: Map<string, number>): Generator<object> {
  const { name, text, diagnostics } = file;
  const { uses } = tally;
  const hashOf = file.isExcerpt ? undefined : lineHasher(text);
  const lines = new LineIndex(text);
  const artifactLocation = artifactOf(file);
  const place = (span: Span, pointer: string): object => ({
    physicalLocation: { artifactLocation, region: regionOf(lines, span) },
    logicalLocations: [{ fullyQualifiedName: `#${pointer}` }],
  });
  for (const diagnostic of diagnostics) {
    const { kind, severity, message, mark, also, fixable } = diagnostic;
    const pointer = toPointer(diagnostic.path);
    const identity = `${kind.id} ${name}#${pointer}`;
    const use = (uses.get(identity) ?? 0) + 1;
    uses.set(identity, use);
    const advice = adviceOf(diagnostic);
    const fix = fixable && tally.fixesLeft-- > 0 ? fixOf(diagnostic, artifactLocation, lines) : undefined;
    yield {
      ruleId: kind.id,
      ruleIndex: ruleIndexes.get(kind.id),
      level: severity,
      message: messageOf(advice ? `${message}; ${advice}` : message),
      locations: [place(mark, pointer)],
      relatedLocations:
        also.length > 0 ? also.map(({ range, path }, id) => ({ id, ...place(range, toPointer(path)) })) : undefined,
      partialFingerprints: {
        primaryLocationLineHash: hashOf?.(lines.lineAt(mark.start)),
        "schemaLocation/v1": `${identity} ${use}`,
      },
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

/** Each file with its errors, then each with its warnings and notes, as far as there is room. */
function withinLimit(results: readonly FileReport[]): { parts: FileReport[]; omission: string | undefined } {
  const parts: FileReport[] = [];
  const leftOut: Record<Level, number> = { error: 0, warning: 0, note: 0 };
  let room = MOST_RESULTS;
  for (const severity of ["error", "warning", "note"] as const) {
    for (const file of results) {
      const all = file.diagnostics.filter((diagnostic) => diagnostic.severity === severity);
      const diagnostics = all.slice(0, room);
      if (diagnostics.length > 0) parts.push({ ...file, diagnostics });
      room -= diagnostics.length;
      leftOut[severity] += all.length - diagnostics.length;
    }
  }
  const counts = Object.entries(leftOut).flatMap(([severity, count]) => (count > 0 ? counted(count, severity) : []));
  const omission = `the SARIF report leaves out ${counts.join(" and ")}, as GitHub takes only ${MOST_RESULTS} results`;
  return { parts, omission: counts.length > 0 ? omission : undefined };
}

export const sarifReporter: Reporter = function* (results, { version, baseUri, warn }) {
  const { parts, omission } = withinLimit(results);
  const notifications = results.flatMap(notificationsOf);
  if (omission) {
    notifications.unshift({ level: "warning", message: messageOf(omission) });
    warn?.(omission);
  }
  const rules = rulesOf(parts);
  const ruleIndexes = new Map(rules.map(({ id }, index) => [id, index]));
  const run = {
    tool: { driver: { name: "jsonschema-tidy", version, rules: rules.map(describeRule) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [BASE_ID]: { uri: baseUri.endsWith("/") ? baseUri : `${baseUri}/` } },
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
  };
  const members = Object.entries(run).map(([key, value]) => `  "${key}": ${visibleJson(value)},\n`);
  yield `{"$schema": "${SCHEMA}", "version": "2.1.0", "runs": [{\n${members.join("")}  "results": [`;
  let separator = "\n";
  const tallies = new Map<string, FileTally>();
  for (const file of parts) {
    const fixesLeft = Math.max(1, Math.floor(FIX_BUDGET / file.text.length));
    const tally = entryOf(tallies, file.uri, () => ({ uses: new Map(), fixesLeft }));
    for (const result of resultsOf(file, tally, ruleIndexes)) {
      yield `${separator}    ${visibleJson(result)}`;
      separator = ",\n";
    }
  }
  yield "\n  ]\n}]}\n";
};
