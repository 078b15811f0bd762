import { expect, it } from "vitest";
import { OptionError, SchemaError, upgrade } from "../../src/index.js";
import { changeOfMeaning } from "../../src/upgrade/index.js";
import { DRAFT_07 } from "../support/cli.js";
import { rootOf } from "../support/project.js";

const file = (name, keywords) => ({ name, text: JSON.stringify({ $schema: DRAFT_07, ...keywords }) });
const lib = file("lib.json", { definitions: { a: { type: "string" } } });
const use = file("use.json", { not: { $ref: "lib.json#/definitions/a" } });

it("upgrades several schemas together", async () => {
  const results = await upgrade([lib, use], { to: "2019-09" });
  expect(results.map(({ name, changed }) => [name, changed])).toEqual([
    ["lib.json", true],
    ["use.json", true],
  ]);
  expect(JSON.parse(results[1].text).not.$ref).toBe("lib.json#/$defs/a");
});

it("keeps what a reference points at", async () => {
  expect(JSON.parse((await upgrade(lib, { references: [use] })).text)).toHaveProperty("definitions");
});

it("gives the old text back, with the places that need a reading", async () => {
  const schema = file("a.json", { $ref: "lib.json", minimum: 1 });
  const [result, other] = await upgrade([schema, lib]);
  expect(result).toMatchObject({
    text: schema.text,
    refused: true,
    remarks: [{ kind: "choice", pointer: "/minimum" }],
  });
  expect(other).toMatchObject({ changed: false, refused: true, remarks: [] });
});

it("rejects bad schemas and options", async () => {
  await expect(upgrade(use)).rejects.toThrow(SchemaError);
  await expect(upgrade("{")).rejects.toThrow(SchemaError);
  await expect(upgrade(lib, { to: "draft9" })).rejects.toThrow(OptionError);
});

it("has a guard that sees a changed meaning, under either reading", async () => {
  const keywords = { $ref: "#/definitions/a", maximum: 1, definitions: { a: {} } };
  const older = (await rootOf(keywords, { dialect: "draft-07" })).document;
  const newer = (await rootOf(keywords)).document;
  expect(changeOfMeaning(older, newer, "ajv")).toBeUndefined();
  expect(changeOfMeaning(older, newer, "spec").message).toMatch(/would refuse .* such as/);
  expect(changeOfMeaning(older, newer, undefined)).toBeDefined();
});
