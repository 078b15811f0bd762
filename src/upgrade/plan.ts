import { ajvKeywords } from "../ajv/known.js";
import { addTo } from "../collections/maps.js";
import { isObject, locationAfter, rebase, set, toPointer, valueAt, type Edit } from "../json/index.js";
import {
  dialectOfUri,
  isLaterThan,
  openapi30,
  openapi31,
  type Dialect,
  type Reference,
  type SchemaDocument,
  type Subschema,
} from "../schema/index.js";
import { code, encodeFragment, splitFragment } from "../text/index.js";
import { checkAjvLimits } from "./ajv-limits.js";
import { upgradeDraft03 } from "./draft-03.js";
import { hideContains, upgradeRecursion } from "./evaluation.js";
import { upgradeIds } from "./ids.js";
import { parkNewKeywords, parkSiblingsOfRef, parkUncheckedAnnotations } from "./ignored-keywords.js";
import { upgradeBounds, upgradeDefinitions, upgradeDependencies, upgradeTuple } from "./keywords.js";
import { upgradeExample, upgradeNullable, versionEditsOf } from "./openapi.js";
import { Rewrite, type UpgradeRemark, type Upgrade, type UpgradeSettings } from "./rewrite.js";

export interface UpgradePlan {
  /**
   * By URI, for `Analysis.apply`, which also rewrites the pointers through moved places. A document that wasn't asked
   * for is among them if it refers to an anchor that gets another name.
   */
  edits: Map<string, Edit[]>;
  /** The edits are only sound if all of these are notes. */
  remarks: UpgradeRemark[];
}

/** Whether an upgrade to `target` takes the schemas of a dialect along. */
export function isBehind(dialect: Dialect, target: Dialect): boolean {
  return target === openapi31 ? dialect === openapi30 : !dialect.base && isLaterThan(target, dialect);
}

function declareDialect(rewrite: Rewrite): void {
  const { node, schema, from, to } = rewrite;
  const { dialectFrom } = node.resource;
  const isResource = node.resource.root === node;
  if (from.base) {
    if (rewrite.has("$schema")) rewrite.park("$schema", `${from.name} ignores it and ${to.name} would not`);
  } else if (isResource && (dialectFrom === "metaschema" || dialectFrom === "unknown")) {
    const message = `the dialect is set by a metaschema of your own, which an upgrade can't replace`;
    rewrite.say("refusal", rewrite.has("$schema") ? "$schema" : undefined, message);
  } else if (!node.parent || (typeof schema.$schema === "string" && (isResource || dialectOfUri(schema.$schema)))) {
    rewrite.edit(set(["$schema"], to.uri, rewrite.keys[0]));
  }
}

/** Keys are parked first, which frees their names for the keywords that take them. */
const STEPS = [
  checkAjvLimits,
  parkSiblingsOfRef,
  parkNewKeywords,
  parkUncheckedAnnotations,
  upgradeIds,
  upgradeDraft03,
  upgradeBounds,
  upgradeTuple,
  upgradeDependencies,
  upgradeDefinitions,
  upgradeRecursion,
  hideContains,
  upgradeNullable,
  upgradeExample,
  declareDialect,
];

const DATA_KEYWORDS = new Set<unknown>(["const", "enum", "default", "examples", "example"]);

/** The keyword whose value holds the subschema, if that value is data as well. */
function dataKeywordAround(node: Subschema | undefined): string | undefined {
  while (node && !DATA_KEYWORDS.has(node.detachedAt?.[0])) node = node.parent;
  return node?.detachedAt![0] as string | undefined;
}

function rewriteOf(node: Subschema, upgrade: Upgrade): Rewrite | undefined {
  // The members that a splice brings stand in another place.
  const isWritten = isObject(node.value) && valueAt(node.document.value, node.path) === node.value;
  if (!isWritten || !isBehind(node.dialect, upgrade.target)) return undefined;
  const rewrite = new Rewrite(node, upgrade);
  for (const step of STEPS) step(rewrite);
  const holder = rewrite.edits.length > 0 ? dataKeywordAround(node) : undefined;
  if (holder)
    rewrite.say(
      "refusal",
      undefined,
      `a reference uses this as a schema, but a change would alter ${code(holder)} too`,
    );
  return rewrite;
}

/** Whether some validator takes the child for a schema after the upgrade, without a reference to it. */
function staysSchema({ keyword }: Subschema, { parked, from, to }: Rewrite): boolean {
  if (keyword === undefined || parked.has(keyword)) return false;
  return from.keywords.has(keyword) || to.keywords.has(keyword) || ajvKeywords(from).has(keyword);
}

/** The deepest subschemas go first, so that each edit finds its place where it was. */
function editsOf(document: SchemaDocument, upgrade: Upgrade): Edit[] {
  const rewrites: Rewrite[] = [];
  const reached = new Set([...document.roots, ...document.subschemas.filter(({ referrers }) => referrers.length > 0)]);
  for (const node of reached) {
    const rewrite = rewriteOf(node, upgrade);
    if (rewrite?.edits.length) rewrites.push(rewrite);
    for (const child of node.children) if (!rewrite || staysSchema(child, rewrite)) reached.add(child);
  }
  return rewrites
    .sort((a, b) => b.node.path.length - a.node.path.length)
    .flatMap(({ node, edits }) => edits.map((edit) => rebase(edit, node.path)));
}

function asPointer({ text, target }: Reference, edits: readonly Edit[]): string {
  const [start, end] = [target!.resource.root, target!].map(({ path }) => locationAfter(path, edits)!);
  return `${splitFragment(text)[0]}#${encodeFragment(toPointer(end!.slice(start!.length)))}`;
}

/** The edits that take linked documents to a later dialect together, and keep what each subschema accepts. */
export function planUpgrade(documents: Iterable<SchemaDocument>, settings: UpgradeSettings): UpgradePlan {
  const upgrade: Upgrade = {
    ...settings,
    documents: new Set(documents),
    remarks: [],
    repointed: new Map(),
    byPointer: new Set(),
  };
  const own = [...upgrade.documents].map((document) => {
    const versions = settings.target === openapi31 ? versionEditsOf(document) : [];
    return [document.uri, [...versions, ...editsOf(document, upgrade)]] as const;
  });
  const ownEdits = new Map(own);
  for (const reference of upgrade.byPointer)
    upgrade.repointed.set(reference, asPointer(reference, ownEdits.get(reference.target!.document.uri)!));
  const edits = new Map<string, Edit[]>();
  for (const [{ from, keyword }, text] of upgrade.repointed)
    addTo(edits, from.document.uri, set([...from.path, keyword], text));
  for (const [uri, list] of own) if (list.length > 0) edits.set(uri, [...(edits.get(uri) ?? []), ...list]);
  return { edits, remarks: upgrade.remarks };
}
