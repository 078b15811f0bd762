// Trivia is the white space and comments between tokens. A margin is a line break and the indentation after it.
import { commentEnd, commentSpans } from "./scan.js";

export const hasBreak = (text: string): boolean => text.includes("\n") || text.includes("\r");

export const hasComment = (trivia: string): boolean => trivia.includes("/");

export const leadingSpace = (trivia: string): string => trivia.slice(0, trivia.length - trivia.trimStart().length);

export const firstBreak = (text: string): string | undefined => /\r\n?|\n/.exec(text)?.[0];

export const indentOf = (margin: string): string => margin.replace(/^[\r\n]+/, "");

export function endsInLineComment(trivia: string): boolean {
  const last = commentSpans(trivia).at(-1);
  return last?.end === trivia.length && trivia[last.start + 1] === "/";
}

/** Without the white space at its end. A line comment keeps its own. */
export function upToLastComment(trivia: string): string {
  return trivia.slice(0, commentSpans(trivia).at(-1)?.end ?? 0);
}

/** The offset of the first of `characters` that stands outside comments, or -1. */
export function indexOutsideComments(trivia: string, characters: string): number {
  for (let at = 0; at < trivia.length; at = trivia[at] === "/" ? commentEnd(trivia, at) : at + 1) {
    if (characters.includes(trivia[at]!)) return at;
  }
  return -1;
}

/** The margin of the last line that starts in the trivia. */
export function lastMargin(trivia: string): string | undefined {
  let margin: string | undefined;
  for (let at = 0; at < trivia.length;) {
    if (trivia[at] === "/") at = commentEnd(trivia, at);
    else if (trivia[at] !== "\n" && trivia[at] !== "\r") at++;
    else {
      const start = at;
      at += trivia.startsWith("\r\n", at) ? 2 : 1;
      while (trivia[at] === " " || trivia[at] === "\t") at++;
      margin = trivia.slice(start, at);
    }
  }
  return margin;
}

/** Shifts every line but the first from one indentation to another. Blank lines and the insides of comments stay. */
export function reindent(text: string, from: string, to: string): string {
  if (from === to || !hasBreak(text)) return text;
  const shift = (code: string): string =>
    code.replace(/([\r\n])([ \t]*)(?![ \t\r\n])/g, (line, end: string, indent: string) =>
      indent.startsWith(from) ? end + to + indent.slice(from.length) : line,
    );
  let result = "";
  let done = 0;
  for (const { start, end } of commentSpans(text)) {
    result += shift(text.slice(done, start)) + text.slice(start, end);
    done = end;
  }
  return result + shift(text.slice(done));
}
