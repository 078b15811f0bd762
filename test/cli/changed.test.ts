import { expect, test } from "vitest";
import { findings, sandbox, schema } from "../support/cli.js";

const UNTIDY = schema({ enum: [1] });

test("takes only the named files that a run without inputs would find", async () => {
  const data = { "package.json": { type: "module" }, "broken.yaml": "a: [", "outside.json": UNTIDY };
  const files = { "in/a.json": UNTIDY, "in/b.json": UNTIDY, "in/c.json": { type: "cat", legs: 4 }, ...data };
  const box = sandbox({ ...files, "jsonschema.json": { path: "in" } });
  const named = `--changed in/a.json in/c.json ${Object.keys(data).join(" ")}`;
  expect(await findings(box, `lint -o enum_to_const ${named}`)).toEqual(["in/a.json enum_to_const /enum"]);
  expect((await box.run(`fmt ${named}`)).stderr).toBe("Formatted 1 file.\n");
});

test.each(["lint --changed", "lint --changed package.json", "fmt --changed package.json"])(
  "`%s` passes in silence",
  async (line) => {
    const box = sandbox({ "a.json": UNTIDY, "package.json": { type: "module" } });
    expect(await box.run(line)).toMatchObject({ code: 0, stdout: "", stderr: "" });
  },
);

test("resolves references by the ids of unchanged schemas", async () => {
  const box = sandbox({ "a.json": schema({ $ref: "urn:b" }), "b.json": schema({ $id: "urn:b" }) });
  expect(await findings(box, "lint -o invalid_external_ref a.json")).toHaveLength(1);
  expect(await findings(box, "lint -o invalid_external_ref a.json --changed")).toEqual([]);
});

test("breaks no reference of an unchanged schema", async () => {
  const doubled = schema({ anyOf: [{ type: "string" }, { type: "string" }, { type: "null" }] });
  const box = sandbox({ "a.json": doubled, "b.json": schema({ $ref: "a.json#/anyOf/2" }) });
  await box.run("lint --fix -o duplicate_anyof_branches a.json --changed");
  expect(box.read("a.json")).toBe(doubled);
  box.write("b.json", schema({ $ref: "a.json#/anyOf/0" }));
  await box.run("lint --fix -o duplicate_anyof_branches a.json --changed");
  expect(box.read("a.json")).not.toBe(doubled);
});
