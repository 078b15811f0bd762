import {
  branchesOf,
  remove,
  removeItems,
  since,
  surelyPasses,
  type Conditional,
  type Finding,
  type Fix,
  type JsonValue,
  type Rule,
  type Subschema,
  type Violation,
} from "../../src/rule/kit.js";
import { isNullableNull, refusedValue, remedyFor } from "../shared/refused-value.js";

const MOST_RIVALS = 50;

/** The variants of an object often share one list of examples for a property, though each takes only some of them. */
function suitsRivalBranch({ keyword, key, parent }: Subschema, example: JsonValue): boolean {
  if (keyword !== "properties" || (parent!.keyword !== "anyOf" && parent!.keyword !== "oneOf")) return false;
  return branchesOf(parent!.parent!, parent!.keyword, MOST_RIVALS).some((branch) => {
    const rival = branch.child(keyword, key);
    return rival !== undefined && surelyPasses(rival, example);
  });
}

/** Takes the examples that fail one by one, and answers with a finding for the first. */
function reporter(
  node: Subschema,
  examples: readonly JsonValue[],
  pedantic: boolean,
): (index: number, violation: Violation) => Finding | undefined {
  // Which examples fail is known only after the walk, so the one fix for the list is worked out on demand.
  const failing: number[] = [];
  let first: Finding | undefined;
  return (index, violation) => {
    failing.push(index);
    if (first) {
      // Examples mostly fail for one cause, so the first speaks for the rest.
      first.help = `${failing.length} of the ${examples.length} examples fail: correct them or the schema, or remove them`;
      return undefined;
    }
    const fix: Fix = {
      safety: "unsafe",
      get edits() {
        return failing.length === examples.length ? [remove(["examples"])] : removeItems(["examples"], failing);
      },
    };
    const help = remedyFor("the example", node, examples[index]!);
    return (first = {
      at: ["examples", index],
      message: refusedValue("the example", node, violation),
      help,
      fix,
      pedantic,
    });
  };
}

export const validExamples: Rule = {
  id: "valid_examples",
  summary: "Each of the `examples` must pass its own subschema.",
  why: "People copy examples, and editors offer them as completions. One that fails shows that it or the schema is wrong.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["examples"],
  fixes: "unsafe",

  check({ schema: { examples }, node }) {
    if (!Array.isArray(examples) || node.refHidesSiblings) return [];
    const [faults, doubts] = [reporter(node, examples, false), reporter(node, examples, true)];
    return examples.map((instance, index): Conditional => ({
      schema: node,
      instance,
      ifInvalid: (violation) =>
        (isNullableNull(violation) || suitsRivalBranch(node, instance) ? doubts : faults)(index, violation),
    }));
  },

  examples: {
    "drops only the examples that fail": {
      bad: `{ "pattern": "^v[0-9]+$", "examples": ["1", "v2", "three"] }`,
      fixed: `{ "pattern": "^v[0-9]+$", "examples": ["v2"] }`,
      unsafe: true,
    },
    "drops a list in which all fail": {
      bad: `{ "type": "array", "examples": ["src", "test"] }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "allows by default null where `nullable` does": {
      preset: "bugs",
      good: `{ "type": "string", "nullable": true, "examples": [null] }`,
    },
    "allows by default a value of another variant": {
      preset: "bugs",
      good: `{ "anyOf": [{ "properties": { "ip": { "const": "dhcp", "examples": ["static"] } } }, { "properties": { "ip": { "const": "static" } } }] }`,
    },
    "allows examples that pass": { good: `{ "type": "array", "examples": [["src", "test"]] }` },
    "spares examples that `$ref` hides": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#/definitions/a", "examples": [1] }, "definitions": { "a": { "type": "string" } } }`,
    },
  },
};
