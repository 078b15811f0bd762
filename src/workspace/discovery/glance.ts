// Most YAML in a repository is plainly no schema, and parsing it would take far longer than linting the schemas. The
// keys of its top level give the answer that `recognise` would, whether or not the rest of the text parses.
import type { JsonValue } from "../../json/index.js";
import { descriptionFormatOf, formatOf } from "../../syntax/index.js";
import { skim } from "../../syntax/yaml/skim.js";
import { topLevelsOf, type TopLevel } from "../../syntax/yaml/top-level.js";
import type { LinesTest, Sieve } from "../file-text.js";
import {
  hasDocumentKey,
  isBrokenSchema,
  isTemplate,
  kindIfBroken,
  mayBeSchemaByKeys,
  mightBeSchema,
  recognise,
} from "./recognise.js";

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
const mayTellKind: LinesTest = (lines) =>
  (lines.includes("\r") ? /[\r\n][^ \r\n]/ : /\n[^ \n]/).test(lines) || lines.includes("#@") || isTemplate(lines);

const isCrd = (top: TopLevel): boolean =>
  top !== "list" && top.get("kind") === "CustomResourceDefinition" && isDescription(top, () => true) === true;

/**
 * Tells a CRD, or the template of a manifest, by its first lines. These are most of a repository's YAML, and neither is
 * a schema. A CRD that turns into a template further down is taken for an API description.
 */
export function glanceAtOpening(uri: string, opening: string): Glance | undefined {
  const documents = hasDocumentKey(opening) && mightBeSchema(uri) ? topLevelsOf(opening) : undefined;
  if (!documents) return undefined;
  if (documents === "fault" || (opening.includes("{{") && skim(opening) === false)) return { kind: "data" };
  return documents.some(isCrd) && !opening.includes("#@") ? { kind: "description" } : undefined;
}

export const glanceSieve = (uri: string): Sieve => ({
  matter: mayTellKind,
  isToldBy: (opening) => glanceAtOpening(uri, opening) !== undefined,
});

/** What a YAML file is by the lines that its sieve kept, or nothing if it takes the whole text to tell. */
export function glanceAtSifted(uri: string, text: string, firstGap: number): Glance | undefined {
  const byOpening = firstGap === text.length ? glanceAtOpening(uri, text) : undefined;
  if (byOpening) return byOpening;
  // Any other answer rests on what the text lacks.
  const glance = hasDocumentKey(text) ? glanceAt(uri, text, firstGap) : undefined;
  return glance?.kind === "description" || (glance?.kind === "data" && isTemplate(text)) ? glance : undefined;
}

/** What a YAML file is, or nothing if it must be parsed to tell. `firstGap` is that of a sifted text. */
export function glanceAt(uri: string, text: string, firstGap?: number): Glance | undefined {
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

/** `JSON.parse` alone takes half the time of reading a file with its positions. Nothing unless the file is data. */
export function glanceAtJson(uri: string, text: string): Glance | undefined {
  if (!uri.endsWith(".json") || text.includes("$sche")) return undefined;
  // These would mostly be parsed twice.
  if (isBrokenSchema(uri, text) || hasDocumentKey(text.slice(0, 4096))) return undefined;
  try {
    const isData = recognise(uri, JSON.parse(text) as JsonValue).kind === "data";
    return isData ? { kind: "data" } : undefined;
  } catch {
    return undefined;
  }
}
