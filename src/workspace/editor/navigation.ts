import { linksInto } from "../../engine/index.js";
import { isObject, samePath, toPointer, valueAt, type Path } from "../../json/index.js";
import type { SchemaDocument } from "../../schema/index.js";
import type { Span } from "../../syntax/index.js";
import { cursorAt, sourceOf, targetOf, type DocumentPlace, type Passage } from "./cursor.js";
import type { FolderState } from "./live-folder.js";
import type { Session } from "./session.js";

/** What a reference leads to. */
export interface Definition {
  /** The reference's text. */
  origin: Span;
  /** Its file, as reports call it, and the pointer. */
  name: string;
  prose: string[];
  /** The key, or the start of a value that has none. Nothing if it is in no local file. */
  passage: (Passage & { whole: Span; value: Span }) | undefined;
}

async function passageOf(
  { document: { uri }, path }: DocumentPlace,
  state: FolderState,
): Promise<Definition["passage"]> {
  const source = await sourceOf(uri, state);
  if (!source) return undefined;
  const { key, value } = source.locate(path);
  const span = key ?? { start: value.start, end: value.start };
  return { uri, text: source.text, span, value, whole: { start: span.start, end: Math.max(span.end, value.end) } };
}

export async function definitionAt(uri: string, offset: number, state: FolderState): Promise<Definition | undefined> {
  const cursor = await cursorAt(uri, offset, state);
  const target = cursor && targetOf(cursor);
  if (!target) return undefined;
  const { document, path } = target;
  const value = valueAt(document.value, path);
  const file = document === cursor.document && path.length > 0 ? "" : state.workspace.nameOf(document.uri);
  return {
    origin: cursor.source.locate(cursor.path).value,
    name: path.length > 0 ? `${file}#${toPointer(path)}` : file,
    prose: isObject(value) ? [value.title, value.description].filter((text) => typeof text === "string") : [],
    passage: await passageOf(target, state),
  };
}

const referencesTo = (document: SchemaDocument, path: Path): DocumentPlace[] =>
  linksInto(document)
    .filter((link) => samePath(link.path, path))
    .map(({ from, at }) => ({ document: from.document, path: [...from.path, ...at] }));

/** The references, in every folder, to the subschema at an offset or to the target of the reference there. */
export async function referencesAt(
  uri: string,
  offset: number,
  session: Session,
): Promise<{ declaration: Passage | undefined; references: Passage[] } | undefined> {
  const own = await session.stateOf(uri);
  const cursor = await cursorAt(uri, offset, own);
  if (!cursor) return undefined;
  const { document, path } = cursor;
  const isTarget = referencesTo(document, path).length > 0;
  const target = targetOf(cursor) ?? { document, path: isTarget ? path : document.enclosing(path).node.path };
  const references = new Map<string, Passage>();
  for (const state of await session.allStates()) {
    const seen = (await state.schemas.analysis.documentAt(target.document.uri))?.document;
    for (const place of seen ? referencesTo(seen, target.path) : []) {
      const passage = await passageOf(place, state);
      if (passage) references.set(`${passage.uri} ${passage.value.start}`, { ...passage, span: passage.value });
    }
  }
  const inOrder = [...references.values()].sort((a, b) => a.uri.localeCompare(b.uri) || a.span.start - b.span.start);
  return { declaration: await passageOf(target, own), references: inOrder };
}
