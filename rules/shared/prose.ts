import { equal, set, type Finding, type Fix, type JsonObject, type JsonValue } from "../../src/rule/kit.js";

/** A space, or one of `\t\n\v\f\r`. */
const isWhiteSpace = (code: number): boolean => code === 0x20 || (code >= 0x09 && code <= 0x0d);

/** The finding for a text with ASCII white space at either end, if it has any. */
export function untrimmed(schema: JsonObject, keyword: string): Finding[] {
  const text = schema[keyword];
  if (typeof text !== "string") return [];
  let start = 0;
  let end = text.length;
  while (start < end && isWhiteSpace(text.charCodeAt(start))) start++;
  while (start < end && isWhiteSpace(text.charCodeAt(end - 1))) end--;
  if (end - start === text.length) return [];
  return [
    {
      at: [keyword],
      marks: "value",
      message: `\`${keyword}\` ${start > 0 ? "starts" : "ends"} with white space`,
      help: "trim it",
      fix: { safety: "safe", edits: [set([keyword], text.slice(start, end))] },
    },
  ];
}

/** An ellipsis, an abbreviation such as `etc.` or `e.g.`, or a dot that stands for itself, as in a path. */
const MEANINGFUL_DOT = /(?:^|[\s./\\]|\b(?:etc|vs|inc|ltd|al|[a-z]\.[a-z]))\.$/i;
const LONGEST_ABBREVIATION = 8;

/** The finding for a text that ends in a full stop, if it does. */
export function trailingPeriod(schema: JsonObject, keyword: "title" | "description"): Finding[] {
  const text = schema[keyword];
  if (typeof text !== "string" || !text.endsWith(".")) return [];
  const at = [keyword];
  const message = keyword === "title" ? "`title` ends in a full stop" : "`description` ends in a full stop";
  if (!MEANINGFUL_DOT.test(text.slice(-LONGEST_ABBREVIATION))) {
    const fix: Fix = { safety: "safe", edits: [set(at, text.slice(0, -1))] };
    return [{ at, marks: "value", message, help: "remove it", fix }];
  }
  if (!/\w\.\.$/.test(text.slice(-3)))
    return [{ at, marks: "value", message, help: "reword it, as this dot has a meaning" }];
  const fix: Fix = { safety: "unsafe", edits: [set(at, text.slice(0, -2))] };
  return [{ at, marks: "value", message, help: "remove both dots", fix }];
}

/** The finding for a root that lacks an annotation or leaves it `blank`, if it does. */
export function missingAtRoot(schema: JsonObject, keyword: string, blank: JsonValue, help: string): Finding[] {
  if (schema[keyword] === undefined) return [{ at: [], message: `the schema has no \`${keyword}\``, help }];
  return equal(schema[keyword], blank)
    ? [{ at: [keyword], message: `the schema's \`${keyword}\` is empty`, help }]
    : [];
}
