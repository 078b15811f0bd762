// The guards for fixes in API descriptions. Rules are written for the drafts, and these dialects have less.
import { entryOf } from "../collections/maps.js";
import { applyEdits, EditError, joinPaths, pathsOf, rebase, type Edit, type JsonValue } from "../json/index.js";
import type { Fix } from "../rule/index.js";
import { forbiddenUses, junctorAround, structuralFaults } from "../schema/description/crd-faults.js";
import {
  ANY_KEYWORD,
  dropsKeyword,
  inPlaceAncestors,
  kubernetes,
  memoized,
  metaschemaFaults,
  SchemaDocument,
  type Dialect,
  type Subschema,
} from "../schema/index.js";
import type { Hit } from "./run-file.js";

/** Whether each edit lies inside a schema, and leaves alone the keys that a Swagger parameter has beside its keywords. */
function staysInSchemas(node: Subschema, edits: readonly Edit[]): boolean {
  const { document } = node;
  const isInside = (edit: Edit): boolean =>
    pathsOf(edit).every((path) => {
      const { node: holder, rest } = document.enclosing(joinPaths(node.path, path));
      if (holder === document.root) return false;
      const [key] = rest;
      if (key === undefined)
        return holder.parent !== undefined || (edit.kind !== "remove" && holder.value === holder.schema);
      return holder.has(String(key)) || !Object.hasOwn(Object(holder.value) as object, key);
    });
  return edits.length > 0 && edits.every(isInside);
}

export type Breaches = Map<string, number>;

/** How often the subschemas in the dialects of API descriptions break each demand of theirs. */
export function breachesAmong(subschemas: readonly Subschema[]): Breaches {
  const counts: Breaches = new Map();
  const count = (kind: string): unknown => counts.set(kind, (counts.get(kind) ?? 0) + 1);
  for (const node of subschemas) {
    const { dialect } = node;
    if (!dialect.base) continue;
    if (!node.parent && typeof node.value === "boolean" && !dialect.hasBooleanSchemas) count("boolean");
    // Kubernetes takes no extensions but its own.
    const isLacked = (key: string): boolean =>
      !dialect.keywords.has(key) && (ANY_KEYWORD.has(key) || dialect === kubernetes);
    for (const key of node.keys) if (isLacked(key)) count(`lacks ${key}`);
    for (const { wanted } of metaschemaFaults(node)) count(wanted);
    if (dialect === kubernetes) for (const { kind } of [...structuralFaults(node), ...forbiddenUses(node)]) count(kind);
  }
  return counts;
}

export function newBreach(after: Breaches, before: Breaches): string | undefined {
  return [...after.keys()].find((kind) => after.get(kind)! > (before.get(kind) ?? 0));
}

/** The breaches of a value that stands in the place of a subschema. */
function breachesIn(schema: JsonValue, { dialect, document, parent }: Subschema): Breaches {
  // Kubernetes asks more of the top level than of a field.
  const value = dialect === kubernetes && parent ? { type: "object", properties: { field: schema } } : schema;
  const trial = new SchemaDocument({ uri: document.uri, value, defaultDialect: dialect.uri }, document.project);
  return breachesAmong(trial.subschemas);
}

const breachesAt = memoized((node) => breachesIn(node.schema, node));

function writesWhatDialectLacks(node: Subschema, edits: readonly Edit[]): boolean {
  // What Kubernetes allows in a branch differs from what it allows outside.
  const scope = (node.dialect === kubernetes && junctorAround(node)?.parent) || node;
  const base = node.pathFrom(scope);
  const edited = applyEdits(
    scope.schema,
    edits.map((edit) => rebase(edit, base)),
  );
  // A boolean may stand in `additionalProperties`, even where it is no schema.
  if (typeof edited === "boolean" && scope.keyword === "additionalProperties") return false;
  return newBreach(breachesIn(edited, scope), breachesAt(scope)) !== undefined;
}

/** Takes a fragment's top. Whether all that reaches it, directly or not, is read in one dialect. */
const hasOneReading = memoized(({ document }) => {
  // Most clusters have one dialect, which spares a search that is long where thousands of files refer to each other.
  if (document.cluster.documents.every(({ root }) => root.dialect === document.root.dialect)) return true;
  const dialects = new Set<Dialect>();
  const reaching = new Set([document]);
  for (const { fragmentDialect, incoming, root } of reaching) {
    dialects.add(root.dialect);
    if (fragmentDialect) for (const { from } of incoming) reaching.add(from.document);
  }
  return dialects.size === 1;
});

const dropsOwnKey = ({ keys, dialect }: Subschema): boolean => keys.some((key) => dropsKeyword(dialect, key));
const holdsDroppedKeyword = (node: Subschema): boolean => dropsOwnKey(node) || node.children.some(holdsDroppedKeyword);

/**
 * Whether tools may read a subschema of an API description in several ways, so that no fix is safe: descriptions in
 * different dialects share it, or it uses a keyword of the draft that its dialect leaves out.
 */
function hasDoubtfulDialect(node: Subschema): boolean {
  const { document, dialect } = node;
  if (document.fragmentDialect && !hasOneReading(document.root)) return true;
  return dialect.base !== undefined && (holdsDroppedKeyword(node) || inPlaceAncestors(node).some(dropsOwnKey));
}

/** The fix as it may be offered, or why it may not. */
function fitted(node: Subschema, fix: Fix): Fix | "outside" | "lacked" {
  try {
    if (node.document.embedding && !staysInSchemas(node, fix.edits)) return "outside";
    if (node.dialect.base && writesWhatDialectLacks(node, fix.edits)) return "lacked";
  } catch (error) {
    if (error instanceof EditError) return "outside";
    throw error;
  }
  return fix.safety === "safe" && hasDoubtfulDialect(node) ? { ...fix, safety: "unsafe" } : fix;
}

/**
 * Takes away each fix that would leave the schemas, or write what their dialect lacks. Where a built-in warning only
 * proposes that other spelling, the finding goes too.
 */
export function withFittingFixes(hits: Hit[]): Hit[] {
  const outcomes = new Map<Fix, ReturnType<typeof fitted>>();
  return hits.flatMap((hit) => {
    const { rule, node, finding } = hit;
    const { fix } = finding;
    if (!fix) return hit;
    const outcome = entryOf(outcomes, fix, () => fitted(node, fix));
    if (outcome === fix) return hit;
    const isRespelling = outcome === "lacked" && fix.safety === "safe" && rule.severity === "warning";
    if (isRespelling && rule.presets.length > 0) return [];
    return { ...hit, finding: { ...finding, fix: typeof outcome === "string" ? undefined : outcome } };
  });
}
