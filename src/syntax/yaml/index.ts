import { EditError } from "../../json/index.js";
import { SyntaxFault, type Source, type Syntax } from "../source.js";
import { isBlank, readStream } from "./read.js";
import { locate } from "./tree.js";

function parse(text: string): Source | SyntaxFault {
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
  const hasBom = text.startsWith("\uFEFF");
  return {
    text,
    value: root.node.value,
    // A comma before a closing bracket is good YAML.
    layout: { hasBom, duplicateKeys: stream.duplicateKeys, comments: stream.comments, trailingCommas: [] },
    locate: (path) => locate(text, root, path),
    canEdit: () => false,
    edit() {
      throw new EditError("YAML can't be edited yet");
    },
    strip: (what) => (what === "bom" && hasBom ? text.slice(1) : text),
    reorder: () => text,
  };
}

export const yamlSyntax: Syntax = { parse, format: async ({ text }) => text };
