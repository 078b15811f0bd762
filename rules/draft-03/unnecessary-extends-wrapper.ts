import type { Rule } from "../../src/rule/kit.js";
import { liftableFindings } from "../shared/lifting.js";

export const unnecessaryExtendsWrapper: Rule = {
  id: "unnecessary_extends_wrapper",
  summary: "Move keywords out of `extends` where the parent has room for them.",
  why: "All keywords of a schema apply together anyway. An inline entry of `extends` is needed only to use one twice, or to keep partners apart.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["extends"],
  fixes: "safe",

  check: ({ node }) => liftableFindings(node, "extends"),

  examples: {
    "lifts each keyword": {
      bad: `{ "type": "string", "extends": [{ "minLength": 1 }] }`,
      fixed: `{ "type": "string", "minLength": 1, "extends": [{}] }`,
    },
    "never moves `required`, which would come into force": {
      bad: `{ "properties": { "id": { "extends": [{ "required": true }] } } }`,
    },
    "never overwrites a keyword": { good: `{ "minimum": 5, "extends": [{ "minimum": 3 }] }` },
    "leaves a single schema": { good: `{ "extends": { "minLength": 1 } }` },
  },
};
