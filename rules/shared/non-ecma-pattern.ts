import { code, ecmaSyntaxFault, type Finding, type Path } from "../../src/rule/kit.js";

/** The finding for a pattern that doesn't compile in Unicode mode, if it doesn't. */
export function nonEcmaPattern(pattern: string, at: Path, marks: "key" | "value"): Finding[] {
  const fault = ecmaSyntaxFault(pattern);
  if (fault === undefined) return [];
  const message = `${code(pattern)} is no ECMA-262 regular expression in Unicode mode: ${fault}`;
  return [{ at, marks, message, help: "escape only punctuation that has a meaning, and use no other engine's syntax" }];
}
