import {
  branchesOf,
  mayBe,
  outerExamplesOf,
  possibleTypes,
  quote,
  remove,
  removeItems,
  set,
  since,
  surelyPasses,
  typeOf,
  type Conditional,
  type Finding,
  type Fix,
  type JsonValue,
  type Rule,
  type Subschema,
  type Violation,
} from "../../src/rule/kit.js";
import {
  checkOuterExample,
  exampleOptions,
  isExcused,
  isSerialised,
  parsed,
  withoutExcused,
} from "../shared/api-examples.js";
import { isProse } from "../shared/prose-values.js";
import { isNullableNull, meantValue, refusedValue, remedyFor } from "../shared/refused-value.js";

const MOST_RIVALS = 50;

/** The variants of an object often share one list of examples for a property, though each takes only some of them. */
function suitsRivalBranch({ keyword, key, parent }: Subschema, example: JsonValue): boolean {
  if (keyword !== "properties" || (parent!.keyword !== "anyOf" && parent!.keyword !== "oneOf")) return false;
  return branchesOf(parent!.parent!, parent!.keyword, MOST_RIVALS).some((branch) => {
    const rival = branch.child(keyword, key);
    return rival !== undefined && surelyPasses(rival, example);
  });
}

/** An example that shows what to write without being it: as JSON or prose in a string, or as a part of the value. */
function isIllustration(node: Subschema, example: JsonValue): boolean {
  const value = typeof example === "string" ? parsed(example) : undefined;
  if (value !== undefined && surelyPasses(node, value)) return true;
  // A bare word for an object or an array names one of its members.
  const isContainer = possibleTypes(node)?.every((type) => type === "object" || type === "array");
  if (isContainer && typeof example === "string" && value === undefined) return true;
  const isItem = typeof value !== "object" && !mayBe(node, typeOf(example)) && surelyPasses(node, [example]);
  return isItem || isProse(node, example);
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
    const harmless = isIllustration(node, examples[index]!);
    if (first) {
      first.harmless &&= harmless;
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
      harmless,
    });
  };
}

function checkList(node: Subschema, examples: readonly JsonValue[]): Conditional[] {
  const [faults, doubts] = [reporter(node, examples, false), reporter(node, examples, true)];
  const options = exampleOptions(node);
  return examples.map((instance, index) => ({
    schema: node,
    instance,
    ...(options && { options }),
    ifInvalid(violation) {
      if (options && isExcused(violation, instance, node)) return undefined;
      return (isNullableNull(violation) || suitsRivalBranch(node, instance) ? doubts : faults)(
        index,
        options ? withoutExcused(violation, options) : violation,
      );
    },
  }));
}

/** The one `example` of a schema in an API description. */
function checkSingle(node: Subschema, instance: JsonValue): Conditional[] {
  if (isSerialised(instance, node) && !mayBe(node, "array")) return [];
  function ifInvalid(violation: Violation): Finding | undefined {
    if (isExcused(violation, instance, node)) return undefined;
    const meant = meantValue(node, instance);
    return {
      at: ["example", ...violation.instancePath],
      message: refusedValue("the example", node, withoutExcused(violation, exampleOptions(node))),
      help: meant === undefined ? "correct the example or the schema" : `write ${quote(meant)}`,
      fix: meant === undefined ? undefined : { safety: "unsafe", edits: [set(["example"], meant)] },
      harmless: isSerialised(instance, node) || isIllustration(node, instance),
    };
  }
  return [{ schema: node, instance, options: exampleOptions(node) ?? {}, ifInvalid }];
}

export const validExamples: Rule = {
  id: "valid_examples",
  summary: "Each of the `examples` must pass its own subschema.",
  why: "People copy examples, and editors offer them as completions. One that fails shows that it or the schema is wrong. One that only illustrates a value gets a warning: JSON or prose in a string, or one item or name in place of the whole. In an API description the rule also checks `example`, and the JSON examples of media types, parameters and messages.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: ["swagger-2.0", "openapi-3.0", "kubernetes", ...since("draft-06")],
  scope: "file",
  keywords: ["examples", "example"],
  fixes: "unsafe",

  check({ schema: { example, examples }, node, dialect: { keywords } }) {
    const { document } = node;
    if (document.embedding && node === document.root) return outerExamplesOf(document).flatMap(checkOuterExample);
    if (node.refHidesSiblings) return [];
    return [
      ...(Array.isArray(examples) && keywords.has("examples") ? checkList(node, examples) : []),
      ...(example !== undefined && keywords.has("example") ? checkSingle(node, example) : []),
    ];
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
    "allows among real bugs JSON in a string": { preset: "bugs", good: `{ "type": "array", "examples": ["[1, 2]"] }` },
    "allows among real bugs a note": { preset: "bugs", good: `{ "type": "integer", "examples": ["80 for HTTP"] }` },
    "allows among real bugs a sentence about a word": {
      preset: "bugs",
      good: `{ "enum": ["a", "b"], "examples": ["Use a for the first"] }`,
    },
    "finds JSON in a string that would fail too": {
      preset: "bugs",
      bad: `{ "type": "array", "maxItems": 1, "examples": ["[1, 2]"] }`,
      fixed: `{ "type": "array", "maxItems": 1 }`,
      unsafe: true,
    },
    "finds a wrong value behind a note": {
      preset: "bugs",
      bad: `{ "type": "integer", "examples": ["80 for HTTP", 0.5] }`,
      fixed: `{ "type": "integer" }`,
      unsafe: true,
    },
    "corrects the one example of OpenAPI": {
      dialect: "openapi-3.0",
      bad: `{ "type": "integer", "example": "10" }`,
      fixed: `{ "type": "integer", "example": 10 }`,
      unsafe: true,
    },
    "allows an example that a bundler fills in": {
      dialect: "openapi-3.0",
      good: `{ "items": { "required": ["id"] }, "example": [{ "$ref": "pet.json" }] }`,
    },
    "allows XML for an object": { dialect: "openapi-3.0", good: `{ "type": "object", "example": "<pet/>" }` },
    "allows a null that a wrapper is meant to take": {
      dialect: "openapi-3.0",
      good: `{ "nullable": true, "allOf": [{ "type": "string" }], "example": null }`,
    },
    "allows an example that a discriminator decides": {
      dialect: "openapi-3.0",
      good: `{ "oneOf": [{}, {}], "discriminator": { "propertyName": "kind" }, "example": { "kind": "a" } }`,
    },
    "leaves `example` alone in a draft": { good: `{ "type": "integer", "example": "10" }` },
    "allows among real bugs an item in place of the list": {
      preset: "bugs",
      good: `{ "type": "array", "items": { "type": "string" }, "examples": ["src"] }`,
    },
    "allows among real bugs a name in place of the object": {
      preset: "bugs",
      good: `{ "type": "object", "examples": ["timeout"] }`,
    },
  },
};
