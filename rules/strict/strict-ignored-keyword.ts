import { code, type Ignored, type Rule } from "../../src/rule/kit.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

const WORDS: Record<Ignored, readonly [fault: string, help: string]> = {
  "lone-if": ["decides nothing without `then` or `else`", "add one of them, or remove it"],
  "no-if": ["does nothing without `if`", "add the condition, or remove it"],
  "no-tuple": ["does nothing unless `items` is a list", "remove it, or make `items` a tuple"],
  "no-contains": ["does nothing without `contains`", "add `contains`, or remove it"],
  crossed: ["is below `minContains`, which is 1 by default", "correct one of the bounds"],
  "no-minimum": ["of 0 without `maxContains` switches `contains` off", "add `maxContains`, or remove both"],
  "false-anchor": ["does nothing when it is `false`", "remove it"],
};

export const strictIgnoredKeyword: Rule = {
  ...STRICT_RULE,
  id: "strict_ignored_keyword",
  summary: "Leave out keywords that have no effect where they stand.",
  why: "Ajv's strict mode refuses a keyword that it would have to ignore, since that is usually a mistake.",

  check: (context) =>
    strictFindings(context, "ignored", (complaints) =>
      complaints.map(({ keyword, why }) => {
        const [fault, help] = WORDS[why];
        return { at: [keyword], message: `${code(keyword)} ${fault}, so strict mode refuses it`, help };
      }),
    ),

  examples: {
    "finds additionalItems without a tuple": {
      dialect: "draft-07",
      bad: `{ "type": "array", "items": { "type": "string" }, "additionalItems": false }`,
    },
    "finds a lone if": { bad: `{ "if": { "const": 1 } }` },
    "finds a lone else, even in draft-04": { dialect: "draft-04", bad: `{ "else": { "type": "string" } }` },
    "finds a lone bound": { bad: `{ "type": "array", "maxContains": 2 }` },
    "finds crossed bounds": { bad: `{ "type": "array", "contains": {}, "maxContains": 0 }` },
    "finds a contains that is switched off": { bad: `{ "type": "array", "contains": {}, "minContains": 0 }` },
    "finds an anchor that is switched off": { dialect: "2019-09", bad: `{ "$recursiveAnchor": false }` },
    "allows a whole condition": { good: `{ "if": { "const": 1 }, "else": { "type": "string" } }` },
    "allows a maximum alone": { good: `{ "type": "array", "contains": {}, "minContains": 0, "maxContains": 1 }` },
  },
};
