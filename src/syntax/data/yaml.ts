import { SyntaxFault } from "../source.js";
import { isBlank, readStream } from "../yaml/read.js";
import { locate } from "../yaml/tree.js";
import type { DataDocument } from "./located.js";

/** A stray `---` adds no document, but a text without any is one null. */
export function parseYamlDocuments(text: string): DataDocument[] | SyntaxFault {
  const stream = readStream(text);
  if (stream instanceof SyntaxFault) return stream;
  const written = stream.roots.filter((root) => !isBlank(root));
  const roots = written.length > 0 ? written : stream.roots.slice(0, 1);
  return roots.map((root) => {
    const { start, end, value } = root.node;
    const duplicateKeys = stream.duplicateKeys.filter(({ span }) => start <= span.start && span.start < end);
    return { text, value, layout: { duplicateKeys }, locate: (path) => locate(text, root, path) };
  });
}
