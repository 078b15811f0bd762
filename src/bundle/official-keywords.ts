// Says in the words of an official draft what a subschema says in a dialect that builds on that draft.
import { remove, rename, set, type Edit } from "../json/index.js";
import { demandsFormats, leavesOut } from "../schema/graph/vocabulary.js";
import { dropsKeyword, type Subschema } from "../schema/index.js";
import { BundleFailure, keywordOf } from "./failure.js";
import { Names } from "./names.js";

const INT_OR_STRING = "x-kubernetes-int-or-string";

/** The keywords that have no effect here, but would have one in the draft. */
function dormantKeywordsOf(node: Subschema): string[] {
  const { dialect, resource } = node;
  return node.keys.filter((key) => {
    if (key === "$schema" || key === "definitions") return false;
    return dropsKeyword(dialect, key) || leavesOut(resource, key) || (key === dialect.idKeyword && !dialect.idsSetBase);
  });
}

function typeEdits({ schema, dialect }: Subschema): Edit[] {
  if (schema.type === "file" && dialect.typeNames.has("file")) return [remove(["type"])];
  if (!dialect.keywords.has("nullable")) return [];
  const isEither = dialect.keywords.has(INT_OR_STRING) && schema[INT_OR_STRING] === true;
  const types = typeof schema.type === "string" ? [schema.type] : isEither ? ["integer", "string"] : [];
  if (schema.nullable === true && types.length > 0) types.push("null");
  return [
    ...(types.length > 1 ? [set(["type"], types)] : []),
    ...(schema.nullable === undefined ? [] : [remove(["nullable"])]),
  ];
}

/** Paths start at the subschema. */
export function officialKeywordEdits(node: Subschema): Edit[] {
  if (!node.dialect.base && node.resource.metaschemaUri === undefined) return [];
  if (node.has("format") && demandsFormats(node.resource)) {
    const message = "the metaschema makes `format` an assertion, which no official dialect does";
    throw new BundleFailure("unsupported", { message, at: keywordOf(node, "format") });
  }
  const names = new Names(node.keys);
  const parked = dormantKeywordsOf(node).map((key) => rename([key], names.take(`x-${key}`)));
  return [...parked, ...typeEdits(node)];
}
