// The cheap test that spares the solver most questions. It thinks of the plainest instance, and looks for an obstacle.
import { equal, isNumber, toDouble, type JsonType, type JsonValue } from "../../json/index.js";
import { plainestMatch } from "../../regex/language/plainest.js";
import { mayMatchNothing, lengthsOfMatches } from "../../regex/lengths.js";
import { bothTypes, possibleTypes, type Types } from "../../schema/facts/possible-types.js";
import { HAS, traitsOf, traitsOfAll } from "../../schema/facts/traits.js";
import { coversType, declaredTypes, fitsTypes, listedValues, TYPE_NAMES } from "../../schema/facts/types.js";
import type { Subschema } from "../../schema/index.js";
import { checkDirectly } from "../../validate/index.js";
import {
  allAppliedAt,
  CHOICE,
  CHOICES,
  decidingTraits,
  isOwnKeyword,
  isSettled,
  joined,
  partsOf,
  requiredNames,
  type Parts,
} from "./parts.js";
import { isForbidden } from "./purpose.js";

const MOST_VALUES = 8;
const MOST_ITEMS = 8;
const DEEPEST = 24;
const LONGEST_LIST = 1000;

const LISTS_AND_TYPES = HAS.type | HAS.values;

function limitOf(parts: Parts, side: "min" | "max", ...keywords: string[]): number {
  let limit = side === "min" ? -Infinity : Infinity;
  for (const { schema } of parts) {
    for (const keyword of keywords) {
      const value = schema[keyword];
      if (isNumber(value)) limit = Math[side === "min" ? "max" : "min"](limit, toDouble(value));
    }
  }
  return limit;
}

const having = (parts: Parts, keyword: string): Parts => parts.filter(({ schema }) => schema[keyword] !== undefined);

function numbersMayClash(parts: Parts): boolean {
  const room =
    limitOf(parts, "max", "maximum", "exclusiveMaximum") - limitOf(parts, "min", "minimum", "exclusiveMinimum");
  const [step, other] = having(parts, "multipleOf").map(({ schema }) => schema.multipleOf);
  if (step === undefined) return room !== Infinity && !(room > 1);
  // A whole step, or one that divides 1, has a multiple that is an integer too.
  const isPlain = typeof step === "number" && !other && (Number.isInteger(step) || /^0\.0*[125]$/.test(String(step)));
  return room !== Infinity && !(isPlain && room > Math.max(step, 1));
}

function stringsMayClash(parts: Parts): boolean {
  const [least, most] = [Math.max(limitOf(parts, "min", "minLength"), 0), limitOf(parts, "max", "maxLength")];
  const [pattern, other] = new Set(having(parts, "pattern").map(({ schema }) => schema.pattern));
  if (least > most || other !== undefined) return true;
  if (typeof pattern !== "string") return false;
  if (mayMatchNothing(pattern)) return true;
  const lengths = least > 0 || most < Infinity ? lengthsOfMatches(pattern) : undefined;
  return lengths !== undefined && ![lengths.shortest, lengths.longest].some((one) => one >= least && one <= most);
}

const MOST_PATTERNS = 4;

/** Whether a plain text passes all parts. They may hold several patterns, or a `not`. */
function sharePlainText(parts: Parts): boolean {
  const patterns = having(parts, "pattern")
    .map(({ schema }) => schema.pattern)
    .slice(0, MOST_PATTERNS);
  const texts =
    patterns.length === 0 ? ["a"] : patterns.map((one) => (typeof one === "string" ? plainestMatch(one) : undefined));
  if (texts.length > 1) texts.push(texts.join(""));
  return texts.some((text) => text !== undefined && parts.every((part) => takesText(part, text)));
}

function takesText(part: Subschema, text: string): boolean {
  const denied = traitsOf(part) === HAS.not ? part.child("not") : undefined;
  const pattern = denied && traitsOf(denied) === HAS.pattern ? denied.schema.pattern : undefined;
  if (typeof pattern === "string") return part.document.project.patterns.test(pattern, text) === false;
  return checkDirectly(part, text, { only: isJudged, steps: 200 }).kind === "valid";
}

const isJudged = (keyword: string): boolean => isOwnKeyword(keyword) && keyword !== "anyOf" && keyword !== "oneOf";

/** Whether a subschema plainly has at least so many instances, if it has any. */
function hasManyInstances(parts: Parts, count: number): boolean {
  const traits = traitsOfAll(parts) & ~(HAS.$ref | HAS.allOf);
  const types = parts.map(possibleTypes).reduce(bothTypes, undefined) ?? TYPE_NAMES;
  if (!(traits & ~HAS.type)) return types.some((type) => type !== "null" && type !== "boolean");
  const [lister, other] = parts.filter((part) => decidingTraits(part) !== 0);
  if (other || !lister || traits & ~LISTS_AND_TYPES) return false;
  const values = new Set(listedValues(lister.schema)?.slice(0, 2 * count));
  return [...values].filter((value) => typeof value === "string" && allowsPlainly(lister, value)).length >= count;
}

