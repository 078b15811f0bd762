// Where Python's `re` refuses an ECMA-262 pattern, or reads it otherwise.
import { parsePattern, type AST } from "./parse.js";

export interface PythonFault {
  kind: "named-group" | "escape" | "empty-class" | "lookbehind" | "reference" | "range" | "open-count" | "dollar";
  /** The part of the pattern at fault, and where it starts. */
  text: string;
  start: number;
}

/** Each fault needs one of these, so most patterns are never parsed. */
const SUSPECT = /\(\?<|\\[1-9]|\\[^\WdDsSwWtnrfv]|\[\^?\]|\{,|\\[dDsSwW]-|-\\[dDsSwW]/;
/** A letter after a backslash that means the same in both. */
const SHARED_ESCAPE = /^\\(?:[bfnrtv]|x[\da-fA-F]{2}|u[\da-fA-F]{4})$/;

const mayHoldDollarInClass = (pattern: string): boolean => {
  const open = pattern.indexOf("[");
  return open >= 0 && pattern.slice(open, pattern.lastIndexOf("]")).includes("$");
};

function isClosedBefore({ resolved, start }: AST.Backreference): boolean {
  return !Array.isArray(resolved) && resolved.end <= start;
}

/** Python also refuses a reference from a lookbehind to a group in that lookbehind. */
function isRefused(reference: AST.Backreference): boolean {
  if (!isClosedBefore(reference)) return true;
  const { start } = reference.resolved as AST.CapturingGroup;
  for (let outer: AST.Node | null = reference.parent; outer; outer = outer.parent) {
    if (outer.type === "Assertion" && outer.kind === "lookbehind" && outer.start < start) return true;
  }
  return false;
}

/** Groups that refer to each other would take exponential time without this. */
const GROUP_WIDTHS = new WeakMap<AST.CapturingGroup, number>();

function groupWidth(group: AST.CapturingGroup): number {
  if (!GROUP_WIDTHS.has(group)) GROUP_WIDTHS.set(group, sharedWidth(group.alternatives));
  return GROUP_WIDTHS.get(group)!;
}

/** How many characters it matches, or NaN if that varies. */
function widthOf(node: AST.Node): number {
  switch (node.type) {
    case "Assertion":
      return 0;
    case "Alternative":
      return node.elements.reduce((sum, element) => sum + widthOf(element), 0);
    case "Quantifier": {
      const width = widthOf(node.element);
      return width === 0 || node.min === node.max ? width * node.min : NaN;
    }
    case "Group":
    case "CapturingGroup":
      return sharedWidth(node.alternatives);
    case "Backreference":
      // A reference to a group that is not closed yet has a fault of its own.
      return isClosedBefore(node) ? groupWidth(node.resolved as AST.CapturingGroup) : 1;
    default:
      return 1;
  }
}

function sharedWidth(alternatives: readonly AST.Alternative[]): number {
  const widths = new Set(alternatives.map(widthOf));
  return widths.size === 1 ? [...widths][0]! : NaN;
}

function childrenOf(node: AST.Node): readonly AST.Node[] {
  if ("alternatives" in node) return node.alternatives;
  if ("elements" in node) return node.elements;
  if (node.type === "CharacterClassRange") return [node.min, node.max];
  return node.type === "Quantifier" ? [node.element] : [];
}

/** As in `[\w-.]`, which JavaScript reads as three members and Python as a range. */
function isHalfRange({ parent, start }: AST.Character): boolean {
  if (parent.type !== "CharacterClass") return false;
  const at = parent.elements.findIndex((element) => element.start === start);
  const sides = [parent.elements[at - 1]?.type, parent.elements[at + 1]?.type];
  return sides.includes("CharacterSet") && sides.every((type) => type && type !== "CharacterClassRange");
}

function characterFault(node: AST.Character, pattern: string): PythonFault["kind"] | undefined {
  const { raw, start, parent } = node;
  if (/^\\[a-z]/i.test(raw)) return SHARED_ESCAPE.test(raw) ? undefined : "escape";
  // Without such a group, JavaScript reads `\1` as a character. Python does so only for three octal digits.
  if (/^\\[1-9]/.test(raw) && !/^\\[1-3][0-7]{2}$/.test(raw)) {
    const isInClass = parent.type === "CharacterClass" || parent.type === "CharacterClassRange";
    return !isInClass ? "reference" : /[89]/.test(raw) ? "escape" : undefined;
  }
  if (raw === "-") return isHalfRange(node) ? "range" : undefined;
  if (raw === "{")
    return /^\{,\d*\}/.test(pattern.slice(start, start + 12)) && parent.type === "Alternative"
      ? "open-count"
      : undefined;
  // fastjsonschema spares a `$` after any backslash, even an escaped one.
  return raw === "$" && pattern[start - 1] !== "\\" ? "dollar" : undefined;
}

function faultOf(node: AST.Node, pattern: string): PythonFault["kind"] | undefined {
  switch (node.type) {
    case "Character":
      return characterFault(node, pattern);
    case "CapturingGroup":
      return node.name === null ? undefined : "named-group";
    case "Backreference":
      return typeof node.ref === "string" ? "named-group" : isRefused(node) ? "reference" : undefined;
    case "CharacterSet":
      return node.kind === "property" ? "escape" : undefined;
    case "CharacterClass":
      return node.elements.length === 0 ? "empty-class" : undefined;
    case "Assertion":
      return node.kind === "lookbehind" && Number.isNaN(sharedWidth(node.alternatives)) ? "lookbehind" : undefined;
    default:
      return undefined;
  }
}

/** From left to right. A `dollar` is fine for `re` itself, but not after fastjsonschema has rewritten it as `\Z`. */
export function pythonFaults(pattern: string): PythonFault[] {
  const tree = (SUSPECT.test(pattern) || mayHoldDollarInClass(pattern)) && parsePattern(pattern)?.tree;
  const nodes: AST.Node[] = tree ? [tree] : [];
  const faults: PythonFault[] = [];
  for (const node of nodes) {
    const kind = faultOf(node, pattern);
    if (kind) faults.push({ kind, text: node.raw, start: node.start });
    nodes.push(...childrenOf(node));
  }
  return faults.sort((a, b) => a.start - b.start);
}
