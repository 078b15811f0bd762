import {
  addTo,
  code,
  decidesVerdicts,
  listed,
  move,
  parsePattern,
  remove,
  rename,
  type Complaint,
  type Finding,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

const ANY_NAME = /^(?:\.?|\^|\^?\.[*+]\$?)$/;

function excluding(pattern: string, names: readonly string[]): string | undefined {
  const alternatives = parsePattern(pattern)?.tree.alternatives;
  if (!alternatives) return undefined;
  const guard = `^(?!(?:${names.map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})$)`;
  if (alternatives.length === 1 && pattern.startsWith("^")) return guard + pattern.slice(1);
  return `${guard}[\\s\\S]*?(?:${pattern})`;
}

/** Leaves the names to their own subschemas, if each has checks of its own and so doesn't count on the pattern's. */
function repairOf(node: Subschema, pattern: string, names: readonly string[]): { help: string; fix?: Fix } {
  const checks = (name: string): boolean => {
    const { value, keys = [] } = node.child("properties", name) ?? {};
    return value === false || keys.some((key) => decidesVerdicts(node.dialect.keywords.get(key)));
  };
  const help = "exclude the declared names from the pattern with a lookahead";
  if (!names.every(checks)) return { help: `${help}, or use \`additionalProperties\` for the rest` };
  const at = ["patternProperties", pattern];
  const isAlone = node.childrenOf("patternProperties").length === 1;
  if (ANY_NAME.test(pattern) && isAlone && typeof (node.schema.additionalProperties ?? true) === "boolean") {
    const edits = [move(at, ["additionalProperties"], "patternProperties"), remove(["patternProperties"])];
    return {
      help: "move its schema to `additionalProperties`, which takes only the rest",
      fix: { safety: "unsafe", edits },
    };
  }
  const narrower = excluding(pattern, names);
  if (narrower === undefined || node.child("patternProperties", narrower)) return { help };
  return { help, fix: { safety: "unsafe", edits: [rename(at, narrower)] } };
}

/** One finding for each pattern. */
function findingsOf(complaints: Complaint<"matchingProperty">[], node: Subschema): Finding[] {
  const namesOf = new Map<string, string[]>();
  for (const { pattern, name } of complaints) {
    addTo(namesOf, pattern, name);
  }
  return Array.from(namesOf, ([pattern, names]) => {
    const subject = pattern === "" ? "the empty pattern" : code(pattern);
    const declared = `${names.length > 1 ? "properties" : "property"} ${listed(names.map(code))}`;
    return {
      at: ["patternProperties", pattern],
      message: `${subject} also matches the declared ${declared}, so strict mode refuses it`,
      ...repairOf(node, pattern, names),
    };
  });
}

export const strictMatchingProperties: Rule = {
  ...STRICT_RULE,
  id: "strict_matching_properties",
  summary: "Keep `patternProperties` from matching declared properties.",
  why: "Such a property must pass both subschemas. That is seldom meant, so Ajv's strict mode refuses it.",
  fixes: "unsafe",

  check: (context) => strictFindings(context, "matchingProperty", findingsOf),

  examples: {
    "excludes a declared name": {
      bad: `{ "properties": { "name": { "type": "string" } }, "patternProperties": { "^[a-z]+$": { "type": "object" } } }`,
      fixed: `{ "properties": { "name": { "type": "string" } }, "patternProperties": { "^(?!(?:name)$)[a-z]+$": { "type": "object" } } }`,
      unsafe: true,
    },
    "keeps a pattern unanchored": {
      bad: `{ "properties": { "a.b": false }, "patternProperties": { "b|c": false } }`,
      fixed: `{ "properties": { "a.b": false }, "patternProperties": { "^(?!(?:a\\\\.b)$)[\\\\s\\\\S]*?(?:b|c)": false } }`,
      unsafe: true,
    },
    "writes a pattern for any name as `additionalProperties`": {
      bad: `{ "properties": { "name": { "type": "string" } }, "patternProperties": { ".*": { "type": "object" } } }`,
      fixed: `{ "properties": { "name": { "type": "string" } }, "additionalProperties": { "type": "object" } }`,
      unsafe: true,
    },
    "leaves a name that counts on the pattern": {
      bad: `{ "properties": { "en": { "title": "English" } }, "patternProperties": { "^[a-z]+$": { "type": "string" } } }`,
    },
    "allows a pattern for other names": {
      good: `{ "properties": { "name": {} }, "patternProperties": { "^x-": { "type": "string" } } }`,
    },
    "passes over patterns that check nothing": {
      dialect: "draft-07",
      good: `{ "properties": { "name": {} }, "patternProperties": { "^n": {} } }`,
    },
  },
};
