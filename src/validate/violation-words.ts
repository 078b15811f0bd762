import { duplicateIndexes, isObject, own, stringify, type JsonObject, type JsonValue } from "../json/index.js";
import {
  allowedByAny,
  allowedValues,
  allowingType,
  allowingValues,
  allows,
  type Allowance,
} from "../schema/facts/allowance.js";
import { conjunctsOf } from "../schema/facts/branches.js";
import { unmatchedTag } from "../schema/facts/closest-branch.js";
import { allowanceOf } from "../schema/facts/possible-types.js";
import { memoized, type Subschema } from "../schema/index.js";
import { aType, closest, code, counted, listed, quote } from "../text/index.js";
import { containsRange } from "./direct/arrays.js";
import { isNameList, lengthOf } from "./direct/assertions.js";
import { dependentNames } from "./direct/objects.js";
import { hiddenCharacterIn } from "./hidden-characters.js";
import type { Violation } from "./violation.js";

function subjectOf(instance: JsonValue): string {
  // JSON has no spelling for NaN and the infinities.
  if (typeof instance === "number") return code(String(instance));
  return Array.isArray(instance) ? "the array" : isObject(instance) ? "the object" : quote(instance);
}

const hint = (meant: string | undefined): string => (meant === undefined ? "" : `; did you mean ${meant}?`);

const MOST_COMPARED = 2000;
const MOST_LISTED = 10;

/** As in "`5` is not a string or `null`". */
function notAllowed(instance: JsonValue, allowance: Allowance, subject = subjectOf(instance)): string {
  const [types, values] = [allowance.unlistedTypes, allowedValues(allowance)];
  const some = values.slice(0, MOST_COMPARED);
  const distinct = [...new Set(some.map(stringify))];
  if (types.length + distinct.length === 0) return `${subject} is not allowed, as no value is`;
  const words = some.filter((value) => typeof value === "string");
  const meant = typeof instance === "string" ? closest(instance, words) : undefined;
  const names = [...types.map(aType), ...distinct.map(code)];
  const choices =
    values.length > some.length ? `the ${values.length} allowed values` : listed(names, "or", MOST_LISTED);
  const oneOf = types.length === 0 && distinct.length > 2 ? "one of " : "";
  return `${subject} is not ${oneOf}${choices}${hint(meant === undefined ? undefined : quote(meant))}`;
}

const MOST_NEIGHBOURS = 200;

const ownNames = memoized(({ schema }) => (isObject(schema.properties) ? Object.keys(schema.properties) : []));

/** The subschema and those that apply in its place, through references too. */
export function neighboursOf(node: Subschema): Subschema[] {
  const family = new Set([node]);
  for (const member of family) {
    if (family.size > MOST_NEIGHBOURS) break;
    for (const { target } of member.references) if (target) family.add(target);
    for (const child of member.children) if (child.inPlace && child.keyword !== "not") family.add(child);
  }
  return [...family];
}

/** The property names that a subschema declares, with `isDeep` also those of its neighbours. */
export function declaredNames(node: Subschema, isDeep: boolean): string[] {
  return isDeep ? neighboursOf(node).flatMap(ownNames) : ownNames(node);
}

function forbidden({ node, instance, instancePath, isName }: Violation): string {
  const step = instancePath.at(-1);
  if (step === undefined || node.inPlace) return `${subjectOf(instance)} is not allowed here`;
  if (typeof step === "number") return `the array may have no item at index ${step}`;
  const isExtra = node.keyword === "additionalProperties" || node.keyword === "unevaluatedProperties";
  if (!isExtra || isName) return `the property ${code(step)} is not allowed`;
  const meant = closest(step, declaredNames(node.parent!, node.keyword === "unevaluatedProperties"));
  return `the property ${code(step)} is not allowed${hint(meant === undefined ? undefined : code(meant))}`;
}

const absent = (names: readonly string[], instance: JsonObject): string[] =>
  names.filter((name) => !Object.hasOwn(instance, name));

function missingNames({ schema, key, dialect }: Subschema, instance: JsonObject): string[] {
  if (dialect.requiredIsFlag) return [String(key)];
  return isNameList(schema.required) ? absent(schema.required, instance) : [];
}

function unmetDependency(node: Subschema, keyword: string, instance: JsonObject): [string, string[]] | undefined {
  for (const name of Object.keys(instance)) {
    const missing = absent(dependentNames(node, keyword, name) ?? [], instance);
    if (missing.length > 0) return [name, missing];
  }
  return undefined;
}

