// From a place in a text to a place in a document, and back.
import { isObject, samePath, stepInto, valueAt, type JsonValue, type Path, type Step } from "../../json/index.js";
import { followToolPointer, type ToolPointer } from "../../schema/graph/tool-pointers.js";
import type { SchemaDocument } from "../../schema/index.js";
import { SyntaxFault, type Parsed, type Span } from "../../syntax/index.js";
import { readParsed } from "../file-text.js";
import type { FolderState } from "./live-folder.js";

export interface DocumentPlace {
  document: SchemaDocument;
  path: Path;
}

export interface Cursor extends DocumentPlace {
  source: Parsed;
  offset: number;
}

/** A stretch of a file. */
export interface Passage {
  uri: string;
  text: string;
  span: Span;
}

const stepsInto = (value: JsonValue | undefined): Step[] =>
  Array.isArray(value) ? [...value.keys()] : isObject(value) ? Object.keys(value) : [];

/** The innermost member whose key or value touches an offset. */
export function pathAt(source: Parsed, offset: number): Path {
  const path: Step[] = [];
  for (let value: JsonValue | undefined = source.value; ;) {
    const outer = source.locate(path).value;
    const step = stepsInto(value).find((one) => {
      const { key, value: span } = source.locate([...path, one]);
      // What a YAML alias or merge brings in has no text of its own, and is located at what holds it.
      const isWritten = span.start !== outer.start || span.end !== outer.end || !key || key.start >= outer.start;
      return isWritten && (key ?? span).start <= offset && offset <= span.end;
    });
    if (step === undefined) return path;
    path.push(step);
    value = stepInto(value, step);
  }
}

/** The text of a local file, be that linted or only referred to. */
export async function sourceOf(uri: string, { workspace, schemas }: FolderState): Promise<Parsed | undefined> {
  if (!schemas.members.has(uri) && !workspace.host.isLocal(uri)) return undefined;
  const { parsed } = schemas.members.get(uri) ?? (await readParsed(workspace.host, uri));
  return parsed instanceof SyntaxFault ? undefined : parsed;
}

/** Nothing in a file that is no schema, or that doesn't parse. */
export async function cursorAt(uri: string, offset: number, state: FolderState): Promise<Cursor | undefined> {
  const document = (await state.schemas.analysis.documentAt(uri))?.document;
  const source = document && (await sourceOf(uri, state));
  return source && { document, source, offset, path: pathAt(source, offset) };
}

/** Where the text at a place leads, as a reference or as a pointer that other tools follow. */
export function targetOf({ document, path }: DocumentPlace): DocumentPlace | undefined {
  const text = valueAt(document.value, path);
  if (typeof text !== "string") return undefined;
  const reference = document.references.find(
    ({ from, keyword }) => keyword === path.at(-1) && samePath([...from.path, keyword], path),
  );
  if (reference) {
    const { resolution } = reference;
    return resolution.kind === "found"
      ? { document: resolution.resource.root.document, path: resolution.path }
      : undefined;
  }
  const { node, rest } = document.enclosing(path);
  const pointer: ToolPointer = { from: node, at: rest, text };
  const end = path.at(-1) === "$ref" ? followToolPointer(pointer) : undefined;
  return end?.arrives ? { document: end.resource.root.document, path: end.path } : undefined;
}
