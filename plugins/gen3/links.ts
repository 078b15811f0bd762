import { closest, code, defineRule, set, shortestWay, type Finding } from "jsonschema-tidy/kit";
import { isNode, linksOf, nodesIn } from "./dictionary.js";

/** Gen3 adds these to every dictionary. */
const BUILT_IN_NODES = ["root", "data_release"];

const CASE = `id: case\ncategory: administrative\nlinks: []\n`;
const sampleOf = (target: string): string => `id: sample\nlinks:\n  - { name: cases, target_type: ${target} }\n`;

export const linkTarget = defineRule({
  id: "gen3/link_target",
  summary: "A link's `target_type` must name a node of the dictionary.",
  why: "Gen3 makes a table for each link between two nodes. It can't load a dictionary whose link leads nowhere.",
  severity: "error",
  scope: "root",
  fixes: "unsafe",
  readsFolder: true,

  check({ schema, file }) {
    const { folder } = file.settings;
    if (!isNode(schema) || !folder) return [];
    // A file that doesn't parse is a finding already, and most likely holds the node that it is named after.
    const broken = [...folder].flatMap(([name, value]) => (value === undefined ? [name.replace(/\.\w+$/, "")] : []));
    const ids = new Set([schema.id, ...nodesIn(folder.values()).keys(), ...broken, ...BUILT_IN_NODES]);
    return linksOf(schema).flatMap(({ at, target }): Finding[] => {
      if (typeof target !== "string") return [{ at, message: "this link has no `target_type` that names a node" }];
      if (ids.has(target)) return [];
      const meant = closest(target, ids);
      const place = [...at, "target_type"];
      return [
        {
          at: place,
          marks: "value",
          message: `no node has the id ${code(target)}`,
          help: meant ? `write ${code(meant)}` : "add that node to this folder, or remove the link",
          fix: meant === undefined ? undefined : { safety: "unsafe", edits: [set(place, meant)] },
        },
      ];
    });
  },

  examples: {
    "corrects a misspelt target": {
      name: "sample.yaml",
      bad: sampleOf("cases"),
      fixed: sampleOf("case"),
      unsafe: true,
      files: { "case.yaml": CASE },
    },
    "knows a node by its id, not by its file's name": {
      name: "sample.yaml",
      good: sampleOf("case"),
      files: { "patient.yaml": CASE },
    },
    "looks into subgroups": { bad: `{ "id": "a", "links": [{ "subgroup": [{ "target_type": "study" }] }] }` },
    "finds a link without a target": { bad: `{ "id": "a", "links": [{ "name": "studies" }] }` },
    "waits for a broken file": { name: "sample.yaml", good: sampleOf("case"), files: { "case.yaml": "id: [" } },
    "leaves other schemas alone": { good: `{ "links": [{ "rel": "self" }] }` },
  },
});

export const linkCycle = defineRule({
  id: "gen3/link_cycle",
  summary: "Links must form no cycle.",
  why: "A record is submitted after those that it links to, and Gen3 follows links upwards to find its project.",
  severity: "error",
  scope: "root",
  readsFolder: true,

  check({ schema, file }) {
    if (!isNode(schema)) return [];
    const nodes = nodesIn([...(file.settings.folder?.values() ?? []), schema]);
    const targetsOf = (id: string): string[] => {
      const node = nodes.get(id);
      return node ? linksOf(node).flatMap(({ target }) => (typeof target === "string" ? [target] : [])) : [];
    };
    return linksOf(schema).flatMap(({ at, target }): Finding[] => {
      // One sample may be taken from another, so dictionaries do link a node to itself.
      if (typeof target !== "string" || target === schema.id) return [];
      const back = shortestWay(target, targetsOf, (id) => id === schema.id);
      if (!back) return [];
      const message = `this link is part of a cycle: ${[schema.id, target, ...back].map(code).join(" to ")}`;
      return [{ at: [...at, "target_type"], marks: "value", message, help: "remove one of these links" }];
    });
  },

  examples: {
    "finds two nodes that link to each other": {
      name: "sample.yaml",
      bad: sampleOf("case"),
      files: { "case.yaml": `id: case\nlinks:\n  - { name: samples, target_type: sample }\n` },
    },
    "allows a link one way": { name: "sample.yaml", good: sampleOf("case"), files: { "case.yaml": CASE } },
    "allows a node that links to itself": { name: "sample.yaml", good: sampleOf("sample") },
  },
});
