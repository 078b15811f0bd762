// Reads only the lines of a YAML text that are not indented. Inside a block mapping or list, YAML has every value
// indented, even one in quotes or brackets, so these lines hold all the keys of the top level and nothing else.
import { matchAt } from "../../text/match.js";

/** The keys of a document, each with its value's text if that is one word. A list has no keys. */
export type TopLevel = ReadonlyMap<string, string | undefined> | "list";

const FIRST_CONTENT = /(?<=^\uFEFF?|[\r\n])[ \t]*[^ \t\r\n#\uFEFF]|[\r\n]\uFEFF/g;
const NOT_INDENTED = /[\r\n][^ \r\n#]/g;
const DOCUMENT_START = /---(?: +#[^\r\n]*| *)(?![^\r\n])/y;
const ITEM = /-(?![^ \r\n])/y;
const KEY = /(["']?)([\w$][\w$./-]*)\1:(?![^ \r\n]) */y;
/** An indented line below it would belong to the value. */
const WORD = /(["']?)(\w[\w./-]*)\1(?: +#[^\r\n]*| *)(?:[\r\n]+(?![ \t\r\n])|$)/y;

/**
 * The top levels that the documents have if the text parses, or nothing if a glance doesn't show them. `fault` means
 * that it surely doesn't parse: the `{{` of a template opens a mapping whose key is a mapping.
 */
export function topLevelsOf(text: string): TopLevel[] | "fault" | undefined {
  const documents: TopLevel[] = [];
  let top: Map<string, string | undefined> | "list" | undefined;
  for (let at = 0; ;) {
    const line = matchAt(top ? NOT_INDENTED : FIRST_CONTENT, text, at);
    if (!line) return documents;
    at = line.index + line[0].length - 1;
    if (text.startsWith("{{", at)) return "fault";
    if (!top && at > line.index) return undefined;
    const key = matchAt(KEY, text, at);
    if (key && top !== "list") {
      if (!top) documents.push((top = new Map()));
      at += key[0].length;
      if (text.startsWith("{{", at)) return "fault";
      top.set(key[2]!, matchAt(WORD, text, at)?.[2]);
    } else if (matchAt(ITEM, text, at)) {
      if (!top) documents.push((top = "list"));
    } else if (matchAt(DOCUMENT_START, text, at)) {
      top = undefined;
      at++;
    } else return undefined;
  }
}
