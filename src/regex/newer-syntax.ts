// ES2025 added groups with flags, such as `(?i:a)`, and one group name in several alternatives. Node 20 knows neither.
// Such a pattern is rewritten in older syntax on every version, so that no verdict depends on the version.
import { RegExpParser, type AST } from "@eslint-community/regexpp";

/** Escapes and classes are matched only to be skipped. */
const GROUP_OPENING = /\\[^]|\[(?:\\[^]|[^\\\]])*\]?|\(\?(?:([ims]+(?:-[ims]*)?|-[ims]+):|<([^=!>(]+)>)/g;

export function hasNewerSyntax(pattern: string): boolean {
  if (!/\(\?[-ims<]/.test(pattern)) return false;
  const names = new Set<string>();
  for (const [, flags, name] of pattern.matchAll(GROUP_OPENING)) {
    if (flags || (name && names.has(name))) return true;
    if (name) names.add(name);
  }
  return false;
}

/** `\u{1e943}`, of Adlam, is the last letter that has a case. */
const LAST_CASED = 0x1e943;
let casedLetters: string | undefined;

function lettersWithCase(): string {
  let letters = "";
  for (let point = 0x41; point <= LAST_CASED; point++) {
    const letter = String.fromCodePoint(point);
    if (letter.toLowerCase() !== letter || letter.toUpperCase() !== letter) letters += letter;
  }
  return letters;
}

/** A pattern for one character that matches what `source` does under the flag `i`. */
function ignoringCase(source: string, flags: string): string {
  casedLetters ??= lettersWithCase();
  const matched = (more: string): Set<string> => new Set(casedLetters!.match(new RegExp(source, `${flags}g${more}`)));
  const [exact, folded] = [matched(""), matched("i")];
  const only = (some: Set<string>, others: Set<string>): string => [...some].filter((one) => !others.has(one)).join("");
  // One alternative at most may match, or a repeat around it would backtrack without end.
  return `(?:(?![${only(exact, folded)}])${source}|[${only(folded, exact)}])`;
}

const LINE_END = "[\\n\\r\\u2028\\u2029]";

function flagsInside({ modifiers }: AST.Group, outer: string): string {
  const kept = outer.split("").filter((flag) => !modifiers?.remove?.raw.includes(flag));
  return kept.join("") + (modifiers?.add.raw ?? "");
}

function rewritten(tree: AST.Pattern, unicodeFlag: string): string {
  const numbers = new Map<AST.CapturingGroup, number>();
  const inside = (alternatives: readonly AST.Alternative[], flags: string): string =>
    alternatives.map(({ elements }) => elements.map((element) => write(element, flags)).join("")).join("|");

  function write(node: AST.Element, flags: string): string {
    switch (node.type) {
      case "Group":
        return `(?:${inside(node.alternatives, flagsInside(node, flags))})`;
      case "CapturingGroup":
        numbers.set(node, numbers.get(node) ?? numbers.size + 1);
        return `(${inside(node.alternatives, flags)})`;
      case "Quantifier":
        return write(node.element, flags) + node.raw.slice(node.element.raw.length);
      case "Backreference":
        if (flags.includes("i")) throw new SyntaxError("older syntax can't compare with a group regardless of case");
        // Of the groups with one name, those that took no part match the empty text.
        return `(?:${[node.resolved]
          .flat()
          .map((group) => `\\${numbers.get(group)}`)
          .join("")})`;
      case "Assertion":
        if ("alternatives" in node) {
          return `(?${node.kind === "lookbehind" ? "<" : ""}${node.negate ? "!" : "="}${inside(node.alternatives, flags)})`;
        }
        if (node.kind === "word" || !flags.includes("m")) return node.raw;
        return node.kind === "start" ? `(?<=^|${LINE_END})` : `(?=$|${LINE_END})`;
      default:
        if (node.raw === ".") return flags.includes("s") ? "[^]" : ".";
        return flags.includes("i") ? ignoringCase(node.raw, unicodeFlag) : node.raw;
    }
  }

  // The first pass numbers the groups, since a reference may stand before its group.
  inside(tree.alternatives, "");
  return inside(tree.alternatives, "");
}

/** The same pattern in the syntax of ES2024. Throws if it is invalid under these flags, or has no such form. */
export function inOlderSyntax(pattern: string, flags: "u" | ""): string {
  const parser = new RegExpParser({ ecmaVersion: 2025 });
  return rewritten(parser.parsePattern(pattern, 0, pattern.length, { unicode: flags === "u" }), flags);
}

/** Why a pattern is invalid in ES2025 under the flag `u` or `v`, if it is. */
export function newerSyntaxFault(pattern: string, flag: string): string | undefined {
  try {
    const mode = { unicode: flag === "u", unicodeSets: flag === "v" };
    new RegExpParser({ ecmaVersion: 2025 }).parsePattern(pattern, 0, pattern.length, mode);
    return undefined;
  } catch (error) {
    return String(error).split(": ").at(-1)!.toLowerCase();
  }
}
