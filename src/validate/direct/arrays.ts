import type { JsonValue } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import { countIn } from "./assertions.js";
import { applyChild, below, doubt, eitherDoubt, isFailure, refusal, type Check, type Doubt } from "./outcome.js";

const tuple: Check<JsonValue[]> = (node, items, keyword, evaluator) => {
  const schemas = node.schema[keyword];
  if (!Array.isArray(schemas)) return doubt(node, keyword);
  let open: Doubt | undefined;
  for (let at = 0; at < Math.min(schemas.length, items.length); at++) {
    const outcome = applyChild(evaluator, items[at]!, node, keyword, at);
    if (isFailure(outcome)) return below(at, outcome);
    open = eitherDoubt(open, outcome);
  }
  return open;
};

/** The index of the first item that `items` or `additionalItems`, as one schema, applies to. */
export function firstOfRest({ schema, dialect }: Subschema, keyword: string): number {
  if (keyword === "additionalItems") return Array.isArray(schema.items) ? schema.items.length : Infinity;
  return dialect.rank >= 20 && Array.isArray(schema.prefixItems) ? schema.prefixItems.length : 0;
}

const rest: Check<JsonValue[]> = (node, items, keyword, evaluator) => {
  if (keyword === "items" && node.dialect.rank < 20 && Array.isArray(node.schema.items)) {
    return tuple(node, items, keyword, evaluator);
  }
  const child = node.child(keyword);
  let open: Doubt | undefined;
  for (let at = firstOfRest(node, keyword); at < items.length; at++) {
    const outcome = child ? evaluator.evaluate(child, items[at]!) : doubt(node, keyword);
    if (isFailure(outcome)) return below(at, outcome);
    open = eitherDoubt(open, outcome);
  }
  return open;
};

/** How many items must and may match `contains`. Nothing if a bound is malformed. */
export function containsRange(node: Subschema): [number, number] | undefined {
  const bound = (keyword: string, usual: number): number | undefined =>
    node.dialect.rank >= 19 && node.has(keyword) ? countIn(node.schema[keyword]) : usual;
  const [least, most] = [bound("minContains", 1), bound("maxContains", Infinity)];
  return least === undefined || most === undefined ? undefined : [least, most];
}

const contains: Check<JsonValue[]> = (node, items, keyword, evaluator) => {
  const range = containsRange(node);
  if (!range) return doubt(node, keyword);
  const [least, most] = range;
  let [sure, possible] = [0, 0];
  let open: Doubt | undefined;
  for (const item of items) {
    if (sure >= least && most === Infinity) return undefined;
    const outcome = applyChild(evaluator, item, node, keyword);
    if (isFailure(outcome)) continue;
    possible++;
    if (!outcome) sure++;
    open = eitherDoubt(open, outcome);
  }
  if (possible < least || sure > most) return refusal(node, keyword, items);
  return sure >= least && possible <= most ? undefined : open;
};

export const ARRAY_CHECKS: Readonly<Record<string, Check>> = {
  prefixItems: tuple,
  items: rest,
  additionalItems: rest,
  contains,
};
