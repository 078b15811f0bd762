// Most YAML in a repository is plainly no schema, and parsing it would take far longer than linting the schemas. The
// keys of its top level give the answer that `recognise` would, whether or not the rest of the text parses.
import { descriptionFormatOf, formatOf } from "../../syntax/index.js";
import { skim } from "../../syntax/yaml/skim.js";
import { topLevelsOf, type TopLevel } from "../../syntax/yaml/top-level.js";
import type { Sieve } from "../file-text.js";
import { hasDocumentKey, isTemplate, kindIfBroken, mayBeSchemaByKeys, mightBeSchema } from "./recognise.js";

/** `unlikely` is data, or `doubtful` at most. So it needs parsing only if something refers to it. */
export type Glance = { kind: "data" | "description" | "unlikely"; id?: string | undefined };

const VERSION_KEYS = ["openapi", "swagger", "asyncapi"];
/** The words that mark an API description, or an escape that could spell one. */
const MAY_NAME_DESCRIPTION = /openapi|swagger|asyncapi|CustomResourceDefinition|\\[xuU\r\n]/;

/** Nothing if it depends on more than the words of the top level. */
function isDescription(top: TopLevel, mayNameOne: () => boolean): boolean | undefined {
  if (top === "list") return mayNameOne() ? undefined : false;
  const versions = VERSION_KEYS.filter((key) => top.has(key)).map((key) => top.get(key) ?? "");
  const kind = top.has("kind") ? top.get("kind") : "";
  if (kind === undefined || kind.endsWith("List") || !versions.every((one) => /^[23](\.\d\d?){0,2}$/.test(one)))
    return mayNameOne() ? undefined : false;
  if (kind === "CustomResourceDefinition" && top.get("apiVersion") === undefined) return undefined;
  if (kind !== "CustomResourceDefinition" && versions.length === 0) return false;
  if (top.has("$schema")) return undefined;
  return descriptionFormatOf(Object.fromEntries([...top].map(([key, word]) => [key, word ?? null]))) !== undefined;
}

/** Keeps what tells a manifest or an API description: the top level, and the marks of a template. */
export const GLANCE_SIEVE: Sieve = (lines) =>
  (lines.includes("\r") ? /[\r\n][^ \r\n]/ : /\n[^ \n]/).test(lines) || lines.includes("#@") || isTemplate(lines);

/** What a YAML file is, or nothing if it must be parsed to tell. `firstGap` is that of a sifted text. */
export function glanceAt(uri: string, text: string, firstGap?: number): Glance | undefined {
  if (firstGap === undefined) return glanceAtLines(uri, text);
  // Any other answer rests on what the text lacks.
  const glance = hasDocumentKey(text) ? glanceAtLines(uri, text, firstGap) : undefined;
  return glance?.kind === "description" || (glance?.kind === "data" && isTemplate(text)) ? glance : undefined;
}

function glanceAtLines(uri: string, text: string, firstGap?: number): Glance | undefined {
  const documents = formatOf(uri, text) === "yaml" && mightBeSchema(uri) ? topLevelsOf(text) : undefined;
  if (!documents) return undefined;
  const asBroken = (kind = kindIfBroken(uri, text)): Glance | undefined => (kind === "schema" ? undefined : { kind });
  if (documents === "fault") return asBroken();

  const [top] = documents;
  let namesOne = firstGap === undefined ? undefined : true;
  const mayNameOne = (): boolean => (namesOne ??= MAY_NAME_DESCRIPTION.test(text));
  const descriptions = documents.map((document) => isDescription(document, mayNameOne));
  if (!top || descriptions.includes(undefined)) return undefined;
  const hasDescription = descriptions.includes(true);
  // Only with a description among them may a file hold several documents.
  if (documents.length > 1 && !hasDescription) return asBroken();
  const ifBroken = kindIfBroken(uri, text);
  if (top === "list" && !hasDescription) return ifBroken === "data" ? { kind: "data" } : undefined;

  const keys = top === "list" || documents.length > 1 ? new Map<string, string>() : top;
  const id = keys.get("id");
  if (keys.has("$id") || (keys.has("id") && id === undefined)) return undefined;
  if (!hasDescription)
    return ifBroken === "data" && !mayBeSchemaByKeys(uri, [...keys.keys()]) ? { kind: "unlikely", id } : undefined;
  if (ifBroken === "description") return { kind: "description", id };
  const parses = skim(text.slice(0, firstGap));
  if (parses === false) return asBroken(ifBroken);
  return parses && firstGap === undefined ? { kind: "description", id } : undefined;
}
