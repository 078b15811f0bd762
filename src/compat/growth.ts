// Declaring a property that an open object left free is how schemas grow, so data that used its name is excused.
import { addTo, entryOf } from "../collections/maps.js";
import { that, type Constraint } from "../reason/index.js";
import type { Subschema } from "../schema/index.js";
import type { Edge, Pair, Pairs } from "./pairs.js";

/** A property that one schema declares, and the subschemas of the other under which it was not free. */
interface Declaration {
  name: string;
  speakers: readonly Subschema[];
}

function declarationBy({ node, counterparts }: Pair, { pair: { node: declared } }: Edge): Declaration | undefined {
  const isOwnProperty = declared.parent === node && declared.keyword === "properties" && declared !== node.target;
  // `false` forbids a property and declares none.
  if (!isOwnProperty || declared.value === false) return undefined;
  const name = String(declared.key);
  const speakers = counterparts.speakersOf(name);
  return speakers === "always" ? undefined : { name, speakers };
}

const usedFreely = ({ name, speakers }: Declaration): Constraint =>
  that.all(that.hasProperty(name), that.fails(that.any(...speakers)));

/** If the edge declares a property that was free, passed by the objects in which that is still so and it is there. */
export function usesFreeName(pair: Pair, edge: Edge): Constraint | undefined {
  const declaration = declarationBy(pair, edge);
  return declaration && usedFreely(declaration);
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
        if (declarationBy(pair, edge)) growing.add(pair);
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
    const ways: Constraint[] = [];
    // One constraint for all of these spares the solver a look at each, whenever it tries an object.
    const alwaysFree: string[] = [];
    for (const edge of this.pairs.partsOf(pair).edges) {
      const [declaration, inner] = [declarationBy(pair, edge), this.#excused.get(edge.pair)];
      if (declaration?.speakers.length === 0) {
        alwaysFree.push(declaration.name);
        continue;
      }
      if (declaration) ways.push(usedFreely(declaration));
      if (inner) ways.push(edge.wrap(inner));
    }
    if (alwaysFree.length > 0) ways.push(that.hasSomeProperty(that.isAmong(alwaysFree)));
    return { asks: "any", parts: ways };
  }
}
