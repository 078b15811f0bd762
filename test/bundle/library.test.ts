import { expect, test } from "vitest";
import { bundle, OptionError, SchemaError } from "../../src/index.js";
import { sandbox } from "../support/cli.js";
import { DRAFT_07, DRAFT_2020 } from "./support.js";

const entry = { name: "a.json", text: JSON.stringify({ $schema: DRAFT_2020, $ref: "parts/b.yaml" }) };
const part = { name: "parts/b.yaml", text: `$schema: ${DRAFT_07}\nitems: { $ref: "#", maximum: 1.0 }\n` };

test.each([false, true])("it gives the command's text, with `withoutId: %s`", async (withoutId) => {
  const box = sandbox({ [entry.name]: entry.text, [part.name]: part.text });
  const unused = { name: "unused.json", text: '{ "$ref": "nowhere.json" }' };
  const { text, notes } = await bundle(entry, { references: [unused, part], withoutId });
  expect(text).toBe((await box.run(`bundle a.json ${withoutId ? "-w" : ""}`)).stdout);
  expect(notes).toEqual([expect.stringContaining("draft-07 ignores `maximum` beside `$ref`")]);
});

test("a schema that can't be bundled is a `SchemaError`", async () => {
  await expect(bundle(entry)).rejects.toThrow(SchemaError);
  await expect(bundle(entry)).rejects.toThrow(/^a.json:1:\d+: `parts\/b.yaml`/);
  await expect(bundle("{")).rejects.toThrow(SchemaError);
});

test("it checks its options", async () => {
  for (const options of [{ withoutId: "yes" }, { reading: "mine" }, { references: [1] }, { defaultDialect: "draft-9" }])
    await expect(bundle(entry, options)).rejects.toThrow(OptionError);
  await expect(bundle(1)).rejects.toThrow(OptionError);
  const { notes } = await bundle("{}", { defaultDialect: "2020-12", withoutIds: true });
  expect(notes).toEqual([expect.stringMatching(/withoutIds.*withoutId/)]);
});
