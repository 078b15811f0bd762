import { stringify, typeOf, type JsonValue } from "../json/index.js";
import { closest } from "./suggest.js";
import { maskCredentials } from "./uri.js";

const LONGEST_QUOTE = 80;

/** A keyword, name or pointer for a message: in backticks, and cut if it is long. */
export function code(written: string): string {
  const text = maskCredentials(written);
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1).replace(/[\ud800-\udbff]$/, "")}…` : text}\``;
}

/** A value for a message, as JSON. */
export function quote(value: JsonValue): string {
  return code(stringify(value));
}

/** As in "a, b and c", or "a, b, c and 4 more". */
export function listed(words: readonly string[], conjunction: "and" | "or" = "and", most = 6): string {
  const shown = words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** As in "1 item" or "2 items". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** As in "an object", "a string" or "null". */
export function aType(type: string): string {
  return type === "null" ? type : `${/^[aeiou]/.test(type) ? "an" : "a"} ${type}`;
}

/** A scalar as itself, and anything larger by its kind. */
export function described(value: JsonValue): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  return typeOf(value) === "object" ? "an object" : quote(value);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = closest(word, candidates);
  return meant === undefined ? undefined : `did you mean ${code(meant)}?`;
}
