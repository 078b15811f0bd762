import { remove, typeOf, type JsonType, type JsonValue } from "../json/index.js";
import { isObservedOnFailure, keywordEvaluates } from "../schema/evaluation.js";
import { code, holdsDocumentation, listed, type Keyword, type Subschema } from "../schema/index.js";
import { isStandardFormat } from "../schema/standard-formats.js";
import type { Finding, Fix } from "./rule.js";

type Subject = NonNullable<Keyword["appliesTo"]>;

/** The types that a subschema allows, and the keyword that says so. */
export interface Allowed {
  by: "type" | "enum" | "const";
  types: readonly JsonType[];
}

export function allowedByValues(by: "enum" | "const", values: JsonValue | undefined): Allowed | undefined {
  if (!Array.isArray(values) || values.length === 0) return undefined;
  return { by, types: [...new Set(values.map(typeOf))] };
}

const LIMITS: readonly Record<Subject, string>[] = [
  { number: "minimum", string: "minLength", array: "minItems", object: "minProperties" },
  { number: "maximum", string: "maxLength", array: "maxItems", object: "maxProperties" },
];

const subjectOf = (type: JsonType): string => (type === "integer" ? "number" : type);

/** What the author probably meant, since dropping the keyword would bury that. */
function guess(node: Subschema, name: string, subject: Subject, { by, types }: Allowed): string {
  if (subject === "array" && node.keyword === "items") return "move it out of `items`, to the array";
  const itemType = node.child("items")?.schema.type;
  if (types.includes("array") && itemType === subject) return "move it into `items`";
  const limit = LIMITS.find((row) => row[subject] === name);
  const counterpart = limit && Object.entries(limit).find(([other]) => other === subjectOf(types[0]!))?.[1];
  return counterpart ? `write ${code(counterpart)}` : `let \`${by}\` allow ${subject}s`;
}

function fixFor(node: Subschema, name: string, { types }: Allowed): Fix | undefined {
  const fix: Fix = { safety: "safe", edits: [remove([name])], buriesBug: true };
  if (name !== "format") {
    const isSeen = keywordEvaluates(node, name) && isObservedOnFailure(node);
    return isSeen || node.childrenOf(name).some(holdsDocumentation) ? { ...fix, safety: "unsafe" } : fix;
  }
  const { format } = node.schema;
  const isStandard = typeof format === "string" && format !== "utc-millisec" && isStandardFormat(format, node.dialect);
  // Ajv checks formats such as `int32` on numbers, and needs `format` for `formatMinimum` and the like.
  if (!isStandard && types.some((type) => subjectOf(type) === "number")) return undefined;
  const hasLimit = Object.keys(node.schema).some((key) => key !== name && key.startsWith("format"));
  return isStandard && !hasLimit ? fix : { ...fix, safety: "unsafe" };
}

/** The keywords for a type that the subschema rules out. `allowedBy` is only asked if a keyword is in doubt. */
export function inapplicableKeywords(node: Subschema, allowedBy: (node: Subschema) => Allowed | undefined): Finding[] {
  const { schema, dialect } = node;
  const findings: Finding[] = [];
  let allowed: Allowed | undefined;
  for (const name in schema) {
    const subject = name === "format" ? "string" : dialect.keywords.get(name)?.appliesTo;
    if (subject === undefined || subject === schema.type) continue;
    if (!(allowed ??= allowedBy(node))) break;
    if (allowed.types.some((type) => subjectOf(type) === subject)) continue;
    const fix = fixFor(node, name, allowed);
    const only = listed(allowed.types.map((type) => (type === "null" ? type : `${type}s`)));
    findings.push({
      at: [name],
      message: `${code(name)} is for ${subject}s, but \`${allowed.by}\` allows only ${only}`,
      help: fix ? `${guess(node, name, subject, allowed)}, or remove it` : "keep it only if your tools read it",
      fix,
      pedantic: name === "format",
    });
  }
  return findings;
}
