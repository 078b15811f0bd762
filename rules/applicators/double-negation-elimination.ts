import {
  evaluates,
  hasUnevaluated,
  inGroups,
  move,
  observersOf,
  remove,
  since,
  type Edit,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { soleValue } from "../shared/branch-lists.js";
import { mindingObservers, pedanticUnlessSafe } from "../shared/drop-keyword.js";
import { isBoundToPlace, liftGroup } from "../shared/lifting.js";

/** What a subschema's `not` negates again, if that is all that it does. */
function twiceNegated(node: Subschema): Subschema | undefined {
  if (soleValue(node.schema.not, "not") === undefined) return undefined;
  const inner = node.child("not")?.child("not");
  return inner && inner.value !== false && !inner.has("$ref") ? inner : undefined;
}

function mergeInto(node: Subschema, inner: Subschema): Edit[] | undefined {
  const keys = Object.keys(inner.schema);
  if (node.refHidesSiblings || hasUnevaluated(inner) || keys.some(isBoundToPlace)) return undefined;
  const path = inner.pathFrom(node);
  const inParent = inGroups(Object.keys(node.schema));
  const groups = [...inGroups(keys.filter((key) => key !== "not"))];
  const lifts = groups.map(([group, members]) => liftGroup(node, inParent.get(group), inner, members, path));
  if (!lifts.every((edits) => edits !== undefined)) return undefined;
  return [...lifts.flat(), inner.has("not") ? move([...path, "not"], ["not"]) : remove(["not"])];
}

export const doubleNegationElimination: Rule = {
  id: "double_negation_elimination",
  summary: "Remove a `not` of a `not`.",
  why: "The two cancel out, and hide a plain constraint from readers, editors and error messages.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["not"],
  fixes: "safe",

  check({ node }) {
    let inner = twiceNegated(node);
    if (!inner) return [];
    // A long chain goes in one fix, as each pair would take a pass.
    while (Object.keys(inner.schema).length === 1 && twiceNegated(inner)) inner = twiceNegated(inner)!;
    // `not` discards what its subschema evaluates, so there the pair has a use.
    const observers = evaluates(inner) ? observersOf(node) : undefined;
    if (observers?.known) return [];
    const edits = mergeInto(node, inner);
    const finding: Finding = {
      at: ["not"],
      message: "`not` holds only another `not`, and the two cancel out",
      help: edits ? "state the inner keywords directly" : "put the inner subschema in `allOf`",
      fix: edits && { safety: "safe", edits },
    };
    return [pedanticUnlessSafe(observers ? mindingObservers(finding, observers) : finding)];
  },

  examples: {
    "merges the inner keywords": {
      bad: `{ "type": "string", "not": { "not": { "minLength": 2 } } }`,
      fixed: `{ "type": "string", "minLength": 2 }`,
    },
    "leaves one `not` of five": {
      bad: `{ "not": { "not": { "not": { "not": { "not": { "const": 0 } } } } } }`,
      fixed: `{ "not": { "const": 0 } }`,
    },
    "never overwrites a keyword": { bad: `{ "minimum": 5, "not": { "not": { "minimum": 1 } } }` },
    "brings no partners together": {
      dialect: "draft-07",
      bad: `{ "additionalProperties": false, "not": { "not": { "properties": { "id": true } } } }`,
    },
    "minds other files where it evaluates": {
      bad: `{ "not": { "not": { "properties": { "id": true } } } }`,
      fixed: `{ "properties": { "id": true } }`,
      unsafe: true,
    },
    "allows the pair where it hides annotations": {
      good: `{ "not": { "not": { "properties": { "id": true } } }, "unevaluatedProperties": false }`,
    },
    "leaves a reference": { good: `{ "items": { "not": { "not": { "$ref": "#" } } } }` },
    "allows more in the outer `not`": { good: `{ "not": { "type": "string", "not": { "minLength": 2 } } }` },
  },
};