/** Whether an object may have so many properties by its `patternProperties` and `additionalProperties`. */
function admitsOtherNames(part: Subschema, count: number): boolean {
  const isAllowed = (entry: Subschema | undefined): boolean => !entry || !isForbidden(partsOf(entry));
  const entries = part.childrenOf("patternProperties");
  if (entries.length > 1 || !isAllowed(entries[0])) return false;
  if (isAllowed(part.child("additionalProperties"))) return true;
  return count === 1 && entries.length === 1 && !part.has("properties") && !mayMatchNothing(String(entries[0]!.key));
}

/** Whether the plainest instance of a type, which has only the required names, surely fails a subschema. */
function plainestFails(node: Subschema, type: JsonType, names: ReadonlySet<string> | undefined): boolean {
  if (bothTypes(possibleTypes(node), [type])!.length === 0) return true;
  if (!names) return false;
  const lacksName = (inner: Subschema): boolean => [...requiredNames(partsOf(inner))].some((name) => !names.has(name));
  const branches = node.refHidesSiblings ? [] : node.childrenOf("anyOf");
  return lacksName(node) || (branches.length > 0 && branches.every(lacksName));
}

/**
 * It errs towards "may clash". It takes for granted that something passes each property, item and branch by itself, as
 * those are examined where they stand. It sees no clash that rests on a lookaround, or on the overlap of a `oneOf`.
 */
export class Glance {
  #depth = 0;

  constructor(public stepsLeft: number) {}

