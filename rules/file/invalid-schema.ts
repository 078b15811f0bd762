import {
  ALL_DIALECTS,
  closest,
  code,
  described,
  describeViolation,
  equal,
  isHeldToMetaschema,
  isNumber,
  metaschemaFaults,
  quote,
  toPointer,
  TYPE_NAMES,
  valueAt,
  type Conditional,
  type Finding,
  type Resource,
  type Rule,
  type ShapeFault,
  type Subschema,
} from "../../src/rule/kit.js";

const FOREIGN_TYPES = new Map(
  Object.entries({ int: "integer", long: "integer", float: "number", double: "number", bool: "boolean" }).concat(
    Object.entries({ str: "string", text: "string", list: "array", dict: "object", map: "object" }),
  ),
);

const lacksItems = ({ wanted }: ShapeFault): boolean => wanted === "used beside `items`";

function helpFor(fault: ShapeFault, node: Subschema): string | undefined {
  const { at, value, isRepeat } = fault;
  const [keyword] = at;
  if (isRepeat) return "remove the repeat";
  if (keyword === "required" && typeof value === "boolean" && at.length === 1) {
    const canMove = value && node.keyword === "properties";
    return canMove ? `add ${quote(String(node.key))} to the parent's \`required\`` : "remove it";
  }
  if (lacksItems(fault)) return "say what the items are, or write `items: {}`";
  if (keyword === "type" && node.dialect.keywords.has("nullable")) {
    if (value === null || value === "null") return "give it another `type`, and `nullable: true`";
    if (Array.isArray(value)) return "write one `type`, with `nullable: true` for null, or branches for several";
  }
  if (keyword === "items" && Array.isArray(value) && node.dialect.arraysNeedItems)
    return "write one schema for all items";
  if (keyword === "type" && value === null) return 'write `"null"` in quotes';
  if (keyword === "type" && typeof value === "string") {
    const meant = FOREIGN_TYPES.get(value.toLowerCase()) ?? closest(value, TYPE_NAMES);
    return meant ? `did you mean ${quote(meant)}?` : `the types are ${TYPE_NAMES.join(", ")}`;
  }
  if (keyword === "items" && Array.isArray(value) && value.length > 0) return "2020-12 writes a tuple as `prefixItems`";
  if (keyword === "$id" && typeof value === "string") return "name a subschema with `$anchor`";
  if (keyword !== "exclusiveMinimum" && keyword !== "exclusiveMaximum") return undefined;
  if (typeof value === "boolean" && !node.dialect.exclusiveIsFlag) return "from draft-06 on it holds the bound itself";
  return isNumber(value) ? `in ${node.dialect.name} it is a flag on the inclusive bound` : undefined;
}

function findingFor(fault: ShapeFault, node: Subschema): Finding {
  const { at, value, wanted, isRepeat } = fault;
  const subject = code(toPointer(at).slice(1));
  const found = wanted.startsWith("used") ? "" : `, not ${described(value)}`;
  if (lacksItems(fault))
    return { node, at, message: `an array must have \`items\` in ${node.dialect.name}`, help: helpFor(fault, node) };
  const message = isRepeat
    ? `${code(String(at[0]))} lists ${quote(value)} twice`
    : `${subject} must be ${wanted}${found}`;
  // Only draft-04 refuses `required: []`, and the file doesn't say that it is one.
  const harmless = node.resource.dialectFrom === "guess" && at.length === 1 && at[0] === "required" && equal(value, []);
  return { node, at, marks: "value", message, help: helpFor(fault, node), harmless };
}

