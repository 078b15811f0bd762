import { addTo } from "../../collections/maps.js";
import { hasEnumLabels } from "./documentation.js";

/** Keywords that read each other, in some dialect or in Ajv, and so mean something else once they are parted. */
const GROUPS: readonly (readonly string[])[] = [
  ["properties", "patternProperties", "additionalProperties"],
  ["prefixItems", "items", "additionalItems"],
  ["contains", "minContains", "maxContains"],
  ["if", "then", "else"],
  ["type", "nullable"],
  ["oneOf", "discriminator"],
  ["minimum", "exclusiveMinimum"],
  ["maximum", "exclusiveMaximum"],
  ["format", "formatMinimum", "formatMaximum", "formatExclusiveMinimum", "formatExclusiveMaximum"],
  ["contentEncoding", "contentMediaType", "contentSchema"],
];

/** The name that a keyword shares with its partners. An editor's labels go with `enum`. */
export function groupOf(keyword: string): string {
  const group = GROUPS.find((members) => members.includes(keyword));
  return group?.[0] ?? (hasEnumLabels({ [keyword]: null }) ? "enum" : keyword);
}

/** Keys of one subschema, with partners together. */
export function inGroups(keywords: Iterable<string>): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const keyword of keywords) {
    const name = groupOf(keyword);
    addTo(groups, name, keyword);
  }
  return groups;
}
