// Rules with a deliberate flaw. Each is right on its own example, so only a generated case can expose it.
import { remove, set } from "../../src/json/index.js";
import { since, until } from "../../src/schema/index.js";

/** `editsFor` answers with the edits for a subschema that has the keyword, or with nothing. */
function flawed(keyword, dialects, example, editsFor) {
  return {
    id: "flawed",
    severity: "warning",
    presets: ["recommended"],
    dialects,
    keywords: [keyword],
    fixes: "safe",
    check({ schema, node }) {
      const edits = editsFor(schema, node);
      return edits ? [{ at: [keyword], message: "flawed", fix: { safety: "safe", edits } }] : [];
    },
    examples: { example: { bad: JSON.stringify(example), fixed: "" } },
  };
}

const dropping = (keyword, dialects, example, fires) =>
  flawed(keyword, dialects, example, (schema, node) => fires(schema, node) && [remove([keyword])]);

/** `shows` tells the fault that the test must find. A trial reports the root before other entry points, Ajv first. */
export const UNSOUND = {
  "one that changes a verdict at a boundary": {
    rule: flawed("maximum", ["draft-04"], { type: "integer", maximum: 2.5, exclusiveMaximum: false }, (schema) => {
      return schema.type === "integer" && schema.maximum % 1 > 0 && [set(["maximum"], Math.floor(schema.maximum))];
    }),
    shows: ({ kind, accepts }) => kind === "verdict" && !accepts,
  },
  "one that only an outside `unevaluated*` can tell": {
    rule: dropping(
      "additionalProperties",
      since("draft-07"),
      { items: { additionalProperties: true } },
      (schema, node) => {
        return schema.additionalProperties === true && !JSON.stringify(node.document.value).includes("unevaluated");
      },
    ),
    shows: ({ kind, isObserved }) => kind === "verdict" && isObserved,
  },
  "one that only Ajv can tell": {
    rule: flawed("nullable", since("draft-04"), { type: "string", nullable: false }, () => [remove(["nullable"])]),
    shows: ({ kind, validator }) => kind === "verdict" && validator === "Ajv",
  },
  "one that only Hyperjump can tell": {
    rule: flawed(
      "allOf",
      until("draft-07"),
      { not: { allOf: [{ $ref: "#/definitions/a" }] }, definitions: { a: { minimum: 1 } } },
      (schema, node) => {
        const [branch, ...others] = [schema.allOf].flat();
        const isBare = others.length === 0 && Object.keys(branch ?? {}).join() === "$ref";
        return isBare && node.parent && !node.has("$ref") && [remove(["allOf"]), set(["$ref"], branch.$ref)];
      },
    ),
    shows: ({ kind, validator }) => kind === "verdict" && validator === "Hyperjump",
  },
  "one that only an inner entry point can tell": {
    rule: dropping("type", since("draft-06"), { type: "string", allOf: [{ type: "string" }] }, (schema, node) => {
      const { parent, keyword, referrers } = node;
      const isRepeat = keyword === "allOf" && typeof schema.type === "string" && parent.schema.type === schema.type;
      return isRepeat && referrers.length === 0 && !JSON.stringify(node.document.value).match(/nullable|\$ref/);
    }),
    shows: ({ kind, uri }) => kind === "verdict" && !uri.endsWith("schema.json#"),
  },
  "one that loses a description": {
    rule: dropping("then", since("draft-07"), { then: { type: "string" } }, (schema) => !("if" in schema)),
    shows: ({ kind }) => kind === "documentation",
  },
  "one that breaks Ajv's strict mode": {
    rule: dropping(
      "then",
      ["draft-07"],
      { if: { const: 1 }, then: true, else: { const: 2 } },
      ({ then }) => then === true,
    ),
    shows: ({ kind }) => kind === "strict",
  },
};
