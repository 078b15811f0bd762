import {
  ALL_DIALECTS,
  branchesOf,
  conjunctsOf,
  counted,
  HAS,
  isNumber,
  isObject,
  mayBe,
  memoized,
  possibleTypes,
  solverFor,
  that,
  toDouble,
  traitsOfAll,
  type Constraint,
  type Finding,
  type JsonType,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

type Measure = Extract<JsonType, "number" | "string" | "array" | "object">;

/** A keyword that limits one measure, and how a message names it. */
interface Bound {
  measure: Measure;
  /** 1 for a lower bound and -1 for an upper one. */
  sign: 1 | -1;
  value: number;
  keyword: string;
  words: string;
  constraint: Constraint;
}

const LIMITS: readonly (readonly [string, Measure, 1 | -1])[] = [
  ["minimum", "number", 1],
  ["exclusiveMinimum", "number", 1],
  ["maximum", "number", -1],
  ["exclusiveMaximum", "number", -1],
  ["minLength", "string", 1],
  ["maxLength", "string", -1],
  ["minItems", "array", 1],
  ["maxItems", "array", -1],
  ["minProperties", "object", 1],
  ["maxProperties", "object", -1],
];

const boundsOf = memoized((node): Bound[] => {
  const { schema, dialect } = node;
  const bounds: Bound[] = [];
  const add = (keyword: string, measure: Measure, sign: 1 | -1, value: number, words: string): void => {
    const constraint = that.passesKeyword(node, keyword === "minContains" ? "contains" : keyword);
    bounds.push({ measure, sign, value, keyword, words, constraint });
  };
  for (const [keyword, measure, sign] of LIMITS) {
    const value = schema[keyword];
    if (!isNumber(value)) continue;
    const isFlagged =
      measure === "number" && dialect.exclusiveIsFlag && schema[`exclusiveM${keyword.slice(1)}`] === true;
    add(
      keyword,
      measure,
      sign,
      toDouble(value),
      `${isFlagged ? "the exclusive " : ""}\`${keyword}\` ${value.toString()}`,
    );
  }
  if (Array.isArray(schema.required)) {
    const { size } = new Set(schema.required);
    add("required", "object", 1, size, `\`required\` with ${counted(size, "name")}`);
  }
  if (schema.additionalProperties === false && isObject(schema.properties) && !node.has("patternProperties")) {
    const { length } = Object.keys(schema.properties);
    add(
      "additionalProperties",
      "object",
      -1,
      length,
      `a closed object of ${counted(length, "property", "properties")}`,
    );
  }
  const tuple = schema[dialect.tupleKeyword];
  if (Array.isArray(tuple) && schema[dialect.restKeyword] === false) {
    add(dialect.restKeyword, "array", -1, tuple.length, `a closed tuple of ${counted(tuple.length, "item")}`);
  }
  if (dialect.keywords.has("minContains") && node.has("contains") && isNumber(schema.minContains)) {
    add("minContains", "array", 1, toDouble(schema.minContains), `\`minContains\` ${schema.minContains.toString()}`);
  }
  return bounds;
});

/** A clash of two bounds shows in a few steps. More would only go into building a large instance. */
const STEPS = 2000;

function leavesNoRoom(node: Subschema, lower: Bound, upper: Bound, type: JsonType): boolean {
  // Nearly all pairs are far apart, and not worth a question.
  const gap = upper.value - lower.value;
  if (lower.measure !== upper.measure || (lower.measure === "number" ? gap > 1 : gap >= 0)) return false;
  // `required_property_forbidden` names the property.
  if (lower.keyword === "required" && upper.keyword === "additionalProperties") return false;
  const isEmpty = (...bounds: Bound[]): boolean => {
    const pass = [that.hasType(type), ...bounds.map(({ constraint }) => constraint)];
    return solverFor(node).solve({ pass, steps: STEPS }).kind === "unsatisfiable";
  };
  // A `contains` that nothing passes is no matter of bounds.
  return isEmpty(lower, upper) && !isEmpty(lower);
}

/** A bound, and the subschema that brings it: the one being checked, its target, or a branch of its `allOf`. */
interface Sourced {
  bound: Bound;
  head: Subschema;
}

const MOST_BOUNDS = 40;
const BOUNDING =
  HAS.lowerBound |
  HAS.upperBound |
  HAS.length |
  HAS.minItems |
  HAS.maxItems |
  HAS.minProperties |
  HAS.maxProperties |
  HAS.contains;

/** Most subschemas with a bound have nothing that it could contradict. */
function hasOneSideOnly({ schema, target }: Subschema): boolean {
  if (target || schema.allOf !== undefined || schema.minProperties !== undefined) return false;
  if (schema.items === false || schema.additionalItems === false) return false;
  return LIMITS.every(([keyword, , sign]) => sign > 0 || schema[keyword] === undefined);
}

function gather(node: Subschema): Sourced[] {
  const all = boundsOf(node).map((bound) => ({ bound, head: node }));
  for (const head of [...(node.target ? [node.target] : []), ...branchesOf(node, "allOf", MOST_BOUNDS)]) {
    for (const part of conjunctsOf(head)) for (const bound of boundsOf(part)) all.push({ bound, head });
    if (all.length > MOST_BOUNDS) break;
  }
  return all;
}

function findingFor(node: Subschema, lower: Sourced, upper: Sourced, noun: string): Finding {
  const keywordOf = ({ bound, head }: Sourced): string => {
    return head === node ? bound.keyword : head === node.target ? "$ref" : "allOf";
  };
  const wordsOf = (side: Sourced): string =>
    side.bound.words + (side.head === node ? "" : ` (through \`${keywordOf(side)}\`)`);
  const [here, there] = lower.head === node || upper.head !== node ? [lower, upper] : [upper, lower];
  return {
    at: [keywordOf(here)],
    message: `${wordsOf(lower)} and ${wordsOf(upper)} leave no room, so no ${noun} passes`,
    help: "correct one of them",
    covers: [[keywordOf(there)], ["default"], ["examples"]],
  };
}

export const contradictoryBounds: Rule = {
  id: "contradictory_bounds",
  summary: "A lower bound must not exceed its upper bound.",
  why: "No value of that type can pass. Usually the two numbers are swapped, or one lost a digit.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: [...LIMITS.map(([keyword]) => keyword), "minContains", "allOf"],
  supersedes: [
    "equal_numeric_bounds_to_const",
    "equal_numeric_bounds_to_enum",
    "exclusive_maximum_number_and_maximum",
    "exclusive_minimum_number_and_minimum",
    "maximum_real_for_integer",
    "minimum_real_for_integer",
    "unsatisfiable_min_properties",
    "valid_default",
    "valid_examples",
  ],

  check({ node }) {
    if (node.refHidesSiblings || hasOneSideOnly(node)) return [];
    if (!(traitsOfAll(conjunctsOf(node)) & BOUNDING)) return [];
    const all = gather(node);
    if (all.length < 2) return [];
    const uppers = all.filter(({ bound }) => bound.sign < 0);
    const isWhole = possibleTypes(node)?.includes("number") === false;
    const findings = new Map<Measure, Finding>();
    for (const lower of all) {
      const { sign, measure } = lower.bound;
      if (sign < 0 || findings.has(measure)) continue;
      const type = isWhole && measure === "number" ? "integer" : measure;
      // Two bounds from one branch or target are reported there.
      const upper = uppers.find(
        ({ bound, head }) => (head === node || head !== lower.head) && leavesNoRoom(node, lower.bound, bound, type),
      );
      if (!upper || !mayBe(node, measure)) continue;
      findings.set(measure, findingFor(node, lower, upper, type));
    }
    return [...findings.values()];
  },

  examples: {
    "swapped bounds": { bad: `{ "type": "integer", "minimum": 10, "maximum": 5 }` },
    "an exclusive bound that meets the other": { bad: `{ "exclusiveMinimum": 1, "maximum": 1 }` },
    "an exclusive flag": { dialect: "draft-04", bad: `{ "minimum": 1, "maximum": 1, "exclusiveMaximum": true }` },
    "no integer in between": { bad: `{ "type": "integer", "exclusiveMinimum": 0, "exclusiveMaximum": 1 }` },
    "numbers that no double tells apart": { bad: `{ "minimum": 9007199254740993, "maximum": 9007199254740992 }` },
    "more required names than properties": { bad: `{ "required": ["a", "b"], "maxProperties": 1 }` },
    "more items than a closed tuple has": { bad: `{ "prefixItems": [{}], "items": false, "minItems": 2 }` },
    "a bound behind a reference": {
      bad: `{ "$ref": "#/$defs/a", "minLength": 9, "$defs": { "a": { "maxLength": 8 } } }`,
    },
    "bounds in two branches": { bad: `{ "allOf": [{ "minItems": 3 }, { "maxItems": 2 }] }` },
    "allows equal bounds": { good: `{ "minLength": 40, "maxLength": 40 }` },
    "allows a fraction in between": { good: `{ "type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1 }` },
    "allows rival branches": { good: `{ "anyOf": [{ "minimum": 9 }, { "maximum": 1 }] }` },
    "leaves bounds of another type to their rule": { good: `{ "type": "string", "minimum": 9, "maximum": 1 }` },
    "leaves the siblings of `$ref` to their rule": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#", "minItems": 2 }, "maxItems": 1 }`,
    },
  },
};
