import { isObject, type JsonObject } from "../json/index.js";
import type { Resource } from "./subschema.js";

/** The `$vocabulary` of a resource's custom metaschema, if it has both. */
export function vocabulariesOf({ metaschemaUri, root, dialect }: Resource): JsonObject | undefined {
  if (metaschemaUri === undefined || dialect.rank < 19) return undefined;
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
