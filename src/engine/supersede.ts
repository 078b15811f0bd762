import { addTo, entryOf } from "../collections/maps.js";
import { overlaps, type Path } from "../json/index.js";
import type { Rule } from "../rule/index.js";
import type { Subschema } from "../schema/index.js";
import type { Hit } from "./run-file.js";
import type { Selection } from "./selection.js";

interface Place {
  node: Subschema;
  rest: Path;
}

/** The places of some findings, by the rule that they bear on and by subschema. */
type Coverage = Map<string, Map<Subschema, { rest: Path; hit: Hit }[]>>;

/** Each once. A rule's hits mostly come in a row. */
function rulesOf(hits: readonly Hit[]): Rule[] {
  const rules = new Set<Rule>();
  let last: Rule | undefined;
  for (const { rule } of hits) if (rule !== last) rules.add((last = rule));
  return [...rules];
}

/** Whether the user asked for each of their rules in full. No preset or other rule hides such a rule's findings. */
export function areAllExplicit(hits: readonly Hit[], selection: Selection): boolean {
  return rulesOf(hits).every((rule) => selection.isExplicit(rule));
}

function placesOf({ node, finding }: Hit, more: readonly Path[] = []): Place[] {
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

function cover(coverage: Coverage, ids: readonly string[], hit: Hit): void {
  for (const { node, rest } of placesOf(hit, hit.finding.covers)) {
    for (const id of ids)
      addTo(
        entryOf(coverage, id, () => new Map()),
        node,
        { rest, hit },
      );
  }
}

function hitsAt(coverage: Coverage, id: string, places: readonly Place[]): Hit[] {
  const near = places.flatMap(
    ({ node, rest }) =>
      coverage
        .get(id)
        ?.get(node)
        ?.filter((other) => overlaps(other.rest, rest)) ?? [],
  );
  return [...new Set(near.map(({ hit }) => hit))];
}

/** Drops the findings that rest on a fault which a more specific rule reports. */
function withoutYielding(hits: Hit[], selection: Selection): Hit[] {
  const yields = (rule: Rule): boolean => rule.yieldsTo !== undefined && !selection.isExplicit(rule);
  const specific = new Set(
    rulesOf(hits)
      .filter(yields)
      .flatMap(({ yieldsTo }) => yieldsTo!),
  );
  if (specific.size === 0) return hits;
  const coverage: Coverage = new Map();
  for (const hit of hits) if (specific.has(hit.rule.id)) cover(coverage, [hit.rule.id], hit);
  return hits.filter((hit) => {
    if (!yields(hit.rule)) return true;
    const grounds = (hit.finding.restsOn ?? []).map(({ node, keyword }) => ({ node, rest: keyword ? [keyword] : [] }));
    const places = [...placesOf(hit), ...grounds];
    return hit.rule.yieldsTo!.every((id) => hitsAt(coverage, id, places).length === 0);
  });
}

/** One fault gets one finding: drops those that overlap, within one subschema, a more specific rule's. */
export function withoutSuperseded(all: Hit[], selection: Selection): Hit[] {
  const sure = withoutGuesses(all);
  if (areAllExplicit(sure, selection)) return sure;
  const hits = withoutYielding(sure, selection);
  const coverage: Coverage = new Map();
  for (const hit of hits)
    if (hit.rule.supersedes && !selection.isNamed(hit.rule)) cover(coverage, hit.rule.supersedes, hit);
  if (coverage.size === 0) return hits;
  return hits.filter((hit) => {
    if (!coverage.has(hit.rule.id) || selection.isExplicit(hit.rule)) return true;
    const successors = hitsAt(coverage, hit.rule.id, placesOf(hit));
    for (const successor of successors) (successor.superseded ??= []).push(hit);
    return successors.length === 0;
  });
}

/** The first release had these rules, and showed their findings to users who had hidden what they supersede. */
const FIRST_RELEASE = new Set([
  "closed_allof_conflict",
  "contradictory_bounds",
  "contradictory_types",
  "enum_type_mismatch",
  "keyword_wrong_dialect",
  "misplaced_keyword",
  "misspelt_keyword",
  "non_applicable_type_specific_keywords",
  "oneof_overlap",
  "pattern_as_property",
  "pattern_suspicious",
  "ref_to_non_schema",
  "required_property_forbidden",
  "schemastore_id",
  "strict_compile",
  "strict_unknown_format",
]);

/** The findings that an earlier release showed in place of this one. What hid one of them hides this one too. */
export function predecessorsOf({ rule, finding, superseded = [] }: Hit): readonly Hit[] {
  return finding.wasOtherRule || !FIRST_RELEASE.has(rule.id) ? superseded : [];
}

/** Notes which findings the first release hid behind others that the presets no longer show. */
export function noteHiders(hits: readonly Hit[], passedOver: readonly Hit[]): void {
  const coverage: Coverage = new Map();
  for (const hit of passedOver) if (hit.rule.supersedes) cover(coverage, hit.rule.supersedes, hit);
  for (const hit of coverage.size > 0 ? hits : []) {
    const hiders = coverage.has(hit.rule.id) ? hitsAt(coverage, hit.rule.id, placesOf(hit)) : [];
    if (hiders.length > 0) hit.hiders = hiders;
  }
}
