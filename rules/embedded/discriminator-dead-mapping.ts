import {
  checkDirectly,
  closest,
  code,
  componentNamesFor,
  conjunctsOf,
  discriminatingProperty,
  mappingOf,
  mayBe,
  quote,
  set,
  type Finding,
  type MappingEntry,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { choicesOf, declarationsOf, describing } from "../shared/discriminated.js";

const MOST_PLACES = 5000;

/** Everything that a choice, or a choice within it, is made of. Nothing if a reference hides some of it. */
function partsOfChoices(node: Subschema): Set<Subschema> | undefined {
  const parts = new Set(choicesOf(node));
  for (const part of parts) {
    if ((part.has("$ref") && !part.target) || parts.size > MOST_PLACES) return undefined;
    for (const next of [...choicesOf(part), ...conjunctsOf(part)]) parts.add(next);
  }
  return parts.size > 0 ? parts : undefined;
}

function pointsAtNothing(node: Subschema, { tag, text }: MappingEntry): Omit<Finding, "at"> {
  const [, prefix = "", name = text] = /^(#\/components\/schemas\/)([^/]+)$/.exec(text) ?? [];
  const meant = closest(name, componentNamesFor(node));
  const isNear = meant !== undefined && meant !== name;
  return {
    message: `${code(text)} points at no schema, so tools can't read a ${quote(tag)}`,
    help: isNear ? `did you mean ${code(prefix + meant)}?` : "point it at one of the branches, or remove it",
    fix: isNear ? { safety: "unsafe", edits: [set(["discriminator", "mapping", tag], prefix + meant)] } : undefined,
  };
}

/** The keys of a mapping are strings even where the property is a number or a boolean. */
function refusesTag(target: Subschema, property: string, tag: string): boolean {
  return declarationsOf(target, property).some(
    (one) => mayBe(one, "string") && checkDirectly(one, tag).kind === "invalid",
  );
}

export const discriminatorDeadMapping: Rule = {
  id: "discriminator_dead_mapping",
  summary: "Each entry of a discriminator's `mapping` must lead to a schema that can be chosen.",
  why: "Generated clients and validators pick the schema by the mapping. They fail on a value whose schema is missing, is no branch, or refuses that very value.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["openapi-3.1", "openapi-3.0"],
  keywords: ["discriminator"],
  fixes: "unsafe",

  check({ node }) {
    const entries = node.refHidesSiblings ? [] : mappingOf(node);
    const property = discriminatingProperty(node);
    const parts = entries.length > 0 ? partsOfChoices(node) : undefined;
    const choices = new Set(choicesOf(node).flatMap((branch) => [branch, branch.target]));
    function faultOf(entry: MappingEntry): Omit<Finding, "at"> | undefined {
      const { tag, text, target } = entry;
      if (typeof target === "string") return target === "nothing" ? pointsAtNothing(node, entry) : undefined;
      // A schema that extends a branch is as good as the branch.
      const isChoice = (part: Subschema): boolean => choices.has(part) || part === node;
      if (parts && !parts.has(target) && !conjunctsOf(target).some(isChoice) && !parts.has(target.target ?? target)) {
        const message = `${code(text)} is none of the branches, so a ${quote(tag)} is never valid as that`;
        return { message, help: "add it as a branch, or point at one" };
      }
      if (property === undefined || !refusesTag(target, property, tag)) return undefined;
      const message = `${code(text)} refuses ${quote(tag)} as its ${code(property)}, so nothing that is mapped to it passes`;
      return { message, help: "correct the name of the entry, or the values of the property" };
    }
    return entries.flatMap((entry) => {
      const fault = faultOf(entry);
      return fault ? { at: ["discriminator", "mapping", entry.tag], marks: "value" as const, ...fault } : [];
    });
  },

  examples: {
    "corrects a near miss": {
      bad: describing(`"Pet": { "discriminator": { "propertyName": "kind", "mapping": { "dog": "Dogg" } } },
        "Dog": { "type": "object" }`),
      fixed: describing(`"Pet": { "discriminator": { "propertyName": "kind", "mapping": { "dog": "Dog" } } },
        "Dog": { "type": "object" }`),
      unsafe: true,
    },
    "finds a value that its schema refuses": {
      bad: describing(`"Pet": { "discriminator": { "propertyName": "kind", "mapping": { "dog": "Dog" } } },
        "Dog": { "properties": { "kind": { "enum": ["hound"] } } }`),
    },
    "allows names and pointers": {
      good: describing(`"Pet": { "discriminator": { "propertyName": "kind", "mapping": { "a": "Dog", "b": "#/components/schemas/Dog" } } },
        "Dog": { "type": "object" }`),
    },
    "finds a dead pointer": {
      bad: `{ "discriminator": { "propertyName": "kind", "mapping": { "dog": "#/nothing" } } }`,
    },
    "finds a missing file": {
      bad: `{ "discriminator": { "propertyName": "kind", "mapping": { "dog": "dog.yaml" } } }`,
    },
    "finds a schema that is no branch": {
      bad: `{ "oneOf": [{ "$ref": "cat.json" }], "discriminator": { "propertyName": "kind", "mapping": { "dog": "dog.json" } } }`,
      files: { "cat.json": "{}", "dog.json": "{}" },
    },
    "allows a schema that extends a branch": {
      good: `{ "oneOf": [{ "$ref": "cat.json" }], "discriminator": { "propertyName": "kind", "mapping": { "lion": "lion.json" } } }`,
      files: { "cat.json": "{}", "lion.json": `{ "allOf": [{ "$ref": "cat.json" }] }` },
    },
    "allows a remote schema": {
      good: `{ "discriminator": { "propertyName": "kind", "mapping": { "dog": "https://example.com/dog.json" } } }`,
    },
    "allows a number as the value": {
      good: `{ "discriminator": { "propertyName": "kind", "mapping": { "1": "dog.json" } } }`,
      files: { "dog.json": `{ "properties": { "kind": { "type": "integer", "enum": [1] } } }` },
    },
  },
};
