// For a caller that expects two versions to accept the same, and needs no account of how they don't.
import { toPointer, type JsonValue } from "../json/index.js";
import { Solver } from "../reason/index.js";
import type { SchemaDocument, Subschema } from "../schema/index.js";
import type { Direction } from "./change.js";
import { definitionsOf } from "./entry-points.js";

/** For one file. What is built alike takes none, and after an upgrade nearly all is. docs/limits.md states it. */
const MOST_STEPS = 500_000;
const STEPS_A_QUESTION = 50_000;

export interface Difference {
  /** The entry point, in the new version. */
  node: Subschema;
  direction: Direction;
  /** One version accepts it and the other refuses it. The validator has confirmed that. */
  witness: JsonValue;
}

/** The root and its definitions, or each schema of an API description. */
function entryPointsOf(document: SchemaDocument): Map<string, Subschema> {
  const { root, embedding, roots } = document;
  if (!embedding) return new Map([["", root], ...definitionsOf(root)]);
  return new Map(roots.map((one) => [toPointer(one.path), one]));
}

/** The first instance that the solver finds two versions to judge differently, at an entry point that both have. */
export function findDifference(older: SchemaDocument, newer: SchemaDocument, asAjv: boolean): Difference | undefined {
  const solver = new Solver({ asAjv });
  const counterparts = entryPointsOf(newer);
  for (const [name, old] of entryPointsOf(older)) {
    const node = counterparts.get(name);
    if (!node) continue;
    for (const direction of ["backward", "forward"] as const) {
      if (solver.spent > MOST_STEPS || solver.areSame(old, node)) break;
      const question = direction === "backward" ? { pass: [old], fail: [node] } : { pass: [node], fail: [old] };
      const answer = solver.solve({ ...question, steps: STEPS_A_QUESTION });
      if (answer.kind === "witness") return { node, direction, witness: answer.value };
    }
  }
  return undefined;
}
