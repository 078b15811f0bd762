// Ajv's complaints about one subschema that need no descent.
import { isObject, type JsonType } from "../json/index.js";
import { hasNewerSyntax } from "../regex/newer-syntax.js";
import { statedTypes } from "../schema/facts/possible-types.js";
import { coversType, declaredTypes, type Dialect, type Subschema } from "../schema/index.js";
import type { Complaints } from "./complaints.js";
import { ajvFormats, ajvKeywords, TYPED, usesServedBy } from "./known.js";

function narrowed(context: readonly JsonType[], types: readonly JsonType[]): JsonType[] {
  return context.flatMap((type) => {
    if (coversType(types, type)) return [type];
    return type === "number" && types.includes("integer") ? ["integer" as const] : [];
  });
}

/** Checks `type` against the inherited types and the typed keywords against both. Answers with the types in force. */
export function checkTypes(
  node: Subschema,
  uses: number,
  inherited: readonly JsonType[],
  dialect: Dialect,
  complaints: Complaints,
): readonly JsonType[] {
  const types = statedTypes(node);
  let context = types ?? inherited;
  if (types && inherited.length > 0) {
    const foreign = types.filter((type) => !coversType(inherited, type));
    if (foreign.length > 0) complaints.add("foreignType", node, "type", { types: foreign, context: inherited });
    context = narrowed(inherited, types);
  }
  if (types && types.length > (types.includes("null") ? 2 : 1)) complaints.add("unionType", node, "type", { types });

  const missing = uses & TYPED & ~usesServedBy(context);
  if (missing === 0) return context;
  for (const keyword in node.schema) {
    const use = (ajvKeywords(dialect).get(keyword) ?? 0) & missing;
    if (use) complaints.add("missingType", node, keyword, { use, context });
  }
  return context;
}

export function checkPattern(node: Subschema, keyword: string, pattern: string, complaints: Complaints): void {
  if (hasNewerSyntax(pattern)) {
    const reason = "flags on a group and repeated group names need Node 23";
    return complaints.add("compile", node, keyword, { fault: "pattern", pattern, reason }, pattern);
  }
  try {
    new RegExp(pattern, "u");
  } catch (error) {
    const { message } = error as SyntaxError;
    const reason = message.slice(message.lastIndexOf(": ") + 2).toLowerCase();
    complaints.add("compile", node, keyword, { fault: "pattern", pattern, reason }, pattern);
  }
}

const ORDERED_FORMATS = new Set(["date", "time", "date-time"]);
const SUBSCHEMA_KEYWORDS = new Set(["if", "then", "else", "contains", "propertyNames"]);

/** The keywords that `checkKeyword` has something to say about, apart from the common `enum`, `format` and `pattern`. */
export const RARE_KEYWORDS: ReadonlySet<string> = new Set([
  ...SUBSCHEMA_KEYWORDS,
  ..."id nullable $async $dynamicRef $recursiveRef $recursiveAnchor minContains maxContains".split(" "),
  ..."formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum uniqueItemProperties".split(" "),
]);

/** Checks a keyword that Ajv knows in this dialect. Shapes are checked only where the metaschema doesn't. */
export function checkKeyword(node: Subschema, keyword: string, dialect: Dialect, complaints: Complaints): void {
  const { schema } = node;
  const value = schema[keyword];
  const wants = (wanted: string): void => complaints.add("compile", node, keyword, { fault: "shape", wanted });
  if (SUBSCHEMA_KEYWORDS.has(keyword) && !dialect.keywords.has(keyword)) {
    if (!isObject(value) && typeof value !== "boolean") wants("a schema");
  }
  switch (keyword) {
    case "id":
      if (dialect.idKeyword !== "id") complaints.add("compile", node, keyword, { fault: "old-id" });
      return;
    case "nullable":
      if (typeof value !== "boolean") wants("`true` or `false`");
      else if (schema.type === undefined) complaints.add("compile", node, keyword, { fault: "untyped-nullable" });
      else if (!value && declaredTypes(schema)?.includes("null")) {
        complaints.add("compile", node, keyword, { fault: "denied-null" });
      }
      return;
    case "$async":
      if (value && !node.document.root.schema.$async) complaints.add("compile", node, keyword, { fault: "async" });
      return;
    case "$dynamicRef":
    case "$recursiveRef":
      if (typeof value === "string" && !value.startsWith("#")) {
        complaints.add("compile", node, keyword, { fault: "dynamic-uri" });
      }
      return;
    case "$recursiveAnchor":
      if (value === false) complaints.add("ignored", node, keyword, { why: "false-anchor" });
      else if (!dialect.keywords.has(keyword)) complaints.add("compile", node, keyword, { fault: "recursive-anchor" });
      return;
    case "if":
      if (!node.has("then") && !node.has("else")) complaints.add("ignored", node, keyword, { why: "lone-if" });
      return;
    case "then":
    case "else":
      if (!node.has("if")) complaints.add("ignored", node, keyword, { why: "no-if" });
      return;
    case "minContains":
    case "maxContains":
      if (!node.has("contains")) complaints.add("ignored", node, keyword, { why: "no-contains" });
      return;
    case "uniqueItemProperties":
      if (!Array.isArray(value) || value.some((name) => typeof name !== "string")) wants("a list of names");
      return;
  }
  if (!keyword.startsWith("format")) return;
  if (typeof value !== "string") wants("a string");
  else if (typeof schema.format !== "string") complaints.add("compile", node, keyword, { fault: "no-format" });
  else if (ajvFormats(dialect).has(schema.format) && !ORDERED_FORMATS.has(schema.format)) {
    complaints.add("compile", node, keyword, { fault: "unordered-format" });
  }
}