/** The rest of the file is linted as if such a `$ref` were replaced by its target, so this is its only finding. */
function findingsForSplices({ document }: Subschema): Finding[] {
  return [...document.splices.values()].flatMap(({ node, keyword, written, fault, isUnknown, isUnfetched }) => {
    // Without the option, one that leads to nothing suitable is just a value of the wrong kind.
    if (!node.isLinted || (fault === undefined ? document.inlinesRefs : !isUnknown)) return [];
    const { shape } = node.dialect.keywords.get(keyword)!;
    const at = shape === "schema-map" || shape === "dependencies" ? [keyword, "$ref"] : [keyword];
    const finding: Finding = document.inlinesRefs
      ? {
          at,
          message: `${code(written.$ref as string)} can't stand for ${code(keyword)}: ${fault}`,
          pedantic: isUnfetched === true,
        }
      : {
          at,
          message: `this \`$ref\` stands for the value of ${code(keyword)}, which bundlers allow but validators don't`,
          help: 'if a bundler always runs first, set `"inlineRefs": true` in jsonschema.json; otherwise write the value out',
        };
    return { ...finding, node, marks: "value" };
  });
}

function customCheck({ root, metaschemaUri, dialectFrom }: Resource): Conditional[] {
  const metaschema = dialectFrom === "metaschema" && root.document.project.documents.get(metaschemaUri!);
  if (!metaschema) return [];
  const ifInvalid: Conditional["ifInvalid"] = (violation) => {
    const { node, rest } = root.document.enclosing([...root.path, ...violation.instancePath]);
    return { node, at: rest, message: `the custom metaschema refuses this: ${describeViolation(violation)}` };
  };
  return [
    { schema: metaschema.root, instance: valueAt(root.document.splicedValue, root.path) ?? root.value, ifInvalid },
  ];
}

export const invalidSchema: Rule = {
  id: "invalid_schema",
  summary: "A schema must pass its metaschema.",
  why: "Validators refuse such a schema, or skip the faulty keyword. The finding names the one value that is wrong.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",
  always: true,
  guards: "count",

  check({ node: { document }, dialect }) {
    const { value, isSchema, subschemas, resources, embedding } = document;
    if (!embedding && (!isSchema || (typeof value === "boolean" && !dialect.hasBooleanSchemas))) {
      const wanted = dialect.hasBooleanSchemas ? "an object or a boolean" : "an object";
      return [{ at: [], message: `a schema must be ${wanted}, not ${described(value)}` }];
    }
    const findings = findingsForSplices(document.root);
    for (const node of subschemas) {
      // A dialect that is unknown or lacks vocabularies may give the official keywords any value.
      if (!node.resource.hasStandardKeywords) continue;
      const faults = metaschemaFaults(node);
      if (faults.length === 0 || !isHeldToMetaschema(node)) continue;
      for (const fault of faults) {
        const splice = document.splices.get(node.schema[fault.at[0]!]!);
        if (!splice?.isUnknown) findings.push(findingFor(fault, node));
      }
    }
    return findings.length > 0 ? findings : resources.flatMap(customCheck);
  },

  examples: {
    "`required` as a flag": { bad: `{ "properties": { "email": { "type": "string", "required": true } } }` },
    "a type of another language": { bad: `{ "type": "int" }` },
    "a tuple in the old form": { bad: `{ "items": [{ "type": "string" }] }` },
    "a flag without its bound": { dialect: "draft-04", bad: `{ "exclusiveMinimum": true }` },
    "a list instead of a schema": { bad: `[{ "type": "string" }]` },
    "what a custom metaschema refuses": {
      bad: `{ "$schema": "house.json", "type": "string" }`,
      files: { "house.json": `{ "required": ["title"] }` },
    },
    "a `$ref` in the place of a map": {
      bad: `{ "properties": { "$ref": "shared.json#/names" } }`,
      files: { "shared.json": `{ "names": { "id": { "type": "string" } } }` },
    },
    "allows any value in data": { good: `{ "default": { "type": "int", "required": true } }` },
    "allows a property with a keyword's name": { good: `{ "properties": { "required": { "type": "boolean" } } }` },
    "allows among real bugs an empty `required` where draft-04 is a guess": {
      preset: "bugs",
      dialect: "none",
      good: `{ "id": "urn:example:a", "required": [] }`,
    },
  },
};
