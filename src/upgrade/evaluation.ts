// What 2020-12 changes in how 2019-09 follows recursion and counts items as evaluated.
import { insert, move, set, type JsonObject, type Path } from "../json/index.js";
import { observersOf } from "../schema/facts/evaluation.js";
import { memoized, type Resource, type SchemaDocument } from "../schema/index.js";
import type { Rewrite } from "./rewrite.js";

const isRecursive = ({ root, dialect }: Resource): boolean =>
  dialect.keywords.has("$recursiveAnchor") && root.schema.$recursiveAnchor === true;

/** All recursive anchors are one name, so every document that could meet another gets the same. */
const dynamicAnchorName = memoized(({ document }) => {
  const taken = new Set([...document.cluster.documents].flatMap(({ anchors }) => anchors.map(({ name }) => name)));
  let name = "recursive";
  for (let count = 2; taken.has(name); count++) name = `recursive-${count}`;
  return name;
});

/** The documents that references lead to from this one, or from which they lead here. */
function documentsInLineWith(start: SchemaDocument): SchemaDocument[] {
  const [below, above] = [new Set([start]), new Set([start])];
  for (const { references } of below) for (const { target } of references) if (target) below.add(target.document);
  for (const { incoming } of above) for (const { from } of incoming) above.add(from.document);
  return [...below, ...above];
}

/** Adds a subschema to `allOf`, and answers with its place. */
function addPart(rewrite: Rewrite, part: JsonObject, before: string): Path {
  const { allOf } = rewrite.schema;
  const at = Array.isArray(allOf) ? allOf.length : 0;
  rewrite.edit(Array.isArray(allOf) ? insert(["allOf", at], part) : set(["allOf"], [part], before));
  return ["allOf", at];
}

function upgradeRecursiveAnchor(rewrite: Rewrite): void {
  const { node, schema, upgrade } = rewrite;
  if (schema.$recursiveAnchor === false) return rewrite.remove("$recursiveAnchor");
  if (schema.$recursiveAnchor !== true) return;
  if (node.resource.root !== node) return rewrite.park("$recursiveAnchor", "it only counts at the root of a resource");
  const staying = documentsInLineWith(node.document).find(
    (other) => !upgrade.documents.has(other) && other.resources.some(isRecursive),
  );
  const name = staying?.uri.slice(staying.uri.startsWith("file:") ? staying.uri.lastIndexOf("/") + 1 : 0);
  if (name)
    rewrite.say("refusal", "$recursiveAnchor", `the recursion passes through ${name}, which would stay in 2019-09`);
  if (rewrite.has("$dynamicAnchor"))
    return rewrite.say("refusal", "$dynamicAnchor", "the subschema has two dynamic anchors, and can keep only one");
  rewrite.rename("$recursiveAnchor", "$dynamicAnchor");
  rewrite.edit(set(["$dynamicAnchor"], dynamicAnchorName(node.document.root)));
}

function upgradeRecursiveRef(rewrite: Rewrite): void {
  const { node, schema } = rewrite;
  if (!rewrite.has("$recursiveRef")) return;
  if (schema.$recursiveRef !== "#")
    return rewrite.say("refusal", "$recursiveRef", "2019-09 gives `$recursiveRef` a meaning only with the value `#`");
  // Without an anchor where it leads, it is an ordinary reference.
  const isDynamic = isRecursive(node.resource);
  const keyword = isDynamic ? "$dynamicRef" : "$ref";
  const text = isDynamic ? `#${dynamicAnchorName(node.document.root)}` : "#";
  if (rewrite.has(keyword)) {
    addPart(rewrite, { [keyword]: text }, "$recursiveRef");
    return rewrite.remove("$recursiveRef");
  }
  rewrite.rename("$recursiveRef", keyword);
  if (isDynamic) rewrite.edit(set([keyword], text));
}

export function upgradeRecursion(rewrite: Rewrite): void {
  if (!rewrite.loses("$recursiveRef")) return;
  upgradeRecursiveAnchor(rewrite);
  upgradeRecursiveRef(rewrite);
}

/** In 2020-12, `unevaluatedItems` skips the items that `contains` matched. Below `not`, nothing counts as evaluated. */
export function hideContains(rewrite: Rewrite): void {
  const { node, from } = rewrite;
  if (!rewrite.gains("prefixItems") || !rewrite.has("contains")) return;
  if (!observersOf(node, ["unevaluatedItems"]).known) return;
  const difference = `in ${from.name}, \`contains\` evaluates no item for \`unevaluatedItems\`, but for Ajv it evaluates all`;
  if (rewrite.upgrade.reading === "ajv")
    return rewrite.say("refusal", "contains", `${difference}, which no dialect can say`);
  if (rewrite.readingAt("contains", difference) !== "spec") return;
  // For anything but an array the inner schema passes, so the two negations pass too.
  const part = addPart(rewrite, { not: { not: {} } }, "contains");
  for (const key of ["contains", "minContains", "maxContains"])
    if (rewrite.has(key)) rewrite.edit(move([key], [...part, "not", "not", key]));
  rewrite.say(
    "note",
    "contains",
    "`contains` now stands below two `not`, so that `unevaluatedItems` still doesn't see it",
  );
}
