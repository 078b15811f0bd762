import { move, rename, set, type Edit } from "../json/index.js";
import { ANY_KEYWORD, decidesVerdicts, type SchemaDocument, type Subschema } from "../schema/index.js";
import { Names } from "./names.js";
import type { Stage } from "./stage.js";

/** What only Ajv applies. */
const OF_AJV = /^(nullable|format|format(Exclusive)?M(in|ax)imum)$/;

/**
 * Moves the `$ref` of a resource's root into an `allOf`. Up to draft-07 it would switch off the id and the definitions
 * beside it. The constraints there go with it, so that Ajv still applies them and the specification still doesn't. In
 * later drafts Ajv goes round in a circle on an embedded resource that has an id and no constraint but a `$ref`.
 */
function liftedReference(node: Subschema): Edit[] {
  if (typeof node.schema.$ref !== "string") return [];
  const { keywords, refHidesSiblings } = node.dialect;
  const moved = node.keys.filter(
    (key) => decidesVerdicts(keywords.get(key) ?? ANY_KEYWORD.get(key)) || OF_AJV.test(key),
  );
  if (!refHidesSiblings && moved.some((key) => key !== "$ref" && keywords.has(key))) return [];
  // `allOf` may be among the keywords that move.
  const holder = new Names(node.keys).take("holder");
  const at = (...steps: (string | number)[]): (string | number)[] => [...node.path, ...steps];
  return [
    set(at(holder), [{}], "$ref"),
    ...(refHidesSiblings ? moved : ["$ref"]).map((key) => move(at(key), at(holder, 0, key))),
    rename(at(holder), keywords.has("allOf") ? "allOf" : "extends"),
  ];
}

export async function liftReferences(stage: Stage, withoutId: boolean): Promise<void> {
  const tops = (await stage.parts()).map(({ top }) => top);
  const needsLift = (root: Subschema): boolean =>
    root.refHidesSiblings ? !root.parent : !withoutId && root !== tops[0];
  const editsIn = ({ resources }: SchemaDocument): Edit[] =>
    resources.toReversed().flatMap(({ root }) => (needsLift(root) ? liftedReference(root) : []));
  await stage.apply(new Map(tops.map(({ document }) => [document.uri, editsIn(document)])));
}
