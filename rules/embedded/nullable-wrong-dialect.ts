import {
  decidesVerdicts,
  hasEnumLabels,
  insert,
  move,
  remove,
  rename,
  set,
  type Edit,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { enumLacksNull, refusalOfNull } from "../shared/nullable.js";

/** The keywords that can refuse null. */
const ANY_TYPE = ["type", "enum", "const", "$ref", "allOf", "anyOf", "oneOf", "not", "if"];

function admittingNull(node: Subschema): { help: string; edits: Edit[] } | undefined {
  const { type, enum: values } = node.schema;
  const keywords = ANY_TYPE.filter((name) => node.has(name));
  const [only] = keywords.length === 1 ? keywords : [];
  if (keywords.every((name) => name === "type" || name === "enum")) {
    if (hasEnumLabels(node.schema)) return undefined;
    const edits = enumLacksNull(node) ? [insert(["enum", (values as unknown[]).length], null)] : [];
    if (typeof type === "string" && type !== "null") edits.push(set(["type"], [type, "null"]));
    if (Array.isArray(type) && !type.includes("null")) edits.push(insert(["type", type.length], "null"));
    return { help: `add null to ${keywords.map((name) => `\`${name}\``).join(" and ")} instead`, edits };
  }
  const help = 'add a branch `{ "type": "null" }` instead';
  const branches = node.schema[only ?? ""];
  // A discriminator needs its property in every branch.
  if ((only === "anyOf" || only === "oneOf") && Array.isArray(branches) && !node.has("discriminator"))
    return { help, edits: [insert([only, branches.length], { type: "null" })] };
  if (only === "allOf" && Array.isArray(branches) && branches.length === 1)
    return { help, edits: [rename(["allOf"], "anyOf"), insert(["anyOf", 1], { type: "null" })] };
  const isAlone = node.keys.every((key) => key === "$ref" || !decidesVerdicts(node.dialect.keywords.get(key)));
  if (only !== "$ref" || !isAlone) return undefined;
  return { help, edits: [set(["anyOf"], [{}, { type: "null" }], "$ref"), move(["$ref"], ["anyOf", 0, "$ref"])] };
}

function inSwagger(node: Subschema): Finding {
  return {
    at: ["nullable"],
    message: "Swagger 2 has no `nullable`, so tools ignore it or refuse the description",
    help: "write `x-nullable`, which most of them read",
    fix: node.has("x-nullable") ? undefined : { safety: "unsafe", edits: [rename(["nullable"], "x-nullable")] },
    harmless: node.schema.nullable === false,
  };
}

export const nullableWrongDialect: Rule = {
  id: "nullable_wrong_dialect",
  summary: "`nullable` belongs to OpenAPI 3.0, and does nothing in 3.1, Swagger 2 and AsyncAPI.",
  why: "It is mostly left over from an upgrade. Validators and generators pass over it, so the null that it allowed is now refused.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["swagger-2.0", "asyncapi", "openapi-3.1"],
  keywords: ["nullable"],
  fixes: "unsafe",
  supersedes: ["draft_ref_siblings", "unknown_keywords_prefix"],

  check({ schema, node, dialect, file }) {
    if (typeof schema.nullable !== "boolean" || file.settings.knownKeywords.includes("nullable")) return [];
    if (dialect.name === "swagger-2.0") return [inSwagger(node)];
    const fault = `\`nullable\` is not a keyword of ${dialect.name}`;
    const removal = remove(["nullable"]);
    if (!schema.nullable || !refusalOfNull(node)) {
      const fix = { safety: "unsafe", edits: [removal] } as const;
      return [
        { at: ["nullable"], message: `${fault}, and changes nothing here`, help: "remove it", fix, harmless: true },
      ];
    }
    const repair = admittingNull(node);
    return [
      {
        at: ["nullable"],
        message: `${fault}, so null is refused`,
        help: repair?.help ?? 'put the schema into an `anyOf` with `{ "type": "null" }`',
        fix: repair && { safety: "unsafe", edits: [...repair.edits, removal] },
      },
    ];
  },

  examples: {
    "adds null to the type": {
      bad: `{ "type": "string", "nullable": true }`,
      fixed: `{ "type": ["string", "null"] }`,
      unsafe: true,
    },
    "gives a reference a branch for null": {
      bad: `{ "$ref": "pet.json", "nullable": true }`,
      fixed: `{ "anyOf": [{ "$ref": "pet.json" }, { "type": "null" }] }`,
      unsafe: true,
      files: { "pet.json": `{ "type": "object" }` },
    },
    "allows a list of types": { good: `{ "type": ["string", "null"] }` },
    "adds null to an enum too": {
      bad: `{ "type": ["string"], "enum": ["a"], "nullable": true }`,
      fixed: `{ "type": ["string", "null"], "enum": ["a", null] }`,
      unsafe: true,
    },
    "adds a branch": {
      bad: `{ "oneOf": [{ "type": "string" }], "nullable": true }`,
      fixed: `{ "oneOf": [{ "type": "string" }, { "type": "null" }] }`,
      unsafe: true,
    },
    "turns a wrapper into a choice": {
      bad: `{ "allOf": [{ "type": "string" }], "nullable": true }`,
      fixed: `{ "anyOf": [{ "type": "string" }, { "type": "null" }] }`,
      unsafe: true,
    },
    "has no fix beside const": { bad: `{ "type": "string", "const": "a", "nullable": true }` },
    "removes false": { bad: `{ "type": "string", "nullable": false }`, fixed: `{ "type": "string" }`, unsafe: true },
    "writes Swagger's extension": {
      dialect: "swagger-2.0",
      bad: `{ "type": "string", "nullable": true }`,
      fixed: `{ "type": "string", "x-nullable": true }`,
      unsafe: true,
    },
    "allows a keyword that the configuration knows": {
      good: `{ "type": "string", "nullable": true }`,
      settings: { knownKeywords: ["nullable"] },
    },
  },
};
