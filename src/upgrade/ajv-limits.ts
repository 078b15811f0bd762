// Places that Ajv would read in another way after the upgrade, although the specification doesn't.
import { ajvKeywords, ajvSupports } from "../ajv/known.js";
import { decidesVerdicts, type Reference, type Subschema } from "../schema/index.js";
import { code } from "../text/index.js";
import type { Rewrite } from "./rewrite.js";

function onlyBySpecification(rewrite: Rewrite, key: string, difference: string, remedy: string): void {
  if (rewrite.upgrade.reading === "ajv") rewrite.say("refusal", key, `${difference}; ${remedy}`);
  else rewrite.readingAt(key, difference);
}

function* ancestorsOf(node: Subschema | undefined): Generator<Subschema> {
  for (; node; node = node.parent) yield node;
}

/** Ajv reads an embedded resource in the dialect of its file, whatever `$schema` it has. */
function checkEmbeddedDialect(rewrite: Rewrite): void {
  const { node, from, to } = rewrite;
  const outer = node.document.root.dialect;
  if (from === outer || !node.document.isSchema || !ajvSupports(outer)) return;
  for (const key of Object.keys(rewrite.schema)) {
    const isApplied = ajvKeywords(outer).has(key);
    if (!decidesVerdicts(to.keywords.get(key) ?? from.keywords.get(key))) continue;
    if (isApplied === ajvKeywords(from).has(key)) continue;
    const effect = `${isApplied ? "applies" : "ignores"} ${code(key)}`;
    const difference = `Ajv reads this resource of ${from.name} as ${outer.name}, and so ${effect}`;
    onlyBySpecification(rewrite, key, difference, "give it the dialect that is meant");
  }
}

function checkNameInTuple(rewrite: Rewrite): void {
  const { node, from, schema } = rewrite;
  const key = [from.idKeyword, "$anchor"].find((name) => typeof schema[name] === "string");
  const isInTuple = (one: Subschema): boolean => one.keyword === "items" && typeof one.key === "number";
  if (!key || !rewrite.gains("prefixItems") || ![...ancestorsOf(node)].some(isInTuple)) return;
  const why = "Ajv looks for no id or anchor in `prefixItems`";
  const isHere = ({ resolution }: Reference): boolean =>
    resolution.kind === "found" && resolution.resource.root === node;
  if (node.resource.root === node) {
    if ([...node.document.incoming].some(isHere))
      onlyBySpecification(rewrite, key, `a reference needs this id, but ${why}`, "move it to the definitions");
    return;
  }
  const byName = node.referrers.filter(({ fragment }) => !fragment.startsWith("/"));
  if (byName.length === 0 || rewrite.upgrade.reading === "spec") return;
  for (const reference of byName) rewrite.upgrade.byPointer.add(reference);
  rewrite.say("note", key, `the references to this anchor are now pointers, since ${why}`);
}

/** Without an anchor at the root, Ajv goes back to an inner one, or to the subschema that the last `$ref` led to. */
function checkRecursion(rewrite: Rewrite): void {
  const { node } = rewrite;
  const { root } = node.resource;
  if (!rewrite.loses("$recursiveRef") || !rewrite.has("$recursiveRef") || root.schema.$recursiveAnchor === true) return;
  const isEntered = (one: Subschema): boolean =>
    one !== root &&
    one.resource === node.resource &&
    (one.referrers.length > 0 || one.schema.$recursiveAnchor === true);
  const difference = "`$recursiveRef` leads to the root, but for Ajv to a subschema around it";
  if ([...ancestorsOf(node)].some(isEntered))
    onlyBySpecification(rewrite, "$recursiveRef", difference, "write the `$ref` that is meant");
}

export function checkAjvLimits(rewrite: Rewrite): void {
  if (!ajvSupports(rewrite.from)) return;
  for (const check of [checkEmbeddedDialect, checkNameInTuple, checkRecursion]) check(rewrite);
}
