import type { SchemaFormat } from "./source.js";

/** A comment, marker or directive of YAML, an item of a block list, or a key and its colon. */
const YAML_START = /^(#|---|%[A-Z]|[&!?]|-(\s|$)|[^\r\n]*?:(\s|$))/;

/** By the name's ending, or else by how the text starts. Broken JSON stays JSON, so that its error makes sense. */
export function formatOf(name: string, text: string): SchemaFormat {
  if (/\.ya?ml$/i.test(name)) return "yaml";
  if (/\.jsonc?$/i.test(name)) return "json";
  const start = text.trimStart().slice(0, 1024);
  if (/^([[{]|\/[/*]|"([^"\\]|\\.)*("\s*)?$)/.test(start)) return "json";
  return YAML_START.test(start) ? "yaml" : "json";
}
