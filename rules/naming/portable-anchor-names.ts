import { code, since, type Context, type Finding, type Rule } from "../../src/rule/kit.js";

const KEYWORDS = ["$anchor", "$dynamicAnchor", "$id", "id"];
const PORTABLE = /^[A-Za-z][\w.-]*$/;

function anchorIn(keyword: string, { schema, dialect }: Context): string | undefined {
  const value = schema[keyword];
  if (typeof value !== "string" || !dialect.keywords.has(keyword)) return undefined;
  if (keyword !== dialect.idKeyword) return value;
  return value.length > 1 && value.startsWith("#") ? value.slice(1) : undefined;
}

export const portableAnchorNames: Rule = {
  id: "portable_anchor_names",
  summary: "Name anchors so that every dialect accepts them.",
  why: "The dialects differ on `:` and on a leading `_`, so such a name stops working when the schema moves to another.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  keywords: KEYWORDS,

  check: (context) =>
    KEYWORDS.flatMap((keyword): Finding[] => {
      const name = anchorIn(keyword, context);
      if (name === undefined || PORTABLE.test(name)) return [];
      const help = "start with a letter, and go on with letters, digits, `_`, `.` and `-`";
      return [{ at: [keyword], marks: "value", message: `some dialects refuse the anchor ${code(name)}`, help }];
    }),

  examples: {
    "a leading underscore": { bad: `{ "$anchor": "_node" }` },
    "a colon in an id": { dialect: "draft-07", bad: `{ "items": { "$id": "#geo:point" } }` },
    "allows a plain name": { good: `{ "$dynamicAnchor": "tree-node.v2" }` },
    "allows an id that is no anchor": { dialect: "draft-07", good: `{ "$id": "https://example.com/_tree#" }` },
    "spares a keyword that the dialect lacks": { dialect: "draft-07", good: `{ "$anchor": "_node" }` },
  },
};
