import { isObject, own, type JsonObject } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import { isNameList } from "./assertions.js";
import {
  applyChild,
  below,
  doubt,
  eitherDoubt,
  isFailure,
  patternDoubt,
  refusal,
  type Check,
  type Doubt,
} from "./outcome.js";

const properties: Check<JsonObject> = (node, instance, keyword, evaluator) => {
  const declared = node.schema.properties;
  if (!isObject(declared)) return doubt(node, keyword);
  let open: Doubt | undefined;
  for (const name of Object.keys(instance)) {
    if (!Object.hasOwn(declared, name)) continue;
    const outcome = applyChild(evaluator, instance[name]!, node, keyword, name);
    if (isFailure(outcome)) return below(name, outcome);
    open = eitherDoubt(open, outcome);
  }
  return open;
};

const patternProperties: Check<JsonObject> = (node, instance, keyword, evaluator) => {
  const declared = node.schema.patternProperties;
  if (!isObject(declared)) return doubt(node, keyword);
  const patterns = Object.keys(declared);
  let open: Doubt | undefined;
  for (const name of Object.keys(instance)) {
    for (const pattern of patterns) {
      const isMatch = node.document.project.patterns.test(pattern, name);
      if (isMatch === false) continue;
      const outcome = isMatch
        ? applyChild(evaluator, instance[name]!, node, keyword, pattern)
        : patternDoubt(node, keyword, pattern);
      if (isFailure(outcome)) return below(name, outcome);
      open = eitherDoubt(open, outcome);
    }
  }
  return open;
};

const additionalProperties: Check<JsonObject> = (node, instance, keyword, evaluator) => {
  const { properties: named = {}, patternProperties: patterned = {} } = node.schema;
  if (node.schema.additionalProperties === true) return undefined;
  if (!isObject(named) || !isObject(patterned)) return doubt(node, keyword);
  const patterns = Object.keys(patterned);
  let open: Doubt | undefined;
  for (const name of Object.keys(instance)) {
    if (Object.hasOwn(named, name)) continue;
    // A pattern without an answer is a doubt that `patternProperties` raises.
    if (patterns.some((pattern) => node.document.project.patterns.test(pattern, name) !== false)) continue;
    const outcome = applyChild(evaluator, instance[name]!, node, keyword);
    if (isFailure(outcome)) return below(name, outcome);
    open = eitherDoubt(open, outcome);
  }
  return open;
};

const propertyNames: Check<JsonObject> = (node, instance, keyword, evaluator) => {
  let open: Doubt | undefined;
  for (const name of Object.keys(instance)) {
    const outcome = applyChild(evaluator, name, node, keyword);
    if (isFailure(outcome)) return below(name, outcome, true);
    open = eitherDoubt(open, outcome);
  }
  return open;
};

/** The names that a dependency asks for, unless it is a schema or malformed. */
export function dependentNames(node: Subschema, keyword: string, name: string): string[] | undefined {
  const map = node.schema[keyword];
  const needs = keyword !== "dependentSchemas" && isObject(map) ? own(map, name) : undefined;
  if (typeof needs === "string" && node.dialect.rank === 3) return [needs];
  return isNameList(needs) ? needs : undefined;
}

const dependencies: Check<JsonObject> = (node, instance, keyword, evaluator) => {
  const declared = node.schema[keyword];
  if (!isObject(declared)) return doubt(node, keyword);
  let open: Doubt | undefined;
  for (const name of Object.keys(instance)) {
    if (!Object.hasOwn(declared, name)) continue;
    const needs = dependentNames(node, keyword, name);
    if (needs?.some((other) => !Object.hasOwn(instance, other))) return refusal(node, keyword, instance);
    const outcome = needs ? undefined : applyChild(evaluator, instance, node, keyword, name);
    if (isFailure(outcome)) return outcome;
    open = eitherDoubt(open, outcome);
  }
  return open;
};

export const OBJECT_CHECKS: Readonly<Record<string, Check>> = {
  properties,
  patternProperties,
  additionalProperties,
  propertyNames,
  dependencies,
  dependentRequired: dependencies,
  dependentSchemas: dependencies,
};
