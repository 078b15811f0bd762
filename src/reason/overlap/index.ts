import { duplicateIndexes, equal } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { HAS, traitsOfAll } from "../../schema/facts/traits.js";
import type { Subschema } from "../../schema/index.js";
import { differInType, sharedTag } from "./apart.js";
import { Pairs, type Overlap } from "./pairs.js";
import { plainObjectOverlap } from "./plain-objects.js";
import { asksOnlyForType, profileOf, type Profile } from "./profile.js";
import { unknownFormatOverlap } from "./unknown-formats.js";

export type { Overlap };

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

const FOR_OTHER_TYPES =
  HAS.values |
  HAS.items |
  HAS.minItems |
  HAS.maxItems |
  HAS.uniqueItems |
  HAS.contains |
  HAS.pattern |
  HAS.length |
  HAS.lowerBound |
  HAS.upperBound |
  HAS.multipleOf;

function isForObjectsOnly({ types, parts }: Profile): boolean {
  if (traitsOfAll(parts) & FOR_OTHER_TYPES) return false;
  return types ? types.length === 1 && types[0] === "object" : !parts.some((part) => part.has("format"));
}

export function oneOfOverlap(node: Subschema, isKnownFormat: (name: string) => boolean): Overlap | undefined {
  const branches = branchesOf(node, "oneOf");
  if (branches.length < 2 || differInType(branches)) return undefined;
  const profiles = branches.map(profileOf);
  const tag = profiles.every(isForObjectsOnly) ? sharedTag(profiles) : undefined;
  if (tag !== undefined)
    return profiles.every(({ required }) => required.includes(tag)) ? undefined : plainObjectOverlap(node);
  const search = new Pairs(node, profiles);
  return (
    equalBranches(profiles) ??
    search.repeatedValue() ??
    search.sharedInstance() ??
    plainObjectOverlap(node) ??
    unknownFormatOverlap(node, profiles, isKnownFormat)
  );
}
