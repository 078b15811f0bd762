// The same value as people write it: indented, with comments, in JSON or in YAML.
import { isDeepStrictEqual } from "node:util";
import { stripComments } from "jsonc-parser";
import { Document, isPair, parse as parseYaml, visit } from "yaml";

/** Each comment has a text of its own, so that a lost one can be named. */
export const commentsIn = (text) => text.match(/remark\d+!/g) ?? [];

function remarks() {
  let count = 0;
  return () => ` remark${++count}!`;
}

function jsonc(value, random) {
  const remark = remarks();
  const lines = JSON.stringify(value, null, random.pick([2, 4, "\t"])).split("\n");
  const commented = lines.flatMap((line) => {
    const [indentation] = /^\s*/.exec(line);
    const above = random.chance(0.1) ? [`${indentation}//${remark()}`] : [];
    if (random.chance(0.8)) return [...above, line];
    return [...above, random.chance(0.6) ? `${line} //${remark()}` : `${indentation}/*${remark()} */ ${line.trim()}`];
  });
  return commented.join(random.pick(["\n", "\r\n"]));
}

function yaml(value, random) {
  const remark = remarks();
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node) {
      node.flow = random.chance(0.2);
    },
    Scalar(role, node, path) {
      if (!random.chance(0.15) || path.some(({ flow }) => flow)) return;
      if (role === "key" || !isPair(path.at(-1))) node.commentBefore = remark();
      else node.comment = remark();
    },
  });
  return document.toString({ indent: random.pick([2, 4]), indentSeq: random.chance(0.5) });
}

function layout(format, write, read) {
  function means(text, value) {
    try {
      return isDeepStrictEqual(read(text), value);
    } catch {
      return false;
    }
  }
  // The YAML library misplaces an empty list after a comment.
  function faithfully(value, random) {
    const text = write(value, random);
    return means(text, value) ? text : JSON.stringify(value);
  }
  return { format, write: faithfully, means };
}

export const LAYOUTS = [
  layout("json", jsonc, (text) => JSON.parse(stripComments(text))),
  layout("yaml", yaml, parseYaml),
];

/** Compact JSON in which the objects at every other depth end with a repeat of their first member. */
export function withRepeats(value, depth = 0) {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const text = (item) => withRepeats(item, depth + 1);
  if (Array.isArray(value)) return `[${value.map(text).join(",")}]`;
  const members = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${text(item)}`);
  return `{${[...members, ...members.slice(0, depth % 2 === 0 ? 1 : 0)].join(",")}}`;
}
