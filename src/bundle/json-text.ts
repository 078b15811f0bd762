import { ExactNumber, isObject, type JsonValue, type Step } from "../json/index.js";
import type { Parsed } from "../syntax/index.js";
import { renderExpanded } from "../syntax/json/render.js";
import type { Style } from "../syntax/json/style.js";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

const STYLE: Style = { unit: "  ", colon: ": ", afterComma: " ", inBraces: " ", inBrackets: "", isOneLine: false };

/** A copy of a text's value in which a number such as `1.0` prints as it is written. It is only for printing. */
export function withSpellings(parsed: Parsed): JsonValue {
  const path: Step[] = [];
  const below = (step: Step, member: JsonValue): JsonValue => {
    path.push(step);
    const copy = visit(member);
    path.pop();
    return copy;
  };
  function visit(value: JsonValue): JsonValue {
    if (Array.isArray(value)) return value.map((item, at) => below(at, item));
    if (isObject(value)) return Object.fromEntries(Object.keys(value).map((key) => [key, below(key, value[key]!)]));
    if (typeof value !== "number") return value;
    const { start, end } = parsed.locate(path).value;
    const literal = parsed.text.slice(start, end);
    // YAML has spellings that JSON lacks, such as `0x1F`.
    const isOwn = literal !== String(value) && JSON_NUMBER.test(literal) && Number(literal) === value;
    return isOwn ? new ExactNumber(literal) : value;
  }
  return visit(parsed.value);
}

export const jsonTextOf = (value: JsonValue): string => `${renderExpanded(value, STYLE, "\n")}\n`;
