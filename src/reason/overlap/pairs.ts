import { entryOf } from "../../collections/maps.js";
import { equalityKey, type JsonType, type JsonValue } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { bothTypes, possibleTypes, type Types } from "../../schema/facts/possible-types.js";
import { inPlaceAncestors, type Subschema } from "../../schema/index.js";
import type { Answer } from "../answer.js";
import { samplingSolver, surelyPasses } from "../caution.js";
import { requiredNames } from "../clashes/parts.js";
import { that, type Constraint } from "../constraint.js";
import { STEPS } from "../effort.js";
import type { Question, Solver } from "../solver.js";
import { refusesAll, refusesPlainTexts, shareNoArray, shareNoObject } from "./apart.js";
import type { Profile } from "./profile.js";
import { tellingObjects, tellingValues, typesMeant } from "./telling.js";

/** Two branches of a `oneOf` that share instances. */
export interface Overlap {
  inner: Subschema;
  outer: Subschema;
  /** `equal`: they say the same. `contains`: `outer` takes all of `inner` that has one of its types. */
  kind: "equal" | "contains" | "shares";
  witness?: JsonValue | undefined;
  /** A property that would tell them apart, if one of them required it. */
  optionalTag?: string | undefined;
  /** A format that would tell them apart, if validators knew it. */
  unknownFormat?: string | undefined;
}

const IS_STRING = that.hasType("string");
const MOST_ANCESTORS = 8;
const MOST_SIBLINGS = 32;
const [STEPS_PER_BRANCH, STEPS_PER_PAIR, STEPS_PER_GLANCE] = [200, 4000, 10];

/** Asks the solver about the pairs of branches that could overlap by mistake. */
export class Pairs {
  /** Steps left. Most pairs need only a glance, so that thousands of branches stay cheap. */
  #left: number;
  readonly #solver: Solver;
  /** The subschema of the `oneOf`, and those around it that apply to the same instance. */
  readonly #outers: readonly Subschema[];
  readonly #types: Types;
  /** The names that those require. */
  #given: string[] | undefined;
  readonly #typicalStrings = new Map<Profile, Answer>();

  constructor(
    node: Subschema,
    private readonly profiles: readonly Profile[],
  ) {
    this.#left = STEPS.ofRule + STEPS_PER_BRANCH * profiles.length;
    this.#solver = samplingSolver(node);
    const outers = [node, ...inPlaceAncestors(node).slice(0, MOST_ANCESTORS)];
    this.#types = outers.map(possibleTypes).reduce(bothTypes, undefined);
    this.#outers = outers;
  }

