import { parse, TomlDate, TomlError } from "smol-toml";
import { LIMITS, parseNumber, setOwn, type JsonObject, type JsonValue } from "../../../json/index.js";
import { tooDeep } from "../../json/faults.js";
import { LineIndex } from "../../lines.js";
import { SyntaxFault } from "../../source.js";
import type { DataDocument } from "../document.js";
import { faultAt } from "../located.js";
import { TomlPlaces } from "./places.js";

const FRACTIONAL_TIME = /(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d\.\d+(?:Z|[-+]\d\d:\d\d)?/gi;

/** The parser gives every time three digits for the fraction of its second. These are the digits that were written. */
function spellingsIn(text: string): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const [written] of text.matchAll(FRACTIONAL_TIME)) {
    const date = new TomlDate(written);
    if (date.isValid()) spellings.set(date.toISOString(), written.replace(" ", "T"));
  }
  return spellings;
}

function jsonOf(root: unknown, text: string): JsonValue {
  let spellings: Map<string, string> | undefined;

  function convert(value: unknown, depth: number): JsonValue {
    if (typeof value === "bigint") return parseNumber(String(value));
    if (typeof value !== "object") return value as JsonValue;
    if (value instanceof TomlDate) {
      const printed = value.toISOString();
      return (spellings ??= spellingsIn(text)).get(printed) ?? printed.replace(".000", "");
    }
    if (depth >= LIMITS.otherNesting) throw tooDeep({ start: 0, end: 0 }, LIMITS.otherNesting);
    if (Array.isArray(value)) return value.map((item) => convert(item, depth + 1));
    const object: JsonObject = {};
    for (const [name, member] of Object.entries(value!)) setOwn(object, name, convert(member, depth + 1));
    return object;
  }

  return convert(root, 0);
}

/** Reads the values alone. Places are found when an error needs one. */
export function parseLargeToml(text: string): DataDocument | SyntaxFault {
  try {
    const value = jsonOf(parse(text, { integersAsBigInt: "asNeeded", maxDepth: LIMITS.otherNesting }), text);
    let places: TomlPlaces | undefined;
    return { text, value, locate: (path) => (places ??= new TomlPlaces(text)).locate(path) };
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    if (!(error instanceof TomlError)) throw error;
    const offset = new LineIndex(text).lineSpan(error.line).start + error.column - 1;
    return faultAt(text, offset, error.message.split("\n", 1)[0]!.replace(/^Invalid TOML document: /, ""));
  }
}
