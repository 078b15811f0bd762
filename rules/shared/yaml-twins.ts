import { duplicateIndexes, isObject, type FileFacts, type Finding, type JsonValue } from "../../src/rule/kit.js";
import { withUnsafeFix } from "./drop-keyword.js";

/** Without quotes, YAML 1.1 reads these as booleans, numbers (`1:30`, `1_000`, `0b1`) or dates, and YAML 1.2 as strings. */
const NO_STRING_IN_YAML_11 =
  /^(?:y|n|yes|no|on|off|[-+]?[\d.][\d.]*[_:][\d._:]*|[-+]?0[bx][\da-f_]+|\d{4}-\d\d?-\d\d?(?:[t ].+)?)$/i;

function holdsSuchWord(value: JsonValue | undefined): boolean {
  if (typeof value === "string") return NO_STRING_IN_YAML_11.test(value);
  if (Array.isArray(value)) return value.some(holdsSuchWord);
  return isObject(value) && Object.entries(value).some((entry) => entry.some(holdsSuchWord));
}

/** Whether a repeat of this value may be there on purpose, as in `[on, "on"]`, for readers of YAML 1.1 such as PyYAML. */
export const mayBeYamlTwin = (value: JsonValue | undefined, { format }: FileFacts): boolean =>
  format === "yaml" && holdsSuchWord(value);

/** The finding for a list's repeats. Possible twins stay, and are reported only on request if nothing else repeats. */
export function sparingYamlTwins(
  items: readonly JsonValue[],
  file: FileFacts,
  findingFor: (repeats: readonly number[]) => Finding[],
): Finding[] {
  const repeats = duplicateIndexes(items);
  if (repeats.length === 0) return [];
  const sure = repeats.filter((at) => !mayBeYamlTwin(items[at], file));
  if (sure.length > 0) return findingFor(sure);
  const risk = "YAML 1.1 reads a word such as `on` differently with and without quotes";
  return findingFor(repeats).map((finding) => ({ ...withUnsafeFix(finding, risk), pedantic: true }));
}
