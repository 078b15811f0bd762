import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";

export const invalidJson: Rule = {
  id: "invalid_json",
  summary: "A schema file must be readable as JSON, JSONC or YAML.",
  why: "No validator can load a file that doesn't parse. The same finding covers a file that can't be read, isn't text or is past a limit.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",
  always: true,

  check: () => [],
  checkUnreadable: ({ message, help, span }) => ({ at: [], message, help, marks: span }),

  examples: {
    "a missing comma": { bad: `{ "type": "string" "minLength": 1 }` },
    "a file that was cut short": { bad: `{ "type": ` },
    "allows comments and trailing commas": { good: `{ /* any text */ "type": "string", }` },
  },
};
