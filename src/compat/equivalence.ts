// After a refactoring, two large schemas differ at a few small places. Proving each of those equal by itself, and then
// all around them by their build, is far cheaper than one search through the whole.
import { entryOf } from "../collections/maps.js";
import { equal, isObject, stringify, type JsonValue, type Step } from "../json/index.js";
import type { Solver } from "../reason/index.js";
import { appliedDialect } from "../schema/dialect/ajv-reading.js";
import { decidesVerdicts, type Subschema } from "../schema/index.js";
import { UNIONS } from "./counterparts.js";
import type { Reading } from "./reading.js";

const STEPS_A_LEMMA = 20_000;
const MOST_STEPS = 2_000_000;
const MOST_ROUNDS = 8;

/** Subschemas at the same place of both versions, that are not built alike throughout. */
interface Twins {
  a: Subschema;
  b: Subschema;
  /** They accept the same if the twins inside them do. */
  isAlike: boolean;
  inner: Twins[];
  outer: Twins[];
  state: "open" | "equal" | "different";
}

/** A subschema's own keywords, with a mark in place of each subschema. */
function outlineOf(node: Subschema, reading: Reading): JsonValue {
  const { keywords } = appliedDialect(node.dialect, reading.asAjv);
  const marked = (keyword: string): JsonValue => {
    const value = node.schema[keyword]!;
    const markOf = (member: JsonValue, key?: Step): JsonValue => (node.child(keyword, key) ? "a subschema" : [member]);
    if (keyword === "$ref") return node.target ? "a subschema" : `${node.resource.uri} ${stringify(value)}`;
    if (Array.isArray(value)) return value.map(markOf);
    if (!isObject(value) || node.child(keyword)) return markOf(value);
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, markOf(member, key)]));
  };
  const counts = (key: string): boolean =>
    reading.applies(node, key) && (key === "format" || decidesVerdicts(keywords.get(key)));
  return typeof node.value === "boolean"
    ? node.value
    : Object.fromEntries(node.keys.filter(counts).map((key) => [key, marked(key)]));
}

function areAlike(a: Subschema, b: Subschema, reading: Reading): boolean {
  // What these see depends on more than the verdicts of the subschemas beside them.
  const isPlain = (node: Subschema): boolean =>
    node.resource.hasStandardKeywords && !node.keys.some((key) => key.startsWith("unevaluated"));
  return a.dialect === b.dialect && isPlain(a) && isPlain(b) && equal(outlineOf(a, reading), outlineOf(b, reading));
}

function innerOf({ a, b }: Twins, reading: Reading): [Subschema, Subschema][] {
  const children = a.children.flatMap((child): [Subschema, Subschema][] => {
    const { keyword, key } = child;
    if (keyword === undefined || child.isDefinition || !reading.applies(a, keyword)) return [];
    const twin =
      b.child(keyword, key) ??
      (UNIONS.includes(keyword) ? (b.child("anyOf", key) ?? b.child("oneOf", key)) : undefined);
    return twin ? [[child, twin]] : [];
  });
  return a.target && b.target ? [...children, [a.target, b.target]] : children;
}

/** The innermost first. */
function twinsBelow(first: Subschema, second: Subschema, reading: Reading, solver: Solver): Twins[] {
  const known = new Map<Subschema, Map<Subschema, Twins>>();
  const all: Twins[] = [];
  const twinsOf = (a: Subschema, b: Subschema): Twins =>
    entryOf(
      entryOf(known, a, () => new Map<Subschema, Twins>()),
      b,
      () => {
        all.push({ a, b, isAlike: areAlike(a, b, reading), inner: [], outer: [], state: "open" });
        return all.at(-1)!;
      },
    );
  twinsOf(first, second);
  for (const twins of all) {
    for (const [a, b] of innerOf(twins, reading)) {
      if (solver.areSame(a, b)) continue;
      twins.inner.push(twinsOf(a, b));
      twinsOf(a, b).outer.push(twins);
    }
  }
  return all.reverse();
}

/** Those that are alike, and have nothing inside that isn't equal or alike. Recursion needs no more than that. */
function equalByBuild(all: readonly Twins[]): Twins[] {
  const doubtful = new Set(all.filter(({ state, isAlike }) => state === "different" || (state === "open" && !isAlike)));
  for (const { outer } of doubtful) for (const around of outer) if (around.state !== "equal") doubtful.add(around);
  return all.filter((twins) => twins.state === "open" && !doubtful.has(twins));
}

/** What a dynamic reference means depends on the way to it, so a part can't be judged by itself. */
const hasDynamicReferences = ({ document }: Subschema): boolean =>
  [...document.project.documents.values()].some(({ references }) =>
    references.some(({ keyword }) => keyword !== "$ref"),
  );

/** Tells the solver of the parts of two versions that accept the same. */
export function learnEquivalences(first: Subschema, second: Subschema, reading: Reading, solver: Solver): void {
  if (hasDynamicReferences(first) || hasDynamicReferences(second)) return;
  const all = twinsBelow(first, second, reading, solver);
  const learn = (twins: Twins): void => {
    twins.state = "equal";
    solver.learnSame(twins.a, twins.b);
  };
  const limit = solver.spent + MOST_STEPS;
  for (let round = 0, hasNews = true; round < MOST_ROUNDS && hasNews; round++) {
    hasNews = false;
    for (const twins of all) {
      // What differs by itself may not in its parent, as when that has the `type` that went.
      const needsProof = !twins.isAlike || twins.inner.some(({ state }) => state === "different");
      if (twins.state !== "open" || !needsProof || solver.spent > limit) continue;
      const { a, b } = twins;
      const kinds = [
        solver.solve({ pass: [a], fail: [b], steps: STEPS_A_LEMMA }).kind,
        solver.solve({ pass: [b], fail: [a], steps: STEPS_A_LEMMA }).kind,
      ];
      if (kinds.includes("witness")) twins.state = "different";
      else if (!kinds.includes("unknown")) learn(twins);
      hasNews ||= twins.state !== "open";
    }
    for (const twins of equalByBuild(all)) learn(twins);
  }
}
