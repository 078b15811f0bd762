// The subschemas of a pair's properties, items and conditions, each with its counterparts.
import { that, type Constraint, type Solver } from "../reason/index.js";
import type { Subschema } from "../schema/index.js";
import type { Lead, Pair } from "./pairs.js";
import type { Reading } from "./reading.js";

export function* propertyLeads({ node, counterparts }: Pair, reading: Reading): Iterable<Lead> {
  for (const child of reading.children(node, "properties")) {
    const name = String(child.key);
    const wrap = (inner: Constraint): Constraint => that.hasProperty(name, inner);
    yield { node: child, counterparts: counterparts.ofProperty(name), step: name, wrap };
  }
  const othersOf = (other: Subschema): Subschema[] => [
    ...reading.children(other, "properties").filter(({ key }) => !node.child("properties", key)),
    ...reading.children(other, "patternProperties"),
    ...reading.children(other, "additionalProperties"),
  ];
  const leadTo = (child: Subschema, names: Constraint): Lead => {
    const twinOf = (other: Subschema): Subschema[] => [reading.child(other, child.keyword!, child.key) ?? []].flat();
    const wrap = (inner: Constraint): Constraint => that.hasSomeProperty(names, inner);
    const below = counterparts.below(twinOf, (other) => othersOf(other).filter((one) => one !== twinOf(other)[0]));
    return { node: child, counterparts: below, step: "*", wrap };
  };
  for (const child of reading.children(node, "patternProperties"))
    yield leadTo(child, that.matches(String(child.key), node));
  const rest = reading.child(node, "additionalProperties");
  // Closing an object is a break of its own kind.
  if (rest && rest.value !== false) yield leadTo(rest, reading.undeclaredNames(node));
}

export function* itemLeads({ node, counterparts }: Pair, reading: Reading): Iterable<Lead> {
  const { tuple, rest } = reading.items(node);
  for (const [index, child] of tuple.entries()) {
    const below = counterparts.below((other) => {
      const items = reading.items(other);
      return [items.tuple[index] ?? items.rest ?? []].flat();
    });
    yield { node: child, counterparts: below, step: index, wrap: (inner) => that.hasItem(index, inner) };
  }
  if (!rest) return;
  const below = counterparts.below(
    (other) => [reading.items(other).rest ?? []].flat(),
    (other) => reading.items(other).tuple.slice(tuple.length),
  );
  yield { node: rest, counterparts: below, step: "*", wrap: (inner) => that.hasSomeItem(inner, tuple.length) };
}

export function* conditionLeads({ node, counterparts }: Pair, reading: Reading, solver: Solver): Iterable<Lead> {
  const leadTo = (child: Subschema, when: Constraint, holders: readonly Subschema[]): Lead => {
    const twins = holders.flatMap((other) => reading.child(other, child.keyword!, child.key) ?? []);
    return {
      node: child,
      counterparts: counterparts.assuming(twins),
      isConditional: true,
      wrap: (inner) => that.all(when, inner),
    };
  };
  const condition = reading.child(node, "if");
  if (condition) {
    const holders = counterparts.certain.filter((other) => {
      const twin = reading.child(other, "if");
      return twin && solver.areSame(twin, condition);
    });
    for (const child of reading.children(node, "then")) yield leadTo(child, condition, holders);
    for (const child of reading.children(node, "else")) yield leadTo(child, that.fails(condition), holders);
  }
  for (const keyword of ["dependencies", "dependentSchemas"]) {
    for (const child of reading.children(node, keyword)) {
      yield leadTo(child, that.hasProperty(String(child.key)), counterparts.certain);
    }
  }
}
