import type { Diagnostic } from "../../diagnostic/index.js";
import { LIMITS, type Path } from "../../json/index.js";
import type { Rule, Severity } from "../../rule/index.js";
import { ALL_DIALECTS } from "../../schema/index.js";
import { SyntaxFault, type Parsed, type Span } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import { describeViolation, type Violation } from "../../validate/index.js";
import { keywordOf, markOf } from "../../validate/output.js";
import type { CliError } from "../errors.js";
import type { Terminal } from "../terminal.js";
import type { Instance } from "./instances.js";
import type { Outcome } from "./validator.js";

const SUMMARIES: Readonly<Record<string, string>> = {
  invalid_data: "A data file must parse.",
  unusable_schema: "A data file's schema must load and give a verdict.",
  no_schema: "Every data file must have a schema.",
  failed_test: "A test's data must get the verdict that the test expects.",
};

/** Reporters group findings by rule. For data, the keyword that refuses plays that part. */
function ruleFor(id: string): Rule {
  const summary = SUMMARIES[id] ?? `The data must satisfy ${code(id)} in its schema.`;
  return {
    id,
    summary,
    why: "",
    severity: "error",
    presets: [],
    dialects: ALL_DIALECTS,
    check: () => [],
    examples: {},
  };
}

export const FILE_START: Span = { start: 0, end: 0 };

interface Details {
  path?: Path;
  range?: Span;
  help?: string | undefined;
  severity?: Severity;
}

export function diagnostic(id: string, message: string, mark: Span, details: Details = {}): Diagnostic {
  const { path = [], range = mark, help, severity = "error" } = details;
  return {
    kind: ruleFor(id),
    severity,
    message,
    help,
    path,
    range,
    mark,
    also: [],
    fixable: undefined,
    fixedText: undefined,
  };
}

/** From the key's first character to the value's last. */
export function rangeOf(parsed: Parsed, path: Path): Span {
  const { key, value } = parsed.locate(path);
  return { start: (key ?? value).start, end: value.end };
}

/** The violations that a report shows. */
export function shown(violations: readonly Violation[], { file }: Instance, terminal: Terminal): readonly Violation[] {
  if (violations.length <= LIMITS.shownErrors) return violations;
  terminal.warn(
    `${file.name} has ${violations.length} errors in one instance; the first ${LIMITS.shownErrors} are shown`,
  );
  return violations.slice(0, LIMITS.shownErrors);
}

/** An error's message, after its place in a schema. */
export function placed({ message, place }: CliError, terminal: Terminal): string {
  if (!place) return message;
  const position = place.line === undefined ? "" : `:${place.line}:${place.column}`;
  return `${terminal.nameOf(place.filePath)}${position}: ${message}`;
}

/** What is wrong with an instance, by position. `declared` is where the file names its schema. */
export function diagnosticsOf(
  instance: Instance,
  outcome: Outcome,
  terminal: Terminal,
  declared = FILE_START,
): Diagnostic[] {
  const { parsed } = instance;
  if (parsed instanceof SyntaxFault)
    return [diagnostic("invalid_data", parsed.message, parsed.span, { help: parsed.help })];
  if (outcome.kind === "valid") return [];
  if (outcome.kind === "error") {
    const message = `the schema can't be used: ${placed(outcome.error, terminal)}`;
    return [diagnostic("unusable_schema", message, declared, { help: outcome.error.help })];
  }
  const diagnostics = shown(outcome.violations, instance, terminal).map((violation) => {
    const path = violation.instancePath;
    const details = { path, range: rangeOf(parsed, path) };
    return diagnostic(keywordOf(violation), describeViolation(violation), markOf(violation, parsed), details);
  });
  return diagnostics.sort((a, b) => a.mark.start - b.mark.start);
}
