import { compilePattern } from "../matcher.js";
import { parsePattern, type AST } from "../parse.js";
import { elementsOf, replacedEach } from "./slip.js";

function strictSpelling({ raw, start, parent }: AST.Character): string {
  const isInClass = parent.type === "CharacterClass" || parent.type === "CharacterClassRange";
  if (!isInClass && /^[{}\]]$/.test(raw)) return `\\${raw}`;
  // In `[\w-.]` the hyphen reads as a range from a class.
  const isInside = start > parent.start + 1 && start < parent.end - 2;
  if (raw === "-" && parent.type === "CharacterClass" && isInside) return "\\-";
  // An escaped letter, such as `\A` or `\h`, means something to another engine, and is left to its author.
  const isNeedless = /^\\[^a-zA-Z\d$()*+./?[\\\]^{|}]$/.test(raw) && !(isInClass && raw === "\\-");
  return isNeedless ? raw.slice(1) : raw;
}

function charactersIn(part: AST.Node): AST.Character[] {
  if (part.type === "CharacterClass") return part.elements.flatMap(charactersIn);
  if (part.type === "CharacterClassRange") return [part.min, part.max];
  return part.type === "Character" ? [part] : [];
}

/** The pattern, respelt to compile with the `u` flag, if only its escapes and lone brackets stand in the way. */
export function inUnicodeMode(pattern: string): string | undefined {
  // Without the flag, `\p{L}` and `[[:alpha:]]` are read as mere characters, which nobody meant.
  const parsed = /\\[pPu]\{|\[:[a-z]+:\]/.test(pattern) ? undefined : parsePattern(pattern);
  if (!parsed) return undefined;
  const characters = [...elementsOf(parsed.tree.alternatives)].flatMap(charactersIn);
  const respelt = replacedEach(pattern, characters, strictSpelling);
  return compilePattern(respelt)?.flags === "u" ? respelt : undefined;
}
