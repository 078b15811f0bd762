// Edits that no rule asked for: a renaming, an upgrade, a bundle.
import { entryOf } from "../../collections/maps.js";
import {
  applyEdits,
  EditError,
  locationAfter,
  samePath,
  set,
  toPointer,
  valueAt,
  type Edit,
  type Path,
} from "../../json/index.js";
import { followToolPointer } from "../../schema/graph/tool-pointers.js";
import type { Reference, SchemaDocument } from "../../schema/index.js";
import type { Source } from "../../syntax/source.js";
import { code } from "../../text/index.js";
import type { Run, RunFile } from "../run-file.js";
import { AnchorConflict } from "./anchored.js";
import { linkOf, toolLinksInto, type Link } from "./links.js";
import { movedPointer, placeAfter, rewritten, type MovedPointer } from "./moved-pointers.js";
import { sourcesAfter, type Step } from "./transaction.js";

/** By URI. Paths start at the document's root, and each edit sees the result of those before it. */
export type DocumentEdits = ReadonlyMap<string, readonly Edit[]>;

/** Why no edit was made. */
export class Refusal {
  constructor(
    /** What is in the way. No capital, no full stop. */
    readonly message: string,
    /** The file that it is in, and the place there. */
    readonly uri: string,
    readonly path: Path = [],
  ) {}
}

/** A link that the edits keep, and where it must stand and lead afterwards. */
interface Expectation {
  from: { uri: string; path: Path; pathBefore: Path };
  to: { uri: string; path: Path };
  text: string;
  isReference: boolean;
}

export interface Plan {
  sources: Map<RunFile, Source>;
  expectations: Expectation[];
}

/** The links that edits to a file bear on: those into it, and its own into other files. */
function linksAround({ document }: RunFile): Link[] {
  const references = new Set([...document.incoming, ...document.references]);
  return [...[...references].flatMap(linkOf), ...toolLinksInto(document)];
}

function misfitOf({ source }: RunFile, edits: readonly Edit[]): string | undefined {
  try {
    applyEdits(source.value, edits);
    return undefined;
  } catch (error) {
    if (error instanceof EditError) return error.message;
    throw error;
  }
}

function outsidePointerInTheWay({ document }: RunFile, edits: readonly Edit[], run: Run): Refusal | undefined {
  if (edits.every(({ kind, path }) => kind === "set" && typeof (valueAt(document.value, path) ?? 0) !== "object"))
    return undefined;
  const edited = applyEdits(document.value, edits);
  const lost = run.outside?.pointersInto(document).find(({ path }) => {
    const place = placeAfter(path, edits);
    return !place || !samePath(place, path) || valueAt(edited, path) === undefined;
  });
  return lost && new Refusal(`${code(lost.text)} would have to change, but can't be edited`, lost.holder.uri);
}

