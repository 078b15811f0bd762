// Files that take their dialect from each other, or that an upgrade leaves in two dialects.
import type { Edit } from "../../json/index.js";
import { isOfficialMetaschema } from "../../schema/dialect/official-metaschemas.js";
import { openapi30, type Dialect, type SchemaDocument, type Subschema } from "../../schema/index.js";
import { isBehind, planUpgrade, type UpgradeRemark, type UpgradeSettings } from "../../upgrade/index.js";
import type { Workspace } from "../workspace.js";
import { needsUpgrade } from "./obstacles.js";

const namesNoDialect = ({ root }: SchemaDocument): boolean => root.resource.dialectFrom === "guess";

/** Validators read a file without `$schema` in the dialect of what refers to it. By URI, where all referrers agree. */
export function inheritedDialects(documents: readonly SchemaDocument[]): Map<string, string> {
  const inherited = new Map<string, string>();
  for (const document of documents.filter(namesNoDialect)) {
    const [heirs, dialects] = [new Set([document]), new Set<Dialect>()];
    for (const { incoming } of heirs) {
      for (const { from } of incoming) {
        if (from.resource.dialectFrom === "guess") heirs.add(from.document);
        else dialects.add(from.dialect);
      }
    }
    const [only, other] = dialects;
    if (only && !other && !only.base) inherited.set(document.uri, only.uri);
  }
  return inherited;
}

/** Whether a file without `$schema` means the same to a validator that reads it in `target`. */
function readsAlikeIn(document: SchemaDocument, target: Dialect): boolean {
  const { edits, remarks } = planUpgrade([document], { target });
  const isCosmetic = ({ path }: Edit): boolean => path.at(-1) === "$schema" || path.at(-1) === "definitions";
  return remarks.length === 0 && (edits.get(document.uri) ?? []).every(isCosmetic);
}

type Split = Pick<UpgradeRemark, "kind" | "message">;

function splitFromMetaschema(dialect: Dialect, { target, reading }: UpgradeSettings): Split | undefined {
  if (!isBehind(dialect, target)) return undefined;
  const harm = `Ajv has no metaschema of ${dialect.name} when it reads ${target.name}`;
  if (reading !== "ajv") return { kind: "note", message: `${harm}, unless it is given one` };
  return { kind: "refusal", message: `${harm}, so the result wouldn't load; refer to a copy, and upgrade that too` };
}

/** What follows if `own` is upgraded and the document of `other` is not. `name` is what the user calls that. */
function splitOf(
  own: SchemaDocument,
  { document, dialect }: Subschema,
  { refers, name }: { refers: boolean; name: string },
  settings: UpgradeSettings,
): Split | undefined {
  const { target } = settings;
  const subject = refers ? `this refers to ${name}, which` : `${name} refers to this file, but`;
  if (isOfficialMetaschema(document.uri)) return splitFromMetaschema(dialect, settings);
  if (!needsUpgrade(document, target) && dialect !== openapi30) return undefined;
  // The parts of a description say nothing of their dialect, so each user reads them in its own.
  if (own.embedding && document.embedding) {
    const message = `${subject} would stay in ${dialect.name}; upgrade the two together`;
    return { kind: own.mayBeFragment || document.mayBeFragment ? "refusal" : "note", message };
  }
  if (refers && namesNoDialect(document)) {
    const message = `${subject} has no \`$schema\`, and would be read in ${target.name} too; upgrade the two together`;
    return readsAlikeIn(document, target) ? undefined : { kind: "refusal", message };
  }
  if (namesNoDialect(document) || document.embedding) return undefined;
  return { kind: "note", message: `${subject} stays in ${dialect.name}, and Ajv can't mix dialects` };
}

/** One remark for each two files that a reference or a `$schema` joins, and of which only one leaves its dialect. */
export function splitsAround(
  upgraded: readonly SchemaDocument[],
  settings: UpgradeSettings,
  workspace: Workspace,
): UpgradeRemark[] {
  const moving = new Set(upgraded);
  const remarks: UpgradeRemark[] = [];
  for (const document of upgraded) {
    const { uri, references, incoming, project } = document;
    const seen = new Set<SchemaDocument>();
    const splitFrom = (other: Subschema, refers: boolean): Split | undefined =>
      moving.has(other.document) || seen.size === seen.add(other.document).size
        ? undefined
        : splitOf(document, other, { refers, name: workspace.nameOf(other.document.uri) }, settings);
    const outward = new Map(references.map((reference) => [reference, reference]));
    for (const [{ resolution }, first] of outward) {
      const other = resolution.kind === "found" ? resolution.resource.root : undefined;
      if (!other || moving.has(other.document) || seen.has(other.document)) continue;
      const split = splitFrom(other, true);
      if (split) remarks.push({ ...split, uri, path: [...first.from.path, first.keyword] });
      // What such a file refers to is read in the new dialect as well.
      if (namesNoDialect(other.document)) for (const next of other.document.references) outward.set(next, first);
    }
    for (const { from } of incoming) {
      const split = splitFrom(from, false);
      if (split) remarks.push({ ...split, uri, path: [] });
    }
    const user = [...project.withMetaschemas].find(
      (one) => !moving.has(one) && one.resources.some(({ metaschemaUri }) => metaschemaUri === uri),
    );
    const message = user && `${workspace.nameOf(user.uri)} takes its dialect from this metaschema`;
    if (message) remarks.push({ kind: "refusal", message, uri, path: ["$schema"] });
  }
  return remarks;
}
