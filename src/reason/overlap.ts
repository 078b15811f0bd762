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
import { Sampler, surelyFails, surelyPasses } from "./sample.js";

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
function isTelling(value: JsonValue): boolean {
  return !isObject(value) && (!Array.isArray(value) || (value.length > 0 && value.every(isTelling)));
}

/** Of the types that the parent allows, those for which a branch has a keyword. It wasn't written for the others. */
function typesSpokenOf({ parts }: Profile, types: Types): JsonType[] {
  const kinds = parts.flatMap(({ schema, dialect }) => Object.keys(schema).map((key) => subjectOfKey(key, dialect)));
  return (types ?? []).filter((type) => kinds.some((kind) => kind && coversType([kind], type)));
}

class OverlapSearch {
  /** Units of work left. Most pairs cost one, so that thousands of branches stay cheap. */
  #left: number;
  #candidates = new Map<Profile, JsonValue[]>();
  readonly #surroundings: readonly Subschema[];
  readonly #types: Types;

  constructor(
    readonly node: Subschema,
    readonly profiles: readonly Profile[],
  ) {
    this.#left = 3000 + 30 * profiles.length;
    this.#surroundings = [node, ...inPlaceAncestors(node).slice(0, 8)];
    this.#types = this.#surroundings.map(possibleTypes).reduce(bothTypes, undefined);
  }

  /** Whether nothing but the `oneOf` stands in the instance's way. */
  #isWelcome(value: JsonValue): boolean {
    return this.#surroundings.every((outer, at) => {
      const below = this.#surroundings[at - 1]?.keyword ?? "oneOf";
      return !surelyFails(outer, value, { node: outer, keyword: below === "then" || below === "else" ? "if" : below });
    });
  }

  #confirms(a: Profile, b: Profile, value: JsonValue): boolean {
    if (b.types && !fitsTypes(value, b.types)) return false;
    return (
      (this.#left -= 5) > 0 && surelyPasses(b.node, value) && surelyPasses(a.node, value) && this.#isWelcome(value)
    );
  }

  #candidatesOf(profile: Profile): JsonValue[] {
    let known = this.#candidates.get(profile);
    if (known) return known;
    this.#left -= 10;
    known =
      profile.values?.slice(0, MOST_SHARED_VALUES) ??
      new Sampler().candidates(profile.node, typesSpokenOf(profile, this.#types));
    this.#candidates.set(profile, known);
    return known;
  }

  repeatedValue(): Overlap | undefined {
    const listers = this.profiles.filter(({ values }) => values);
    const owners = new Map<string, Profile>();
    for (const profile of listers.length > 1 ? listers : []) {
      for (const witness of profile.values!) {
        const key = equalityKey(witness);
        const owner = owners.get(key) ?? profile;
        owners.set(key, owner);
        if (owner !== profile && this.#confirms(profile, owner, witness)) {
          return { inner: profile.node, outer: owner.node, kind: "shares", witness };
        }
      }
    }
    return undefined;
  }

  #objectWitness(a: Profile, b: Profile): JsonValue | undefined {
    if (!b.isBare && (requiredOf(a.node) !== requiredOf(b.node) || differByTag(a, b))) return undefined;
    const requiresNothing = requiredOf(a.node) === "[]";
    // With required names the witness is the same whichever branch comes first.
    if (!requiresNothing && !b.isBare && Number(a.node.key) < Number(b.node.key)) return undefined;
    const entries = requiresNothing ? a.parts.flatMap(entriesOf) : [];
    const names = entries.map(({ key }) => String(key)).filter((name) => !barrierOf(b.node, name, { left: 100 }));
    const needsNoName = !requiresNothing || (b.isBare && names.length === 0);
    for (const extra of needsNoName ? [[]] : names.slice(0, 3).map((name) => [name])) {
      this.#left -= 20;
      const witness = new Sampler().object([...a.parts, ...b.parts, ...this.#surroundings.flatMap(conjunctsOf)], extra);
      if (witness && Object.keys(witness).length > 0 && this.#confirms(a, b, witness)) return witness;
    }
    return undefined;
  }

  #between(a: Profile, b: Profile): Overlap | undefined {
    const shared = bothTypes(bothTypes(a.types, b.types), this.#types);
    if (shared?.length === 0) return undefined;
    this.#left -= 2;
    const mayBeObject = shared?.includes("object") ?? true;
    const isSimple = (value: JsonValue): boolean =>
      a.values !== undefined || (b.isBare ? !isObject(value) : isTelling(value));
    const hasSimple = a.values !== undefined || shared?.length !== 1 || !mayBeObject;
    let witness = hasSimple
      ? this.#candidatesOf(a).find((value) => isSimple(value) && this.#confirms(a, b, value))
      : undefined;
    if (witness === undefined && mayBeObject && !a.values) witness = this.#objectWitness(a, b);
    if (witness !== undefined) return { inner: a.node, outer: b.node, kind: b.isBare ? "contains" : "shares", witness };
    return b.isBare && !a.values && this.#contains(b, a)
      ? { inner: a.node, outer: b.node, kind: "contains" }
      : undefined;
  }

  /** For a branch of which we can't make an instance, such as one with an intricate pattern. */
  #contains(bare: Profile, { types, parts }: Profile): boolean {
    const wanted = bothTypes(types, this.#types);
    if (!wanted?.length || parts.length === 0 || (bare.types && !wanted.every((type) => coversType(bare.types!, type))))
      return false;
    return surelyPasses(bare.node, PLAIN[wanted[0]!]);
  }

  sharedInstance(): Overlap | undefined {
    const open = this.profiles.filter(({ values }) => !values);
    for (const b of [...open.filter(({ isBare }) => isBare), ...open.filter(({ isBare }) => !isBare)]) {
      for (const a of this.profiles) {
        if (--this.#left < 0) return undefined;
        const overlap = a === b ? undefined : this.#between(a, b);
        if (overlap) return overlap;
      }
    }
    return undefined;
  }
}

const PLAIN: Record<JsonType, JsonValue> = {
  null: null,
  boolean: true,
  string: "",
  integer: 0,
  number: 0.5,
  array: [],
  object: {},
};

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
  const search = new OverlapSearch(node, profiles);
  return equalBranches(profiles) ?? search.repeatedValue() ?? search.sharedInstance();
}
