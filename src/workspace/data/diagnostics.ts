import {
  diagnosticAt,
  FILE_START,
  locationOf,
  type Diagnostic,
  type DiagnosticKind,
  type InstanceReport,
} from "../../diagnostic/index.js";
import { LIMITS } from "../../json/index.js";
import { SyntaxFault, type Parsed, type Span } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import type { Violation } from "../../validate/index.js";
import { describeWritten, keywordOf, locationsOf, markOf } from "../../validate/output.js";
import type { Workspace } from "../workspace.js";
import type { Instance } from "./instances.js";
import type { Outcome } from "./validator.js";

const SUMMARIES: Readonly<Record<string, string>> = {
  invalid_data: "A data file must parse.",
  unusable_schema: "A data file's schema must load and give a verdict.",
  no_schema: "Every data file must have a schema.",
  failed_test: "A test's data must get the verdict that the test expects.",
};

/** For data, the keyword that refuses plays the part of a rule. */
export function dataKind(id: string): DiagnosticKind {
  return {
    id,
    summary: SUMMARIES[id] ?? `The data must satisfy ${code(id)} in its schema.`,
    why: "",
    severity: "error",
  };
}

/** A report on an instance that has these diagnostics, and says nothing else. */
export function reportWith(
  { file, part, excerpt, format }: Instance,
  diagnostics: readonly Diagnostic[],
): InstanceReport {
  return {
    uri: file.uri,
    name: file.name,
    part,
    excerpt,
    isLine: format === "jsonl",
    isValid: diagnostics.length === 0,
    problem: undefined,
    diagnostics,
    annotations: [],
    trace: [],
  };
}

function diagnosticOf(violation: Violation, parsed: Parsed): Diagnostic {
  const details = { ...locationOf(violation.instancePath, parsed), locations: locationsOf(violation) };
  return diagnosticAt(
    markOf(violation, parsed),
    dataKind(keywordOf(violation)),
    describeWritten(violation, parsed),
    details,
  );
}

/** `declared` is where the file names its schema. */
function diagnosticsOf(instance: Instance, outcome: Outcome, workspace: Workspace, declared: Span): Diagnostic[] {
  const { parsed, file } = instance;
  if (parsed instanceof SyntaxFault) {
    return [diagnosticAt(parsed.span, dataKind("invalid_data"), parsed.message, { help: parsed.help })];
  }
  if (outcome.kind === "valid") return [];
  if (outcome.kind === "error") {
    const message = `the schema can't be used: ${workspace.placed(outcome.error)}`;
    return [diagnosticAt(declared, dataKind("unusable_schema"), message, { help: outcome.error.help })];
  }
  const { violations } = outcome;
  if (violations.length > LIMITS.shownErrors) {
    workspace.log.warn(
      `${file.name} has ${outcome.isPartial ? "at least " : ""}${violations.length} errors in one instance; the first ${LIMITS.shownErrors} are shown`,
    );
  }
  return violations.slice(0, LIMITS.shownErrors).map((violation) => diagnosticOf(violation, parsed));
}

export function reportOf(
  instance: Instance,
  outcome: Outcome,
  workspace: Workspace,
  declared = FILE_START,
): InstanceReport {
  const report = reportWith(instance, diagnosticsOf(instance, outcome, workspace, declared));
  if (outcome.kind === "error") report.problem = outcome.error;
  else report.trace = outcome.trace;
  if (outcome.kind !== "valid") return report;
  report.annotations = outcome.annotations.map((annotation) => {
    const { range } = locationOf(annotation.instancePath, instance.parsed as Parsed);
    return { locations: locationsOf(annotation), range, value: annotation.value };
  });
  return report;
}