  /** Whether it may be that no instance of the types passes all parts. */
  mayClash(all: Parts, wanted?: Types): boolean {
    if ((this.stepsLeft -= all.length) < 0 || this.#depth > DEEPEST) return true;
    const parts = all.filter((part) => decidingTraits(part) !== 0);
    const traits = traitsOfAll(parts);
    if (traits & HAS.false) return true;
    let types = wanted;
    for (const part of parts) if (traitsOf(part) & HAS.type) types = bothTypes(types, declaredTypes(part.schema));
    if (types?.length === 0) return true;
    for (const part of traits & CHOICE ? parts : []) {
      const choice = CHOICES.find((keyword) => traitsOf(part) & HAS[keyword] && !isSettled(all, part, keyword));
      if (choice) return this.#everyBranchMayClash(all, part, choice, types);
    }
    const lists = traits & HAS.values ? parts.map(({ schema }) => listedValues(schema)).filter((one) => !!one) : [];
    if (lists.length === 0) return (types ?? TYPE_NAMES).every((type) => this.#typeMayClash(parts, type, traits));
    const values = lists.reduce((a, b) => (b.length < a.length ? b : a)).slice(0, MOST_VALUES);
    return !values.some(
      (value) => (!types || fitsTypes(value, types)) && parts.every((part) => this.#takes(part, value)),
    );
  }

  #everyBranchMayClash(parts: Parts, part: Subschema, choice: string, types: Types): boolean {
    for (let at = 0, branch; this.stepsLeft > 0 && (branch = part.child(choice, at)); at++) {
      if (!this.mayClash(joined(partsOf(branch), parts), types)) return false;
    }
    return true;
  }

  #takes(part: Subschema, value: JsonValue): boolean {
    const { enum: values, const: constant } = part.schema;
    if (constant !== undefined && !equal(constant, value)) return false;
    if (Array.isArray(values)) {
      this.stepsLeft -= values.length >> 6;
      if (!values.includes(value) && !values.some((listed) => equal(listed, value))) return false;
    }
    if (!(decidingTraits(part) & ~(LISTS_AND_TYPES | CHOICE))) return true;
    const only = (keyword: string): boolean => this.#depth > 0 || isOwnKeyword(keyword);
    return checkDirectly(part, value, { only, steps: 200 }).kind === "valid";
  }

  #typeMayClash(parts: Parts, type: JsonType, traits: number): boolean {
    // Below a property or an item the solver is asked about whole subschemas.
    if (this.#depth > 0 && traits & (HAS.condition | HAS.dynamic)) return true;
    const isTangled = type === "string" && (traits & HAS.not || (traits & HAS.pattern && parts.length > 1));
    if (isTangled && sharePlainText(parts)) return false;
    const names = type === "object" ? requiredNames(parts) : undefined;
    const least = traits & HAS.minProperties ? limitOf(parts, "min", "minProperties") : 0;
    for (const part of traits & HAS.not ? parts : []) {
      const denied = part.child("not");
      if (denied && !plainestFails(denied, type, names && least <= names.size ? names : undefined)) return true;
    }
    if (names) return this.#objectsMayClash(parts, names, Math.max(least, names.size), traits);
    if (type === "array") return (traits & (HAS.minItems | HAS.contains)) !== 0 && this.#arraysMayClash(parts);
    if (type === "string") return (traits & (HAS.pattern | HAS.length)) !== 0 && stringsMayClash(parts);
    const hasRange = (traits & HAS.lowerBound) !== 0 && (traits & HAS.upperBound) !== 0;
    return hasRange && coversType(["number"], type) && numbersMayClash(parts);
  }

  #objectsMayClash(parts: Parts, names: ReadonlySet<string>, least: number, traits: number): boolean {
    if (least === 0) return false;
    if (traits & HAS.propertyNames) return true;
    if (traits & HAS.maxProperties && least > limitOf(parts, "max", "maxProperties")) return true;
    for (const part of traits & HAS.dependencies ? parts : []) {
      for (const keyword of ["dependencies", "dependentRequired", "dependentSchemas"]) {
        const triggers = part.schema[keyword];
        if (triggers && (least > names.size || [...names].some((name) => Object.hasOwn(Object(triggers), name))))
          return true;
      }
    }
    if (least > names.size && this.#mayLackRoom(parts, least)) return true;
    for (const name of names) if (this.#memberMayClash(parts, name)) return true;
    return false;
  }

  /** Whether an object may be unable to have so many properties. */
  #mayLackRoom(parts: Parts, least: number): boolean {
    const limiting = parts.filter((part) => part.has("additionalProperties") || part.has("patternProperties"));
    if (limiting.length === 0) return false;
    if (limiting.length === 1 && admitsOtherNames(limiting[0]!, least)) return false;
    const declared = limiting[0]!.children
      .slice(0, least + MOST_VALUES)
      .filter(({ keyword }) => keyword === "properties");
    return declared.filter(({ key }) => !this.#memberMayClash(parts, String(key))).length < least;
  }

  #arraysMayClash(parts: Parts): boolean {
    const least = limitOf(parts, "min", "minItems");
    if (least > limitOf(parts, "max", "maxItems") || having(parts, "contains").length > 0) return true;
    const isTuple = parts.some(({ schema, dialect }) => Array.isArray(schema[dialect.tupleKeyword]));
    if (least > 1 && parts.some(({ schema }) => schema.uniqueItems === true)) {
      if (isTuple || !hasManyInstances(joined(...allAppliedAt(parts, 0).map(partsOf)), least)) return true;
    }
    if (!isTuple) return least > 0 && this.#memberMayClash(parts, 0);
    if (least > MOST_ITEMS) return true;
    for (let index = 0; index < least; index++) if (this.#memberMayClash(parts, index)) return true;
    return false;
  }

  #memberMayClash(parts: Parts, step: string | number): boolean {
    if ((this.stepsLeft -= 1 + (parts.length >> 2)) < 0) return true;
    const applied = allAppliedAt(parts, step);
    if (applied.length < 2) return applied.length === 1 && isForbidden(partsOf(applied[0]!));
    const inner = joined(...applied.map(partsOf));
    if (isForbidden(inner)) return true;
    if (applied.some((node) => addsOnlyItsTypes(inner, node))) return false;
    this.#depth++;
    const mayClash = this.mayClash(inner);
    this.#depth--;
    return mayClash;
  }
}

/** Whether the parts ask no more than `node` does, since the others at most repeat its types. */
export function addsOnlyItsTypes(parts: Parts, node: Subschema): boolean {
  let own: Parts | undefined;
  for (const part of parts) {
    const traits = decidingTraits(part);
    if (traits === 0 || part === node || (own ??= partsOf(node)).includes(part)) continue;
    const types = traits === HAS.type ? declaredTypes(part.schema) : undefined;
    if (!types || !possibleTypes(node)?.every((type) => coversType(types, type))) return false;
  }
  return true;
}

/** Whether the parts only name types and list values, and the first value of the last list passes them all. */
export function sharePlainValue(parts: Parts): boolean {
  let value: JsonValue | undefined;
  for (const part of parts) {
    const traits = decidingTraits(part);
    if (traits & ~LISTS_AND_TYPES) return false;
    if (traits & HAS.values) value = listedValues(part.schema)?.[0];
  }
  return value !== undefined && value !== null && parts.every((part) => allowsPlainly(part, value));
}

/** Whether `type`, `enum` and `const` surely let a value in. */
export function allowsPlainly(part: Subschema, value: JsonValue): boolean {
  if (!(decidingTraits(part) & LISTS_AND_TYPES)) return true;
  const { enum: values, const: constant } = part.schema;
  const types = declaredTypes(part.schema);
  if ((types && !fitsTypes(value, types)) || (constant !== undefined && !equal(constant, value))) return false;
  return !Array.isArray(values) || (values.length <= LONGEST_LIST && values.includes(value));
}
