import { SyntaxFault, type Parsed } from "../source.js";
import { isBlank, readStream } from "../yaml/read.js";
import { locate } from "../yaml/tree.js";

/** A stray `---` adds no document, but a text without any is one null. */
export function parseYamlDocuments(text: string): Parsed[] | SyntaxFault {
  const stream = readStream(text);
  if (stream instanceof SyntaxFault) return stream;
  const written = stream.roots.filter((root) => !isBlank(root));
  const roots = written.length > 0 ? written : stream.roots.slice(0, 1);
  return roots.map((root) => ({ text, value: root.node.value, locate: (path) => locate(text, root, path) }));
}
