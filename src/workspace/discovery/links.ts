// The addresses and ids that a file holds, at any depth, and whether or not they stand in a schema.
import { isObject, type JsonValue } from "../../json/index.js";
import type { SchemaFormat } from "../../syntax/index.js";
import { splitFragment } from "../../text/index.js";
import { matchAt } from "../../text/match.js";
import { dialectOfUri } from "../../schema/index.js";
import type { LinesTest } from "../file-text.js";

/** A copy, since V8 would keep the whole text for as long as a slice of it lives. */
const detached = (slice: string): string => ` ${slice}`.slice(1);

/** Without their fragments. */
export class Links {
  readonly addresses = new Set<string>();
  readonly ids = new Set<string>();
  /** A `$schema` in it names an official dialect, which is never looked for. */
  namesDialect = false;

  add(key: string, written: string): void {
    const [address] = splitFragment(written);
    if (address === "") return;
    if (key === "$schema" && dialectOfUri(written)) this.namesDialect = true;
    else (key === "id" || key === "$id" ? this.ids : this.addresses).add(detached(address));
  }
}

const KEY = /^(\$(ref|dynamicRef|recursiveRef|schema|id)|id|jsonSchemaDialect)$/;
/** A colon, unless a mere fragment follows it, or a comment that may stand before the colon. */
const AFTER_KEY = String.raw`["']?\s*(?:(:)(?!\s*["']#)|(?=\/[/*]|(?<=\s)#))`;
/** Parts of the keys, and what goes on from each. V8 finds a short word several times faster than a pattern. */
const CLUES = Object.entries({
  $: String.raw`\$(?:ref|id|schema|dynamicRef|recursiveRef)`,
  id: String.raw`(?<![\w$])id`,
  Dialec: "Dialect",
  minato: "minator",
}).map(([word, rest]) => ({ word, site: new RegExp(`(${rest})${AFTER_KEY}`, "y") }));
type Clues = typeof CLUES;

/** From draft-06 on, and beside a root `$id`, the key `id` is just data. So is `jsonSchemaDialect` in any schema. */
const MODERN_CLUES = CLUES.filter(({ word }) => word !== "id" && word !== "Dialec");
export const MODERN_DIALECT = /^https?:\/\/json-schema\.org\/draft(-0[67]|\/20)/;
const rootString = (key: string): string =>
  String.raw`(?=(?:"[^"\\]*"\s*:\s*"[^"\\]*"\s*,\s*){0,4}?"[$]${key}"\s*:\s*")`;
const MODERN_OPENING = new RegExp(String.raw`^\s*\{\s*${rootString("schema")}${rootString("id")}`);
export const opensAsModern = (start: string): boolean => MODERN_OPENING.test(start);
const cluesFor = (start: string): Clues => (opensAsModern(start) ? MODERN_CLUES : CLUES);

export const ESCAPED_KEY = /\\(?:u00|x|U000000)[2-7][\w\\]{0,100}"\s*[:/#]/;

function hasEscapedKey(text: string, format: SchemaFormat): boolean {
  const mayHave = text.includes("\\u00") || (format === "yaml" && (text.includes("\\x") || text.includes("\\U")));
  return mayHave && ESCAPED_KEY.test(text);
}

/** Whether a test holds for some key of a link. It gets the end of the key and the colon. */
function hasSite(text: string, clues: Clues, test: (site: RegExpExecArray) => boolean): boolean {
  for (const { word, site } of clues) {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      site.lastIndex = at;
      const match = site.exec(text);
      if (match && test(match)) return true;
    }
  }
  return false;
}

/** Whether a text may have `$schema` as a key that is not indented, however it is written. */
export const mayDeclare: LinesTest = (lines) =>
  (lines.includes("$sche") && /(?:^|[\r\n]|\? +|[&!]\S* +)["']?\$schema/.test(lines)) || hasEscapedKey(lines, "yaml");

export const mayHaveLink: LinesTest = (lines) => hasSite(lines, CLUES, () => true) || hasEscapedKey(lines, "yaml");

const QUOTED = /\s*(?:"([^"\\\r\n]*(?:\\\/[^"\\\r\n]*)*)"|'([^'\r\n]*)'(?!'))/y;
const NO_STRING_IN_JSON = /\s*[^\s"/]/y;
/** It ends the value above it, or is the first of a mapping or a list. */
const NEXT_ENTRY = String.raw`[\r\n]\s*(?:[\w$./"'-]+:\s|-\s|---|[\]}]|$)`;
const NO_STRING_IN_YAML = new RegExp(String.raw`\s*[[{]|[ \t]*(?:${NEXT_ENTRY}|$)`, "y");
const PLAIN = new RegExp(String.raw`[ \t]+([^\s"'&*!|>#][^\r\n]{0,1000})(?=${NEXT_ENTRY}|[\r\n]\s*#|$)`, "y");

/** What the string after a colon may be. Nothing if it takes a parser to tell. */
function readingsAt(text: string, at: number, format: SchemaFormat): string[] | undefined {
  const quoted = matchAt(QUOTED, text, at);
  if (quoted) return [quoted[1]?.replaceAll("\\/", "/") ?? quoted[2]!];
  if (matchAt(format === "json" ? NO_STRING_IN_JSON : NO_STRING_IN_YAML, text, at)) return [];
  const line = format === "yaml" ? matchAt(PLAIN, text, at)?.[1] : undefined;
  // Between brackets, it ends sooner.
  return line === undefined ? undefined : [line, line.split(/[,\]}]/)[0]!].map((one) => one.split("#")[0]!.trim());
}

/** All that `linksInValue` would find, and maybe more. Nothing if one is written in an unusual way. */
export function linksInText(
  text: string,
  format: SchemaFormat,
  isSifted = false,
  clues = cluesFor(text),
): Links | undefined {
  if (hasEscapedKey(text, format)) return undefined;
  const links = new Links();
  let mayMap: boolean | undefined = isSifted || undefined;
  let isModern = clues === MODERN_CLUES;
  const isUnusual = hasSite(text, clues, ({ 0: site, 1: key, 2: colon, index }) => {
    // A discriminator's `mapping` has addresses under any key.
    if (key === "minator") return (mayMap ??= /mapping["']?\s*[:/#]/.test(text));
    const readings = colon && readingsAt(text, index + site.length, format);
    for (const reading of readings || []) links.add(key!, reading);
    if (key === "$schema" && readings) isModern &&= readings.every((one) => MODERN_DIALECT.test(one));
    return !readings;
  });
  if (clues === MODERN_CLUES && !isModern) return isSifted ? undefined : linksInText(text, format, false, CLUES);
  return isUnusual ? undefined : links;
}

export function linksInValue(root: JsonValue): Links {
  const links = new Links();
  const pending = [root];
  for (const value of pending) {
    if (Array.isArray(value)) for (const item of value) pending.push(item);
    if (!isObject(value)) continue;
    for (const [key, member] of Object.entries(value)) {
      if (typeof member !== "string") pending.push(member);
      else if (KEY.test(key)) links.add(key, member);
    }
    const mapping = isObject(value.discriminator) && value.discriminator.mapping;
    for (const target of isObject(mapping) ? Object.values(mapping) : [])
      if (typeof target === "string") links.add("$ref", target);
  }
  return links;
}
