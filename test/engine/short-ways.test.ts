import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { isFarFromQuirks, upsetsAjv } from "../../src/ajv/quirks.js";
import { disturbanceOf, Targets } from "../../src/engine/fix/targets.js";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { move, remove, rename, set } from "../../src/json/index.js";
import { timebox } from "../../src/node/timebox.js";
import { enteredBy, orphansOf } from "../../src/schema/graph/orphans.js";
import { followToolPointer, toolPointersIn } from "../../src/schema/graph/tool-pointers.js";
import { mayHoldDescription } from "../../src/syntax/index.js";
import { projectOf } from "../support/project.js";

const DIALECTS = ["http://json-schema.org/draft-07/schema#", "https://json-schema.org/draft/2020-12/schema", "urn:x"];
const STEPS = ["definitions/a", "definitions/b", "properties/a", "properties", "allOf/0", "x-hidden", "title"];

const sometimes = (arbitrary, odds = 2) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: odds }, { arbitrary, weight: 1 });
const pointer = fc.array(fc.constantFrom(...STEPS), { maxLength: 2 }).map((steps) => ["#", ...steps].join("/"));

function schemaOf(depth) {
  const inner = depth > 0 ? schemaOf(depth - 1) : undefined;
  const map = inner && fc.record({ a: inner, b: sometimes(inner, 1) });
  return fc.record({
    title: sometimes(fc.constantFrom("One.", " Two", "Three..")),
    type: sometimes(fc.constantFrom("string", "object", ["string"], { $ref: "#/definitions/a" })),
    enum: sometimes(fc.constantFrom(["a"], [{ a: 1 }], ["a", "a"])),
    $ref: sometimes(pointer),
    $id: sometimes(fc.constantFrom("urn:a", "#b"), 15),
    "x-lint-exclude": sometimes(fc.constant("title_trim"), 15),
    ...(inner && {
      definitions: sometimes(map, 1),
      properties: sometimes(map),
      allOf: sometimes(fc.tuple(inner)),
      "x-hidden": sometimes(inner),
    }),
  });
}

const text = fc
  .tuple(sometimes(fc.constantFrom(...DIALECTS), 1), schemaOf(2), sometimes(fc.constant('"title":"Again.",'), 9))
  .map(([$schema, schema, repeat = ""]) =>
    JSON.stringify({ $schema, ...schema }).replace('"title"', `${String(repeat)}$&`),
  );

