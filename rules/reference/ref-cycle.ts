import {
  ALL_DIALECTS,
  code,
  cyclicGroups,
  listed,
  shortestWay,
  type Finding,
  type Reference,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

/** A dynamic reference may lead elsewhere, unless its target is no dynamic anchor. */
function isStatic({ keyword, target, from }: Reference): boolean {
  if (keyword === "$ref") return true;
  return from.dialect.keywords.has(keyword) && !target?.has("$dynamicAnchor") && !target?.has("$recursiveAnchor");
}

function isApplied({ inPlace, isLinted, keyword, parent }: Subschema): boolean {
  if (keyword === "if") return isLinted && (parent!.has("then") || parent!.has("else"));
  return inPlace && isLinted && ((keyword !== "then" && keyword !== "else") || parent!.has("if"));
}

/** What a validator goes on to with the same instance. */
function successorsOf(node: Subschema): Subschema[] {
  const successors = node.children.filter(isApplied);
  for (const reference of node.references)
    if (reference.target && isStatic(reference)) successors.push(reference.target);
  return successors;
}

/** Most references sit in a property or an item that nothing refers to, and so can't be on a cycle. */
function canBeReentered(node: Subschema): boolean {
  let inner = node;
  while (inner.referrers.length === 0 && inner.inPlace) inner = inner.parent!;
  return inner.referrers.length > 0;
}

const isDiscriminatedUnion = (node: Subschema): boolean =>
  node.has("discriminator") && (node.has("oneOf") || node.has("anyOf"));

function findingFor(reference: Reference, group: ReadonlySet<Subschema>): Finding {
  const { from, target, text, keyword } = reference;
  const inGroup = (node: Subschema): Subschema[] => successorsOf(node).filter((next) => group.has(next));
  const way = target === from ? [] : [target!, ...shortestWay(target!, inGroup, (node) => node === from)!];
  const stops = way.flatMap((node, at) => node.references.filter((next) => way[at + 1] === next.target));
  const through =
    stops.length === 0
      ? ""
      : ` through ${listed(
          stops.map((stop) => code(stop.text)),
          "and",
          4,
        )}`;
  return {
    node: from,
    at: [keyword],
    marks: "value",
    message: `${code(text)} leads back here${through} without entering a property or an item, so validation never ends`,
    help: "point it at another subschema, or move it below `properties` or `items`",
    // A parent that lists its children is a common habit. OpenAPI's tools go by the discriminator, and don't come back.
    harmless: from.dialect.keywords.has("discriminator") && [...group].some(isDiscriminatedUnion),
  };
}

export const refCycle: Rule = {
  id: "ref_cycle",
  summary: "References must not return to a subschema with the same instance.",
  why: "A validator that follows them never gets to the end, and overflows its stack or refuses the schema. In OpenAPI, a cycle through a `discriminator` gets a warning.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",
  guards: "count",

  check({ node }) {
    const suspects = node.document.references.filter((reference) => {
      return reference.target && reference.from.isLinted && isStatic(reference) && canBeReentered(reference.from);
    });
    const groups = new Map<Subschema, Set<Subschema>>();
    for (const members of cyclicGroups(
      suspects.map(({ from }) => from),
      successorsOf,
    )) {
      const group = new Set(members);
      for (const member of members) groups.set(member, group);
    }
    const findings = new Map<Set<Subschema>, Finding>();
    for (const reference of suspects) {
      const group = groups.get(reference.from);
      if (group?.has(reference.target!) && !findings.has(group)) findings.set(group, findingFor(reference, group));
    }
    return [...findings.values()];
  },

  examples: {
    "two definitions that extend each other": {
      bad: `{ "$defs": { "pet": { "anyOf": [{ "$ref": "#/$defs/dog" }] }, "dog": { "allOf": [{ "$ref": "#/$defs/pet" }] } } }`,
    },
    "a reference to itself": { bad: `{ "$ref": "#" }` },
    "a cycle through another file": {
      bad: `{ "$ref": "other.json" }`,
      files: { "other.json": `{ "$ref": "schema.json" }` },
    },
    "allows recursion into a property": { good: `{ "properties": { "next": { "$ref": "#" } } }` },
    "allows two ways to one target": {
      good: `{ "allOf": [{ "$ref": "#/$defs/a" }, { "$ref": "#/$defs/a" }], "$defs": { "a": {} } }`,
    },
    "allows a definition that extends the root": { good: `{ "$defs": { "a": { "$ref": "#" } } }` },
    "allows a branch that never applies": { good: `{ "then": { "$ref": "#" } }` },
  },
};
