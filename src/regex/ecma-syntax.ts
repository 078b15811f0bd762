/** Escapes and classes are matched only to be skipped. */
const MODIFIER_GROUP = /\\[^]|\[(?:\\[^]|[^\\\]])*\]?|(\(\?(?:[ims]+(?:-[ims]*)?|-[ims]+):)/g;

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
  if (compileError(pattern, "u") === undefined) return undefined;
  // ES2025 added groups such as `(?i:a)`, and one group name in rival branches. Node 20 knows neither.
  const plain = pattern.replace(MODIFIER_GROUP, (match, group) => (group ? "(?:" : match));
  const fault = compileError(plain, "u");
  if (fault?.startsWith("duplicate capture group") && pattern.includes("|")) return undefined;
  return flags === "u" ? fault : compileError(plain, "v") && fault;
}
