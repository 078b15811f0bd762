import { isObject, stringify, type JsonValue } from "../json/index.js";
import type { SchemaFormat } from "./source.js";

/** The kinds of API description that hold schemas. */
export type DescriptionFormat =
  "swagger-2" | "openapi-3.0" | "openapi-3.1" | "openapi-3.2" | "asyncapi-2" | "asyncapi-3" | "crd";

const VERSIONS: readonly [key: string, version: RegExp, format: DescriptionFormat][] = [
  ["swagger", /^2(\.|$)/, "swagger-2"],
  ["openapi", /^3(\.0(\.|$)|$)/, "openapi-3.0"],
  ["openapi", /^3\.1(\.|$)/, "openapi-3.1"],
  // A later minor version only adds to this one.
  ["openapi", /^3\.\d/, "openapi-3.2"],
  ["asyncapi", /^2(\.|$)/, "asyncapi-2"],
  ["asyncapi", /^3(\.|$)/, "asyncapi-3"],
];

function isCrd(value: JsonValue): boolean {
  if (!isObject(value)) return false;
  // `kubectl get crd -o yaml` wraps them in a list.
  if (value.kind === "List" || value.kind === "CustomResourceDefinitionList")
    return Array.isArray(value.items) && value.items.some(isCrd);
  return value.kind === "CustomResourceDefinition" && value.apiVersion === "apiextensions.k8s.io/v1";
}

/** The format that one document says it is in, if it is an API description. */
export function descriptionFormatOf(value: JsonValue | undefined): DescriptionFormat | undefined {
  if (!isObject(value)) return undefined;
  // Editors are told by `$schema` where the format's own schema is. One that names a draft marks a schema.
  if (typeof value.$schema === "string" && value.$schema.includes("//json-schema.org/")) return undefined;
  for (const [key, version, format] of VERSIONS) {
    const written = value[key];
    // Without quotes, YAML reads `2.0` as a number.
    if (written !== undefined && version.test(typeof written === "string" ? written : stringify(written)))
      return format;
  }
  return isCrd(value) ? "crd" : undefined;
}

/** Whether a file's value is an API description, or a list of documents with one among them. */
export function holdsDescription(value: JsonValue | undefined): boolean {
  return Array.isArray(value) ? value.some(descriptionFormatOf) : descriptionFormatOf(value) !== undefined;
}

/** JSON that names a draft among its first members, as most schemas do. */
const OPENS_AS_SCHEMA =
  /^\uFEFF?\s*\{(?:\s*"[$\w]+"\s*:\s*"[^"\\]*"\s*,){0,8}\s*"\$schema"\s*:\s*"https?:\/\/json-schema\.org\//;

/** A quick look before parsing. False means that the text holds no API description. */
export function mayHoldDescription(text: string, format?: SchemaFormat): boolean {
  // In YAML, more documents may follow.
  if (OPENS_AS_SCHEMA.test(text) && (format === "json" || !text.includes("\n---"))) return false;
  return /\b(?:openapi|swagger|asyncapi)["']?\s*:\s*["']?[23]|\bkind["']?\s*:\s*["']?CustomResourceDefinition\b/.test(
    text,
  );
}
