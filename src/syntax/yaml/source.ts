import { holdsDescription, mayHoldDescription } from "../description-format.js";
import { SyntaxFault, type Source } from "../source.js";
import { stripped } from "../strip.js";
import { anchorsOf, canEdit } from "./anchors.js";
import { change } from "./change.js";
import { cut } from "./cut.js";
import { withLoneCr } from "./line-ends.js";
import { print } from "./print.js";
import { isBlank, readStream, type Stream } from "./read.js";
import { reorder } from "./reorder.js";
import { documentOffsets, shifted, streamSource, type StreamPart } from "./stream.js";
import { throughAliases } from "./through-aliases.js";
import { locate } from "./tree.js";

function sourceOf(text: string, stream: Stream): Source | SyntaxFault {
  const [root, second] = stream.roots.filter((document) => !isBlank(document));
  if (!root)
    return new SyntaxFault("the file is empty", { start: 0, end: 0 }, "write `{}` for a schema that allows anything");
  if (second) {
    const span = { start: second.start, end: second.start + 1 };
    return new SyntaxFault(
      "the file holds several YAML documents, but a schema is one",
      span,
      "give each its own file",
    );
  }
  if (stream.nonFinite) {
    const spelling = text.slice(stream.nonFinite.start, stream.nonFinite.end);
    return new SyntaxFault(
      `\`${spelling}\` is not a number that JSON has`,
      stream.nonFinite,
      "quote it, or write a finite number",
    );
  }
  const anchors = anchorsOf(stream);
  const hasBom = text.startsWith("\uFEFF");
  return {
    text,
    value: root.node.value,
    // A comma before a closing bracket is good YAML.
    layout: { hasBom, duplicateKeys: stream.duplicateKeys, comments: stream.comments, trailingCommas: [] },
    locate: (path) => locate(text, root, path),
    canEdit: (edits) => canEdit(anchors, root, edits),
    edit(fixes) {
      const document = cut(stream.text, root);
      for (const edits of fixes) for (const edit of edits) change(document, edit);
      return withLoneCr(print(document), text);
    },
    throughAliases: anchors.aliases.length > 0 ? (edits) => throughAliases(root, edits) : undefined,
    strip: (what) => stripped(text, what),
    reorder(orders) {
      const document = cut(stream.text, root);
      for (const order of orders) reorder(document, root, anchors, order);
      return withLoneCr(print(document), text);
    },
  };
}

/** Each document as a source of its own. The limit on what aliases expand to holds for all of them together. */
export function parseParts(text: string, offsets: readonly number[]): StreamPart[] | SyntaxFault {
  const parts: StreamPart[] = [];
  let copied = 0;
  for (const [at, offset] of offsets.entries()) {
    const own = text.slice(offset, offsets[at + 1]);
    const stream = readStream(own, copied);
    if (!(stream instanceof SyntaxFault)) copied = stream.copied;
    const source = stream instanceof SyntaxFault ? stream : sourceOf(own, stream);
    if (source instanceof SyntaxFault)
      return new SyntaxFault(source.message, shifted(source.span, offset), source.help);
    parts.push({ offset, source });
  }
  return parts;
}

/** Several documents are read as a list if an API description is among them. A schema has a file to itself. */
export function parseYaml(text: string): Source | SyntaxFault {
  const offsets = /[\r\n](?:---|\.\.\.)/.test(text) && mayHoldDescription(text) ? documentOffsets(text) : [];
  if (offsets.length > 1) {
    const parts = parseParts(text, offsets);
    if (parts instanceof SyntaxFault) return parts;
    if (holdsDescription(parts.map(({ source }) => source.value))) return streamSource(text, parts);
  }
  const stream = readStream(text);
  return stream instanceof SyntaxFault ? stream : sourceOf(text, stream);
}