/** The names of the properties that a violation is about: those that are missing, else the one that it lies in. */
export function propertiesOf({ node, keyword, instance, instancePath }: Violation): string[] {
  if (keyword === "required" && isObject(instance)) return missingNames(node, instance);
  if (keyword?.startsWith("dependen") && isObject(instance)) return unmetDependency(node, keyword, instance)?.[1] ?? [];
  const name = instancePath.findLast((step) => typeof step === "string");
  return name === undefined ? [] : [name];
}

function missing(node: Subschema, instance: JsonObject): string {
  const names = missingNames(node, instance);
  if (names.length !== 1) return `the required properties ${listed(names.map(code))} are missing`;
  const unknown = Object.keys(instance).filter((name) => !node.child("properties", name));
  const typo = node.has("properties") ? closest(names[0]!, unknown) : undefined;
  const question = typo === undefined ? "" : `; is ${code(typo)} a misspelling of it?`;
  return `the required property ${code(names[0]!)} is missing${question}`;
}

const objectBranchesOf = (node: Subschema, keyword: string, instance: JsonObject): Subschema[] =>
  node.childrenOf(keyword).filter((branch) => allows(allowanceOf(branch) ?? allowingType("object"), instance));

/** The property, such as `kind`, whose value rules out every branch of a failed `anyOf` or `oneOf`. */
export function unmatchedTagOf({ node, keyword, instance, matches }: Violation): ReturnType<typeof unmatchedTag> {
  if ((keyword !== "anyOf" && keyword !== "oneOf") || matches || !isObject(instance)) return undefined;
  return unmatchedTag(objectBranchesOf(node, keyword, instance), instance);
}

/** What the schema calls a branch: its title, or the name that its reference ends in. */
function nameOfBranch({ schema, target }: Subschema): string | undefined {
  const name = schema.title ?? target?.schema.title ?? (target?.isDefinition ? target.key : undefined);
  return typeof name === "string" ? name : undefined;
}

function severalAlternatives(node: Subschema, instance: JsonValue, matches: readonly number[]): string {
  const branches = matches.map((at) => node.child("oneOf", at)!);
  const required = branches.map((branch) =>
    conjunctsOf(branch).flatMap(({ schema }) =>
      isObject(instance) && isNameList(schema.required) ? schema.required : [],
    ),
  );
  const telling = required.map((names) =>
    [...new Set(names)].filter((name) => !required.every((other) => other.includes(name))),
  );
  const choices = telling.map((names) => names.map(code).join(" with "));
  if (!choices.includes("") && new Set(choices).size === choices.length) {
    return `the object has ${listed(choices)}, but may have only one of them`;
  }
  const names = branches.map(nameOfBranch);
  const areNamed = !names.includes(undefined) && new Set(names).size === names.length;
  const which = listed(areNamed ? names.map((name) => code(name!)) : matches.map(String));
  return `${subjectOf(instance)} matches the alternatives ${which} of \`oneOf\`, but must match only one`;
}

function noAlternative(violation: Violation): string {
  const { node, keyword, instance, matches } = violation;
  const subject = subjectOf(instance);
  if (matches) return severalAlternatives(node, instance, matches);
  const branches = node.childrenOf(keyword!);
  const allowance = allowedByAny(branches, allowanceOf);
  if (allowance && !allows(allowance, instance)) return notAllowed(instance, allowance);
  if (isObject(instance)) {
    const tag = unmatchedTagOf(violation);
    const value = tag && own(instance, tag.name)!;
    if (tag) return notAllowed(value!, allowingValues(tag.values), `${subjectOf(value!)} in ${code(tag.name)}`);
    const fitting = objectBranchesOf(node, keyword!, instance);
    const needs = fitting.map((branch) => conjunctsOf(branch).flatMap((member) => missingNames(member, instance)));
    if (needs.length > 0 && needs.every((names) => names.length > 0)) {
      const choices = new Set(needs.map((names) => [...new Set(names)].map(code).join(" with ")));
      return `the object needs the property ${listed([...choices], "or")}`;
    }
  }
  return `${subject} matches none of the ${counted(branches.length, "alternative")} of ${code(keyword!)}`;
}

function negated({ node, instance }: Violation): string {
  const inner = node.child("not")?.schema ?? {};
  if (
    isObject(instance) &&
    Object.keys(inner).length === 1 &&
    isNameList(inner.required) &&
    inner.required.length > 0
  ) {
    const names = listed(inner.required.map(code));
    return inner.required.length > 1 ? `${names} are not allowed together` : `the property ${names} is not allowed`;
  }
  return `${subjectOf(instance)} matches the schema in \`not\`, which forbids it`;
}

