import type { ProblemKind } from "../diagnostic/index.js";

export const EXIT = { clean: 0, unexpected: 1, findings: 2, unsupported: 3, schema: 4, usage: 5, input: 6 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Of several, the highest counts: a file that can't be read outranks an unusable schema, and that a finding. */
export function exitCodeOf(kinds: Iterable<ProblemKind>): ExitCode {
  return Math.max(EXIT.clean, ...[...kinds].map((kind) => EXIT[kind === "invalid" ? "findings" : kind])) as ExitCode;
}
