// Declaring a property that an open object left free is how schemas grow, so data that used its name is excused.
import { addTo, entryOf } from "../collections/maps.js";
import { that, type Constraint } from "../reason/index.js";
import type { Edge, Pair, Pairs } from "./pairs.js";

/** If the edge declares a property that was free, passed by the objects in which that is still so and it is there. */
export function usesFreeName({ node, counterparts }: Pair, { pair: { node: declared } }: Edge): Constraint | undefined {
  // `false` forbids a property and declares none.
  if (declared.parent !== node || declared.keyword !== "properties" || declared.value === false) return undefined;
  if (declared === node.target) return undefined;
  const speakers = counterparts.speakersOf(String(declared.key));
  if (speakers === "always") return undefined;
  return that.all(that.hasProperty(String(declared.key)), that.fails(that.any(...speakers)));
}

export class Growth {
  readonly #excused = new Map<Pair, Constraint | undefined>();

  constructor(private readonly pairs: Pairs) {}

  /** Passed by the instances that use, at any depth, a free name that the refusing schema declares. */
  excusedAt(start: Pair): Constraint | undefined {
    if (this.#excused.has(start)) return this.#excused.get(start);
    const reached = new Set([start]);
    const outer = new Map<Pair, Pair[]>();
    const growing = new Set<Pair>();
    for (const pair of reached) {
      if (this.#excused.get(pair)) growing.add(pair);
      if (this.#excused.has(pair)) continue;
      for (const edge of this.pairs.partsOf(pair).edges) {
        if (usesFreeName(pair, edge)) growing.add(pair);
        addTo(outer, edge.pair, pair);
        reached.add(edge.pair);
      }
    }
    for (const pair of growing) for (const around of outer.get(pair) ?? []) growing.add(around);
    for (const pair of reached) {
      entryOf(this.#excused, pair, () => (growing.has(pair) ? that.later(() => this.#build(pair)) : undefined));
    }
    return this.#excused.get(start);
  }

  #build(pair: Pair): Constraint {
    const ways = this.pairs.partsOf(pair).edges.flatMap((edge) => {
      const inner = this.#excused.get(edge.pair);
      return [usesFreeName(pair, edge) ?? [], inner ? edge.wrap(inner) : []].flat();
    });
    return that.any(...ways);
  }
}
