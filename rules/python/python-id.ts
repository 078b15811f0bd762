import { ALL_DIALECTS, code, decodeFragment, equal, lastSegment, type Rule } from "../../src/rule/kit.js";

export const pythonId: Rule = {
  id: "python_id",
  summary: "Give the root an `$id` of its own.",
  why: "validate-pyproject keeps its schemas by `$id`, and stops at one that has none or that differs from another with the same `$id`.",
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
    const twins = node.document.project.resourcesAt(node.resource.uri).filter(({ root }) => {
      return root !== node && !root.parent && root.has("$id") && file.isInRun(root.document.uri);
    });
    if (twins.length === 0) return [];
    const different = twins.find(({ root }) => !equal(root.value, schema));
    const name = decodeFragment(lastSegment((different ?? twins[0]!).root.document.uri));
    const effect = different
      ? "validate-pyproject can't load both"
      : "older releases of validate-pyproject can't load both";
    return [{ at: ["$id"], message: `${code(name)} has the same \`$id\`, so ${effect}`, help, pedantic: !different }];
  },

  examples: {
    "finds a root without an id": { bad: `{ "type": "object" }` },
    "finds an id that two files have": {
      bad: `{ "$id": "https://example.com/tool.json" }`,
      files: { "fork.json": `{ "$id": "https://example.com/tool.json", "type": "object" }` },
    },
    "allows distinct ids": {
      good: `{ "$id": "https://example.com/tool.json" }`,
      files: { "other.json": `{ "$id": "https://example.com/other.json" }` },
    },
    "allows by default an exact copy": {
      preset: "python",
      good: `{ "$id": "https://example.com/tool.json" }`,
      files: { "copy.json": `{ "$id": "https://example.com/tool.json" }` },
    },
  },
};
