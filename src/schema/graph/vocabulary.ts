import { isObject, type JsonObject } from "../../json/index.js";
import { decidesVerdicts } from "../dialect/dialect.js";
import type { Resource } from "./subschema.js";

/** The `$vocabulary` of a resource's custom metaschema, if it has both. */
export function vocabulariesOf({ metaschemaUri, root, dialect }: Resource): JsonObject | undefined {
  if (metaschemaUri === undefined || !dialect.keywords.has("$vocabulary")) return undefined;
  const listed = root.document.project.documents.get(metaschemaUri)?.root.schema.$vocabulary;
  return isObject(listed) ? listed : undefined;
}

/** Whether its metaschema turns `format` into an assertion. */
export function demandsFormats(resource: Resource): boolean {
  const vocabularies = vocabulariesOf(resource);
  if (!vocabularies) return false;
  return (
    vocabularies["https://json-schema.org/draft/2019-09/vocab/format"] === true ||
    Object.hasOwn(vocabularies, "https://json-schema.org/draft/2020-12/vocab/format-assertion")
  );
}

const OFFICIAL_VOCABULARY = /^https:\/\/json-schema\.org\/draft\/20(?:19-09|20-12)\/vocab\//;

/** A vocabulary that its metaschema requires and we don't know, so that no verdict can be trusted. */
export function unknownVocabulary(resource: Resource): string | undefined {
  const listed = Object.entries(vocabulariesOf(resource) ?? {});
  return listed.find(([uri, isRequired]) => isRequired === true && !OFFICIAL_VOCABULARY.test(uri))?.[0];
}

/** Whether its metaschema leaves out the vocabulary of an assertion or applicator. */
export function leavesOut(resource: Resource, name: string): boolean {
  const keyword = resource.dialect.keywords.get(name);
  const vocabularies = vocabulariesOf(resource);
  if (!vocabularies || name.startsWith("$") || !decidesVerdicts(keyword)) return false;
  const isUnevaluated = name.startsWith("unevaluated") && resource.dialect.hasUnevaluatedVocabulary;
  const vocabulary = isUnevaluated ? "unevaluated" : keyword?.role === "assertion" ? "validation" : "applicator";
  return !Object.hasOwn(vocabularies, resource.dialect.uri.replace(/schema$/, `vocab/${vocabulary}`));
}
