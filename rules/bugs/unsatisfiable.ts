import {
  addTo,
  code,
  endlessRecursion,
  faultInContext,
  HAS,
  mayMatchNothing,
  inForceAt,
  inquiring,
  isBaseOf,
  isForbidden,
  isInTest,
  isMeantNeverToMatch,
  isSwitchedOff,
  listed,
  mayClashAlone,
  mayClashInMembers,
  mayDemand,
  mayJudgeNames,
  memberFaultsInContext,
  ownFaults,
  partsOf,
  since,
  that,
  traitsOf,
  type Fault,
  type Finding,
  type Inquiry,
  type KeywordPlace,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import {
  clashWords,
  groundsOf,
  lonePatternOf,
  memberWords,
  MORE_SPECIFIC_RULES,
  nothingOf,
  placeOfFault,
  restsOnOverlap,
  whereIs,
} from "../shared/clash-words.js";

const CONSEQUENCES = new Set<unknown>(["then", "else", "dependencies", "dependentSchemas"]);
const BRANCHES = new Set<unknown>(["anyOf", "oneOf"]);
/** Most subschemas have only these. */
const INERT =
  HAS.type | HAS.values | HAS.lowerBound | HAS.upperBound | HAS.length | HAS.items | HAS.additionalProperties;
const PATTERN_HELP = "move `^` to the pattern's start and `$` to its end, and escape a `^`, `$` or `[` that is text";
const SAMPLES = [["default"], ["examples"]];

const isDenial = ({ keyword }: KeywordPlace): boolean => keyword === "not";

function helpFor({ keywords }: Fault): string {
  const pattern = lonePatternOf(keywords)?.schema.pattern;
  if (typeof pattern === "string") {
    if (/\$\r?\n$/.test(pattern))
      return "remove the line break at the pattern's end; in YAML, start the block with `|-` or `>-`";
    return PATTERN_HELP;
  }
  const denied = keywords.find(isDenial)?.node.child("not");
  if (denied?.has("properties") && !denied.has("required")) {
    return "add `required` inside `not`: `properties` also holds for an object without them";
  }
  return "correct one of the keywords; to forbid it on purpose, write `false` or `not: {}`";
}

/** One `additionalProperties` or pattern that clashes with many declared properties is one fault. */
function byCause(faults: readonly Fault[]): Fault[][] {
  const groups = new Map<unknown, Fault[]>();
  for (const fault of faults) {
    const cause = fault.applied.find(
      ({ keyword }) => keyword === "additionalProperties" || keyword === "patternProperties",
    );
    addTo(groups, cause ?? fault, fault);
  }
  return [...groups.values()];
}

function findingFor(group: readonly Fault[], node: Subschema): Finding {
  const fault = group[0]!;
  const others = group.slice(1).map(({ path }) => memberWords(path));
  const likewise = others.length > 0 ? `; the same goes for ${listed(others, "and", 3)}` : "";
  const place = placeOfFault(fault, node);
  const subject =
    fault.path.length > 0
      ? ` for ${memberWords(fault.path)}`
      : CONSEQUENCES.has(node.keyword)
        ? ` ${code(node.keyword!)}`
        : "";
  return {
    ...place,
    message: `${nothingOf(fault.types)} passes${subject}: ${clashWords(fault.keywords, place.node)}${likewise}`,
    help: helpFor(fault),
    covers: SAMPLES,
    restsOn: groundsOf(fault, node),
  };
}

/** The faults of a `then`, an `else`, a dependent schema or a branch that only its context brings about. */
function faultsInContext(node: Subschema, inquiry: Inquiry): Fault[] {
  const inMembers = memberFaultsInContext(node, inquiry).filter(({ keywords }) => !keywords.some(isDenial));
  // `dead_branch` reports a branch that nothing passes.
  if (BRANCHES.has(node.keyword)) return inMembers.length > 0 && !faultInContext(node, inquiry) ? inMembers : [];
  const whole = inMembers.length > 0 ? undefined : faultInContext(node, inquiry);
  // `if: { required: ["a"] }, then: { not: { required: ["a"] } }` forbids on purpose.
  return whole && !whole.keywords.some(isDenial) && !isSwitchedOff([node]) ? [whole] : inMembers;
}

function refusedNames(node: Subschema, inquiry: Inquiry): Finding[] {
  const judges = inForceAt(node).flatMap((part) =>
    part === node || isBaseOf(part, node) ? (part.child("propertyNames") ?? []) : [],
  );
  if (
    judges.length === 0 ||
    judges.some((judge) => isForbidden(partsOf(judge)) || ownFaults(judge, inquiry).length > 0)
  )
    return [];
  return node.childrenOf("properties").flatMap((declared): Finding[] => {
    const name = String(declared.key);
    const judge = judges.find((one) => inquiry.verdictOn(one, name) === false);
    // A `not` takes a name out on purpose.
    if (!judge || isForbidden(partsOf(declared)) || (judge.has("not") && judge.parent !== node)) return [];
    const message = `${code(name)} is declared, but \`propertyNames\`${whereIs(judge.parent!, node)} refuses its name, so no object may have it`;
    const restsOn = [{ node: judge.parent!, keyword: "propertyNames" }];
    return [
      { node: declared, at: [], message, help: "let `propertyNames` take the name, or remove the property", restsOn },
    ];
  });
}

function deadNamePatterns(node: Subschema, inquiry: Inquiry): Finding[] {
  return node.childrenOf("patternProperties").flatMap((entry): Finding[] => {
    const pattern = String(entry.key);
    if (
      !mayMatchNothing(pattern) ||
      isMeantNeverToMatch(pattern) ||
      !inquiry.proofAgainst([that.matches(pattern, node)])
    )
      return [];
    const message = `no name matches ${code(pattern)}, so its subschema applies to nothing`;
    return [{ node: entry, at: [], message, help: PATTERN_HELP }];
  });
}

function recursionFindings(node: Subschema, inquiry: Inquiry): Finding[] {
  const way = endlessRecursion(node, inquiry);
  if (!way) return [];
  const path = way
    .filter(({ inPlace }) => !inPlace)
    .map(({ keyword, key }) => (keyword === "properties" ? String(key) : Infinity));
  return [
    {
      at: ["required", "minItems", "allOf", "anyOf", "oneOf"].filter((keyword) => node.has(keyword)).slice(0, 1),
      message: `nothing passes: each instance must hold another of its kind in ${memberWords(path)}, without end`,
      help: "make one step of the recursion optional, or allow null or an empty list there",
      covers: SAMPLES,
    },
  ];
}

function mayClashInContext(node: Subschema): boolean {
  const { inPlace, keyword, parent } = node;
  if (!inPlace) return false;
  if (BRANCHES.has(keyword)) return mayClashInMembers(node);
  return CONSEQUENCES.has(keyword) && (keyword!.startsWith("dep") || parent!.has("if"));
}

const mayRecur = (node: Subschema): boolean => node.referrers.length > 0 && node.children.length > 0 && mayDemand(node);

const findingsAt = inquiring((node, inquiry): Finding[] => {
  const own = mayClashAlone(node) ? ownFaults(node, inquiry) : [];
  const recursion = mayRecur(node) ? recursionFindings(node, inquiry) : [];
  if (recursion.length > 0) return recursion;
  const faults = own.length === 0 && mayClashInContext(node) ? faultsInContext(node, inquiry) : own;
  const inNames = node.refHidesSiblings
    ? []
    : [...(mayJudgeNames(node) ? refusedNames(node, inquiry) : []), ...deadNamePatterns(node, inquiry)];
  const groups = byCause(faults.filter((fault) => !restsOnOverlap(fault)));
  return [...groups.map((group) => findingFor(group, node)), ...inNames];
});

export const unsatisfiable: Rule = {
  id: "unsatisfiable",
  summary: "Something must be able to pass each subschema and each declared property.",
  why: "Keywords that can't hold together reject every value, though the schema describes one. They may stand far apart: in two branches of `allOf`, behind a `$ref`, or in a `then`.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  supersedes: ["valid_default", "valid_examples"],
  yieldsTo: [...MORE_SPECIFIC_RULES, "dead_enum_value"],

  check({ node }) {
    const traits = traitsOf(node);
    const isInert = !(traits & ~INERT) || (traits === HAS.$ref && node.referrers.length === 0);
    if (isInert && !node.inPlace && node.keyword !== "propertyNames") return [];
    const hasNames = (traits & HAS.patternProperties) !== 0 || mayJudgeNames(node);
    if (!(hasNames || mayClashInContext(node) || mayRecur(node) || mayClashAlone(node))) return [];
    return isInTest(node) ? [] : findingsAt(node);
  },

  examples: {
    "two types for one property": {
      bad: `{
  "allOf": [{ "$ref": "#/$defs/stocked" }, { "properties": { "code": { "type": "string" } } }],
  "$defs": { "stocked": { "properties": { "code": { "type": "integer" } } } }
}`,
    },
    "a pattern against a length": { bad: `{ "type": "string", "pattern": "^[A-Z]{3}$", "minLength": 5 }` },
    "no multiple in a range": { bad: `{ "type": "integer", "minimum": 1, "maximum": 9, "multipleOf": 10 }` },
    "a type beside null": { bad: `{ "type": ["number", "null"], "minimum": 1, "maximum": 9, "multipleOf": 10 }` },
    "a subschema without `type`": { bad: `{ "pattern": "^[A-Z]{3}$", "maxLength": 2 }` },
    "two patterns": { bad: `{ "type": "string", "allOf": [{ "pattern": "^a" }, { "pattern": "^b" }] }` },
    "an anchor in the middle": { bad: `{ "type": "string", "pattern": "^a$b" }` },
    "an empty class": { bad: `{ "type": "string", "pattern": "^string[]$" }` },
    "the line break of a YAML block": { name: "schema.yaml", bad: "type: string\npattern: |\n  ^[a-z]+$\n" },
    "a pattern that no name matches": { bad: `{ "patternProperties": { "^$ref$": {} } }` },
    "too few values for `uniqueItems`": {
      bad: `{ "items": { "type": "boolean" }, "uniqueItems": true, "minItems": 3 }`,
    },
    "`contains` against `items`": { bad: `{ "items": { "enum": ["a", "b"] }, "contains": { "const": "c" } }` },
    "a required recursion": {
      bad: `{ "type": "object", "required": ["next"], "properties": { "next": { "$ref": "#" } } }`,
    },
    "a recursion through a list that can't be empty": {
      bad: `{ "type": "object", "required": ["kids"], "properties": { "kids": { "type": "array", "minItems": 1, "items": { "$ref": "#" } } } }`,
    },
    "a `not` that always applies": { bad: `{ "type": "object", "not": { "properties": { "old": {} } } }` },
    "a `not` for another type": { bad: `{ "type": "string", "not": { "required": ["a"] } }` },
    "a name that `propertyNames` refuses": {
      bad: `{ "properties": { "$schema": {} }, "propertyNames": { "pattern": "^[a-z]+$" } }`,
    },
    "names that are no strings": { bad: `{ "propertyNames": { "type": "integer" } }` },
    "a property against a pattern's subschema": {
      bad: `{ "properties": { "x-id": { "type": "integer" } }, "patternProperties": { "^x-": { "type": "string" } } }`,
    },
    "a property against a base's `additionalProperties`": {
      bad: `{ "allOf": [{ "additionalProperties": { "type": "string" } }], "properties": { "port": { "type": "integer" } } }`,
    },
    "items of two types": {
      bad: `{ "allOf": [{ "items": { "type": "string" } }, { "items": { "type": "object" } }] }`,
    },
    "two nullable types": {
      bad: `{ "allOf": [{ "properties": { "a": { "type": ["string", "null"] } } }, { "properties": { "a": { "type": ["array", "null"] } } }] }`,
    },
    "a `then` that changes a type": {
      bad: `{ "properties": { "a": { "type": "string" } }, "if": { "required": ["b"] }, "then": { "properties": { "a": { "type": "array" } } } }`,
    },
    "a copied `if`": {
      bad: `{ "allOf": [
  { "if": { "required": ["a"] }, "then": { "properties": { "b": { "const": 1 } } } },
  { "if": { "required": ["a"] }, "then": { "properties": { "b": { "const": 2 } } } }
] }`,
    },
    "a subtype that changes its base's tag": {
      dialect: "openapi-3.0",
      bad: `{ "allOf": [{ "properties": { "kind": { "enum": ["cat"] } } }, { "properties": { "kind": { "enum": ["dog"] } } }] }`,
    },
    "allows forbidding on purpose": {
      good: `{ "properties": { "old": false, "older": { "not": {} }, "none": { "type": "array", "maxItems": 0 } } }`,
    },
    "allows a subtype that forbids a property": {
      good: `{ "allOf": [{ "properties": { "a": { "type": "string" } } }, { "properties": { "a": { "not": { "title": "Gone" } } } }] }`,
    },
    "allows a `then` that switches a property off": {
      good: `{ "properties": { "a": { "type": "string" } }, "if": { "required": ["b"] }, "then": { "properties": { "a": { "type": "null" } } } }`,
    },
    "allows a `then` that denies its `if`": {
      good: `{ "if": { "required": ["a"] }, "then": { "not": { "required": ["a"] } } }`,
    },
    "allows a pattern that is meant never to match": { good: `{ "type": "string", "pattern": "$^" }` },
    "allows a recursion with a way out": {
      good: `{ "type": "object", "required": ["next"], "properties": { "next": { "anyOf": [{ "type": "null" }, { "$ref": "#" }] } } }`,
    },
    "leaves an overlap to its rule": {
      good: `{
  "allOf": [{ "properties": { "a": { "$ref": "#/$defs/n" } } }, { "properties": { "a": { "const": 1 } } }],
  "$defs": { "n": { "oneOf": [{ "type": "integer" }, { "type": "number" }] } }
}`,
    },
    "allows a `then` that allows no property": {
      good: `{ "if": { "required": ["a"] }, "then": { "maxProperties": 0 } }`,
    },
    "leaves an overlap to the rule for a keyword of another dialect": {
      dialect: "draft-07",
      good: `{
  "allOf": [{ "type": "object", "required": ["a", "b"] }, { "$ref": "#/definitions/one" }],
  "definitions": { "one": { "oneOf": [{ "required": ["a"], "unevaluatedProperties": false }, { "required": ["a", "b"] }] } }
}`,
    },
    "allows a narrowed union": { good: `{ "type": ["string", "array"], "minLength": 1, "not": { "type": "string" } }` },
    "allows what Ajv lets through by `nullable`": {
      good: `{ "allOf": [{ "type": "string", "nullable": true }, { "type": "null" }] }`,
    },
    "leaves the siblings of `$ref` to their rule": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#/definitions/a", "minLength": 5 }, "definitions": { "a": { "pattern": "^a$" } } }`,
    },
  },
};
