// Walks the refusing schema beside the accepting one, and leaves out what they share.
import { entryOf } from "../collections/maps.js";
import type { Step } from "../json/index.js";
import { that, type Constraint, type Solver } from "../reason/index.js";
import { decidesVerdicts, type Subschema } from "../schema/index.js";
import { Counterparts, UNIONS } from "./counterparts.js";
import { conditionLeads, itemLeads, propertyLeads } from "./leads.js";
import { matchBranches } from "./match-branches.js";
import type { Reading } from "./reading.js";

/** Past this many, pairs are not taken apart. Verdicts don't depend on that, only how exactly a break is placed. */
const MOST_PAIRS = 50_000;

/** A subschema of the refusing schema, with what the accepting one applies at the same place. */
export interface Pair {
  node: Subschema;
  counterparts: Counterparts;
}

/** The way from a pair to one inside it. */
export interface Edge {
  pair: Pair;
  /** Turns a constraint on the inner value into "there is such an inner value, and the subschema applies to it". */
  wrap: (inner: Constraint) => Constraint;
  /** Where the value stands in the outer one. `*` is any member. Nothing if it is the same value. */
  step?: Step | undefined;
  /** It applies to some of the outer values only. */
  isConditional?: boolean | undefined;
  /** Its own `anyOf` or `oneOf` passes if another branch does. */
  unless?: Constraint | undefined;
  /** It is one of several branches that may stand for the same data, so none of them is the one to blame. */
  isOneOfSeveral?: boolean | undefined;
}

export interface Parts {
  edges: Edge[];
  /** The keywords that `edges` account for in full. */
  keywords: Set<string>;
  /** For each union, the data that has no one branch to answer for it. */
  unmatched: { keyword: string; accepting: Subschema | undefined }[];
}

export type Lead = Omit<Edge, "pair"> & Pair;

export class Pairs {
  readonly #known = new Map<string, Pair>();
  readonly #parts = new Map<Pair, Parts>();
  readonly #numbers = new Map<Subschema, number>();

  /** `solver` tells what is the same on both sides. */
  constructor(
    readonly reading: Reading,
    private readonly solver: Solver,
  ) {}

  /** Nothing if the accepting schema asks the very same. */
  of(node: Subschema, counterparts: Counterparts): Pair | undefined {
    if (node.value === true || counterparts.certain.some((other) => this.solver.areSame(other, node))) return undefined;
    const numbersOf = (nodes: readonly Subschema[]): number[] =>
      nodes.map((one) => entryOf(this.#numbers, one, () => this.#numbers.size));
    // A subschema that only refers on makes no difference, and would give each use of a definition a pair of its own.
    const telling = counterparts.certain.filter(
      (one) => !one.target || one.keys.some((key) => this.#decides(one, key)),
    );
    const key = [[node], telling, counterparts.inherited].map((nodes) => numbersOf(nodes).join()).join(" ");
    return entryOf(this.#known, key, () => ({ node, counterparts }));
  }

  ofRoots(accepting: Subschema, refusing: Subschema): Pair | undefined {
    return this.of(refusing, new Counterparts(this.reading, [accepting], [], accepting));
  }

  partsOf(pair: Pair): Parts {
    return entryOf(this.#parts, pair, () => {
      const parts: Parts = { edges: [], keywords: new Set(), unmatched: [] };
      if (this.#known.size > MOST_PAIRS) return parts;
      for (const { node, counterparts, ...edge } of this.#leadsOf(pair, parts)) {
        parts.keywords.add(node === pair.node.target ? "$ref" : node.keyword!);
        const inner = this.of(node, counterparts);
        if (inner) parts.edges.push({ ...edge, pair: inner });
      }
      return parts;
    });
  }

  #decides(node: Subschema, key: string): boolean {
    return key !== "$ref" && this.reading.applies(node, key) && decidesVerdicts(node.dialect.keywords.get(key));
  }

  *#leadsOf(pair: Pair, parts: Parts): Iterable<Lead> {
    const { node, counterparts } = pair;
    for (const part of this.reading.parts(node)) yield { node: part, counterparts, wrap: (inner) => inner };
    yield* propertyLeads(pair, this.reading);
    yield* itemLeads(pair, this.reading);
    yield* conditionLeads(pair, this.reading, this.solver);
    for (const keyword of UNIONS) yield* this.#branchLeads(pair, keyword, parts);
  }

  *#branchLeads({ node, counterparts }: Pair, keyword: string, parts: Parts): Iterable<Lead> {
    const branches = this.reading.children(node, keyword);
    if (branches.length === 0) return;
    parts.keywords.add(keyword);
    const unless = that.any(...branches);
    for (const { accepting, refusing } of matchBranches(branches, counterparts, this.solver)) {
      const assumed = accepting ? [accepting] : [];
      if (refusing.length !== 1) parts.unmatched.push({ keyword, accepting });
      for (const branch of refusing) {
        const wrap = (inner: Constraint): Constraint => that.all(...assumed, inner);
        yield {
          node: branch,
          counterparts: counterparts.assuming(assumed),
          wrap,
          unless,
          isOneOfSeveral: refusing.length > 1,
        };
      }
    }
  }
}
