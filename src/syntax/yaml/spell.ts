import { stringify } from "yaml";
import { isNumber, isObject, type JsonValue } from "../../json/index.js";
import type { Branch, Draft, Entry, Habits, Key, Leaf } from "./draft.js";

/** What only an escape can write, or some reader takes for a line break. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
const PLAIN_OPTIONS = { compat: "yaml-1.1", lineWidth: 0 };
/** Most strings are such words, and asking the package is slow. */
const SURELY_PLAIN = /^(?!(?:null|true|false|yes|no|on|off|y|n|e[-\d]+)$)[a-z$][\w$ ./-]*(?<! )$/i;

/** Whether it reads back as this string without quotes, in YAML 1.1 too, where `no` and `1:30` are no strings. */
function canBePlain(text: string): boolean {
  if (SURELY_PLAIN.test(text)) return true;
  if (UNPRINTABLE.test(text) || text === "=" || text === "<<") return false;
  return stringify(text, PLAIN_OPTIONS) === `${text}\n`;
}

function quoted(text: string, style: Habits["quote"]): Pick<Leaf, "text" | "style"> {
  if (style === "single" && !UNPRINTABLE.test(text)) return { style, text: `'${text.replaceAll("'", "''")}'` };
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return { style: "double", text: JSON.stringify(text).replace(new RegExp(UNPRINTABLE, "gu"), escape) };
}

function spellInline(value: JsonValue, habits: Habits, like?: Leaf["style"]): Pick<Leaf, "text" | "style"> {
  // YAML 1.1 knows an exponent only after a fraction.
  if (isNumber(value)) return { style: "plain", text: String(value).replace(/^(-?\d+)(?=e[-+])/, "$1.0") };
  if (typeof value !== "string") return { style: "plain", text: JSON.stringify(value) };
  if (like === "single" || like === "double") return quoted(value, like);
  return canBePlain(value) ? { style: "plain", text: value } : quoted(value, habits.quote);
}

export function spellKey(name: string, habits: Habits, like?: Key): Key {
  return { before: "", after: ":", ...like, ...spellInline(name, habits, like?.style) };
}

/** The column of a block scalar's text, where it was written. */
export function contentColumn({ text, body = "", parent = 0 }: Leaf): number {
  const indicator = /\d/.exec(text)?.[0];
  if (indicator) return Math.max(parent, 0) + Number(indicator);
  return /\n( *)[^ \r\n]/.exec(body)?.[1]!.length ?? parent + 1;
}

function withoutFinalBreaks(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return text.slice(0, end);
}

/** The string in the manner of the block scalar that it replaces, if a block scalar can hold it. */
function spellBlock(value: string, like: Leaf, { eol }: Habits): Leaf | undefined {
  const isClipped = value.endsWith("\n");
  const content = isClipped ? value.slice(0, -1) : value;
  if (!/\S/.test(content.at(-1) ?? "")) return undefined;
  const chomping = isClipped ? "" : "-";
  const old = like.value as string;
  // A trimmed text keeps its lines as they were folded.
  if (withoutFinalBreaks(old) === content || old.trimEnd() === content) {
    return { ...like, value, text: like.text.replace(/[-+]/, "") + chomping, body: like.body!.trimEnd() };
  }
  if (old.trim() === content && /^\n+\S/.test(old)) {
    const body = like.body!.trimEnd();
    const firstText = body.lastIndexOf("\n", body.search(/\S/));
    return { ...like, value, text: like.text.replace(/[-+]/, "") + chomping, body: eol + body.slice(firstText + 1) };
  }
  const lines = content.split("\n");
  if (/^\s/.test(content) || lines.some((line) => UNPRINTABLE.test(line) || /^ +$/.test(line))) return undefined;
  const indent = " ".repeat(Math.max(contentColumn(like), 1));
  const body = lines.map((line) => eol + (line && indent + line)).join("");
  return { ...like, value, text: (lines.length === 1 ? like.text[0] : "|") + chomping, body };
}

export const newEntry = (value: Draft): Entry => ({ above: [], value, trailing: "", below: [] });

/** A draft of a new value, which follows the style of the one that it replaces. */
export function spell(value: JsonValue, habits: Habits, like?: Draft): Draft {
  if (Array.isArray(value) || isObject(value)) {
    const style = like && like.kind !== "leaf" && like.style !== "block" && like.entries.length > 0 ? "flow" : "block";
    const branch: Branch = { kind: Array.isArray(value) ? "sequence" : "mapping", style, entries: [], properties: [] };
    for (const [name, member] of Object.entries(value)) {
      const entry = newEntry(spell(member, habits));
      branch.entries.push(Array.isArray(value) ? entry : { ...entry, name, key: spellKey(name, habits) });
    }
    return branch;
  }
  const old = like?.kind === "leaf" ? like : undefined;
  const isBlock = old?.style === "block" && typeof old.value === "string" && typeof value === "string";
  const block = isBlock ? spellBlock(value, old, habits) : undefined;
  return { ...(block ?? { kind: "leaf", value, ...spellInline(value, habits, old?.style) }), properties: [] };
}

/** The leaf without the lines of a block scalar, and with some text if it had none. */
export function inlined(leaf: Leaf, habits: Habits): Leaf {
  if (leaf.style !== "block" && leaf.text !== "") return leaf;
  return { kind: "leaf", value: leaf.value, properties: leaf.properties, ...spellInline(leaf.value, habits) };
}

/** A scalar's text between brackets, where more characters have a meaning. Some 1.1 readers count `?` among them. */
export function flowText({ text, style }: Leaf | Key, value: JsonValue, isNew: boolean, habits: Habits): string {
  const isSafe = style !== "plain" || !(isNew ? /[,[\]{}?]|^:/ : /[,[\]{}]/).test(text);
  return isSafe || typeof value !== "string" ? text : quoted(value, habits.quote).text;
}
