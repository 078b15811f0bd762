import { expect, test } from "vitest";
import { inDialect } from "../../src/schema/graph/other-dialect.js";
import { dialectNamed, memoized } from "../../src/schema/index.js";
import { projectOf, rootOf } from "../support/project.js";

const typeAtEnd = memoized((node) => (node.target ? typeAtEnd(node.target) : node.schema.type));

test("a fact is dropped in every document that reaches an edited one", async () => {
  const files = { "a.json": { $ref: "b.json" }, "b.json": { $ref: "c.json" }, "c.json": { type: "string" } };
  const { project, documents } = await projectOf(files);
  expect(typeAtEnd(documents[0].root)).toBe("string");
  project.update(new Map([[documents[2], { type: "integer" }]]));
  expect(typeAtEnd(documents[0].root)).toBe("integer");
});

test("a fact about referrers is dropped when one goes or comes", async () => {
  const uses = memoized((node) => node.referrers.length);
  const { project, documents } = await projectOf({ "a.json": { $ref: "b.json" }, "b.json": {} });
  expect(uses(documents[1].root)).toBe(1);
  project.update(new Map([[documents[0], {}]]));
  expect(uses(documents[1].root)).toBe(0);
  project.add({ uri: "file:///project/c.json", value: { $ref: "b.json" } });
  await project.link();
  expect(uses(documents[1].root)).toBe(1);
});

test("an edit keeps the facts of unrelated documents", async () => {
  const fact = memoized(() => ({}));
  const { project, documents } = await projectOf({ "a.json": {}, "b.json": {} });
  const before = fact(documents[0].root);
  project.update(new Map([[documents[1], { type: "integer" }]]));
  expect(fact(documents[0].root)).toBe(before);
});

test("a subschema in another dialect has its own graph and facts, and changes nothing", async () => {
  const hides = memoized((node) => node.child("not").refHidesSiblings);
  const root = await rootOf({ not: { $ref: "#/$defs/a" }, $defs: { a: {} } });
  const older = inDialect(root, dialectNamed("draft-07"));
  expect([hides(root), hides(older), hides(root)]).toEqual([false, true, false]);
  expect(older.child("not").target).toBe(older.child("$defs", "a"));
  expect(older.child("$defs", "a").referrers[0].from).toBe(older.child("not"));
  expect(root.dialect.name).toBe("2020-12");
});
