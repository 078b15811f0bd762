// A file of several YAML documents is read and edited as the list of them. Each is a text of its own.
import { EditError, pathsOfAll, type Edit, type Path } from "../../json/index.js";
import type { Layout, Source, Span } from "../source.js";
import { stripped } from "../strip.js";

/** One document of a stream, with the comments and the `---` in front of it. */
export interface StreamPart {
  offset: number;
  source: Source;
}

/** YAML forbids these markers at the start of a line of content, even inside a scalar. */
const MARKER = /^(?:---(?=\s|$)|\.\.\.(?=\s|$)[^\r\n]*(?:\r\n?|\n)?)/gm;
const CONTENT = /^(?!\uFEFF?(?:%|(?:---|\.\.\.)?[ \t]*(?:#|$)))/m;

/** Where the text of each document starts. Comments and markers that hold no content go with a neighbour. */
export function documentOffsets(text: string): number[] {
  const cuts = [0];
  for (const { 0: marker, index } of text.matchAll(MARKER)) {
    // A regular expression also starts a line at U+2028, and YAML doesn't.
    if (index > 0 && "\r\n".includes(text[index - 1]!)) cuts.push(marker === "---" ? index : index + marker.length);
  }
  const offsets: number[] = [];
  let start = 0;
  for (const [at, cut] of cuts.entries()) {
    const end = cuts[at + 1] ?? text.length;
    if (!CONTENT.test(text.slice(cut, end))) continue;
    offsets.push(start);
    start = end;
  }
  return offsets;
}

export const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

function layoutOf(parts: readonly StreamPart[]): Layout {
  return {
    hasBom: parts[0]!.source.layout.hasBom,
    comments: parts.flatMap(({ offset, source }) => source.layout.comments.map((span) => shifted(span, offset))),
    duplicateKeys: parts.flatMap(({ offset, source }, at) =>
      source.layout.duplicateKeys.map(({ path, span, first, isSame, cut }) => {
        return {
          path: [at, ...path],
          span: shifted(span, offset),
          first: shifted(first, offset),
          isSame,
          cut: cut && shifted(cut, offset),
        };
      }),
    ),
    trailingCommas: [],
  };
}

/** The index of the one document that holds all of the edits. Whole documents are never added, removed or replaced. */
function documentOf(edits: readonly Edit[]): number | undefined {
  const paths = pathsOfAll(edits);
  const at = paths[0]?.[0];
  return typeof at === "number" && paths.every((path) => path.length > 1 && path[0] === at) ? at : undefined;
}

function inDocument(edit: Edit): Edit {
  const path = edit.path.slice(1);
  return edit.kind === "move" ? { ...edit, path, from: edit.from.slice(1) } : { ...edit, path };
}

export function streamSource(text: string, parts: readonly StreamPart[]): Source {
  const partAt = ([at]: Path): StreamPart | undefined => (typeof at === "number" ? parts[at] : undefined);
  const layout = layoutOf(parts);
  return {
    text,
    value: parts.map(({ source }) => source.value),
    layout,
    locate(path) {
      const part = partAt(path);
      if (!part) return { value: { start: 0, end: text.trimEnd().length } };
      const { key, value } = part.source.locate(path.slice(1));
      const place = { value: shifted(value, part.offset) };
      return key ? { key: shifted(key, part.offset), ...place } : place;
    },
    canEdit: (edits) => edits.length === 0 || !!parts[documentOf(edits) ?? -1]?.source.canEdit(edits.map(inDocument)),
    edit(fixes) {
      const own = parts.map((): Edit[][] => []);
      for (const edits of fixes.filter(({ length }) => length > 0)) {
        const list = own[documentOf(edits) ?? -1];
        if (!list) throw new EditError("an edit must lie inside one YAML document");
        list.push(edits.map(inDocument));
      }
      return parts.map(({ source }, at) => (own[at]!.length > 0 ? source.edit(own[at]!) : source.text)).join("");
    },
    strip: (what) => stripped(text, what),
    reorder(orders) {
      const own = new Map(parts.map((part) => [part, [] as (typeof orders)[number][]]));
      for (const { path, keys } of orders) own.get(partAt(path)!)?.push({ path: path.slice(1), keys });
      return parts.map((part) => part.source.reorder(own.get(part)!)).join("");
    },
  };
}
