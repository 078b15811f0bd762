// The keywords that apply subschemas.
import { isObject, type JsonValue } from "../../json/index.js";
import {
  all,
  among,
  any,
  conditional,
  FALSE,
  formula,
  item,
  items,
  matching,
  members,
  not,
  property,
  required,
  TRUE,
  type Formula,
} from "./formula.js";
import { countOf, isNames, type Site, type Translation } from "./site.js";

function ofList(combine: (parts: Formula[]) => Formula | undefined): Translation {
  return (list, site, keyword) =>
    Array.isArray(list) ? combine(list.map((_, at) => site.child(keyword, at))) : undefined;
}

function exactlyOne(parts: Formula[]): Formula {
  return parts.length === 1 ? any(parts) : all([any(parts), not(formula({ is: "several", parts }))]);
}

const reference: Translation = (_, site, keyword) => {
  const target = site.targetOf(keyword);
  return target && site.formulaOf(target);
};

const condition: Translation = (_, site) => {
  const [then, otherwise] = ["then", "else"].map((name) => (site.node.has(name) ? site.child(name) : TRUE));
  return then === TRUE && otherwise === TRUE ? TRUE : conditional(site.child("if"), then!, otherwise!);
};

const properties: Translation = (declared, site, keyword) => {
  if (!isObject(declared)) return undefined;
  const schemaOf = (name: string): Formula | undefined =>
    Object.hasOwn(declared, name) ? site.child(keyword, name) : undefined;
  return formula({ is: "properties", names: Object.keys(declared), schemaOf });
};

const patternProperties: Translation = (declared, site, keyword) => {
  if (!isObject(declared)) return undefined;
  return all(Object.keys(declared).map((source) => members(matching(source, site.node), site.child(keyword, source))));
};

/** Passed by the names that `properties` or `patternProperties` take. */
export function declaredNames({ node }: Site): Formula | undefined {
  const { properties: named = {}, patternProperties: patterned = {} } = node.schema;
  if (!isObject(named) || !isObject(patterned)) return undefined;
  return any([among(Object.keys(named)), ...Object.keys(patterned).map((source) => matching(source, node))]);
}

const additionalProperties: Translation = (value, site, keyword) => {
  if (value === true) return TRUE;
  const declared = declaredNames(site);
  return declared && members(not(declared), site.child(keyword));
};

const dependencies: Translation = (declared, site, keyword) => {
  if (!isObject(declared)) return undefined;
  const consequenceOf = (name: string, needs: JsonValue): Formula => {
    const names = typeof needs === "string" && site.dialect.dependencyMayBeName ? [needs] : needs;
    return keyword !== "dependentSchemas" && isNames(names) ? required(names) : site.child(keyword, name);
  };
  return all(Object.entries(declared).map(([name, needs]) => any([property(name, FALSE), consequenceOf(name, needs)])));
};

const tuple = ofList((parts) => all(parts.map((part, at) => item(at, part))));

/** How many items have a subschema of their own, if the subschema has a tuple. */
export function tupleLength({ node, dialect }: Site): number | undefined {
  const list = node.schema[dialect.tupleKeyword];
  return Array.isArray(list) ? list.length : undefined;
}

const everyItem: Translation = (value, site, keyword) => {
  if (Array.isArray(value) && site.dialect.tupleKeyword === keyword) return tuple(value, site, keyword);
  return items(tupleLength(site) ?? 0, site.child(keyword));
};

const additionalItems: Translation = (_, site, keyword) => {
  const from = tupleLength(site);
  return from === undefined ? TRUE : items(from, site.child(keyword));
};

const contains: Translation = (_, site, keyword) => {
  const limitOf = (name: string, usual: number): number | undefined =>
    site.dialect.keywords.has(name) && site.node.has(name) ? countOf(site.node.schema[name]) : usual;
  const [least, most] = [limitOf("minContains", 1), limitOf("maxContains", Infinity)];
  if (least === undefined || most === undefined) return undefined;
  const count = (side: 1 | -1, limit: number): Formula =>
    formula({ is: "count", side, limit, value: site.child(keyword) });
  return most === Infinity ? count(1, least) : all([count(1, least), count(-1, most)]);
};

export const APPLICATORS = {
  $ref: reference,
  $dynamicRef: reference,
  $recursiveRef: reference,
  allOf: ofList(all),
  anyOf: ofList((parts) => (parts.length > 0 ? any(parts) : undefined)),
  oneOf: ofList((parts) => (parts.length > 0 ? exactlyOne(parts) : undefined)),
  not: (_, site, keyword) => not(site.child(keyword)),
  if: condition,
  properties,
  patternProperties,
  additionalProperties,
  propertyNames: (_, site, keyword) => members(not(site.child(keyword)), FALSE),
  dependencies,
  dependentRequired: dependencies,
  dependentSchemas: dependencies,
  prefixItems: tuple,
  items: everyItem,
  additionalItems,
  contains,
} satisfies Record<string, Translation>;
