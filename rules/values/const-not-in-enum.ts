import { described, equal, since, type Rule } from "../../src/rule/kit.js";

export const constNotInEnum: Rule = {
  id: "const_not_in_enum",
  summary: "A `const` must be among the values of the `enum` beside it.",
  why: "An instance must satisfy both keywords, and here none can.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["const"],

  check({ schema }) {
    if (!Array.isArray(schema.enum) || schema.enum.some((value) => equal(value, schema.const))) return [];
    const message = `\`const\` is ${described(schema.const!)}, which \`enum\` doesn't list, so nothing passes`;
    return [{ at: ["const"], also: [["enum"]], message, help: "keep only the keyword that is right" }];
  },

  examples: {
    "a value outside the list": { bad: `{ "const": "sctp", "enum": ["tcp", "udp"] }` },
    "tells 1 from true": { bad: `{ "const": 1, "enum": [true] }` },
    "allows a listed value": { good: `{ "const": 1.0, "enum": [1, 2] }` },
    "allows `const` alone": { good: `{ "const": "tcp" }` },
  },
};
