import {
  code,
  deadReferences,
  fullContainers,
  orphanGroups,
  orphansOf,
  remove,
  since,
  type Finding,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

function findingFor(orphan: Subschema, node = orphan.parent!, fix?: Fix): Finding {
  const message = `nothing uses the definition ${code(String(orphan.key))}`;
  return { node, at: orphan.pathFrom(node), message, help: "remove it, unless another file refers to it", fix };
}

function commonAncestor(nodes: ReadonlySet<Subschema>): Subschema {
  const holds = (outer: Subschema, node: Subschema | undefined): boolean =>
    node !== undefined && (node === outer || holds(outer, node.parent));
  let [common] = nodes;
  for (const node of nodes) while (!holds(common!, node)) common = common!.parent;
  return common!;
}

/** The findings that carry the one fix of a group. */
function removalOf(group: readonly Subschema[], emptying: ReadonlySet<Subschema>): Map<Subschema, Finding> {
  const holders = new Set(group.map(({ parent }) => parent!));
  // One fix for several subschemas would pass over a suppression in one of them.
  if (holders.size > 1 && [...holders].some((holder) => holder.has("x-lint-exclude"))) return new Map();
  const base = commonAncestor(holders);
  const paths = group.map((orphan) => orphan.pathFrom(base).slice(0, emptying.has(orphan) ? -1 : undefined));
  const distinct = new Map(paths.map((path) => [JSON.stringify(path), path]));
  const fix: Fix = { safety: "unsafe", edits: [...distinct.values()].map(remove) };
  const carriers = holders.has(base) ? group.filter(({ parent }) => parent === base) : group;
  return new Map(carriers.map((orphan) => [orphan, findingFor(orphan, base, fix)]));
}

export const orphanDefinitions: Rule = {
  id: "orphan_definitions",
  summary: "Remove definitions that nothing uses.",
  why: "Readers take them for part of the schema. References from the other files of the run count, but those of files outside it can't be seen.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  scope: "root",
  fixes: "unsafe",

  check({ node: { document } }) {
    const orphans = orphansOf(document);
    if (orphans.length === 0) return [];
    // A misspelt reference may well mean one of them.
    const awaitsCorrection = deadReferences(document).some(
      ({ isLocal, meant, wasSearched }) => isLocal && (meant !== undefined || !wasSearched),
    );
    const groups = awaitsCorrection ? [] : orphanGroups(orphans);
    const emptying = new Set(fullContainers(groups.flat()).flat());
    const removals = new Map(groups.flatMap((group) => [...removalOf(group, emptying)]));
    return orphans.map((orphan) => removals.get(orphan) ?? findingFor(orphan));
  },

  examples: {
    "removes what only an unused definition uses": {
      bad: `{ "$ref": "#/$defs/user", "$defs": { "user": {}, "team": { "$ref": "#/$defs/name" }, "name": {} } }`,
      fixed: `{ "$ref": "#/$defs/user", "$defs": { "user": {} } }`,
      unsafe: true,
    },
    "removes a cycle, and the emptied container": {
      bad: `{ "type": "array", "$defs": { "a": { "items": { "$ref": "#/$defs/b" } }, "b": { "$ref": "#/$defs/a" } } }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "removes a cycle across containers": {
      bad: `{ "not": { "type": "null", "$defs": { "a": { "$ref": "#/items/$defs/b" } } }, "items": { "type": "array", "$defs": { "b": { "items": { "$ref": "#/not/$defs/a" } } } } }`,
      fixed: `{ "not": { "type": "null" }, "items": { "type": "array" } }`,
      unsafe: true,
    },
    "has no fix while a reference is misspelt": { bad: `{ "$ref": "#/$defs/adress", "$defs": { "address": {} } }` },
    "allows one that a reference points into": {
      good: `{ "$ref": "#/$defs/list/items", "$defs": { "list": { "items": {} } } }`,
    },
    "allows one that an anchor reaches": { good: `{ "$ref": "#tag", "$defs": { "a": { "$anchor": "tag" } } }` },
    "allows one that another file uses": {
      good: `{ "$defs": { "port": { "type": "integer" } } }`,
      files: { "server.json": `{ "$ref": "schema.json#/$defs/port" }` },
    },
    "allows one that overrides a dynamic anchor": {
      good: `{ "$ref": "list.json", "$defs": { "item": { "$dynamicAnchor": "item", "type": "string" } } }`,
      files: {
        "list.json": `{ "items": { "$dynamicRef": "#item" }, "$defs": { "any": { "$dynamicAnchor": "item" } } }`,
      },
    },
    "allows one that another tool's keyword uses": {
      good: `{ "x-response": { "body": { "$ref": "#/$defs/user" } }, "$defs": { "user": {} } }`,
    },
    "spares `$defs` where it is no keyword": { dialect: "draft-07", good: `{ "$defs": { "user": {} } }` },
  },
};
