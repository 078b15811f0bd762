import { ajvKeywords, closest, code, type Dialect, type Rule } from "../../src/rule/kit.js";
import { storeOption } from "../shared/store.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

function helpFor(keyword: string, dialect: Dialect): string {
  if (keyword === "$anchor") return "refer to the subschema by a pointer";
  const meant = keyword.startsWith("x-") ? undefined : closest(keyword, ajvKeywords(dialect).keys());
  const remedy = "remove it, or list it in `lint.knownKeywords` (in SchemaStore, in the file's `unknownKeywords`)";
  return meant && meant !== "id" ? `did you mean ${code(meant)}? If not, ${remedy}` : remedy;
}

export const strictUnknownKeyword: Rule = {
  ...STRICT_RULE,
  id: "strict_unknown_keyword",
  summary: "Use only keywords that Ajv knows.",
  why: "In strict mode Ajv refuses a schema with any other key, even one that starts with `x-`, unless it is declared.",

  check(context) {
    const { file, dialect } = context;
    let declared: Set<string> | undefined;
    const helps = new Map<string, string>();
    return strictFindings(context, "unknownKeyword", (complaints) => {
      const known = (declared ??= new Set([...file.settings.knownKeywords, ...storeOption(file, "unknownKeywords")]));
      return complaints.flatMap(({ keyword }) => {
        if (known.has(keyword)) return [];
        if (!helps.has(keyword)) helps.set(keyword, helpFor(keyword, dialect));
        const message = `Ajv doesn't know ${code(keyword)} in ${dialect.name}, so strict mode refuses the schema`;
        return { at: [keyword], message, help: helps.get(keyword) };
      });
    });
  },

  examples: {
    "finds an extension": { bad: `{ "type": "string", "x-order": 1 }` },
    "finds a keyword of a later dialect": { dialect: "draft-04", bad: `{ "examples": [1] }` },
    "finds an anchor, which Ajv resolves but doesn't know": { bad: `{ "$anchor": "top" }` },
    "follows references": { bad: `{ "$ref": "#/$defs/a", "$defs": { "a": { "units": "ms" } } }` },
    "allows the editors' keywords": { good: `{ "markdownDescription": "A *name*", "x-taplo": {} }` },
    "passes over an unused definition": { good: `{ "$defs": { "a": { "units": "ms" } } }` },
    "passes over a target that only refers on": {
      good: `{ "$ref": "#/$defs/a", "$defs": { "a": { "$ref": "#/$defs/b", "units": "ms" }, "b": {} } }`,
    },
    "allows a declared keyword": { good: `{ "x-order": 1 }`, settings: { knownKeywords: ["x-order"] } },
    "allows one that SchemaStore declares for the file": {
      good: `{ "x-order": 1 }`,
      settings: {
        store: { validation: { options: { "schema.json": { unknownKeywords: ["x-order"] } } }, catalog: undefined },
      },
    },
    "is not silenced by ajvNotStrictMode": {
      bad: `{ "x-order": 1 }`,
      settings: { store: { validation: { ajvNotStrictMode: ["schema.json"] }, catalog: undefined } },
    },
  },
};
