// The check's own search for the schemas of API descriptions. It goes by the names of keys, and not by the product's
// tables, so that a place which those overlook is still found.
import path from "node:path";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const ONE_SCHEMA = new Set(["schema", "payload", "openAPIV3Schema", "clientId", "groupId"]);
const SCHEMA_MAPS = new Set(["schemas", "definitions"]);
const DATA = /^(x-.*|examples?|info)$/;
const SUBSCHEMAS = [
  "items",
  "additionalProperties",
  "not",
  "allOf",
  "anyOf",
  "oneOf",
  "prefixItems",
  "if",
  "then",
  "else",
];

/** Every subschema that a description among `values`, which are by file, holds or reaches. */
export function schemasIn(values, isDescription) {
  const found = [];
  const seen = new Set();

  function follow(file, reference, visit) {
    const [address, fragment = ""] = reference.split("#");
    const target = address ? path.join(path.dirname(file), address) : file;
    const at = decodeURIComponent(fragment)
      .split("/")
      .slice(1)
      .map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"));
    visit(
      at.reduce((value, step) => value?.[step], values[target]),
      target,
      at,
    );
  }

  function schema(value, file, at, isRoot = true) {
    if (!isObject(value) || seen.has(value)) return;
    seen.add(value);
    found.push({ schema: value, file, at, isRoot });
    if (typeof value.$ref === "string") follow(file, value.$ref, schema);
    for (const [name, inner] of Object.entries(value.properties ?? {}))
      schema(inner, file, [...at, "properties", name], false);
    for (const key of SUBSCHEMAS) {
      if (Array.isArray(value[key]))
        value[key].forEach((inner, index) => schema(inner, file, [...at, key, index], false));
      else schema(value[key], file, [...at, key], false);
    }
  }

  function other(value, file, at) {
    if (typeof value !== "object" || value === null || seen.has(value)) return;
    // Swagger's parameters and headers have a `type` of their own.
    if (
      typeof value.type === "string" &&
      (value.in || at.at(-2) === "headers") &&
      !at.includes("securityDefinitions") &&
      !at.includes("securitySchemes")
    )
      return schema(value, file, at);
    seen.add(value);
    if (typeof value.$ref === "string") follow(file, value.$ref, other);
    for (const [key, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      const isSchema = ONE_SCHEMA.has(key) && !member?.openAPIV3Schema && !member?.schemaFormat;
      if (isSchema || (key === "headers" && member?.type === "object")) schema(member, file, [...at, key]);
      else if (SCHEMA_MAPS.has(key)) for (const name in member) schema(member[name], file, [...at, key, name]);
      else if (!DATA.test(key)) other(member, file, [...at, key]);
    }
  }

  for (const [file, value] of Object.entries(values)) if (isDescription(value)) other(value, file, []);
  return found;
}
