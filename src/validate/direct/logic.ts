import type { JsonValue } from "../../json/index.js";
import { malformed, type Applicable, type Compiled, type Compiler } from "./check.js";
import { eitherDoubt, isFailure, refusal, type Doubt, type Failure } from "./outcome.js";

/** The subschemas of a keyword that holds a list of them. */
export function listOf(schema: Compiled, keyword: string): Applicable[] | undefined {
  const list = schema.node.schema[keyword];
  return Array.isArray(list) ? list.map((_, at) => schema.child(keyword, at)) : undefined;
}

export const allOf: Compiler<JsonValue> = (schema, keyword) => {
  const members = listOf(schema, keyword);
  if (!members) return malformed(schema.node, keyword);
  return (instance, run, evaluated) => {
    let open: Doubt | undefined;
    for (let at = 0; at < members.length; at++) {
      const outcome = members[at]!.apply(instance, run, evaluated);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return outcome;
      open = eitherDoubt(open, outcome);
    }
    return open;
  };
};

const alternatives: Compiler<JsonValue> = (schema, keyword) => {
  const { node } = schema;
  const members = listOf(schema, keyword);
  if (!members?.length) return malformed(node, keyword);
  const isAny = keyword === "anyOf";
  return (instance, run, evaluated) => {
    let branches: Failure[] | undefined;
    let match = -1;
    let matches: number[] | undefined;
    let open: Doubt | undefined;
    for (let at = 0; at < members.length; at++) {
      const outcome = members[at]!.apply(instance, run, evaluated);
      if (outcome === undefined) {
        // `unevaluated*` sees every branch that passes.
        if (isAny && !evaluated) return undefined;
        if (match < 0) match = at;
        else (matches ??= [match]).push(at);
      } else if (outcome.kind === "doubt") open = eitherDoubt(open, outcome);
      else if (match < 0) (branches ??= []).push(outcome);
    }
    if (isAny && match >= 0) return undefined;
    if (matches) return { kind: "refusal", node, keyword, instance, matches };
    return open || match >= 0 ? open : { kind: "refusal", node, keyword, instance, branches: branches! };
  };
};

const not: Compiler<JsonValue> = (schema, keyword) => {
  const negated = schema.child(keyword);
  return (instance, run) => {
    const outcome = negated.apply(instance, run, undefined);
    return isFailure(outcome) ? undefined : (outcome ?? refusal(schema.node, keyword, instance));
  };
};

const conditional: Compiler<JsonValue> = (schema, keyword) => {
  const condition = schema.child(keyword);
  const [then, otherwise] = ["then", "else"].map((name) => (schema.node.has(name) ? schema.child(name) : undefined));
  return (instance, run, evaluated) => {
    if (!then && !otherwise && !evaluated) return undefined;
    const outcome = condition.apply(instance, run, evaluated);
    if (outcome?.kind === "doubt") return then || otherwise ? outcome : undefined;
    return (outcome ? otherwise : then)?.apply(instance, run, evaluated);
  };
};

export const LOGIC_KEYWORDS: Readonly<Record<string, Compiler>> = {
  allOf,
  anyOf: alternatives,
  oneOf: alternatives,
  not,
  if: conditional,
};
