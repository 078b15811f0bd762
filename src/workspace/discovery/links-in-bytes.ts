// Decoding all the JSON of a repository takes longer than finding its few links, so they are sought in the bytes.
import type { Bytes } from "../host.js";
import { ESCAPED_KEY, Links, MODERN_DIALECT, opensAsModern } from "./links.js";

const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const DOLLAR = 0x24;
const COLON = 0x3a;

/** So much is decoded at the start of the file, and at each key. */
const SNIPPET_BYTES = 400;

/** A link's key. Then its plain text, or what is no text, or else the mark that something unusual follows. */
const MEMBER = /^(\$(?:ref|id|schema|dynamicRef|recursiveRef)|id)"\s*(?::\s*(?:"([^"\\]*)"|[^\s"/])|([:/]|$))/;

const snippetAt = (bytes: Bytes, at: number): string => bytes.toString("utf8", at, at + SNIPPET_BYTES);

/** Nearly every `$` starts such a `$ref": "#`. */
function isLocalRef(bytes: Bytes, at: number): boolean {
  if (bytes[at + 4] !== QUOTE || bytes[at + 5] !== COLON) return false;
  const value = bytes[at + 6] === SPACE ? at + 7 : at + 6;
  return bytes[value] === QUOTE && bytes[value + 1] === HASH;
}

/** Whether a word occurs at the start of something that a pattern matches. */
function hasMatch(bytes: Bytes, word: string, pattern: RegExp): boolean {
  for (let at = bytes.indexOf(word, 0); at >= 0; at = bytes.indexOf(word, at + 1)) {
    if (pattern.test(snippetAt(bytes, at))) return true;
  }
  return false;
}

/** Those of `linksInText` for JSON in UTF-8. Nothing if one may be written in an unusual way. */
export function linksInJsonBytes(bytes: Bytes): Links | undefined {
  const opening = snippetAt(bytes, 0);
  if (opening.includes("\0") || hasMatch(bytes, "\\u00", ESCAPED_KEY)) return undefined;
  // A short word with a rare first letter is found fastest.
  if (hasMatch(bytes, "minato", /^minator"/) && bytes.indexOf('mapping"', 0) >= 0) return undefined;
  const links = new Links();
  let isModern = opensAsModern(opening);

  function addAll(start: string | number): boolean {
    for (let at = bytes.indexOf(start, 0); at >= 0; at = bytes.indexOf(start, at + 1)) {
      if (bytes[at - 1] !== QUOTE || isLocalRef(bytes, at)) continue;
      const member = MEMBER.exec(snippetAt(bytes, at));
      if (member?.[3] !== undefined) return false;
      if (member?.[2] === undefined) continue;
      links.add(member[1]!, member[2]);
      if (member[1] === "$schema") isModern &&= MODERN_DIALECT.test(member[2]);
    }
    return true;
  }

  if (!addAll(DOLLAR)) return undefined;
  return isModern || (addAll('id"') && !hasMatch(bytes, "Dialec", /^Dialect"/)) ? links : undefined;
}
