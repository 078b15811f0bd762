import { dialectOfUri, type Dialect } from "../../schema/index.js";
import { schemaComments } from "../../syntax/data/schema-comment.js";

/** A YAML text whose comments name the new draft. Editors would otherwise check it against the old one's metaschema. */
export function withEditorComments(text: string, target: Dialect): string {
  const { uri: wanted } = target.base ?? target;
  return schemaComments(text, "yaml")
    .filter(({ uri }) => dialectOfUri(uri))
    .reduceRight((soFar, { span }) => soFar.slice(0, span.start) + wanted + soFar.slice(span.end), text);
}
