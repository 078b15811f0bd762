import { ALL_DIALECTS, code, ecmaSyntaxFault, inUnicodeMode, type Finding, type Rule } from "../../src/rule/kit.js";
import { eachPattern } from "../shared/each-pattern.js";
import { patternFix } from "../shared/pattern-slip.js";

const faultsOf = eachPattern((pattern) => ecmaSyntaxFault(pattern, "u"));

export const patternNotUnicode: Rule = {
  id: "pattern_not_unicode",
  summary: "A pattern must compile with the `u` flag.",
  why: "Ajv and Hyperjump compile patterns in Unicode mode, and refuse the whole schema if one fails. That mode allows no needless escape, no lone brace and no other engine's syntax.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],
  fixes: "unsafe",
  supersedes: ["pattern_non_ecma_regex", "pattern_properties_non_ecma_regex"],

  check: ({ node, dialect: { patternSyntax } }) =>
    (patternSyntax === "re2" ? [] : faultsOf(node)).map((fault): Finding => {
      const respelt = inUnicodeMode(fault.pattern);
      return {
        at: fault.at,
        marks: fault.isKey ? "key" : "value",
        message: `the pattern doesn't compile with the \`u\` flag (${fault.result}), so Ajv refuses the schema`,
        help: respelt === undefined ? "write it in the syntax of ECMA-262" : `write ${code(respelt)}`,
        fix: patternFix(node, fault, respelt),
        harmless: patternSyntax === "legacy" && respelt !== undefined,
      };
    }),

  examples: {
    "lone braces": {
      bad: `{ "pattern": "^{{.*}}$" }`,
      fixed: String.raw`{ "pattern": "^\\{\\{.*\\}\\}$" }`,
      unsafe: true,
    },
    "needless escapes": {
      bad: String.raw`{ "patternProperties": { "^x\\-[a-z\\_\\-]+$": {} } }`,
      fixed: String.raw`{ "patternProperties": { "^x-[a-z_\\-]+$": {} } }`,
      unsafe: true,
    },
    "a hyphen after a class": {
      bad: String.raw`{ "pattern": "^[\\w-.]+$" }`,
      fixed: String.raw`{ "pattern": "^[\\w\\-.]+$" }`,
      unsafe: true,
    },
    "has no fix for another engine's anchors": { bad: String.raw`{ "pattern": "\\A[a-z]+\\z" }` },
    "has no fix for another engine's flags": { bad: `{ "pattern": "(?i)^yes$" }` },
    "has no fix for a POSIX class": { bad: `{ "pattern": "^[[:alpha:]]+$" }` },
    "allows escapes that have a meaning": { good: String.raw`{ "pattern": "^\\p{L}[\\w\\-]\\.\\/\\{$" }` },
    "allows Go's escapes in a CRD": { dialect: "kubernetes", good: String.raw`{ "pattern": "^a\\_b$" }` },
  },
};
