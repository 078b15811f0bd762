import { ALL_DIALECTS, code, decodeFragment, lastSegment, type Rule } from "../../src/rule/kit.js";

export const pythonId: Rule = {
  id: "python_id",
  summary: "Give the root an `$id` of its own.",
  why: "validate-pyproject keeps its schemas by `$id`, and stops at one that has none or repeats another's.",
  severity: "error",
  presets: ["python"],
  dialects: ALL_DIALECTS,
  scope: "root",

  check({ schema, node, file }) {
    const help = "give the schema an address that no other has";
    if (typeof schema.$id !== "string" || schema.$id === "") {
      const at = node.has("$id") ? ["$id"] : [];
      return [{ at, message: "the root has no `$id`, so validate-pyproject refuses the schema", help }];
    }
    const twin = node.document.project.resourcesAt(node.resource.uri).find(({ root }) => {
      return root !== node && !root.parent && root.has("$id") && file.isInRun(root.document.uri);
    });
    if (!twin) return [];
    const name = decodeFragment(lastSegment(twin.root.document.uri));
    return [
      { at: ["$id"], message: `${code(name)} has the same \`$id\`, so validate-pyproject can't load both`, help },
    ];
  },

  examples: {
    "finds a root without an id": { bad: `{ "type": "object" }` },
    "finds an id that two files have": {
      bad: `{ "$id": "https://example.com/tool.json" }`,
      files: { "copy.json": `{ "$id": "https://example.com/tool.json" }` },
    },
    "allows distinct ids": {
      good: `{ "$id": "https://example.com/tool.json" }`,
      files: { "other.json": `{ "$id": "https://example.com/other.json" }` },
    },
  },
};
