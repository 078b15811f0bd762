import { duplicateIndexes, equal, equalityKey, isObject, type JsonType, type JsonValue } from "../json/index.js";
import { branchesOf, conjunctsOf } from "../schema/facts/branches.js";
import { bothTypes, possibleTypes, type Types } from "../schema/facts/possible-types.js";
import {
  coversType,
  decidesVerdicts,
  fitsTypes,
  inPlaceAncestors,
  listedValues,
  memoized,
  subjectOfKey,
  type Subschema,
} from "../schema/index.js";
import { barrierOf } from "./closed-objects.js";
import { samplingSolver, surelyPasses } from "./caution.js";

/** Two branches of a `oneOf` that share instances. */
export interface Overlap {
  inner: Subschema;
  outer: Subschema;
  /** `equal`: they say the same. `contains`: `outer` takes all of `inner` that has one of its types. */
  kind: "equal" | "contains" | "shares";
  witness?: JsonValue | undefined;
}

interface Profile {
  node: Subschema;
  parts: readonly Subschema[];
  types: Types;
  values: readonly JsonValue[] | undefined;
  /** It asks for a type at most. */
  isBare: boolean;
}

const MOST_PROPERTIES = 12;
const MOST_TAG_VALUES = 30;
const MOST_SHARED_VALUES = 500;
const MOST_ANCESTORS = 8;
const [STEPS_PER_BRANCH, STEPS_PER_PAIR, STEPS_PER_GLANCE] = [200, 4000, 10];

function asksOnlyForType({ schema, dialect, value, references }: Subschema): boolean {
  if (value === false || references.some(({ target }) => !target)) return false;
  for (const key in schema) {
    if (key === "type" || key === "$ref" || key === "allOf") continue;
    if (key === "format" || decidesVerdicts(dialect.keywords.get(key))) return false;
  }
  return true;
}

function profileOf(node: Subschema): Profile {
  const parts = conjunctsOf(node);
  const lister = parts.find(({ schema }) => listedValues(schema));
  const values = lister && listedValues(lister.schema)!.slice(0, lister === node ? undefined : MOST_SHARED_VALUES);
  return { node, parts, types: possibleTypes(node), values, isBare: parts.length > 0 && parts.every(asksOnlyForType) };
}

const entriesOf = memoized((node) => node.childrenOf("properties").slice(0, MOST_PROPERTIES));
const requiredOf = memoized((node) => {
  const names = conjunctsOf(node).flatMap(({ schema }) =>
    Array.isArray(schema.required) ? schema.required.slice(0, 100) : [],
  );
  return equalityKey([...new Set(names.filter((name) => typeof name === "string"))].sort());
});
const valuesOf = memoized((node) =>
  conjunctsOf(node)
    .map(({ schema }) => listedValues(schema))
    .find(Boolean)
    ?.slice(0, MOST_TAG_VALUES),
);

const tagsOf = memoized((node) => conjunctsOf(node).flatMap(entriesOf).filter(valuesOf));

/** Whether a property such as `kind` tells the branches apart, which shows that instances are meant to have it. */
function differByTag(a: Profile, b: Profile): boolean {
  return tagsOf(a.node).some((tag) => {
    return b.parts.some((part) => {
      const rival = part.child("properties", tag.key);
      const others = rival && valuesOf(rival);
      return others && !valuesOf(tag)!.some((value) => others.some((other) => equal(value, other)));
    });
  });
}

/** An empty array or object passes almost anything, and so does an object whose properties the other branch ignores. */
const IS_TELLING: Constraint = that.later(() => {
  const isFullArray = that.all(that.hasItem(0), that.fails(that.hasSomeItem(that.fails(IS_TELLING))));
  return that.any(that.fails(that.hasType("object", "array")), isFullArray);
});
const IS_NO_OBJECT = that.fails(that.hasType("object"));
const IS_FULL_OBJECT = that.hasSomeProperty(that.anything);

