import fc from "fast-check";
import { expect } from "vitest";
import { jsonSyntax, SyntaxFault } from "../../src/syntax/index.js";
import { keys, NUMBERS, strings } from "../json/arbitraries.js";

export function parse(text) {
  const source = jsonSyntax.parse(text);
  if (source instanceof SyntaxFault) expect.fail(`${source.message} at ${source.span.start} of:\n${text}`);
  return source;
}

export const commentsOf = ({ text, layout }) => layout.comments.map(({ start, end }) => text.slice(start, end)).sort();

const SPACES = ["", "", " ", "\n", "\n  ", "\n    ", "\r\n\t", "\n\n  ", " \r"];
const COMMENTS = ["/* a, ] */", '// b, "\n', " // c */ \r\n  ", "/* d\n  // e */", "/**/", "//\n"];

const escapeAll = (text) =>
  `"${text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
const literals = (texts) =>
  fc.oneof({ weight: 4, arbitrary: texts.map((text) => JSON.stringify(text)) }, texts.map(escapeAll));

/** Texts in any layout. `jsonc` adds comments and trailing commas, and `repeats` keys that are written twice. */
export function documents({ jsonc = true, repeats = true } = {}) {
  const pieces = fc.constantFrom(...SPACES, ...SPACES, ...(jsonc ? COMMENTS : []));
  const trivia = fc.array(pieces, { maxLength: 2 }).map((parts) => parts.join(""));
  const padded = (token) => fc.tuple(trivia, token, trivia).map((parts) => parts.join(""));
  const bracketed = (opener, members, closer) =>
    fc.tuple(members, trivia, fc.boolean()).map(([list, tail, comma]) => {
      return opener + list.join() + (jsonc && comma && list.length > 0 ? "," : "") + tail + closer;
    });
  const { composite, value } = fc.letrec((tie) => {
    const member = fc.tuple(trivia, literals(keys), trivia, fc.constant(":"), padded(tie("value")));
    const selector = repeats ? (parts) => parts : (parts) => JSON.parse(parts[1]);
    const members = fc
      .uniqueArray(member, { maxLength: 4, selector })
      .map((list) => list.map((parts) => parts.join("")));
    return {
      scalar: fc.oneof(fc.constantFrom("null", "true", "false", ...NUMBERS), literals(strings)),
      composite: fc.oneof(
        bracketed("{", members, "}"),
        bracketed("[", fc.array(padded(tie("value")), { maxLength: 4 }), "]"),
      ),
      value: fc.oneof({ maxDepth: 2 }, tie("scalar"), tie("composite")),
    };
  });
  const root = fc.oneof({ weight: 9, arbitrary: composite }, value);
  return fc.tuple(fc.constantFrom("", "", "\uFEFF"), padded(root)).map((parts) => parts.join(""));
}
