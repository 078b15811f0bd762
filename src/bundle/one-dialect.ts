// Ajv reads a whole file in the dialect of its root. So does every validator if the file has no inner ids.
import { toPointer, valueAt } from "../json/index.js";
import { hasRef } from "../schema/graph/splices.js";
import { decidesVerdicts, fitsShape, isLaterThan, type Dialect, type Subschema } from "../schema/index.js";
import { planUpgrade, type Reading, type UpgradeRemark } from "../upgrade/index.js";
import type { BundleNote } from "./failure.js";
import { draftOfPart, type Part } from "./parts.js";
import type { Stage } from "./stage.js";

/** Whether the way to it, below an unknown keyword, leads through an object that has a `$ref`. */
function standsBesideReference({ parent, detachedAt = [] }: Subschema): boolean {
  return detachedAt.some((_, at) => at > 0 && hasRef(valueAt(parent!.value, detachedAt.slice(0, at))));
}

/** Whether a subschema's own keywords say the same in an older dialect. */
function readsAlikeIn(older: Dialect, node: Subschema): boolean {
  const constraints = node.keys.filter((key) => {
    return key === "id" || [older, node.dialect].some(({ keywords }) => decidesVerdicts(keywords.get(key)));
  });
  const hidesSomething =
    (node.has("$ref") && (constraints.length > 1 || node.children.length > 0)) || standsBesideReference(node);
  if (older.refHidesSiblings && !node.dialect.refHidesSiblings && hidesSomething) return false;
  return constraints.every((key) => {
    const keyword = older.keywords.get(key);
    return keyword && node.dialect.keywords.has(key) && fitsShape(node.schema[key]!, keyword.shape, older);
  });
}

const placeOf = ({ uri, path }: UpgradeRemark): string => `${uri}#${toPointer(path)}`;

export interface Upgrading {
  target: Dialect;
  reading: Reading | undefined;
  /** Whether a part that can't be upgraded may keep its dialect. */
  mayStay: boolean;
}

/** Takes the parts of older dialects to `target`. */
export async function upgradeParts(stage: Stage, { target, reading, mayStay }: Upgrading): Promise<BundleNote[]> {
  const noteOf = ({ uri, path }: UpgradeRemark, message: string, help?: string): BundleNote => {
    return { message, help, at: stage.originOf(uri, path) };
  };
  const notes: BundleNote[] = [];
  let documents = (await stage.parts()).map(({ top }) => top.document);
  documents = documents.filter(({ resources }) => resources.some(({ dialect }) => isLaterThan(target, dialect)));
  for (;;) {
    const { edits, remarks } = planUpgrade(documents, { target, reading: reading ?? "spec" });
    const refusal = remarks.find(({ kind }) => kind !== "note");
    if (!refusal) {
      const choices = reading ? [] : planUpgrade(documents, { target }).remarks.filter(({ kind }) => kind === "choice");
      await stage.apply(edits);
      const help = "the bundle follows the specification, unless the reading `ajv` is chosen";
      const asked = new Set(choices.map(placeOf));
      return [
        ...notes,
        ...choices.map((choice) => noteOf(choice, choice.message, help)),
        ...remarks.filter((remark) => !asked.has(placeOf(remark))).map((remark) => noteOf(remark, remark.message)),
      ];
    }
    const message = `the schema can't be upgraded to ${target.name}: ${refusal.message}`;
    const others = documents.filter(({ uri }) => uri !== refusal.uri);
    if (!mayStay || others.length === documents.length) stage.refuse(message, refusal.uri, refusal.path);
    notes.push(noteOf(refusal, message, "it is embedded with its own `$schema`, which Ajv doesn't heed"));
    documents = others;
  }
}

/** The subschemas that need a newer dialect than the entry's. */
export function needingMoreThan(dialect: Dialect, parts: readonly Part[]): Subschema[] {
  return parts.flatMap((part) => {
    const isReadAsEntry = part.top.resource.dialectFrom === "guess" && draftOfPart(part, dialect) === dialect;
    const newer = isReadAsEntry ? [] : part.subschemas.filter((node) => isLaterThan(node.dialect, dialect));
    return newer.filter((node) => !readsAlikeIn(dialect, node));
  });
}
