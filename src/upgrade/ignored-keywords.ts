// Keys that the old dialect ignores and the new one would apply.
import { ajvKeywords, ajvSupports } from "../ajv/known.js";
import { decidesVerdicts, fitsShape, type Subschema } from "../schema/index.js";
import { code } from "../text/index.js";
import type { Rewrite } from "./rewrite.js";

/** `ids.ts` sees to these. */
const NAMING = new Set(["$id", "$anchor"]);

/** `then` without `if`, or `if` without an outcome, checks nothing in any dialect. */
function lacksPartner(rewrite: Rewrite, key: string): boolean {
  if (key === "if") return !rewrite.has("then") && !rewrite.has("else");
  const { needs } = rewrite.to.keywords.get(key)!;
  return needs !== undefined && !Object.hasOwn(rewrite.node.schema, needs);
}

const liesInDefs = ({ keyword, parent }: Subschema): boolean => keyword === "$defs" || (!!parent && liesInDefs(parent));

function parkNewKeyword(rewrite: Rewrite, key: string): void {
  const { from, to, schema } = rewrite;
  const keyword = to.keywords.get(key)!;
  const why = `${from.name} ignores it and ${to.name} would not`;
  if (!fitsShape(schema[key]!, keyword.shape, to)) return rewrite.park(key, why);
  if (keyword.role === "annotation" || keyword.role === "container") return;
  if (!ajvKeywords(from).get(key)) return rewrite.park(key, why);
  if (lacksPartner(rewrite, key)) return;
  const reading = rewrite.readingAt(key, `${from.name} has no ${code(key)}, but Ajv applies it`);
  if (reading === "spec") rewrite.park(key, why);
}

/** An annotation may wake up, since it changes no verdict, unless the new metaschema would refuse its value. */
export function parkNewKeywords(rewrite: Rewrite): void {
  const { from, to } = rewrite;
  for (const key of Object.keys(rewrite.schema)) {
    if (from.keywords.has(key) || NAMING.has(key)) continue;
    const reserved = to.reserved.get(key);
    if (to.keywords.has(key)) parkNewKeyword(rewrite, key);
    else if (reserved && !fitsShape(rewrite.schema[key]!, reserved, to))
      rewrite.park(key, `the metaschema of ${to.name} would refuse its value`);
  }
}

/** The old metaschemas don't look into `$defs`, so a schema that passed its own may have a malformed annotation there. */
export function parkUncheckedAnnotations(rewrite: Rewrite): void {
  const { node, from, to, schema } = rewrite;
  if (!rewrite.gains("$defs") || !liesInDefs(node)) return;
  for (const [key, value] of Object.entries(schema)) {
    const keyword = to.keywords.get(key);
    if (keyword?.role === "annotation" && !fitsShape(value, keyword.shape, to))
      rewrite.park(key, `the metaschema of ${to.name} would refuse its value, which that of ${from.name} doesn't see`);
  }
}

export function parkSiblingsOfRef(rewrite: Rewrite): void {
  const { node, from, to } = rewrite;
  // Between two drafts that both hide them, each reading stays what it was.
  if (!node.refHidesSiblings || (to.refHidesSiblings && ajvSupports(from))) return;
  const why = `${from.name} ignores it beside \`$ref\``;
  for (const key of Object.keys(rewrite.schema)) {
    const isConstraint = decidesVerdicts(from.keywords.get(key) ?? to.keywords.get(key));
    if (key === "$ref" || key === "nullable" || !isConstraint) continue;
    // `parkNewKeywords` asks about those that the old dialect lacks.
    if (!from.keywords.has(key)) continue;
    if (key === "required" && rewrite.schema.required === false) continue;
    if (
      !ajvSupports(from) ||
      rewrite.readingAt(key, `${from.name} ignores ${code(key)} beside \`$ref\`, but Ajv applies it`) === "spec"
    )
      rewrite.park(key, why);
  }
  // Ajv refuses `nullable` without `type`.
  if (rewrite.parked.has("type") && rewrite.has("nullable")) rewrite.park("nullable", why);
}
