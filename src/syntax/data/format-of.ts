import { formatOf } from "../format-of.js";

export const DATA_FORMATS = ["json", "json5", "jsonl", "yaml", "toml", "markdown"] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

const ENDINGS: readonly (readonly [RegExp, DataFormat])[] = [
  [/\.jsonc?$/i, "json"],
  [/\.json5$/i, "json5"],
  [/\.(jsonl|ndjson)(\.gz)?$/i, "jsonl"],
  [/\.ya?ml$/i, "yaml"],
  [/\.toml$/i, "toml"],
  [/\.(md|mdx|markdown)$/i, "markdown"],
];

const SNIFFED_CHARACTERS = 64 * 1024;

const TOML_KEY = String.raw`(?:[\w-]+|"[^"]*"|'[^']*')(?:\s*\.\s*(?:[\w-]+|"[^"]*"|'[^']*'))*`;
const TOML_PAIR = new RegExp(String.raw`^${TOML_KEY}\s*=`);
const TOML_HEADER = new RegExp(String.raw`^\[\[?\s*${TOML_KEY}\s*\]\]?\s*(?:#.*)?$`);

function isJson(line: string): boolean {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

/** By the name's ending, or else by how the text starts. With neither, JSON. */
export function dataFormatOf(name: string, text = ""): DataFormat {
  const named = ENDINGS.find(([ending]) => ending.test(name));
  if (named) return named[1];
  const [first = "", second = ""] = text
    .slice(0, SNIFFED_CHARACTERS)
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  if (isJson(first) && isJson(second)) return "jsonl";
  // `[1]` and `["a"]` are table headers too, but JSON unless more follows.
  if (TOML_PAIR.test(first) || (TOML_HEADER.test(first) && (second !== "" || !isJson(first)))) return "toml";
  return formatOf(name, text);
}