function tooFewOrMany(node: Subschema): string {
  const [least, most] = containsRange(node) ?? [1, Infinity];
  if (least === 1 && most === Infinity) return "the array has no item that matches `contains`";
  const range = most === Infinity ? `at least ${least}` : least === most ? `exactly ${least}` : `${least} to ${most}`;
  return `${range} of the array's items must match \`contains\``;
}

function sizeOf(instance: JsonValue): string {
  if (typeof instance === "string") return counted(lengthOf(instance), "character");
  if (Array.isArray(instance)) return counted(instance.length, "item");
  return counted(Object.keys(instance as JsonObject).length, "property", "properties");
}

function sentenceOf(violation: Violation): string {
  const { node, keyword, instance } = violation;
  if (keyword === undefined) return forbidden(violation);
  const subject = subjectOf(instance);
  const value = own(node.schema, keyword) ?? null;
  const text = (): string => (typeof value === "string" ? value : stringify(value));
  switch (keyword) {
    case "type": {
      const members = Array.isArray(value) ? value : [value];
      const names = members.map((member) => (typeof member === "string" ? aType(member) : "what a schema allows"));
      return `${subject} is not ${listed([...new Set(names)], "or", 8)}`;
    }
    case "const":
      return notAllowed(instance, allowingValues([value]));
    case "enum":
      return notAllowed(instance, allowingValues(value as JsonValue[]));
    case "minimum":
    case "exclusiveMinimum":
      if (keyword === "minimum" && node.schema.exclusiveMinimum !== true) {
        return `${subject} is below the minimum of ${text()}`;
      }
      return `${subject} is not above ${text()}`;
    case "maximum":
    case "exclusiveMaximum":
      if (keyword === "maximum" && node.schema.exclusiveMaximum !== true) {
        return `${subject} is above the maximum of ${text()}`;
      }
      return `${subject} is not below ${text()}`;
    case "multipleOf":
    case "divisibleBy":
      return `${subject} is not a multiple of ${text()}`;
    case "minLength":
    case "minItems":
    case "minProperties":
      return `${subject} has ${sizeOf(instance)}, but needs at least ${text()}`;
    case "maxLength":
    case "maxItems":
    case "maxProperties":
      return `${subject} has ${sizeOf(instance)}, but may have at most ${text()}`;
    case "pattern":
      return `${subject} doesn't match the pattern ${code(text())}`;
    case "format":
      return `${subject} is not a valid ${code(text())}`;
    case "uniqueItems": {
      const items = instance as JsonValue[];
      const at = duplicateIndexes(items)[0]!;
      return `the items must differ, but ${subjectOf(items[at]!)} at index ${at} repeats an earlier one`;
    }
    case "contains":
      return tooFewOrMany(node);
    case "x-kubernetes-int-or-string":
      return `${subjectOf(instance)} is not an integer or a string`;
    case "required":
      return missing(node, instance as JsonObject);
    case "dependencies":
    case "dependentRequired": {
      const [name, names] = unmetDependency(node, keyword, instance as JsonObject)!;
      return `the property ${code(name)} needs ${listed(names.map(code))} beside it`;
    }
    case "anyOf":
    case "oneOf":
      return noAlternative(violation);
    case "not":
      return negated(violation);
    default:
      return `${subject} is refused by ${code(keyword)}`;
  }
}

/** Without it, a message may seem to say that a text differs from itself. */
function hiddenNote({ keyword, instance, instancePath }: Violation, sentence: string): string {
  const isAboutText = typeof instance === "string" && keyword !== undefined && keyword !== "type";
  const names = keyword === undefined ? instancePath.slice(-1) : keyword === "required" ? Object.keys(instance!) : [];
  const text = isAboutText
    ? instance
    : names.map(String).find((name) => hiddenCharacterIn(name) && sentence.includes(code(name)));
  const hidden = text && hiddenCharacterIn(text);
  return hidden ? `${sentence.endsWith("?") ? " The" : "; the"} ${isAboutText ? "text" : "name"} holds ${hidden}` : "";
}

/** What is wrong, in plain words and without the instance's location. */
export function describeViolation(violation: Violation): string {
  const plain = sentenceOf(violation);
  const sentence = plain + hiddenNote(violation, plain);
  const { isName, branch } = violation;
  const lead = branch ? `for alternative ${branch.key} of ${code(branch.keyword!)}, ` : "";
  return lead + (isName && sentence.startsWith("`") ? `the property name ${sentence}` : sentence);
}
