import { isObject, own, type JsonObject } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import { hasAll, isNameList } from "./assertions.js";
import { EVERYTHING, malformed, testerOf, type Applicable, type Check, type Compiler, type Coverage } from "./check.js";
import { deprecationsIn, type Deprecation } from "./deprecations.js";
import { below, eitherDoubt, patternDoubt, refusal, type Doubt } from "./outcome.js";

export const properties: Compiler<JsonObject> = (schema, keyword) => {
  const declared = schema.node.schema.properties;
  if (!isObject(declared)) return malformed(schema.node, keyword);
  // Most instances use few of the declared names.
  const children = new Map<string, Applicable>();
  const coverage: Coverage = (name) => children.has(name as string);
  let deprecations: Deprecation[] | undefined;
  return (instance, run, evaluated) => {
    if (run.findsDeprecations) run.noteUses((deprecations ??= deprecationsIn(schema.node)), instance);
    let open: Doubt | undefined;
    for (const name in instance) {
      let child = children.get(name);
      if (child === undefined) {
        if (!Object.hasOwn(declared, name)) continue;
        children.set(name, (child = schema.child(keyword, name)));
      }
      const outcome = child.apply(instance[name]!, run, undefined);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return below(name, outcome);
      open = eitherDoubt(open, outcome);
    }
    evaluated?.push(coverage);
    return open;
  };
};

const patternProperties: Compiler<JsonObject> = (schema, keyword) => {
  const { node } = schema;
  const declared = node.schema.patternProperties;
  if (!isObject(declared)) return malformed(node, keyword);
  const members = Object.keys(declared).map((pattern) => ({
    pattern,
    matches: testerOf(node, pattern),
    child: schema.child(keyword, pattern),
  }));
  const coverage: Coverage = (name) => members.some(({ matches }) => matches(name as string));
  return (instance, run, evaluated) => {
    let open: Doubt | undefined;
    for (const name in instance) {
      for (const { pattern, matches, child } of members) {
        const isMatch = matches(name);
        if (isMatch === false) continue;
        const outcome = isMatch ? child.apply(instance[name]!, run, undefined) : patternDoubt(node, keyword, pattern);
        if (outcome === undefined) continue;
        if (outcome.kind !== "doubt") return below(name, outcome);
        open = eitherDoubt(open, outcome);
      }
    }
    evaluated?.push(coverage);
    return open;
  };
};

const evaluatesAll: Check<JsonObject> = (_instance, _run, evaluated) => void evaluated?.push(EVERYTHING);

const additionalProperties: Compiler<JsonObject> = (schema, keyword) => {
  const { node } = schema;
  const { properties: named = {}, patternProperties: patterned = {} } = node.schema;
  if (node.schema.additionalProperties === true) return evaluatesAll;
  if (!isObject(named) || !isObject(patterned)) return malformed(node, keyword);
  const testers = Object.keys(patterned).map((pattern) => testerOf(node, pattern));
  const child = schema.child(keyword);
  return (instance, run, evaluated) => {
    let open: Doubt | undefined;
    for (const name in instance) {
      if (Object.hasOwn(named, name)) continue;
      // A pattern without an answer is a doubt that `patternProperties` raises.
      if (testers.some((matches) => matches(name) !== false)) continue;
      const outcome = child.apply(instance[name]!, run, undefined);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return below(name, outcome);
      open = eitherDoubt(open, outcome);
    }
    evaluated?.push(EVERYTHING);
    return open;
  };
};

const propertyNames: Compiler<JsonObject> = (schema, keyword) => {
  const child = schema.child(keyword);
  return (instance, run) => {
    let open: Doubt | undefined;
    for (const name in instance) {
      const outcome = child.apply(name, run, undefined);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return below(name, outcome, true);
      open = eitherDoubt(open, outcome);
    }
    return open;
  };
};

/** The names that a dependency asks for, unless it is a schema or malformed. */
export function dependentNames(node: Subschema, keyword: string, name: string): string[] | undefined {
  const map = node.schema[keyword];
  const needs = keyword !== "dependentSchemas" && isObject(map) ? own(map, name) : undefined;
  if (typeof needs === "string" && node.dialect.dependencyMayBeName) return [needs];
  return isNameList(needs) ? needs : undefined;
}

const dependencies: Compiler<JsonObject> = (schema, keyword) => {
  const { node } = schema;
  const declared = node.schema[keyword];
  if (!isObject(declared)) return malformed(node, keyword);
  const needs = new Map<string, string[] | Applicable>();
  return (instance, run, evaluated) => {
    let open: Doubt | undefined;
    for (const name in instance) {
      if (!Object.hasOwn(declared, name)) continue;
      let need = needs.get(name);
      if (!need) needs.set(name, (need = dependentNames(node, keyword, name) ?? schema.child(keyword, name)));
      if (Array.isArray(need) && !hasAll(instance, need)) return refusal(node, keyword, instance);
      const outcome = Array.isArray(need) ? undefined : need.apply(instance, run, evaluated);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return outcome;
      open = eitherDoubt(open, outcome);
    }
    return open;
  };
};

export const OBJECT_KEYWORDS: Readonly<Record<string, Compiler>> = {
  properties,
  patternProperties,
  additionalProperties,
  propertyNames,
  dependencies,
  dependentRequired: dependencies,
  dependentSchemas: dependencies,
};
