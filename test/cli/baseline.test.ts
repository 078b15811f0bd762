import fs from "node:fs";
import { expect, test } from "vitest";
import { findings, rule, sandbox, schema } from "../support/cli.js";

const ONE = schema({ enum: [1] });
const LINT = "lint -o enum_to_const";
const configured = (files) =>
  sandbox({ "jsonschema.json": { lint: { baseline: "ci/known.json" } }, "ci/.keep": "", ...files });
const recorded = (box) => JSON.parse(box.read("ci/known.json")).files;

test("records findings sorted, by path from the baseline, rule and pointer", async () => {
  const box = configured({ "b.json": schema({ not: { enum: [1] }, anyOf: [{ enum: [2] }] }), "a.json": ONE });
  expect(await box.run(`${LINT} b.json a.json --update-baseline`)).toMatchObject({ code: 0, stdout: "" });
  const files = {
    "../a.json": { enum_to_const: ["/enum"] },
    "../b.json": { enum_to_const: ["/anyOf/0/enum", "/not/enum"] },
  };
  expect(box.read("ci/known.json")).toBe(`${JSON.stringify({ version: 1, files }, undefined, 2)}\n`);
});

test("hides old findings after reformatting and from any folder, and shows new ones", async () => {
  const box = sandbox({ "s/a.json": ONE });
  await box.run(`${LINT} --baseline known.json --update-baseline`);
  box.write("s/a.json", JSON.stringify({ not: { enum: [2] }, ...JSON.parse(ONE) }));
  expect(await findings(box, `${LINT} --baseline ../known.json`, { cwd: "s" })).toEqual([
    "s/a.json enum_to_const /not/enum",
  ]);
});

test("an entry hides one finding, not a second at the same place", async () => {
  const box = configured({ "a.json": '{"type": "string", "type": "null"}' });
  await box.run("lint -o duplicate_key --update-baseline");
  box.write("a.json", '{"type": "string", "type": "null", "type": "null"}');
  expect(await findings(box, "lint -o duplicate_key")).toEqual(["a.json duplicate_key /type"]);
});

test("a partial update keeps other files, other rules and a broken file's entries, and drops deleted files", async () => {
  const box = configured({
    "a.json": ONE,
    "b.json": ONE,
    "c.json": ONE,
    "d.json": ONE,
    "r.txt": rule("titled", { required: ["title"] }),
  });
  await box.run(`${LINT} -t r.txt -o titled --update-baseline`);
  const both = { enum_to_const: ["/enum"], titled: [""] };
  box.write("a.json", schema({}));
  box.write("d.json", "{");
  fs.rmSync(box.path("c.json"));
  await box.run(`${LINT} a.json d.json --update-baseline`);
  expect(recorded(box)).toEqual({
    "../a.json": { titled: [""] },
    "../b.json": both,
    "../d.json": { ...both, invalid_json: [""] },
  });
});

test("reports stale entries on request, for the files that were linted or are gone", async () => {
  const box = configured({ "a.json": ONE, "b.json": ONE, "c.json": ONE });
  await box.run(`${LINT} --update-baseline`);
  expect((await box.run(`${LINT} a.json --fix`)).code).toBe(0);
  fs.rmSync(box.path("c.json"));
  expect(await findings(box, LINT)).toEqual([]);
  expect(await findings(box, `${LINT} a.json --report-unused`)).toEqual([
    "ci/known.json unused_suppression /files/../a.json/enum_to_const/0",
    "ci/known.json unused_suppression /files/../c.json/enum_to_const",
  ]);
  expect((await box.run(`${LINT} --report-unused --update-baseline`)).code).toBe(0);
  expect(Object.keys(recorded(box))).toEqual(["../b.json"]);
});

test("keeps files named `__proto__` or by a number", async () => {
  const box = sandbox(Object.fromEntries(["__proto__", "10", "9"].map((name) => [name, ONE])));
  await box.run(`${LINT} __proto__ 9 10 --baseline known --update-baseline`);
  expect(box.read("known")).toMatch(/"10"[^]*"9"[^]*"__proto__"/);
  expect(await findings(box, `${LINT} __proto__ 9 10 --baseline known`)).toEqual([]);
});

test("leaves a baseline that a formatter has laid out, if nothing changed", async () => {
  const text = '{ "version": 1, "files": { "../a.json": { "enum_to_const": ["/enum"] } } }';
  const box = configured({ "a.json": ONE, "ci/known.json": text });
  await box.run(`${LINT} --update-baseline`);
  expect(box.read("ci/known.json")).toBe(text);
});

test.each([
  ['{"version": 2, "entries": []}', "format version 2"],
  ['{"version": 1, "files": {"a": []}}', "/files/a"],
  ['{"name": "my-package"}', "version"],
  ["<<<<<<< HEAD", "known.json:1:1"],
])("refuses %s, and neither overwrites it nor fixes a file", async (text, said) => {
  const box = configured({ "a.json": ONE, "ci/known.json": text });
  expect(await box.run(`${LINT} --fix --update-baseline`)).toMatchObject({
    code: 6,
    stderr: expect.stringContaining(said),
  });
  expect([box.read("ci/known.json"), box.read("a.json")]).toEqual([text, ONE]);
});

test("a missing baseline is an error, not an empty one", async () => {
  expect(await configured({ "a.json": ONE }).run(LINT)).toMatchObject({
    code: 6,
    stderr: expect.stringContaining("--update-baseline"),
  });
});