  /** All that the instance must pass apart from the `oneOf`. */
  get #surroundings(): Constraint[] {
    return this.#outers.flatMap((outer, at) => {
      const inner = this.#outers[at - 1];
      const below = inner?.keyword ?? "oneOf";
      const siblings = below === "allOf" ? branchesOf(outer, below, MOST_SIBLINGS).filter((one) => one !== inner) : [];
      return [that.passesWithout(outer, below === "then" || below === "else" ? "if" : below), ...siblings];
    });
  }

  #solve(question: Question): Answer {
    const before = this.#solver.spent;
    const answer = this.#solver.solve({ ...question, steps: Math.min(Math.max(this.#left, 0), STEPS_PER_PAIR) });
    this.#left -= this.#solver.spent - before;
    return answer;
  }

  /** An instance of both branches that only the `oneOf` refuses. Most pairs clash by themselves, which is cheaper to see. */
  #shared(a: Profile, b: Profile, telling: Constraint): Answer {
    const pass = [a.node, b.node, telling];
    const alone = this.#solve({ pass });
    if (alone.kind !== "witness") return alone;
    const isWelcome = this.#surroundings.every((outer) => this.#solver.accepts(outer, alone.value) !== false);
    return isWelcome ? alone : this.#solve({ pass: [...pass, ...this.#surroundings] });
  }

  #overlap(a: Profile, b: Profile, telling: Constraint | undefined): Overlap | undefined {
    const answer = telling && this.#shared(a, b, telling);
    if (answer?.kind !== "witness" || ![a, b].every(({ node }) => surelyPasses(node, answer.value))) return undefined;
    return { inner: a.node, outer: b.node, kind: b.isBare ? "contains" : "shares", witness: answer.value };
  }

  /** Hundreds of branches that list values need no question for each pair. */
  repeatedValue(): Overlap | undefined {
    const listers = this.profiles.filter(({ values }) => values);
    const owners = new Map<string, Profile>();
    for (const profile of listers.length > 1 ? listers : []) {
      for (const value of profile.values!) {
        const owner = entryOf(owners, equalityKey(value), () => profile);
        const overlap = owner !== profile && this.#left > 0 && this.#overlap(profile, owner, that.equals(value));
        if (overlap) return overlap;
      }
    }
    return undefined;
  }

  #between(a: Profile, b: Profile): Overlap | undefined {
    const shared = bothTypes(bothTypes(a.types, b.types), this.#types);
    if (shared?.length === 0) return undefined;
    if (a.values) return refusesAll(b, a.values) ? undefined : this.#overlap(a, b, that.anything);
    const types = typesMeant(a, b, this.#types);
    return (
      (types.length > 0 ? this.#byOtherTypes(a, b, types) : undefined) ??
      (shared?.includes("object") === false ? undefined : this.#byObjects(a, b)) ??
      (b.isBare && this.#contains(b, a) ? { inner: a.node, outer: b.node, kind: "contains" } : undefined)
    );
  }

  #byOtherTypes(a: Profile, b: Profile, types: readonly JsonType[]): Overlap | undefined {
    const hasPatterns = types.includes("string") && !b.isBare && (a.hasPattern || b.hasPattern);
    const rest = types.filter((type) => (type === "string" ? !hasPatterns : type !== "array" || !shareNoArray(a, b)));
    return (hasPatterns ? this.#byTypicalString(a, b) : undefined) ?? this.#overlap(a, b, tellingValues(rest, b));
  }

  #byObjects(a: Profile, b: Profile): Overlap | undefined {
    this.#given ??= [...requiredNames(this.#outers)].slice(0, MOST_SIBLINGS);
    const telling = tellingObjects(a, b, this.#given, () => (this.#left -= STEPS_PER_GLANCE) > 0);
    return telling && !shareNoObject(a, b) ? this.#overlap(a, b, telling) : undefined;
  }

  /** Two patterns often share a contrived text that nobody would write, so only a branch's plainest string counts. */
  #byTypicalString(a: Profile, b: Profile): Overlap | undefined {
    if (refusesPlainTexts(b, a)) return undefined;
    const typical = entryOf(this.#typicalStrings, a, () => this.#solve({ pass: [a.node, IS_STRING] }));
    if (typical.kind !== "witness" || !surelyPasses(b.node, typical.value)) return undefined;
    return this.#overlap(a, b, that.equals(typical.value));
  }

  /** For a branch of which there is no sure instance, such as one with an unknown format. */
  #contains(bare: Profile, inner: Profile): boolean {
    const wanted = bothTypes(inner.types, this.#types);
    if (!wanted?.length || inner.parts.length === 0) return false;
    const type = that.hasType(...wanted);
    if (this.#solve({ pass: [type], fail: [bare.node] }).kind !== "unsatisfiable") return false;
    const plain = this.#solve({ pass: [type] });
    if (plain.kind !== "witness" || !surelyPasses(bare.node, plain.value)) return false;
    return this.#solve({ pass: [inner.node, ...this.#surroundings] }).kind !== "unsatisfiable";
  }

  sharedInstance(): Overlap | undefined {
    const open = this.profiles.filter(({ values }) => !values);
    for (const b of [...open.filter(({ isBare }) => isBare), ...open.filter(({ isBare }) => !isBare)]) {
      for (const a of this.profiles) {
        if ((this.#left -= STEPS_PER_GLANCE) < 0) return undefined;
        const overlap = a === b ? undefined : this.#between(a, b);
        if (overlap) return overlap;
      }
    }
    return undefined;
  }
}
