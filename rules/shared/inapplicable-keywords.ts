import {
  addTo,
  code,
  conjunctsOf,
  equal,
  holdsDocumentation,
  isObservedOnFailure,
  keywordEvaluates,
  listed,
  remove,
  subjectOfKey,
  typeOf,
  type Finding,
  type Fix,
  type JsonType,
  type JsonValue,
  type Keyword,
  type Subschema,
} from "../../src/rule/kit.js";
import { isTypeGuessed } from "./drop-keyword.js";
import { asksNothing } from "./vacuous-keywords.js";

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

const allowsSubject = ({ types }: Allowed, subject: Subject): boolean =>
  types.some((type) => subjectOf(type) === subject);

/** What the author probably meant, since dropping the keyword would bury that. */
function guess(node: Subschema, names: readonly string[], subject: Subject, { by, types }: Allowed): string {
  const them = names.length > 1 ? "them" : "it";
  if (subject === "array" && node.keyword === "items") return `move ${them} out of \`items\`, to the array`;
  const suitsItems = node.child("items")?.schema.type === subject || (subject === "object" && hasOpenItems(node));
  if (types.includes("array") && suitsItems) return `move ${them} into \`items\``;
  const counterparts = names.flatMap((name) => {
    const limit = LIMITS.find((row) => row[subject] === name) ?? {};
    return Object.entries<string>(limit).flatMap(([other, word]) => (other === subjectOf(types[0]!) ? code(word) : []));
  });
  return counterparts.length === names.length ? `write ${listed(counterparts)}` : `let \`${by}\` allow ${subject}s`;
}

function fixFor(node: Subschema, name: string, allowed: Allowed): Fix | undefined {
  const fix: Fix = { safety: "safe", edits: [remove([name])] };
  // Draft-03's flag, which lenient validators still read as saying that the property is required.
  if (name === "required" && node.schema.required === true) return undefined;
  if (name !== "format") {
    const isSeen = keywordEvaluates(node, name) && isObservedOnFailure(node);
    return isSeen || node.childrenOf(name).some(holdsDocumentation) ? { ...fix, safety: "unsafe" } : fix;
  }
  const { format } = node.schema;
  const isStandard = typeof format === "string" && format !== "utc-millisec" && node.dialect.formats.has(format);
  // Ajv checks formats such as `int32` on numbers, and needs `format` for `formatMinimum` and the like.
  if (!isStandard && allowsSubject(allowed, "number")) return undefined;
  const hasLimit = Object.keys(node.schema).some((key) => key !== name && key.startsWith("format"));
  return isStandard && !hasLimit ? fix : { ...fix, safety: "unsafe" };
}

/** Whether the items are open objects, so that an `additionalProperties` on the array was likely meant for them. */
function hasOpenItems(node: Subschema): boolean {
  const items = node.child("items");
  const parts = items ? conjunctsOf(items) : [];
  const isDecided = (part: Subschema): boolean => part.has("additionalProperties") || part.has("unevaluatedProperties");
  return parts.some((part) => part.has("properties")) && !parts.some(isDecided);
}

/** Generators may take these for a sign of an object or an array, whatever `type` says. */
const SHAPING = ["properties", "patternProperties", "items"];
const NOT_EMPTY = ["minLength", "minItems", "minProperties"];

/** Whether the keyword loses no check that its author can have wanted. */
function isHabit(node: Subschema, name: string, { types }: Allowed): boolean {
  const value = node.schema[name];
  if (asksNothing(name, value) || equal(node.child("items")?.schema[name], value)) return true;
  // Some authors close every subschema, even where there is nothing to close.
  if (name === "additionalProperties") return value === false && !hasOpenItems(node);
  if (name === "additionalItems") return value === false;
  const mayBeEmpty = types.some((type) => type === "string" || type === "array" || type === "object");
  return NOT_EMPTY.includes(name) && value === 1 && !mayBeEmpty;
}

function findingFor(node: Subschema, names: readonly string[], subject: Subject, allowed: Allowed): Finding {
  const fixes = names.flatMap((name) => fixFor(node, name, allowed) ?? []);
  const canFix = fixes.length === names.length;
  const [at, ...also] = names.map((name) => [name]);
  const [are, them] = also.length > 0 ? ["are", "them"] : ["is", "it"];
  const only = listed(allowed.types.map((type) => (type === "null" ? type : `${type}s`)));
  const harmless = names.every((name) => isHabit(node, name, allowed));
  const remedy = harmless ? `remove ${them}` : `${guess(node, names, subject, allowed)}, or remove ${them}`;
  return {
    at: at!,
    also,
    message: `${listed(names.map(code))} ${are} for ${subject}s, but \`${allowed.by}\` allows only ${only}`,
    help: canFix ? remedy : "keep it only if your tools read it",
    fix: canFix
      ? {
          buriesBug: !harmless,
          safety: fixes.every((fix) => fix.safety === "safe") ? "safe" : "unsafe",
          edits: fixes.flatMap((fix) => fix.edits),
        }
      : undefined,
    harmless,
    changesGeneratedCode: isTypeGuessed(node) || names.some((name) => SHAPING.includes(name)),
    pedantic: names[0] === "format",
  };
}

type Groups = Map<Subject | "format", string[]>;

const findingsFor = (node: Subschema, groups: Groups, allowed: Allowed): Finding[] =>
  Array.from(groups, ([group, names]) => findingFor(node, names, group === "format" ? "string" : group, allowed));

/**
 * A finding for the keywords of each type that the subschema rules out, and one for `format`. `allowedBy` is only asked
 * if a keyword is in doubt.
 */
export function inapplicableKeywords(node: Subschema, allowedBy: (node: Subschema) => Allowed | undefined): Finding[] {
  const { schema, dialect } = node;
  let groups: Groups | undefined;
  let allowed: Allowed | undefined;
  for (const name of node.keys) {
    // Half of all keys are these two.
    if (name === "type" || name === "description") continue;
    const subject = subjectOfKey(name, dialect);
    if (subject === undefined || subject === schema.type) continue;
    if (!(allowed ??= allowedBy(node))) break;
    if (allowsSubject(allowed, subject)) continue;
    const group = name === "format" ? name : subject;
    addTo((groups ??= new Map()), group, name);
  }
  return groups ? findingsFor(node, groups, allowed!) : [];
}
