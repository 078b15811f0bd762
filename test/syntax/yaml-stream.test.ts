import { expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import { applyEdits, remove, set } from "../../src/json/index.js";
import { yamlSyntax } from "../../src/syntax/yaml/index.js";
import { randomOf } from "./yaml-generate.js";

const CRD = "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nspec: {a: 1,   b: 2} # why\n";
const OTHER = "kind: ConfigMap\ndata:\n  text: |\n    ---\n    inside\n";
const BREAKS = [
  "---\n",
  "--- # next\n",
  "---\n# none\n---\n",
  "...\n---\n",
  "...\n%YAML 1.2\n---\n",
  "\n# last\n---\n\n",
];
const valuesOf = (text) =>
  parseAllDocuments(text)
    .map((document) => document.toJS())
    .filter(Boolean);

test("a stream with a description in it is a list, whose documents are edited one by one", async () => {
  const random = randomOf(1);
  for (let round = 0; round < 60; round++) {
    const pieces = [
      random.pick(["", "---\n", "# top\n---\n"]),
      OTHER,
      random.pick(BREAKS),
      CRD,
      random.pick(BREAKS),
      CRD,
    ];
    const written = pieces.join("") + random.pick(["", "---\n", "...\n"]);
    const text =
      (random.chance(0.2) ? "\uFEFF" : "") + (random.chance(0.3) ? written.replaceAll("\n", "\r\n") : written);
    const source = yamlSyntax.parse(text);
    expect(source.value, text).toEqual(valuesOf(written));
    const { start, end } = source.locate([2, "spec", "b"]).value;
    expect([start, text.slice(start, end)]).toEqual([text.lastIndexOf("2}"), "2"]);

    const edit = set([1, "spec", "a"], 7);
    expect(source.edit([[edit]])).toBe(text.replace("a: 1", "a: 7"));
    const formatted = yamlSyntax.parse(
      await yamlSyntax.format(yamlSyntax.parse(source.edit([[edit]])), { indentation: 2 }),
    );
    expect(formatted.value).toEqual(applyEdits(source.value, [edit]));
    expect(formatted.layout.comments).toHaveLength(source.layout.comments.length);
  }
});

test("a whole document is never removed", () => {
  expect(yamlSyntax.parse(`${CRD}---\n${CRD}`).canEdit([remove([0])])).toBe(false);
});

test("a fault and a repeated key are placed in the whole text", () => {
  const broken = `${CRD}---\na: *nothing\n`;
  expect(yamlSyntax.parse(broken).span.start).toBe(broken.indexOf("*"));
  const repeated = `${CRD}---\na: 1\na: 2\n`;
  expect(yamlSyntax.parse(repeated).layout.duplicateKeys).toMatchObject([
    { path: [1, "a"], span: { start: repeated.indexOf("a: 2") } },
  ]);
});

test("several documents without a description are still no schema", () => {
  expect(yamlSyntax.parse("type: string\n---\ntype: object\n").message).toMatch(/several YAML documents/);
});
