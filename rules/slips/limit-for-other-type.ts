import {
  ALL_DIALECTS,
  code,
  declaredTypes,
  relativesOf,
  rename,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

type Subject = "object" | "array" | "string";

/** The keywords that show which type a subschema describes. */
const SHAPES: Readonly<Record<Subject, readonly string[]>> = {
  object: ["properties", "patternProperties", "additionalProperties", "required", "propertyNames"],
  array: ["items", "prefixItems", "contains"],
  string: ["pattern", "format"],
};

const LIMITS: readonly Readonly<Record<Subject, string>>[] = [
  { object: "minProperties", array: "minItems", string: "minLength" },
  { object: "maxProperties", array: "maxItems", string: "maxLength" },
];

const SUBJECTS = ["object", "array", "string"] as const;

const hasShape = (node: Subschema, subject: Subject): boolean => SHAPES[subject].some((keyword) => node.has(keyword));

/** Whether anything that applies to the same instance shows that the type is expected. */
function isExpected(node: Subschema, subject: Subject): boolean {
  const expects = (one: Subschema): boolean =>
    hasShape(one, subject) || declaredTypes(one.schema)?.includes(subject) === true;
  return relativesOf(node)?.some(expects) ?? true;
}

function findingsFor(node: Subschema, shape: "object" | "array", limits: (typeof LIMITS)[number]): Finding[] {
  const meant = limits[shape];
  // Limits for both types show that both are meant, and a limit of zero may forbid a type or change nothing.
  const strays = SUBJECTS.filter((subject) => subject !== shape && node.schema[limits[subject]]);
  if (node.has(meant) || strays.length !== 1 || isExpected(node, strays[0]!)) return [];
  const written = limits[strays[0]!];
  return [
    {
      at: [written],
      message: `${code(written)} is for ${strays[0]}s, but the keywords beside it describe an ${shape}, which it doesn't limit`,
      help: `write ${code(meant)}`,
      fix: node.dialect.keywords.has(meant) ? { safety: "unsafe", edits: [rename([written], meant)] } : undefined,
    },
  ];
}

function uniqueItemsOnObject(node: Subschema): Finding[] {
  if (node.schema.uniqueItems !== true || node.has("minItems") || node.has("maxItems") || isExpected(node, "array"))
    return [];
  const message = "`uniqueItems` is for arrays, but the keywords beside it describe an object";
  return [{ at: ["uniqueItems"], message, help: "move it to the array, or remove it" }];
}

export const limitForOtherType: Rule = {
  id: "limit_for_other_type",
  summary: "A limit must suit the type that its subschema describes.",
  why: "`minItems` beside `properties` checks nothing on an object. Where `type` says which type is meant, `non_applicable_type_specific_keywords` reports the same mistake.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["uniqueItems", ...LIMITS.flatMap((limits) => Object.values(limits))],
  fixes: "unsafe",

  check({ node }) {
    if (node.has("type") || node.has("enum") || node.has("const") || node.refHidesSiblings) return [];
    const isObject = node.has("properties") || node.has("patternProperties");
    const shape = isObject ? "object" : hasShape(node, "array") ? "array" : undefined;
    if (!shape) return [];
    return LIMITS.flatMap((limits) => findingsFor(node, shape, limits)).concat(uniqueItemsOnObject(node));
  },

  examples: {
    "an array's limit on an object": {
      bad: `{ "properties": { "id": {} }, "minItems": 1 }`,
      fixed: `{ "properties": { "id": {} }, "minProperties": 1 }`,
      unsafe: true,
    },
    "a string's limit on an array": {
      bad: `{ "items": { "type": "integer" }, "maxLength": 3 }`,
      fixed: `{ "items": { "type": "integer" }, "maxItems": 3 }`,
      unsafe: true,
    },
    "allows both forms": { good: `{ "properties": { "id": {} }, "items": { "$ref": "#" }, "minItems": 1 }` },
    "allows a limit for each form": { good: `{ "properties": { "id": {} }, "minProperties": 1, "minItems": 1 }` },
    "allows a form that a parent lists": {
      good: `{ "type": ["string", "array"], "allOf": [{ "items": {}, "minLength": 1 }] }`,
    },
    "allows a limit alone": { good: `{ "minItems": 1 }` },
    "leaves a stated type to another rule": { good: `{ "type": "object", "properties": {}, "minItems": 1 }` },
    "has no fix for `uniqueItems` on an object": { bad: `{ "properties": { "id": {} }, "uniqueItems": true }` },
  },
};
