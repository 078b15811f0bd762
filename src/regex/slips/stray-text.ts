import { textMatching } from "../language/example.js";
import { parsePattern, type AST } from "../parse.js";
import { replaced } from "./slip.js";

/** A text that the pattern probably matches, with the given characters where one of its parts stands. */
export function textWith(pattern: string, part: Pick<AST.Node, "start" | "end">, characters: string): string[] {
  const parsed = parsePattern(replaced(pattern, part, `(?:${characters.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")})`));
  if (!parsed) return [];
  const leadingTo = (node: AST.Alternative | AST.Element): string => {
    if (part.start < node.start || part.start >= node.end) return textMatching(node);
    if (node.type === "Alternative") return node.elements.map(leadingTo).join("");
    if (node.type === "Quantifier")
      return leadingTo(node.element) + textMatching(node).slice(textMatching(node.element).length);
    if (node.type !== "Group" && node.type !== "CapturingGroup") return textMatching(node);
    return leadingTo(holder(node.alternatives));
  };
  const holder = (alternatives: readonly AST.Alternative[]): AST.Alternative =>
    alternatives.find(({ end }) => part.start < end)!;
  return [leadingTo(holder(parsed.tree.alternatives))];
}
