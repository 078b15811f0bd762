import { entryOf } from "../collections/maps.js";
import type { JsonValue } from "../json/index.js";
import type { SchemaDocument, Subschema } from "../schema/index.js";
import type { Source } from "../syntax/index.js";
import { isAbsoluteUri } from "../text/index.js";
import type { Reading } from "../upgrade/index.js";
import { assembled, checkReferences, placesOf } from "./assemble.js";
import { keepsOwnId, withOwnId } from "./entry-id.js";
import type { BundleNote } from "./failure.js";
import { Ids, writtenAddressOf } from "./ids.js";
import { jsonTextOf, withSpellings } from "./json-text.js";
import { liftReferences } from "./lift-reference.js";
import { notesOn, notesOnIds, notesOnText } from "./notes.js";
import { needingMoreThan, upgradeParts } from "./one-dialect.js";
import { draftOf, draftOfEntry, draftOfPart, partsFrom, type Part } from "./parts.js";
import { Stage } from "./stage.js";
import { Standalone } from "./standalone.js";

export interface BundleSettings {
  /** Plain pointers, and no inner ids. */
  withoutId?: boolean | undefined;
  /** Whose reading of an older part is kept where they differ. By default the specification's, with a note. */
  reading?: Reading | undefined;
}

export interface Bundle {
  /** JSON, with a final line end. */
  text: string;
  /** The documents that went into it, the entry's first. */
  documents: SchemaDocument[];
  notes: BundleNote[];
}

/** A document's text, which knows how its numbers are spelt. */
export type TextLookup = (document: SchemaDocument) => Promise<Source | undefined>;

function documentsOf(parts: readonly Part[]): SchemaDocument[] {
  const documents = parts.map(({ top }) => top.document);
  const splices = [...new Set(documents)].flatMap((document) => [...document.splices.values()]);
  return [...new Set([...documents, ...splices.flatMap(({ source }) => source?.document ?? [])])];
}

/** Throws a `BundleFailure` if there is none. */
export async function bundleSchema(entry: Subschema, settings: BundleSettings, textOf: TextLookup): Promise<Bundle> {
  const { withoutId = false, reading } = settings;
  const ownParts = partsFrom(entry);
  const own = draftOfEntry(ownParts);
  const [newest] = (withoutId ? needingMoreThan(own, ownParts) : []).sort((a, b) => b.dialect.rank - a.dialect.rank);
  const dialect = newest ? draftOf(newest.dialect) : own;
  const parts = partsFrom(entry, dialect);
  const documents = documentsOf(parts);
  if (typeof entry.value === "boolean") return { text: jsonTextOf(entry.value), documents, notes: [] };

  const notes = [...notesOn(parts, own, withoutId)];
  if (newest) {
    const message = `this needs ${dialect.name}, and without ids a bundle has one dialect, so the root is upgraded too`;
    notes.push({ message, at: { node: newest, path: newest.path } });
  }
  const values = new Map<SchemaDocument, JsonValue>();
  for (const document of documents) {
    const parsed = await textOf(document);
    if (!parsed) continue;
    values.set(document, withSpellings(parsed));
    for (const note of notesOnText(document, parsed)) notes.push(note);
  }
  const ids = new Ids(parts);
  for (const note of notesOnIds(parts)) notes.push(note);
  const standalone = new Standalone(parts, ids, (document) => entryOf(values, document, () => document.value));
  const keepsId = withoutId || keepsOwnId(parts, ids, standalone);
  const stage = new Stage(entry);
  for (const [at, part] of parts.entries()) {
    const id = ids.of(part, part.top);
    const mayMove = at === 0 && keepsId && !isAbsoluteUri(writtenAddressOf(entry));
    stage.add(id, part, standalone.schemaOf(part, at === 0 ? own : draftOfPart(part, own), mayMove));
  }

  for (const note of await upgradeParts(stage, { target: dialect, reading, mayStay: !withoutId })) notes.push(note);
  await liftReferences(stage, withoutId);
  const staged = await stage.parts();
  const places = placesOf(staged, stage);
  const schema = assembled(staged, places, stage, withoutId);
  const text = jsonTextOf(keepsId ? withOwnId(schema, parts[0]!, dialect) : schema);
  await checkReferences(text, staged, places, stage);
  return { text, documents, notes };
}
