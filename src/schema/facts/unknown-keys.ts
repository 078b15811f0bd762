import { isObject, type JsonValue } from "../../json/index.js";
import { editDistance } from "../../text/index.js";
import { decidesVerdicts, dropsKeyword, type Keyword } from "../dialect/dialect.js";
import { ANY_KEYWORD, DIALECTS, draft03 } from "../dialect/dialects.js";
import { EMBEDDED_DIALECTS } from "../dialect/embedded-dialects.js";
import type { Subschema } from "../graph/subschema.js";
import { conjunctsOf } from "./branches.js";
import { fitsShape } from "./metaschema.js";
import { declaredTypes, fitsTypes } from "./types.js";

/** Keywords of OpenAPI, hyper-schema, Ajv, editors and generators that resemble a keyword or hold a schema. */
const OF_OTHER_TOOLS = new Set([
  "$default",
  "components",
  "container",
  "descriptor",
  "discriminator",
  "errorMessage",
  "example",
  "headerSchema",
  "hrefSchema",
  "media",
  "noneOf",
  "nullable",
  "selectDefault",
  "submissionSchema",
  "targetSchema",
]);

/** A prefix or a namespace shows that the author knows the key to be no keyword. */
const EXTENSION = /^(?:x-|[_@/#])|:\s*\S/i;

function metaschemaDeclares({ resource, document }: Subschema, key: string): boolean {
  const metaschema =
    resource.metaschemaUri === undefined ? undefined : document.project.documents.get(resource.metaschemaUri);
  return metaschema !== undefined && conjunctsOf(metaschema.root).some((part) => part.child("properties", key));
}

/** The keys that mean nothing in any dialect or to any tool that we know, and that no reference enters. */
export function unknownKeysOf(node: Subschema, knownKeywords: readonly string[] = []): string[] {
  const keys: string[] = [];
  if (!node.resource.hasStandardKeywords) return keys;
  for (const key of node.keys) {
    if (ANY_KEYWORD.has(key) || draft03.keywords.has(key) || OF_OTHER_TOOLS.has(key) || EXTENSION.test(key)) continue;
    if (node.dialect.keywords.has(key)) continue;
    if (!knownKeywords.includes(key) && !metaschemaDeclares(node, key)) keys.push(key);
  }
  if (keys.length === 0 || !node.document.hasDetached) return keys;
  const entered = new Set(node.children.map(({ detachedAt }) => detachedAt?.[0]));
  return keys.filter((key) => !entered.has(key));
}

/** Whether a value under an unknown key was clearly written as a schema. */
export function looksLikeSchema(value: JsonValue | undefined): boolean {
  if (!isObject(value)) return false;
  if (value.type !== undefined) return declaredTypes(value) !== undefined;
  if (typeof value.$ref === "string" || Array.isArray(value.enum)) return true;
  if (isObject(value.properties)) {
    const entries = Object.values(value.properties);
    const isBlank = (entry: JsonValue): boolean =>
      isObject(entry) && Object.keys(entry).every((key) => ANY_KEYWORD.has(key));
    return entries.some(looksLikeSchema) || (entries.length > 0 && entries.every(isBlank));
  }
  const branches = value.anyOf ?? value.oneOf ?? value.allOf;
  return Array.isArray(branches) && branches.some(looksLikeSchema);
}

const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_$:\s]/g, "");
const LONGEST_KEY = 30;

/** `isDeprecated` and `description_de` add a word to a keyword, and don't misspell it. */
function addsWord(key: string, keyword: string): boolean {
  if (key.startsWith(keyword)) return /^[-_.]?[A-Z\d]|^[-_.]./.test(key.slice(keyword.length));
  return key.endsWith(keyword[0]!.toUpperCase() + keyword.slice(1));
}

function slipsBetween(key: string, keyword: string): number | undefined {
  const [written, meant] = [lettersOf(key), lettersOf(keyword)];
  if (written === meant) return 0;
  if (written.replace(/y$/, "ies") === meant) return 1;
  // Many real words are one edit from `if`, `not`, `id` or `ref`.
  const isShort = meant.length < 4 && !(key.startsWith("$") && keyword === "$ref") && key !== "iff";
  if (isShort || addsWord(key, keyword)) return undefined;
  const limit = Math.max(written.length, meant.length) >= 8 ? 2 : 1;
  const distance = editDistance(written, meant, limit);
  return distance <= limit ? distance : undefined;
}

const MOST_REMEMBERED = 5000;
const resemblances = new Map<string, readonly string[]>();

/** The keywords that a key resembles, the nearest first. Files repeat their few unknown keys thousands of times. */
function resembled(key: string): readonly string[] {
  let keywords = resemblances.get(key);
  if (keywords) return keywords;
  keywords = [
    ...new Set([
      ...ANY_KEYWORD.keys(),
      ...[draft03, ...EMBEDDED_DIALECTS].flatMap(({ keywords }) => [...keywords.keys()]),
    ]),
  ]
    .map((keyword) => ({ keyword, slips: slipsBetween(key, keyword) }))
    .filter(({ slips }) => slips !== undefined)
    .sort((a, b) => a.slips! - b.slips!)
    .map(({ keyword }) => keyword);
  if (resemblances.size >= MOST_REMEMBERED) resemblances.clear();
  resemblances.set(key, keywords);
  return keywords;
}

function suits(node: Subschema, value: JsonValue, name: string, { shape }: Keyword): boolean {
  if (name === "then" || name === "else") return node.has("if") && isObject(value);
  if (name === "$schema") return typeof value === "string" && value.includes("json-schema.org");
  if (shape === "any" && looksLikeSchema(value)) return false;
  const types = name === "default" || name === "const" ? declaredTypes(node.schema) : undefined;
  if (types && value !== null && !fitsTypes(value, types)) return false;
  // A flag beside a schema is rarely meant as a boolean subschema, unless it closes an object or an array.
  if (typeof value === "boolean" && shape.startsWith("schema") && !/^(additional|unevaluated)/.test(name)) return false;
  return fitsShape(value, shape, node.dialect);
}

/** The keyword of the dialect that an unknown key misspells, if its value suits that keyword. */
export function meantKeyword(node: Subschema, key: string): string | undefined {
  if (key.length > LONGEST_KEY) return undefined;
  return resembled(key).find((name) => {
    const keyword = node.dialect.keywords.get(name);
    return keyword !== undefined && suits(node, node.schema[key]!, name, keyword);
  });
}

/** The dialects in which a key that this dialect lacks is an assertion or an applicator that takes such a value. */
export function dialectsApplying(node: Subschema, key: string): typeof DIALECTS {
  if (node.dialect.keywords.has(key) || (key === "dependencies" && !dropsKeyword(node.dialect, key))) return [];
  if (!ANY_KEYWORD.has(key) && !draft03.keywords.has(key)) return [];
  return DIALECTS.filter((dialect) => {
    const keyword = dialect.keywords.get(key);
    return decidesVerdicts(keyword) && fitsShape(node.schema[key]!, keyword!.shape, dialect);
  });
}
