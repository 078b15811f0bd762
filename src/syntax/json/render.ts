// Writes the values that edits bring.
import { isObject, stringify, type JsonValue } from "../../json/index.js";
import { unquote } from "./scan.js";
import type { Style } from "./style.js";
import { indentOf } from "./trivia.js";

/** Prettier's, so that it agrees about which lists are short. */
const LINE_WIDTH = 80;

const isComposite = (value: JsonValue): boolean => Array.isArray(value) || isObject(value);

function renderScalar(value: JsonValue): string {
  return Object.is(value, -0) ? "-0" : stringify(value);
}

export function renderInline(value: JsonValue, style: Style): string {
  const wrap = (opener: string, members: string[], padding: string, closer: string): string =>
    members.length === 0 ? opener + closer : opener + padding + members.join(`,${style.afterComma}`) + padding + closer;
  if (Array.isArray(value)) {
    const items = value.map((item) => renderInline(item, style));
    return wrap("[", items, style.inBrackets, "]");
  }
  if (!isObject(value)) return renderScalar(value);
  const members = Object.keys(value).map((key) => JSON.stringify(key) + style.colon + renderInline(value[key]!, style));
  return wrap("{", members, style.inBraces, "}");
}

/** `line` starts with its margin. */
export const fitsLine = (line: string): boolean => indentOf(line).length + ",".length <= LINE_WIDTH;

/** Expanded, unless it is a short list of scalars. `prefix` is what stands between the margin and the value. */
export function renderBlock(value: JsonValue, style: Style, margin: string, prefix: string): string {
  const inline = Array.isArray(value) && !value.some(isComposite) ? renderInline(value, style) : undefined;
  return inline && fitsLine(margin + prefix + inline) ? inline : renderExpanded(value, style, margin);
}

/** One member a line. */
export function renderExpanded(value: JsonValue, style: Style, margin: string): string {
  const inner = margin + style.unit;
  if (Array.isArray(value)) {
    const items = value.map((item) => inner + renderBlock(item, style, inner, ""));
    return items.length === 0 ? "[]" : `[${items.join()}${margin}]`;
  }
  if (!isObject(value)) return renderScalar(value);
  const members = Object.keys(value).map((key) => {
    const label = JSON.stringify(key) + style.colon;
    return inner + label + renderBlock(value[key]!, style, inner, label);
  });
  return members.length === 0 ? "{}" : `{${members.join()}${margin}}`;
}

/** The offset in a string literal after the first `count` code units of its value. */
function offsetAfter(literal: string, count: number): number {
  let at = 1;
  while (count-- > 0) at += literal[at] !== "\\" ? 1 : literal[at + 1] === "u" ? 6 : 2;
  return at;
}

/** A literal for `value` that spells the start and the end which it shares with `literal` as that does. */
export function respell(literal: string, value: string): string {
  const old = unquote(literal);
  if (old === value) return literal;
  const shortest = Math.min(old.length, value.length);
  let prefix = 0;
  while (prefix < shortest && old[prefix] === value[prefix]) prefix++;
  if (/[\ud800-\udbff]/.test(value[prefix - 1] ?? "")) prefix--;
  let suffix = 0;
  while (suffix < shortest - prefix && old.at(-1 - suffix) === value.at(-1 - suffix)) suffix++;
  if (/[\udc00-\udfff]/.test(value[value.length - suffix] ?? "")) suffix--;
  const middle = JSON.stringify(value.slice(prefix, value.length - suffix)).slice(1, -1);
  return (
    literal.slice(0, offsetAfter(literal, prefix)) + middle + literal.slice(offsetAfter(literal, old.length - suffix))
  );
}
