import { since, type Rule } from "../../src/rule/kit.js";

export const conflictingReadonlyWriteonly: Rule = {
  id: "conflicting_readonly_writeonly",
  summary: "A value can't be both `readOnly` and `writeOnly`.",
  why: "It could be neither sent nor received, so generators leave it out of requests and responses alike.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["writeOnly"],

  check({ schema }) {
    if (schema.readOnly !== true || schema.writeOnly !== true) return [];
    const message = "`readOnly` and `writeOnly` are both true, so the value can be neither written nor read";
    return [{ at: ["writeOnly"], also: [["readOnly"]], message, help: "remove one of them" }];
  },

  examples: {
    "both at once": { bad: `{ "type": "string", "readOnly": true, "writeOnly": true }` },
    "allows one to be false": { good: `{ "readOnly": false, "writeOnly": true }` },
  },
};
