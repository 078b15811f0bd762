// What Ajv refuses before it compiles anything, and so in unreferenced definitions too.
import { duplicateIndexes } from "../json/index.js";
import { isLaterThan } from "../schema/dialect/dialect.js";
import { draft07 } from "../schema/dialect/dialects.js";
import type { Dialect, Resource, Subschema } from "../schema/index.js";
import type { Complaints } from "./complaints.js";

function isUnderMetaschema(node: Subschema, dialect: Dialect): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (inner.keyword === undefined || !dialect.keywords.has(inner.keyword)) return false;
  }
  return true;
}

/** Up to draft-07, Ajv's copies of the metaschemas want an `enum` to be distinct and not empty. */
function checkEnums({ document, dialect }: Subschema, complaints: Complaints): void {
  if (isLaterThan(dialect, draft07)) return;
  for (const node of document.subschemas) {
    const values = node.schema.enum;
    if (!Array.isArray(values) || values.length === 1) continue;
    const repeats = duplicateIndexes(values);
    if ((values.length > 0 && repeats.length === 0) || !isUnderMetaschema(node, dialect)) continue;
    if (values.length === 0) complaints.add("compile", node, "enum", { fault: "empty-enum" });
    for (const index of repeats) complaints.add("compile", node, "enum", { fault: "repeated-value", index }, index);
  }
}

/** Ajv's search for ids and anchors doesn't enter `prefixItems`. */
function isIndexed(node: Subschema): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) if (inner.keyword === "prefixItems") return false;
  return true;
}

/** Unlike the specification, Ajv refuses a repeated id even on equal subschemas. */
function checkIds({ document, dialect }: Subschema, complaints: Complaints): void {
  const uris = new Set<string>();
  for (const { uri, root } of document.resources) {
    if (!isIndexed(root)) continue;
    const keyword = dialect.idKeyword;
    if (uris.has(uri) && root.has(keyword)) complaints.add("compile", root, keyword, { fault: "id-clash" });
    uris.add(uri);
  }
  const anchors = new Map<Resource, Set<string>>();
  for (const { name, node } of document.anchors) {
    if (!node.parent || !isIndexed(node)) continue;
    const names = anchors.get(node.resource) ?? new Set();
    const keyword = ["$anchor", "$dynamicAnchor"].find((key) => node.schema[key] === name) ?? node.dialect.idKeyword;
    if (names.has(name)) complaints.add("compile", node, keyword, { fault: "id-clash" });
    anchors.set(node.resource, names.add(name));
  }
}

export function checkLoading(root: Subschema, complaints: Complaints): void {
  checkEnums(root, complaints);
  checkIds(root, complaints);
}
