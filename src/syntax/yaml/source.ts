import { SyntaxFault, type Source } from "../source.js";
import { anchorsOf, canEdit } from "./anchors.js";
import { change } from "./change.js";
import { cut } from "./cut.js";
import { withLoneCr } from "./line-ends.js";
import { print } from "./print.js";
import { isBlank, readStream } from "./read.js";
import { reorder } from "./reorder.js";
import { locate } from "./tree.js";

export function parseYaml(text: string): Source | SyntaxFault {
  const stream = readStream(text);
  if (stream instanceof SyntaxFault) return stream;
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
    strip: (what) => (what === "bom" && hasBom ? text.slice(1) : text),
    reorder(orders) {
      const document = cut(stream.text, root);
      for (const order of orders) reorder(document, root, anchors, order);
      return withLoneCr(print(document), text);
    },
  };
}