test("a report is the same without the short ways for rewordings and for files that hide nothing", async () => {
  const selection = new Selection(builtInRules, { presets: ["sourcemeta"] });
  let safe = 0;
  async function findingsIn(text, isPlainWay) {
    const suppresses = isPlainWay ? () => false : undefined;
    const input = { uri: "file:///a.json", name: "a.json", format: "json", text, selection, suppresses };
    const [{ diagnostics }] = await lintFiles([input], {
      host: { timebox },
      previewsFixes: isPlainWay,
      hasNoBaseline: !isPlainWay,
    });
    safe += diagnostics.filter(({ kind, fixable }) => kind.id.startsWith("title") && fixable === "safe").length;
    return diagnostics.map(({ kind, path, fixable }) => [kind.id, path, fixable]);
  }
  const property = fc.asyncProperty(text, async (each) => {
    expect(await findingsIn(each, false)).toEqual(await findingsIn(each, true));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(safe).toBeGreaterThan(50);
});

const editsOfKey = (key) => [
  [remove([key])],
  [rename([key], "title")],
  [set([key, "a", "title"], "A")],
  [move([key, 0], ["not"])],
  [remove(["type"]), set([key], true)],
];

test("edits that are taken to be far from any target disturb none", async () => {
  const deep = fc.constantFrom("#/x-hidden", "#/x-hidden/x-hidden", "#/x-hidden/allOf/0", "#/properties/a", "#/title");
  const hidden = { "x-hidden": { "x-hidden": { type: "string" }, allOf: [{}] }, properties: { a: { $id: "urn:b" } } };
  let disturbed = 0;
  const property = fc.asyncProperty(
    schemaOf(2),
    fc.array(deep, { maxLength: 3 }),
    fc.boolean(),
    async (schema, ways, isBare) => {
      const anyOf = ways.map(($ref) => ({ $ref }));
      // Most references of `schema` lead nowhere, which rules the short way out.
      const text = JSON.stringify({ ...schema, ...hidden }, (key, value) =>
        isBare && key === "$ref" ? undefined : value,
      );
      const [document] = (await projectOf({ "a.json": { ...JSON.parse(text), anyOf } })).documents;
      const targets = new Targets(document);
      for (const node of document.subschemas) {
        for (const edits of node.keys.flatMap(editsOfKey)) {
          const plain = disturbanceOf(targets.tree, node.path, edits);
          const { editedInside, moved, removed } = targets.disturbanceBy(node, edits);
          expect([editedInside === plain.editedInside, moved.length, removed.length]).toEqual([
            true,
            plain.moved.length,
            plain.removed.length,
          ]);
          disturbed += moved.length + removed.length;
        }
      }
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 150 });
  expect(disturbed).toBeGreaterThan(100);
});

test("edits that are taken to be far from Ajv's quirks meet none", async () => {
  const holders = ["contains", "if", "then", "else", "not", "items", "unevaluatedItems"];
  const { schema } = fc.letrec((tie) => ({
    leaf: fc.record(
      {
        type: fc.constant("array"),
        enum: fc.constant([[]]),
        const: fc.constant([]),
        uniqueItems: fc.constant(true),
        $ref: fc.constant("#"),
        $dynamicRef: fc.constant("#"),
      },
      { requiredKeys: [] },
    ),
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom({ type: "array" }, { enum: [1] }, { const: 1, contains: 7 }),
      tie("leaf"),
      fc
        .tuple(
          tie("leaf"),
          fc.dictionary(fc.constantFrom(...holders), tie("schema"), { maxKeys: 3 }),
          fc.dictionary(fc.constantFrom("prefixItems", "anyOf", "allOf"), fc.tuple(tie("schema")), { maxKeys: 2 }),
        )
        .map((parts) => Object.assign({}, ...parts)),
    ),
  }));
  const counts = { far: 0, upsetting: 0 };
  const property = fc.asyncProperty(schema, fc.constantFrom("draft-07", "2020-12"), async (root, dialect) => {
    const [document] = (await projectOf({ "a.json": JSON.parse(JSON.stringify(root)) }, { dialect })).documents;
    for (const node of document.subschemas) {
      for (const edits of node.keys.map((key) => [remove([key])])) {
        const [isFar, upsets] = [isFarFromQuirks(node, edits), upsetsAjv(node, edits)];
        expect(isFar && upsets).toBe(false);
        counts.far += isFar;
        counts.upsetting += upsets;
      }
    }
  });
  await fc.assert(property, { seed: 18, numRuns: 600 });
  expect(Math.min(counts.far, counts.upsetting)).toBeGreaterThan(100);
});

test("the orphans are those that marking every subschema leaves", async () => {
  const isDefinition = (node) => node.isDefinition && node.isLinted;
  const property = fc.asyncProperty(schemaOf(2), async (schema) => {
    const [document] = (await projectOf({ "a.json": JSON.parse(JSON.stringify(schema)) }, { dialect: "draft-07" }))
      .documents;
    const used = new Set([document.root]);
    for (const node of used) {
      const held = node.children.filter((child) => !child.detachedAt && !isDefinition(child));
      const ends = toolPointersIn(node).flatMap((each) => followToolPointer(each) ?? []);
      const entered = [...node.references.map(enteredBy), ...ends.map(({ path }) => document.enclosing(path).node)];
      for (const other of [node.parent, ...held, ...entered]) if (other) used.add(other);
    }
    const unused = document.subschemas.filter((node) => isDefinition(node) && !used.has(node));
    expect(orphansOf(document).map(({ path }) => path)).toEqual(unused.map(({ path }) => path));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a text that opens as a schema holds a description only as a later document", () => {
  const schema = JSON.stringify({ title: "API", $schema: DIALECTS[0], examples: [{ openapi: "3.1.0" }] });
  expect(mayHoldDescription(schema)).toBe(false);
  expect(mayHoldDescription(`${schema}\n---\nopenapi: 3.1.0\n`)).toBe(true);
  expect(mayHoldDescription(JSON.stringify({ openapi: "3.1.0", x: JSON.parse(schema) }))).toBe(true);
});

test("a subschema that the walk finds free of tool pointers has none, and a pointer finds what `reach` finds", async () => {
  const key = fc.constantFrom(
    "$ref",
    "x-a",
    "enum",
    "const",
    "not",
    "allOf",
    "properties",
    "type",
    "$defs",
    "minimum",
    "discriminator",
    "mapping",
    "examples",
    "dependencies",
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("#/not", true),
      fc.constant({ $ref: "#/properties/not" }),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(key, tie("value"), { maxKeys: 3 }),
    ),
  }));
  const dialect = fc.constantFrom("draft-04", "draft-07", "2020-12");
  let pointers = 0;
  const agrees = async (root, name) => {
    const [document] = (await projectOf({ "a.json": JSON.parse(JSON.stringify(root)) }, { dialect: name })).documents;
    for (const node of document.subschemas) {
      const quick = toolPointersIn(node).length;
      node.mayHoldToolPointers = true;
      expect(quick).toBe(toolPointersIn(node).length);
      pointers += quick;
    }
    for (const { resolution, target } of document.references)
      if (resolution.kind === "found") expect(target).toBe(document.reach(resolution.path));
  };
  await fc.assert(fc.asyncProperty(fc.dictionary(key, value, { maxKeys: 5 }), dialect, agrees), {
    seed: 18,
    numRuns: 500,
  });
  expect(pointers).toBeGreaterThan(100);
});
