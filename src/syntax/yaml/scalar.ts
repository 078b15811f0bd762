import type { Scalar } from "yaml";
import type { JsonValue } from "../../json/index.js";
import { readNumberLiteral } from "../number-literal.js";
import type { ScalarNode, ScalarStyle } from "./tree.js";

const STYLES: Record<Scalar.Type, ScalarStyle> = {
  PLAIN: "plain",
  QUOTE_SINGLE: "single",
  QUOTE_DOUBLE: "double",
  BLOCK_FOLDED: "block",
  BLOCK_LITERAL: "block",
};

function valueOf({ value, source, tag }: Scalar.Parsed): JsonValue {
  const isWholeFloat = tag === "tag:yaml.org,2002:float" && /^[-+]?\d+$/.test(source);
  if (typeof value !== "number" && !isWholeFloat) return value as JsonValue;
  if (!/\d/.test(source)) return value as number;
  return readNumberLiteral(source);
}

/** A block scalar ends with its last line, before the line break. With `+`, its empty lines count. */
function blockEnd(text: string, start: number, end: number): number {
  const keepsEmptyLines = text.slice(start, start + 3).search(/^.\d?\+/) === 0;
  while (text[end - 1] === "\n") {
    end -= text[end - 2] === "\r" ? 2 : 1;
    if (keepsEmptyLines) break;
  }
  return end;
}

/** `omittedAt` is where the node stands if nothing is written for it. */
export function readScalar(text: string, scalar: Scalar.Parsed | null, omittedAt: number): ScalarNode {
  const value = scalar && valueOf(scalar);
  const style = STYLES[scalar?.type ?? "PLAIN"];
  const [start, end] = scalar && scalar.range[0] < scalar.range[1] ? scalar.range : [omittedAt, omittedAt];
  const content = scalar?.source ?? "";
  return { kind: "scalar", start, end: style === "block" ? blockEnd(text, start, end) : end, style, value, content };
}