/** Of the types that the parent allows, those for which a branch has a keyword. It wasn't written for the others. */
function typesSpokenOf({ parts }: Profile, types: Types): JsonType[] {
  const kinds = parts.flatMap(({ schema, dialect }) => Object.keys(schema).map((key) => subjectOfKey(key, dialect)));
  return (types ?? []).filter((type) => kinds.some((kind) => kind && coversType([kind], type)));
}

/** The instances other than objects that would show an overlap which the author didn't mean. */
function tellingValues(a: Profile, b: Profile, outerTypes: Types): Constraint | undefined {
  const types = bothTypes(a.types ?? typesSpokenOf(a, outerTypes), b.types)!.filter((type) => type !== "object");
  return types.length > 0 ? that.all(that.hasType(...types), b.isBare ? IS_NO_OBJECT : IS_TELLING) : undefined;
}

/** The same for objects. Branches that require different names, or differ by a tag, are meant to be told apart by those. */
function tellingObjects(a: Profile, b: Profile): Constraint | undefined {
  if (!b.isBare && (requiredOf(a.node) !== requiredOf(b.node) || differByTag(a, b))) return undefined;
  if (requiredOf(a.node) !== "[]") {
    // With required names the question is the same whichever branch comes first.
    return b.isBare || Number(a.node.key) > Number(b.node.key) ? IS_FULL_OBJECT : undefined;
  }
  const names = a.parts.flatMap(entriesOf).map(({ key }) => String(key));
  if (names.length > 0) return that.hasSomeProperty(that.isAmong(names));
  return b.isBare ? IS_FULL_OBJECT : undefined;
}

/** Asks the solver about the pairs of branches that could overlap by mistake. */
class Pairs {
  /** Steps left. Most pairs need only a glance, so that thousands of branches stay cheap. */
  #left: number;
  readonly #solver: Solver;
  /** All that the instance must pass apart from the `oneOf`. */
  readonly #surroundings: readonly Constraint[];
  readonly #types: Types;

  constructor(
    node: Subschema,
    private readonly profiles: readonly Profile[],
  ) {
    this.#left = STEPS.ofRule + STEPS_PER_BRANCH * profiles.length;
    this.#solver = samplingSolver(node);
    const outers = [node, ...inPlaceAncestors(node).slice(0, MOST_ANCESTORS)];
    this.#types = outers.map(possibleTypes).reduce(bothTypes, undefined);
    this.#surroundings = outers.map((outer, at) => {
      const below = outers[at - 1]?.keyword ?? "oneOf";
      return that.passesWithout(outer, below === "then" || below === "else" ? "if" : below);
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
    if (a.values) return this.#overlap(a, b, that.anything);
    return (
      this.#overlap(a, b, tellingValues(a, b, this.#types)) ??
      (shared?.includes("object") === false ? undefined : this.#overlap(a, b, tellingObjects(a, b))) ??
      (b.isBare && this.#contains(b, a) ? { inner: a.node, outer: b.node, kind: "contains" } : undefined)
    );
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

function equalBranches(profiles: readonly Profile[]): Overlap | undefined {
  const live = profiles.filter(({ types }) => types?.length !== 0).map(({ node }) => node);
  // A reference with a description of its own is still the same reference.
  const gists = live.map((node) =>
    node.target && asksOnlyForType(node) && !node.has("type") && !node.has("allOf")
      ? [node.references[0]!.uri, node.references[0]!.fragment]
      : node.value,
  );
  const [repeat] = duplicateIndexes(gists);
  if (repeat === undefined) return undefined;
  return { inner: live[repeat]!, outer: live[gists.findIndex((gist) => equal(gist, gists[repeat]))]!, kind: "equal" };
}

export function oneOfOverlap(node: Subschema): Overlap | undefined {
  const profiles = branchesOf(node, "oneOf").map(profileOf);
  if (profiles.length < 2) return undefined;
  const search = new Pairs(node, profiles);
  return equalBranches(profiles) ?? search.repeatedValue() ?? search.sharedInstance();
}
