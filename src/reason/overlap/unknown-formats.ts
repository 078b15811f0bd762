// String branches that only a format tells apart which validators don't know, and so don't check.
import { inPlaceAncestors, type Subschema } from "../../schema/index.js";
import { samplingSolver, surelyPasses } from "../caution.js";
import { that } from "../constraint.js";
import { solverFor } from "../solver.js";
import type { Overlap } from "./pairs.js";
import type { Profile } from "./profile.js";

const MOST_BRANCHES = 12;
const STEPS = 2000;
const IS_STRING = that.hasType("string");

export function unknownFormatOverlap(
  node: Subschema,
  allProfiles: readonly Profile[],
  isKnownFormat: (name: string) => boolean,
): Overlap | undefined {
  const profiles = allProfiles.filter(({ types }) => !types || types.includes("string")).slice(0, MOST_BRANCHES);
  const isUnknown = (name: unknown): name is string => typeof name === "string" && !isKnownFormat(name);
  const unknownFormatOf = ({ parts }: Profile): string | undefined =>
    parts.map(({ schema }) => schema.format).find(isUnknown);
  if (profiles.length < 2 || !profiles.some(unknownFormatOf)) return undefined;
  const around = [node, ...inPlaceAncestors(node)].map((outer) =>
    that.passesWithout(outer, "oneOf", "anyOf", "allOf", "if"),
  );
  for (const inner of profiles) {
    // Without a type or a format, the branch wasn't written for strings.
    if (!inner.types && !inner.parts.some((part) => part.has("format"))) continue;
    const solver = unknownFormatOf(inner) ? solverFor(node) : samplingSolver(node);
    const answer = solver.solve({ pass: [inner.node, IS_STRING, ...around], steps: STEPS });
    if (answer.kind !== "witness" || !surelyPasses(inner.node, answer.value, isUnknown)) continue;
    const outer = profiles.find(
      (other) => other !== inner && unknownFormatOf(other) && surelyPasses(other.node, answer.value, isUnknown),
    );
    if (outer)
      return {
        inner: inner.node,
        outer: outer.node,
        kind: "shares",
        witness: answer.value,
        unknownFormat: unknownFormatOf(outer),
      };
  }
  return undefined;
}
