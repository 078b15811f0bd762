import {
  ALL_DIALECTS,
  code,
  dialectOfUri,
  isObject,
  type Finding,
  type Resource,
  type Rule,
} from "../../src/rule/kit.js";

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Its properties are keywords, whose names it can't choose. */
function isMetaschema({ root, uri, dialect }: Resource): boolean {
  return (root.has("$vocabulary") && dialect.keywords.has("$vocabulary")) || dialectOfUri(uri) !== undefined;
}

export const simplePropertiesIdentifiers: Rule = {
  id: "simple_properties_identifiers",
  summary: "Name properties so that they are identifiers in most programming languages.",
  why: "Code generators must mangle any other name, each in its own way, and two names may end up the same.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["properties"],

  check({ schema: { properties }, node }) {
    if (!isObject(properties)) return [];
    const findings: Finding[] = [];
    for (const name in properties) {
      if (IDENTIFIER.test(name)) continue;
      const help = "use only ASCII letters, digits and `_`, and don't start with a digit";
      findings.push({ at: ["properties", name], message: `the name ${code(name)} is no identifier`, help });
    }
    return findings.length > 0 && isMetaschema(node.resource) ? [] : findings;
  },

  examples: {
    "a hyphen": { bad: `{ "properties": { "user-agent": { "type": "string" } } }` },
    "a leading digit": { bad: `{ "properties": { "2fa": { "type": "boolean" } } }` },
    "`$vocabulary` makes no metaschema in draft-07": {
      dialect: "draft-07",
      bad: `{ "$vocabulary": {}, "properties": { "$comment": {} } }`,
    },
    "allows identifiers": { good: `{ "properties": { "userAgent": {}, "_id": {}, "sha_256": {} } }` },
    "spares a metaschema": { good: `{ "$vocabulary": {}, "properties": { "$comment": { "type": "string" } } }` },
  },
};
