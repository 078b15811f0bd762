import { withDoubles, type Path } from "../../json/index.js";
import { bytePosition } from "../../report/json.js";
import type { Parsed } from "../../syntax/index.js";
import { describeViolation } from "../../validate/index.js";
import { locationsOf } from "../../validate/output.js";
import type { Terminal } from "../terminal.js";
import { rangeOf, shown } from "./diagnostics.js";
import type { Instance } from "./instances.js";
import type { Outcome } from "./validator.js";

/** An outcome in the specification's basic output format, with positions. An error has the shape of a fatal one. */
export function basicOutput(instance: Instance, outcome: Outcome, terminal: Terminal): object {
  if (outcome.kind === "error") {
    const { message, help, place } = outcome.error;
    return { error: help ? `${message}; ${help}` : message, ...(place ?? { filePath: instance.file.path }) };
  }
  const positionOf = (path: Path): number[] =>
    bytePosition(instance.excerpt.lines, rangeOf(instance.parsed as Parsed, path));
  if (outcome.kind === "invalid") {
    const errors = shown(outcome.violations, instance, terminal).map((violation) => ({
      ...locationsOf(violation),
      instancePosition: positionOf(violation.instancePath),
      error: describeViolation(violation),
    }));
    return { valid: false, errors };
  }
  const annotations = outcome.annotations.map((annotation) => ({
    ...locationsOf(annotation),
    instancePosition: positionOf(annotation.instancePath),
    annotation: withDoubles(annotation.value),
  }));
  return annotations.length > 0 ? { valid: true, annotations } : { valid: true };
}
