// The real Ajv, set up as SchemaStore's CI does. Its lists are written out here so that they check the model's.
import { createRequire } from "node:module";
import Ajv from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";

const draft06 = createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json");

export const AJV_CLASSES = new Map([
  ["http://json-schema.org/draft-04/schema#", Ajv04],
  ["http://json-schema.org/draft-06/schema#", Ajv],
  ["http://json-schema.org/draft-07/schema#", Ajv],
  ["https://json-schema.org/draft/2019-09/schema", Ajv2019],
  ["https://json-schema.org/draft/2020-12/schema", Ajv2020],
]);

const EDITOR_KEYWORDS = [
  "allowTrailingCommas",
  "defaultSnippets",
  "enumDescriptions",
  "markdownDescription",
  "markdownEnumDescriptions",
  "x-taplo",
  "x-taplo-info",
  ...["enum-metadata", "html-description", "language-injection"].map((name) => `x-intellij-${name}`),
  ...["additional-key-label", "array-values-order", "array-values-order-by"].map((name) => `x-tombi-${name}`),
  ...["string-formats", "table-keys-order", "toml-version"].map((name) => `x-tombi-${name}`),
];

/** Throws if the CI has no validator for the dialect. */
export function strictAjv(dialectUri, options = {}) {
  const Class = AJV_CLASSES.get(dialectUri);
  if (!Class) throw new Error(`unsupported $schema: ${dialectUri}`);
  const ajv = new Class({ strict: true, code: { optimize: false }, ...options });
  if (dialectUri.includes("draft-06")) ajv.addMetaSchema(draft06);
  addFormats(ajv);
  if (!/draft-0[46]/.test(dialectUri)) {
    for (const format of ["iri", "iri-reference", "idn-email", "idn-hostname"]) ajv.addFormat(format, true);
  }
  for (const keyword of EDITOR_KEYWORDS) ajv.addKeyword(keyword);
  // The CI takes this one from ajv-keywords. Only how it compiles matters here.
  const metaSchema = { type: "array", items: { type: "string" } };
  ajv.addKeyword({
    keyword: "uniqueItemProperties",
    type: "array",
    schemaType: "array",
    metaSchema,
    validate: () => true,
  });
  return ajv;
}
