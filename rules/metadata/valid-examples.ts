import {
  remove,
  removeItems,
  since,
  type Conditional,
  type Finding,
  type Fix,
  type Rule,
} from "../../src/rule/index.js";
import { isNullableNull, refusedValue, remedyFor } from "../../src/rule/refused-value.js";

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
    // Which examples fail is known only after the walk, so the one fix for the list is worked out on demand.
    const failing: number[] = [];
    const fix: Fix = {
      safety: "unsafe",
      get edits() {
        return failing.length === examples.length ? [remove(["examples"])] : removeItems(["examples"], failing);
      },
    };
    let first: Finding | undefined;
    return examples.map((instance, index): Conditional => ({
      schema: node,
      instance,
      ifInvalid(violation) {
        const at = ["examples", index];
        const message = (): string => refusedValue("the example", node, violation);
        if (isNullableNull(violation))
          return { at, message: message(), help: 'add `"null"` to `type`', pedantic: true };
        failing.push(index);
        if (!first) return (first = { at, message: message(), help: remedyFor("the example", node, instance), fix });
        // Examples mostly fail for one cause, so the first speaks for the rest.
        first.help = `${failing.length} of the ${examples.length} examples fail: correct them or the schema, or remove them`;
        return undefined;
      },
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
    "allows examples that pass": { good: `{ "type": "array", "examples": [["src", "test"]] }` },
    "spares examples that `$ref` hides": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#/definitions/a", "examples": [1] }, "definitions": { "a": { "type": "string" } } }`,
    },
  },
};
