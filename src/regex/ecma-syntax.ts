import { hasNewerSyntax, newerSyntaxFault } from "./newer-syntax.js";

function compileError(pattern: string, flags: string): string | undefined {
  try {
    RegExp(pattern, flags);
    return undefined;
  } catch (error) {
    return String(error).split(": ").at(-1)!.toLowerCase();
  }
}

/** Why a pattern is no ECMA-262 regular expression in Unicode mode (`u`, or else `v`), if it isn't one. */
export function ecmaSyntaxFault(pattern: string, flags: "u" | "uv" = "uv"): string | undefined {
  const faultUnder = hasNewerSyntax(pattern) ? newerSyntaxFault : compileError;
  const fault = faultUnder(pattern, "u");
  return fault === undefined || flags === "u" ? fault : faultUnder(pattern, "v") && fault;
}
