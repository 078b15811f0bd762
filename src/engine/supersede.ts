import { addTo, entryOf } from "../collections/maps.js";
import { overlaps, type Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import type { Hit } from "./run-file.js";
import type { Selection } from "./selection.js";

function placesOf({ node, finding }: Hit, more: readonly Path[] = []): { node: Subschema; rest: Path }[] {
  const base = node.path;
  return [finding.at, ...(finding.also ?? []), ...more].map((at) => node.document.enclosing([...base, ...at]));
}

/** One fault gets one finding: drops those that overlap, within one subschema, a more specific rule's. */
export function withoutSuperseded(hits: Hit[], selection: Selection): Hit[] {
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
