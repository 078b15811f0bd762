import { equal, set, type JsonObject, type JsonValue } from "../json/index.js";
import type { Finding } from "./rule.js";

const WHITE_SPACE = " \t\n\v\f\r";

/** The finding for a text with ASCII white space at either end, if it has any. */
export function untrimmed(schema: JsonObject, keyword: string): Finding[] {
  const text = schema[keyword];
  if (typeof text !== "string") return [];
  let [start, end] = [0, text.length];
  while (start < end && WHITE_SPACE.includes(text[start]!)) start++;
  while (start < end && WHITE_SPACE.includes(text[end - 1]!)) end--;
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
export function trailingPeriod(schema: JsonObject, keyword: string): Finding[] {
  const text = schema[keyword];
  if (typeof text !== "string" || !text.endsWith(".")) return [];
  const finding = { at: [keyword], marks: "value", message: `\`${keyword}\` ends in a full stop` } as const;
  if (!MEANINGFUL_DOT.test(text.slice(-LONGEST_ABBREVIATION))) {
    return [{ ...finding, help: "remove it", fix: { safety: "safe", edits: [set([keyword], text.slice(0, -1))] } }];
  }
  if (!/\w\.\.$/.test(text.slice(-3))) return [{ ...finding, help: "reword it, as this dot has a meaning" }];
  return [
    { ...finding, help: "remove both dots", fix: { safety: "unsafe", edits: [set([keyword], text.slice(0, -2))] } },
  ];
}

/** The finding for a root that lacks an annotation or leaves it `blank`, if it does. */
export function missingAtRoot(schema: JsonObject, keyword: string, blank: JsonValue, help: string): Finding[] {
  if (schema[keyword] === undefined) return [{ at: [], message: `the schema has no \`${keyword}\``, help }];
  return equal(schema[keyword], blank)
    ? [{ at: [keyword], message: `the schema's \`${keyword}\` is empty`, help }]
    : [];
}
