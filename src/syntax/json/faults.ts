// Says in plain words why a text is no JSON.
import { LIMITS } from "../../json/index.js";
import { SyntaxFault, type Span } from "../source.js";

export type Expectation = "value" | "key" | "colon" | "comma" | "end";

export interface Surprise {
  expected: Expectation;
  /** Empty at the end of the text. */
  found: Span;
  previous: Span | undefined;
  /** The bracket of the innermost open object or array. */
  opener: Span | undefined;
}

const LONGEST_QUOTE = 30;

const JSON_SPELLINGS = new Map([
  ["true", "true"],
  ["false", "false"],
  ["null", "null"],
  ["none", "null"],
  ["nil", "null"],
  ["undefined", "null"],
]);

const spanAt = (start: number, length: number): Span => ({ start, end: start + length });

function quoted(token: string): string {
  return `\`${token.length > LONGEST_QUOTE ? `${token.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, "")}…` : token}\``;
}

function codePoint(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function tooDeep(span: Span, limit: number = LIMITS.nesting): SyntaxFault {
  return new SyntaxFault(`objects and arrays nest deeper than the limit of ${limit} levels`, span);
}

function malformedNumber(text: string, start: number): SyntaxFault {
  const [word] = /^[-+.\w]*/.exec(text.slice(start, start + 200))!;
  const help = "write it like `-12`, `0.5` or `1e3`, or put it in double quotes";
  return new SyntaxFault(`${quoted(word)} is not a JSON number`, spanAt(start, word.length), help);
}

function malformedString(text: string, span: Span): SyntaxFault {
  for (let at = span.start + 1; at < span.end; at++) {
    const character = text[at]!;
    if (character < " ") {
      const help = `write it as \`${JSON.stringify(character).slice(1, -1)}\``;
      return new SyntaxFault(`a string can't hold the control character ${codePoint(character)}`, spanAt(at, 1), help);
    }
    if (character !== "\\") continue;
    if (/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(at + 1, at + 6))) at++;
    else {
      const [escape] = /^\\(u[\da-fA-F]*|.)?/u.exec(text.slice(at, at + 6))!;
      const help = "write a backslash as `\\\\`";
      return new SyntaxFault(`\`${escape}\` is not an escape that JSON knows`, spanAt(at, escape.length), help);
    }
  }
  return new SyntaxFault("this string has no closing quote", span, 'end it with `"`, and write a line break as `\\n`');
}

/** For a string, number or comment that the scanner refuses. */
export function malformedToken(text: string, span: Span): SyntaxFault {
  if (text[span.start] === '"') return malformedString(text, span);
  if (text[span.start] !== "/") return malformedNumber(text, span.start);
  return new SyntaxFault("this comment is never closed", spanAt(span.start, 2), "end it with `*/`");
}

function earlyEnd(text: string, { found, previous, opener }: Surprise): SyntaxFault {
  if (!opener || !previous) {
    const message = text.trim() === "" ? "the file is empty" : "the file holds only comments";
    return new SyntaxFault(message, spanAt(Math.min(found.start, text.search(/[^\uFEFF]|$/)), 0));
  }
  const [name, closer] = text[opener.start] === "{" ? ["object", "}"] : ["array", "]"];
  return new SyntaxFault(`the file ends before this ${name} is closed`, opener, `add the missing \`${closer}\``);
}

/** Text that is wrong wherever it stands. */
function foreignText(text: string, { found, previous }: Surprise): SyntaxFault | undefined {
  const { start } = found;
  const [line] = /^[^\r\n]*/.exec(text.slice(start, start + 200))!;
  if (/^(<{7}|={7}|>{7}|\|{7})/.test(line)) {
    return new SyntaxFault(
      "a merge conflict is not resolved",
      spanAt(start, 7),
      "keep one side, and delete the markers",
    );
  }
  if (!previous && line.startsWith("<")) return new SyntaxFault("the file is HTML or XML, not JSON", found);
  if (!previous && line.startsWith("version https://git-lfs")) {
    return new SyntaxFault("the file is a Git LFS pointer, not JSON", found, "run `git lfs pull`");
  }
  const [string] = /^['`‘’“”][^'`‘’“”]*['`‘’“”]?/.exec(line) ?? [];
  if (string) {
    const kind = string[0] === "'" ? "single quotes" : string[0] === "`" ? "backticks" : "curly quotes";
    return new SyntaxFault(`JSON strings take double quotes, not ${kind}`, spanAt(start, string.length), 'use `"`');
  }
  if (line.startsWith("#")) return new SyntaxFault("`#` starts no comment in JSON", spanAt(start, 1), "use `//`");
  const invisible = /[\p{C}\p{Z}]/u.exec(text[start] === '"' ? "" : text.slice(start, found.end));
  if (!invisible) return undefined;
  const message = `the invisible character ${codePoint(invisible[0])} is not white space in JSON`;
  return new SyntaxFault(message, spanAt(start + invisible.index, invisible[0].length), "delete it");
}

function badValue(text: string, found: Span, token: string): SyntaxFault {
  if (/^[,:\]}]/.test(token)) return new SyntaxFault(`a value is missing before ${quoted(token)}`, found);
  if (/^([-+.]|NaN$|Infinity$)/.test(token)) return malformedNumber(text, found.start);
  const spelling = JSON_SPELLINGS.get(token.toLowerCase());
  const help = spelling ? `write \`${spelling}\`` : "put a string in double quotes";
  return new SyntaxFault(`${quoted(token)} is not a JSON value`, found, help);
}

export function unexpectedToken(text: string, surprise: Surprise): SyntaxFault {
  const { expected, found, previous, opener } = surprise;
  if (found.start >= text.length) return earlyEnd(text, surprise);
  const foreign = foreignText(text, surprise);
  if (foreign) return foreign;

  const token = text.slice(found.start, found.end);
  const continuesNumber =
    previous?.end === found.start && /[-\d]/.test(text[previous.start]!) && /^[-+.\w]/.test(token);
  if (continuesNumber) return malformedNumber(text, previous.start);
  if (expected === "value") return badValue(text, found, token);
  if (expected === "end") {
    const help = /^[,\]}]/.test(token) ? "check that the brackets above match" : "a file holds one value";
    return new SyntaxFault(`${quoted(token)} follows the end of the document`, found, help);
  }
  if (expected === "colon") return new SyntaxFault("a colon is missing after this key", previous!, "add `:`");

  const closer = text[opener!.start] === "{" ? "}" : "]";
  if (token === "}" || token === "]") return new SyntaxFault(`expected \`${closer}\`, not \`${token}\``, found);
  if (expected === "key") {
    if (token === ",") return new SyntaxFault("this comma follows no member", found, "delete it");
    if (/^[:[{]/.test(token)) return new SyntaxFault(`a key is missing before ${quoted(token)}`, found);
    return new SyntaxFault(`the key ${quoted(token)} needs double quotes`, found);
  }
  if (/^(["[{\d]|-\d|(true|false|null)$)/.test(token)) {
    return new SyntaxFault("a comma is missing after this value", previous!, "add `,`");
  }
  const endsString = previous!.end === found.start && text[previous!.start] === '"' && token !== ":";
  const help = endsString ? 'write a quote inside a string as `\\"`' : undefined;
  return new SyntaxFault(`expected \`,\` or \`${closer}\`, not ${quoted(token)}`, found, help);
}
