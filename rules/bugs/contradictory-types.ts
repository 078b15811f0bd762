import {
  aType,
  bothTypes,
  branchesOf,
  listed,
  possibleTypes,
  since,
  statedTypes,
  type Rule,
  type Subschema,
  type Types,
} from "../../src/rule/kit.js";

export const contradictoryTypes: Rule = {
  id: "contradictory_types",
  summary: "`type`, the target of `$ref` and the branches of `allOf` must share a type.",
  why: "All of them apply at once, so nothing can pass. Often `anyOf` was meant.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["allOf", "$ref"],
  supersedes: [
    "unnecessary_allof_wrapper",
    "unsatisfiable_in_place_applicator_type",
    "valid_default",
    "valid_examples",
  ],

  check({ schema, node }) {
    if (node.refHidesSiblings || (schema.type === undefined && schema.allOf === undefined)) return [];
    const typesOf = (head: Subschema): Types => (head === node ? statedTypes(node) : possibleTypes(head));
    // A part that allows nothing by itself is `false` on purpose, or has a finding of its own.
    const heads = [node, ...(node.target ? [node.target] : []), ...branchesOf(node, "allOf")].filter(
      (head) => typesOf(head)?.length,
    );
    let shared: Types;
    const last = heads.findIndex((head) => (shared = bothTypes(shared, typesOf(head)))!.length === 0);
    if (last < 0) return [];
    const culprit = heads[last]!;
    const rival = heads.find((head) => bothTypes(typesOf(head), typesOf(culprit))!.length === 0);
    const demands = (rival ? [rival, culprit] : heads.slice(0, last + 1)).map((head) => {
      const place = head === node ? "`type`" : head === node.target ? "the target of `$ref`" : `\`allOf/${head.key}\``;
      return `${place} wants ${listed(typesOf(head)!.map(aType), "or")}`;
    });
    const keyword = culprit === node.target ? "$ref" : "allOf";
    return [
      {
        at: [keyword],
        message: `${listed(demands, "and", 3)}, so nothing passes`,
        help: "correct one of the types, or use `anyOf` if either will do",
        covers: [["default"], ["examples"], ...heads.filter((head) => head.parent === node).map(({ steps }) => steps)],
      },
    ];
  },

  examples: {
    "`allOf` where `anyOf` was meant": { bad: `{ "allOf": [{ "type": "string" }, { "type": "array" }] }` },
    "a target of another type": {
      bad: `{ "type": "string", "$ref": "#/$defs/port", "$defs": { "port": { "type": "integer" } } }`,
    },
    "values of another type": { bad: `{ "type": "string", "allOf": [{ "enum": [1, 2] }] }` },
    "three that only agree in pairs": {
      bad: `{ "type": ["null", "string"], "allOf": [{ "type": ["null", "array"] }, { "type": ["array", "string"] }] }`,
    },
    "allows an integer as a number": { good: `{ "type": "number", "allOf": [{ "type": "integer" }] }` },
    "allows null by `nullable`": { good: `{ "type": "null", "allOf": [{ "type": "string", "nullable": true }] }` },
    "allows `false`": { good: `{ "type": "string", "allOf": [false] }` },
    "leaves the siblings of `$ref` to their rule": {
      dialect: "draft-07",
      good: `{ "type": "array", "items": { "$ref": "#", "type": "string" } }`,
    },
  },
};
