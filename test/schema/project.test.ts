import { describe, expect, test } from "vitest";
import { toPointer } from "../../src/json/index.js";
import { observersOf } from "../../src/schema/facts/evaluation.js";
import { projectOf, rootOf } from "../support/project.js";

const pointers = (nodes) => nodes.map(({ path }) => toPointer(path));
const linted = ({ document }) => pointers(document.subschemas.filter(({ isLinted }) => isLinted));
const nameOf = (node) => node && `${node.document.uri.replace("file:///project/", "")}#${toPointer(node.path)}`;

describe("the walk", () => {
  test("enters subschemas, and neither data nor maps", async () => {
    const root = await rootOf({ properties: { items: { const: { not: {} } }, not: true }, default: { items: {} } });
    expect(linted(root)).toEqual(["", "/properties/items", "/properties/not"]);
  });

  test("indexes another dialect's keywords without linting below them", async () => {
    const root = await rootOf({ if: { $ref: "#/$defs/a" }, $defs: { a: {} } }, { dialect: "draft-04" });
    expect(linted(root)).toEqual(["", "/$defs/a"]);
    expect(root.child("$defs", "a").referrers).toHaveLength(1);
  });

  test("follows references under unknown keywords, in any order", async () => {
    const root = await rootOf({
      allOf: [{ $ref: "#/x/a/items" }, { $ref: "#/x/a" }],
      x: { a: { items: { $ref: "#/x/b" } }, b: {}, c: {} },
    });
    expect(linted(root).sort()).toEqual(["", "/allOf/0", "/allOf/1", "/x/a", "/x/a/items", "/x/b"]);
    expect(root.child("allOf", 0).target.parent).toBe(root.child("allOf", 1).target);
  });

  test("doesn't lint a map or data that a reference points at", async () => {
    const root = await rootOf({
      properties: { not: {} },
      const: { not: {} },
      not: { $ref: "#/properties" },
      items: { $ref: "#/const" },
    });
    expect(linted(root)).toEqual(["", "/properties/not", "/not", "/items"]);
  });

  test("switches dialect in an embedded resource, but not for a bare $schema", async () => {
    const $schema = "http://json-schema.org/draft-04/schema#";
    const root = await rootOf({ items: { $schema, id: "old", not: {} }, not: { $schema } });
    expect([root.child("items").child("not").dialect.name, root.child("not").dialect.name]).toEqual([
      "draft-04",
      "2020-12",
    ]);
  });
});

test.each([
  [{ type: "string" }, ["draft-07", "2020-12", "2019-09", "draft-06", "draft-04"]],
  [{ items: { minimum: 1, exclusiveMinimum: true } }, ["draft-04"]],
  [{ prefixItems: [{}] }, ["2020-12"]],
  [{ if: {}, $defs: {} }, ["2020-12", "2019-09", "draft-07"]],
  [{ items: [{}], dependentRequired: {} }, ["2019-09"]],
])("%j could be %j", async (schema, names) => {
  const { dialect, otherDialects } = (await rootOf(schema, { dialect: "none" })).resource;
  expect([dialect, ...otherDialects].map(({ name }) => name)).toEqual(names);
});

describe("references", () => {
  const targetOf = async (files, options) =>
    nameOf((await projectOf(files, options)).documents[0].root.child("not").target);
  const from = ($ref, more) => ({ not: { $ref }, ...more });

  test.each([
    [
      "an escaped pointer",
      { "a.json": from("#/$defs/x~1y%20~0", { $defs: { "x/y ~": {} } }) },
      "a.json#/$defs/x~1y ~0",
    ],
    ["an anchor", { "a.json": from("#n", { items: { $anchor: "n" } }) }, "a.json#/items"],
    [
      "a pointer in an embedded resource",
      { "a.json": from("urn:x:y#/not", { items: { $id: "urn:x:y", not: true } }) },
      "a.json#/items/not",
    ],
    [
      "a file of the run by its id",
      { "a.json": from("https://example.com/b"), "x/c.json": { $id: "https://example.com/b" } },
      "x/c.json#",
    ],
    [
      "the nearest of two files with one id",
      { "v2/a.json": from("urn:b"), "v1/b.json": { $id: "urn:b" }, "v2/b.json": { $id: "urn:b" } },
      "v2/b.json#",
    ],
    ["no inherited property", { "a.json": from("#/constructor") }, undefined],
  ])("reach %s", async (_, files, target) => {
    expect(await targetOf(files)).toBe(target);
  });

  test("reach the official metaschema, whatever copy another file embeds", async () => {
    const official = "http://json-schema.org/draft-07/schema";
    const bundle = from(`${official}#`, { $defs: { copy: { $id: official }, part: { $id: "urn:part" } } });
    for (const part of [from(`${official}#`), from(`${official}#`, { $id: "urn:part" })]) {
      expect(await targetOf({ "part.json": part, "bundle.json": bundle })).toBe(`${official}#`);
      expect(await targetOf({ "bundle.json": bundle, "part.json": part })).toBe("bundle.json#/$defs/copy");
    }
  });

  test("reach an embedded resource, not its file's root, through a redirection", async () => {
    const files = { "a.json": from("urn:old"), "b.json": { items: { $id: "urn:new" } } };
    const redirect = (uri) => (uri === "urn:old" ? "urn:new" : undefined);
    expect(await targetOf(files, { redirect })).toBe("b.json#/items");
  });

  test("load a neighbour of a file that has a published id", async () => {
    const files = (ref) => ({ "a.json": from(ref, { $id: "https://example.com/s/a.json" }) });
    const onDisk = { "b.json": {}, "c.json": { $id: "https://example.com/s/c" } };
    expect(await targetOf(files("b.json"), { onDisk })).toBe("b.json#");
    expect(await targetOf(files("https://example.com/s/c"), { onDisk })).toBe("c.json#");
    expect(await targetOf(files("https://example.org/b.json"), { onDisk })).toBeUndefined();
  });

  test("follow an update of their target's file", async () => {
    const { project, documents } = await projectOf({ "a.json": from("b.json#/items"), "b.json": { items: {} } });
    const [a, b] = documents;
    project.update(new Map([[b, { items: false }]]));
    expect(a.root.child("not").target).toBe(b.root.child("items"));
    project.update(new Map([[a, {}]]));
    expect([b.incoming.size, b.root.child("items").referrers.length]).toEqual([0, 0]);
  });
});

test.each([
  ["its own unevaluatedItems", { items: { unevaluatedItems: false } }, true],
  ["nothing, in an item", { items: {}, unevaluatedItems: false }, false],
  ["a referrer's", { items: {}, contains: { $ref: "#/items", unevaluatedProperties: false } }, true],
  ["nothing, through not", { items: {}, not: { $ref: "#/items" } }, false],
  ["an outside file's, through an anchor", { items: { $anchor: "a" } }, true],
])("annotations are seen by %s", async (_, schema, isObserved) => {
  expect(observersOf((await rootOf(schema)).child("items")).possible).toBe(isObserved);
});

test("a metaschema counts even if its own dialect doesn't read the id that names it", async () => {
  const { documents } = await projectOf({
    "a.json": { $schema: "https://example.com/house" },
    "house.json": { $schema: "old.json", $id: "https://example.com/house" },
    "old.json": { $schema: "http://json-schema.org/draft-04/schema#" },
  });
  expect(documents[0].root.dialect.name).toBe("draft-04");
});
