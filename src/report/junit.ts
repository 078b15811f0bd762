import type { Diagnostic, FileReport } from "../diagnostic/index.js";
import { toPointer } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Reporter } from "./reporter.js";
import { adviceOf } from "./summary.js";
import { visible } from "./visible.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0 can't hold control characters even as references, so they are spelt out. */
const escape = (text: string): string => visible(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);

/** A clean file is one test that passes. */
const passesOf = ({ passedTests, diagnostics }: FileReport): string[] =>
  passedTests ?? (diagnostics.length === 0 ? ["lint"] : []);

/** Servers merge tests of one name, and follow a name from build to build: so it is unique, and holds no line. */
function uniqueName(name: string, uses: Map<string, number>): string {
  const use = (uses.get(name) ?? 0) + 1;
  uses.set(name, use);
  return `${escape(name)}${use > 1 ? ` (${use})` : ""}`;
}

function counts(results: readonly FileReport[]): string {
  const failures = results.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
  const passes = results.reduce((sum, result) => sum + passesOf(result).length, 0);
  return `tests="${failures + passes}" failures="${failures}" errors="0"`;
}

function failingCase(diagnostic: Diagnostic, file: string, lines: LineIndex, uses: Map<string, number>): string {
  const { kind, severity, message, path, mark } = diagnostic;
  const { line, column } = lines.position(mark.start);
  const name = uniqueName(diagnostic.test ?? `${kind.id} at ${toPointer(path) || "the root"}`, uses);
  const advice = adviceOf(diagnostic);
  const body = `${file}:${line}:${column}: ${severity}: ${escape(message)}${advice ? `\nhelp: ${escape(advice)}` : ""}`;
  return (
    `    <testcase name="${name}" classname="${file}" file="${file}" line="${line}">\n` +
    `      <failure type="${severity}" message="${escape(message)}">${body}</failure>\n` +
    `    </testcase>\n`
  );
}

export const junitReporter: Reporter = function* (files) {
  // A note is no failure.
  const results = files.map((file) => ({
    ...file,
    diagnostics: file.diagnostics.filter(({ severity }) => severity !== "note"),
  }));
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="jsonschema-tidy" ${counts(results)}>\n`;
  for (const result of results) {
    const file = escape(result.name);
    yield `  <testsuite name="${file}" ${counts([result])}>\n`;
    const uses = new Map<string, number>();
    for (const name of passesOf(result))
      yield `    <testcase name="${uniqueName(name, uses)}" classname="${file}" file="${file}"/>\n`;
    if (result.diagnostics.length > 0) {
      const lines = new LineIndex(result.text);
      for (const diagnostic of result.diagnostics) yield failingCase(diagnostic, file, lines, uses);
    }
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
};
