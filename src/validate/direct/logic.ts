import type { JsonValue } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import { applyChild, doubt, eitherDoubt, isFailure, refusal, type Check, type Doubt, type Failure } from "./outcome.js";

const reference: Check<JsonValue> = (node, instance, keyword, evaluator) => {
  const { target } = node;
  return target ? evaluator.follow(node, target, instance) : doubt(node, keyword);
};

export const allOf: Check<JsonValue> = (node, instance, keyword, evaluator) => {
  const schemas = node.schema[keyword];
  if (!Array.isArray(schemas)) return doubt(node, keyword);
  let open: Doubt | undefined;
  for (let at = 0; at < schemas.length; at++) {
    const outcome = applyChild(evaluator, instance, node, keyword, at);
    if (isFailure(outcome)) return outcome;
    open = eitherDoubt(open, outcome);
  }
  return open;
};

const alternatives: Check<JsonValue> = (node, instance, keyword, evaluator) => {
  const schemas = node.schema[keyword];
  if (!Array.isArray(schemas) || schemas.length === 0) return doubt(node, keyword);
  const branches: { node: Subschema; failure: Failure }[] = [];
  const matches: number[] = [];
  let open: Doubt | undefined;
  for (let at = 0; at < schemas.length; at++) {
    const branch = node.child(keyword, at);
    const outcome = branch ? evaluator.evaluate(branch, instance) : doubt(node, keyword);
    if (isFailure(outcome)) branches.push({ node: branch!, failure: outcome });
    else if (outcome) open = eitherDoubt(open, outcome);
    else if (keyword === "anyOf") return undefined;
    else matches.push(at);
  }
  if (matches.length > 1) return { kind: "refusal", node, keyword, instance, matches };
  return open || matches.length === 1 ? open : { kind: "refusal", node, keyword, instance, branches };
};

const not: Check<JsonValue> = (node, instance, keyword, evaluator) => {
  const outcome = applyChild(evaluator, instance, node, keyword);
  return isFailure(outcome) ? undefined : (outcome ?? refusal(node, keyword, instance));
};

const conditional: Check<JsonValue> = (node, instance, keyword, evaluator) => {
  if (!node.has("then") && !node.has("else")) return undefined;
  const condition = applyChild(evaluator, instance, node, keyword);
  if (condition?.kind === "doubt") return condition;
  const branch = condition ? "else" : "then";
  return node.has(branch) ? applyChild(evaluator, instance, node, branch) : undefined;
};

/** These need the annotations of other keywords, or the dynamic scope. */
const unsupported: Check<JsonValue> = (node, _, keyword) =>
  node.schema[keyword] === true ? undefined : doubt(node, keyword, "unsupported");

export const LOGIC_CHECKS: Readonly<Record<string, Check>> = {
  $ref: reference,
  allOf,
  anyOf: alternatives,
  oneOf: alternatives,
  not,
  if: conditional,
  $dynamicRef: unsupported,
  $recursiveRef: unsupported,
  unevaluatedItems: unsupported,
  unevaluatedProperties: unsupported,
};
