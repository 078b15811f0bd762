import type { JsonValue } from "../../json/index.js";
import { leavesOut } from "../../schema/graph/vocabulary.js";
import type { Dialect, Subschema } from "../../schema/index.js";
import { countIn } from "./assertions.js";
import { EVERYTHING, malformed, type Compiler, type Coverage } from "./check.js";
import { listOf } from "./logic.js";
import { below, eitherDoubt, isFailure, refusal, type Doubt } from "./outcome.js";

/** Since `prefixItems` came, `items` is no list, and `unevaluatedItems` sees what `contains` matched. */
export const hasPrefixItems = ({ tupleKeyword }: Dialect): boolean => tupleKeyword === "prefixItems";

const tuple: Compiler<JsonValue[]> = (schema, keyword) => {
  const members = listOf(schema, keyword);
  if (!members) return malformed(schema.node, keyword);
  const coverage: Coverage = (at) => (at as number) < members.length;
  return (items, run, evaluated) => {
    let open: Doubt | undefined;
    for (let at = 0; at < members.length && at < items.length; at++) {
      const outcome = members[at]!.apply(items[at]!, run, undefined);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return below(at, outcome);
      open = eitherDoubt(open, outcome);
    }
    evaluated?.push(coverage);
    return open;
  };
};

/** The index of the first item that `items` or `additionalItems`, as one schema, applies to. */
export function firstOfRest({ schema, dialect }: Subschema, keyword: string): number {
  if (keyword === "additionalItems") return Array.isArray(schema.items) ? schema.items.length : Infinity;
  return hasPrefixItems(dialect) && Array.isArray(schema.prefixItems) ? schema.prefixItems.length : 0;
}

const rest: Compiler<JsonValue[]> = (schema, keyword, kind) => {
  const { node, dialect } = schema;
  const isTuple = keyword === "items" && !hasPrefixItems(dialect) && Array.isArray(node.schema.items);
  if (isTuple) return tuple(schema, keyword, kind);
  const first = firstOfRest(node, keyword);
  if (first === Infinity) return undefined;
  const child = schema.child(keyword);
  return (items, run, evaluated) => {
    let open: Doubt | undefined;
    for (let at = first; at < items.length; at++) {
      const outcome = child.apply(items[at]!, run, undefined);
      if (outcome === undefined) continue;
      if (outcome.kind !== "doubt") return below(at, outcome);
      open = eitherDoubt(open, outcome);
    }
    evaluated?.push(EVERYTHING);
    return open;
  };
};

/** How many items must and may match `contains`. Nothing if a bound is malformed. */
export function containsRange(node: Subschema): [number, number] | undefined {
  const bound = (keyword: string, usual: number): number | undefined =>
    node.has(keyword) && node.dialect.keywords.has(keyword) && !leavesOut(node.resource, keyword)
      ? countIn(node.schema[keyword])
      : usual;
  const [least, most] = [bound("minContains", 1), bound("maxContains", Infinity)];
  return least === undefined || most === undefined ? undefined : [least, most];
}

const contains: Compiler<JsonValue[]> = (schema, keyword) => {
  const { node } = schema;
  const range = containsRange(node);
  if (!range) return malformed(node, keyword);
  const [least, most] = range;
  const child = schema.child(keyword);
  const evaluates = hasPrefixItems(schema.dialect);
  return (items, run, evaluated) => {
    const matched = evaluates && evaluated ? new Set<unknown>() : undefined;
    let sure = 0;
    let possible = 0;
    let open: Doubt | undefined;
    for (let at = 0; at < items.length; at++) {
      if (sure >= least && most === Infinity && !matched) return undefined;
      const outcome = child.apply(items[at]!, run, undefined);
      if (isFailure(outcome)) continue;
      possible++;
      open = eitherDoubt(open, outcome);
      if (outcome) continue;
      sure++;
      matched?.add(at);
    }
    if (possible < least || sure > most) return refusal(node, keyword, items);
    if (matched) evaluated!.push((at) => matched.has(at), ...(open ? [open] : []));
    return sure >= least && possible <= most ? undefined : open;
  };
};

export const ARRAY_KEYWORDS: Readonly<Record<string, Compiler>> = {
  prefixItems: tuple,
  items: rest,
  additionalItems: rest,
  contains,
};
