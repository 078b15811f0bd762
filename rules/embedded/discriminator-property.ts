import {
  code,
  conjunctsOf,
  discriminatingProperty,
  inPlaceAncestors,
  insert,
  isObject,
  listed,
  mayBe,
  set,
  valueAt,
  type Dialect,
  type Finding,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { choicesOf } from "../shared/discriminated.js";

type Test = (part: Subschema) => boolean;

const DEEPEST = 8;

/** Whether the test holds for some part that applies to every instance, or for each branch of a choice. */
function holds(node: Subschema, test: Test, depth = 0): boolean {
  // What a dead or remote reference says is unknown.
  if ((node.has("$ref") && !node.target) || depth > DEEPEST) return true;
  const parts = conjunctsOf(node);
  const isOpen = (part: Subschema): boolean =>
    part.children.some((one) => one.inPlace && one.has("$ref") && !one.target);
  if (parts.length === 0 || parts.some(test) || parts.some(isOpen)) return true;
  return parts.some((part) => {
    const choices = choicesOf(part);
    return choices.length > 0 && choices.every((choice) => holds(choice, test, depth + 1));
  });
}

const nameOf = (branch: Subschema): string =>
  typeof branch.schema.$ref === "string" ? code(branch.schema.$ref.replace(/^#.*\//, "")) : `branch ${branch.key}`;

function requiring({ schema }: Subschema, name: string): Fix | undefined {
  if (schema.required === undefined) return { safety: "unsafe", edits: [set(["required"], [name], "discriminator")] };
  if (!Array.isArray(schema.required)) return undefined;
  return { safety: "unsafe", edits: [insert(["required", schema.required.length], name)] };
}

function malformed(wantsObject: boolean, dialect: Dialect): Finding {
  const wanted = wantsObject ? "an object with a `propertyName`" : "the name of a property";
  return { at: ["discriminator"], marks: "value", message: `\`discriminator\` must be ${wanted} in ${dialect.name}` };
}

export const discriminatorProperty: Rule = {
  id: "discriminator_property",
  summary: "Each branch must declare and require the property that a `discriminator` goes by.",
  why: "Generated clients and validators read that property first. A value without it passes the schema, and then can't be told from the others.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["swagger-2.0", "asyncapi", "openapi-3.1", "openapi-3.0"],
  keywords: ["discriminator"],
  fixes: "unsafe",

  check({ node, dialect }): Finding[] {
    const name = discriminatingProperty(node);
    if (node.refHidesSiblings) return [];
    const wantsObject = dialect.keywords.get("discriminator")!.hasMapping === true;
    if (name === undefined || wantsObject !== isObject(node.schema.discriminator))
      return [malformed(wantsObject, dialect)];
    const requires: Test = ({ schema }) => Array.isArray(schema.required) && schema.required.includes(name);
    const declares: Test = (part) =>
      requires(part) || (isObject(part.schema.properties) && Object.hasOwn(part.schema.properties, name));
    const around = [node, ...inPlaceAncestors(node)].flatMap((outer) => conjunctsOf(outer));
    const branches = choicesOf(node);
    function failing(test: Test): Subschema[] {
      if (around.some(test)) return [];
      return (branches.length > 0 ? branches : [node]).filter((one) => mayBe(one, "object") && !holds(one, test));
    }
    function subject(nodes: Subschema[], one: string, many: string): string {
      if (branches.length === 0) return `the schema ${one}`;
      return `${listed(nodes.map(nameOf), "and", 4)} ${nodes.length > 1 ? many : one}`;
    }

    const at = typeof node.schema.discriminator === "string" ? ["discriminator"] : ["discriminator", "propertyName"];
    const lacking = failing(declares);
    if (lacking.length > 0) {
      const message = `the discriminator goes by ${code(name)}, but ${subject(lacking, "has", "have")} no such property`;
      return [{ at, marks: "value", message, help: "declare and require the property, or correct its name here" }];
    }
    const lax = failing(requires);
    if (lax.length === 0 || valueAt(node.schema, ["discriminator", "defaultMapping"]) !== undefined) return [];
    return [
      {
        at,
        marks: "value",
        message: `${subject(lax, "doesn't", "don't")} require ${code(name)}, so a value may lack what the discriminator goes by`,
        help: `add ${code(name)} to \`required\``,
        fix: requiring(node, name),
        // From 3.1 on the property may be optional, and 3.2 has `defaultMapping` for that.
        harmless: dialect.name === "openapi-3.1",
      },
    ];
  },

  examples: {
    "finds a branch without the property": {
      bad: `{
  "oneOf": [{ "required": ["kind"] }, { "properties": { "type": { "type": "string" } } }],
  "discriminator": { "propertyName": "kind" }
}`,
    },
    "requires the property": {
      bad: `{ "properties": { "kind": { "type": "string" } }, "discriminator": { "propertyName": "kind" } }`,
      fixed: `{ "properties": { "kind": { "type": "string" } }, "required": ["kind"], "discriminator": { "propertyName": "kind" } }`,
      unsafe: true,
    },
    "allows a property that every branch inherits": {
      good: `{ "oneOf": [{ "allOf": [{ "$ref": "pet.json" }] }], "discriminator": { "propertyName": "kind" } }`,
      files: { "pet.json": `{ "required": ["kind"] }` },
    },
    "allows a property beside the branches": {
      good: `{ "required": ["kind"], "oneOf": [{}, {}], "discriminator": { "propertyName": "kind" } }`,
    },
    "allows a choice within a choice": {
      good: `{ "oneOf": [{ "oneOf": [{ "required": ["kind"] }] }], "discriminator": { "propertyName": "kind" } }`,
    },
    "allows a branch for null": {
      dialect: "openapi-3.1",
      good: `{ "oneOf": [{ "required": ["kind"] }, { "type": "null" }], "discriminator": { "propertyName": "kind" } }`,
    },
    "allows an optional property with a default mapping": {
      dialect: "openapi-3.1",
      good: `{ "properties": { "kind": {} }, "discriminator": { "propertyName": "kind", "defaultMapping": "Pet" } }`,
    },
    "knows nothing of a remote branch": {
      good: `{ "oneOf": [{ "$ref": "https://example.com/dog.json" }], "discriminator": { "propertyName": "kind" } }`,
    },
    "finds Swagger's spelling in OpenAPI": { bad: `{ "required": ["kind"], "discriminator": "kind" }` },
    "reads Swagger's spelling": {
      dialect: "swagger-2.0",
      bad: `{ "discriminator": "kind", "properties": { "name": {} } }`,
    },
  },
};