/** The new texts, with every reference rewritten that passes through a moved place. */
export function planEdits(all: DocumentEdits, run: Run, editsAnchors = false): Plan | Refusal {
  const canEdit = ({ source }: RunFile, edits: readonly Edit[]): boolean =>
    (editsAnchors && source.throughAliases !== undefined) || source.canEdit(edits);
  const steps = new Map<string, Step & { movedPointers: MovedPointer[] }>();
  for (const [uri, edits] of all) {
    if (edits.length === 0) continue;
    const file = run.files.get(uri);
    if (!file) return new Refusal("the file is not among the schemas, or doesn't parse", uri);
    if (file.input.isReadOnly) return new Refusal("the file is read-only", uri);
    const misfit = misfitOf(file, edits);
    if (misfit) return new Refusal(misfit, uri);
    if (!canEdit(file, edits)) return new Refusal("an edit would change text that a YAML alias uses too", uri);
    const inTheWay = outsidePointerInTheWay(file, edits, run);
    if (inTheWay) return inTheWay;
    steps.set(uri, { file, edits, movedPointers: [] });
  }

  const expectations: Expectation[] = [];
  const seen = new Set<string>();
  for (const link of [...steps.values()].flatMap(({ file }) => linksAround(file))) {
    const [fromUri, toUri] = [link.from.document.uri, link.resource.root.document.uri];
    const pathBefore = [...link.from.path, ...link.at];
    const key = `${fromUri} ${toPointer(pathBefore)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    // The caller answers for a link that it removes or writes itself.
    const path = locationAfter(pathBefore, all.get(fromUri) ?? []);
    if (!path) continue;
    const target = placeAfter(link.path, all.get(toUri) ?? []);
    if (!target) return new Refusal(`${code(link.text)} points at something that would go`, fromUri, pathBefore);
    // A splice brought it in, and is followed by its own `$ref`.
    const isSpliced = valueAt(link.from.document.value, pathBefore) === undefined;
    if (isSpliced && target.at(-1) === link.path.at(-1)) continue;
    expectations.push({
      from: { uri: fromUri, path, pathBefore },
      to: { uri: toUri, path: target },
      text: link.text,
      isReference: link.from.references.some(({ keyword }) => samePath(link.at, [keyword])),
    });

    const step = steps.get(toUri);
    const holder = run.files.get(fromUri);
    const pointer = step && movedPointer(link, holder ?? step.file);
    if (!pointer || !rewritten(pointer, step.edits)) continue;
    if (
      !holder ||
      holder.input.isReadOnly ||
      valueAt(holder.source.value, pathBefore) !== link.text ||
      !canEdit(holder, [set(pathBefore, "")])
    ) {
      return new Refusal(`${code(link.text)} would have to change, but can't be edited`, fromUri, pathBefore);
    }
    step.movedPointers.push(pointer);
  }

  try {
    const sources = sourcesAfter([...steps.values()], editsAnchors);
    if (sources instanceof Map) return { sources, expectations };
    return new Refusal("the edits would lose a comment, or meet a repeated key", sources.input.uri);
  } catch (error) {
    if (error instanceof AnchorConflict) return new Refusal(error.message, error.uri, error.path);
    throw error;
  }
}

/** By pointer. An API description has references outside its subschemas too. */
const referencesIn = ({ references }: SchemaDocument): Map<string, Reference> =>
  new Map(references.map((reference) => [toPointer([...reference.from.path, reference.keyword]), reference]));

/** Where the text at a place leads, as a reference or else as a tool pointer. */
function endOf(document: SchemaDocument, path: Path, reference: Reference | undefined): Expectation["to"] | undefined {
  const { node, rest } = document.enclosing(path);
  const text = valueAt(document.value, path);
  const pointed = !reference && typeof text === "string" && followToolPointer({ from: node, at: rest, text });
  const end = reference ? linkOf(reference)[0] : pointed && pointed.arrives && pointed;
  return end ? { uri: end.resource.root.document.uri, path: end.path } : undefined;
}

/** A reference that became an unknown keyword, or went below one where nothing leads to it, is followed no more. */
function isSetAside(document: SchemaDocument, path: Path): boolean {
  const { rest } = document.enclosing(path);
  return String(rest[0]).startsWith("x-") || (document.isSchema && rest.length > 1);
}

/** The first link that doesn't lead where it did, in a run that has the plan's texts. */
export function brokenLink({ expectations }: Plan, run: Run): Refusal | undefined {
  const references = new Map<SchemaDocument, Map<string, Reference>>();
  for (const { from, to, text, isReference } of expectations) {
    const document = run.project.documents.get(from.uri);
    const own = document && entryOf(references, document, () => referencesIn(document));
    const end = own && endOf(document, from.path, own.get(toPointer(from.path)));
    if (end?.uri === to.uri && samePath(end.path, to.path)) continue;
    if (!end && isReference && document && isSetAside(document, from.path)) continue;
    return new Refusal(`${code(text)} would point at ${end ? "something else" : "nothing"}`, from.uri, from.pathBefore);
  }
  return undefined;
}
