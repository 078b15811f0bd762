import type { Diagnostic, FileReport } from "../diagnostic/index.js";

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** What to do about a finding, and whether a flag would do it. */
export function adviceOf({ help, fixable }: Diagnostic): string | undefined {
  if (!fixable || help?.includes(`(${fixable} fix`)) return help;
  return help ? `${help} (${fixable} fix)` : `run ${fixable === "safe" ? "--fix" : "--fix --unsafe"}`;
}

/** Such as "1 error and 3 warnings in 2 of 12 files. 2 fixable with --fix." Nothing for a clean run. */
export function summaryOf(results: readonly FileReport[]): string | undefined {
  const counts = { error: 0, warning: 0, note: 0, safe: 0, unsafe: 0, files: 0 };
  for (const { diagnostics } of results) {
    if (diagnostics.length > 0) counts.files++;
    for (const { severity, fixable } of diagnostics) {
      counts[severity]++;
      if (fixable) counts[fixable]++;
    }
  }
  const { error, warning, safe, unsafe, files } = counts;
  if (files === 0) return undefined;
  const found = [error && counted(error, "error"), warning && counted(warning, "warning")].filter(Boolean);
  const scope = `${files < results.length ? `${files} of ` : ""}${counted(results.length, "file")}`;
  const fixes = [
    safe && `${safe} fixable with --fix`,
    unsafe && `${unsafe} ${safe ? "more" : "fixable"} with --fix --unsafe`,
  ].filter(Boolean);
  return `${found.join(" and ")} in ${scope}.${fixes.length > 0 ? ` ${fixes.join(", ")}.` : ""}`;
}
