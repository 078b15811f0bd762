import { addTo, entryOf } from "../collections/maps.js";
import { overlaps, type Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import type { Hit } from "./run-file.js";
import type { Selection } from "./selection.js";

function placesOf({ node, finding }: Hit, more: readonly Path[] = []): { node: Subschema; rest: Path }[] {
  const base = node.path;
  return [finding.at, ...(finding.also ?? []), ...more].map((at) => node.document.enclosing([...base, ...at]));
}

/** A subschema whose spliced value is missing gets only the finding that says so. */
function withoutGuesses(hits: Hit[]): Hit[] {
  const splices = [...(hits[0]?.node.document.splices.values() ?? [])];
  const unknown = new Set(splices.filter(({ isUnknown }) => isUnknown).map(({ node }) => node));
  return unknown.size === 0
    ? hits
    : hits.filter(({ rule, node }) => rule.always || rule.guards === "count" || !unknown.has(node));
}

/** One fault gets one finding: drops those that overlap, within one subschema, a more specific rule's. */
export function withoutSuperseded(all: Hit[], selection: Selection): Hit[] {
  const hits = withoutGuesses(all);
  const covered = new Map<string, Map<Subschema, Path[]>>();
  for (const hit of hits) {
    if (!hit.rule.supersedes || selection.isNamed(hit.rule)) continue;
    for (const { node, rest } of placesOf(hit, hit.finding.covers)) {
      for (const id of hit.rule.supersedes) {
        const places = entryOf(covered, id, () => new Map());
        addTo(places, node, rest);
      }
    }
  }
  if (covered.size === 0) return hits;
  return hits.filter((hit) => {
    const places = covered.get(hit.rule.id);
    if (!places || selection.isExplicit(hit.rule)) return true;
    return !placesOf(hit).some(({ node, rest }) => places.get(node)?.some((other) => overlaps(other, rest)));
  });
}
