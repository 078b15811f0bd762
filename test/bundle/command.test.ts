import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/cli.js";
import { redirect, serve } from "../support/server.js";
import { DRAFT_04, DRAFT_07, DRAFT_2020, expectVerdicts } from "./support.js";

const referring = ($ref: unknown, more = {}) => ({ $schema: DRAFT_2020, ...more, items: { $ref } });
const withId = (name: string, type: string) => ({ $schema: DRAFT_2020, $id: `https://example.com/${name}`, type });

describe("the text", () => {
  test("numbers keep their spelling, through an upgrade too", async () => {
    const box = sandbox({
      "a.json": `\uFEFF// A comment\r\n{ "$schema": "${DRAFT_2020}", "enum": [1.0, 1e2, -0, 1E400], "$ref": "b.yaml" }`,
      "b.yaml": `$schema: ${DRAFT_04}\nminimum: 0.10\nexclusiveMinimum: true\nenum: [9007199254740993, 0x1F]\n`,
    });
    for (const flags of ["", "-w"]) {
      const { stdout } = await box.run(`bundle a.json ${flags}`);
      for (const text of ["[1.0, 1e2, -0, 1E400]", '"exclusiveMinimum": 0.10', "[9007199254740993, 31]"])
        expect(stdout).toContain(text);
    }
  });

  test("it is the same from every copy of a project and every working folder", async () => {
    const files = {
      "s/a.json": { $schema: DRAFT_2020, anyOf: [{ $ref: "../b.yaml" }, { $ref: "https://example.com/c" }] },
      "s/deep/other-name.json": withId("c", "null"),
      "b.yaml": "type: string\n",
      "t/stale.json": withId("c", "number"),
    };
    const [one, other] = [sandbox(files), sandbox(files)];
    const { stdout, json } = await one.run("bundle s/a.json");
    expect(json.$defs.c.type).toBe("null");
    expect((await other.run("bundle a.json", { cwd: "s" })).stdout).toBe(stdout);
    expect((await other.run("bundle ../s/a.json", { cwd: "t" })).stdout).toBe(stdout);
    expect((await one.run(["bundle", other.path("s/a.json")], { cwd: "t" })).stdout).toBe(stdout);
  });

  test("a repeated key is noted", async () => {
    const box = sandbox({ "a.json": referring("b.json"), "b.json": '{ "type": "string", "type": "null" }' });
    expect((await box.run("bundle a.json")).stderr).toMatch(/^b.json:1:29: warning: the key `type` is written twice/);
  });
});

describe("finding the parts", () => {
  test("by the configuration's `resolve` and `defaultDialect`", async () => {
    const box = sandbox({
      "jsonschema.json": { defaultDialect: DRAFT_07, resolve: { "https://example.com/v": "./vendor/v.json" } },
      "a.json": referring("https://example.com/v"),
      "vendor/v.json": { items: [{ type: "null" }] },
    });
    await expectVerdicts(box, "a.json", { valid: [[[null, 1]]], invalid: [[[1]]] });
  });

  test("an earlier bundle doesn't stand in for them", async () => {
    const box = sandbox({ "a.json": referring("b", withId("a", "array")), "parts/b.json": withId("b", "string") });
    await box.run("bundle a.json --output all.json");
    box.write("parts/b.json", withId("b", "null"));
    const { json, stderr } = await box.run("bundle a.json -r .");
    expect([json.$defs, stderr]).toEqual([{ b: { $id: "https://example.com/b", type: "null" } }, ""]);
  });

  test("an id that two files have is noted, until `--resolve` chooses", async () => {
    const box = sandbox({
      "a.json": referring("https://example.com/b"),
      "v1/b.json": withId("b", "string"),
      "v2/b.json": withId("b", "null"),
    });
    expect((await box.run("bundle a.json")).stderr).toContain("v1/b.json: warning: v2/b.json has the id");
    expect((await box.run("bundle a.json -r .")).stderr).toContain("another schema has the id");
    const { json, stderr } = await box.run("bundle a.json -r v2");
    expect([json.$defs.b.type, stderr]).toEqual(["null", ""]);
  });

  test("standard input lies where `--stdin-filename` says", async () => {
    const box = sandbox({ "s/b.json": { type: "null" } });
    const stdin = JSON.stringify(referring("b.json"));
    expect((await box.run("bundle - -w --stdin-filename s/a.json", { stdin })).json.$defs).toEqual({
      "b.json": { type: "null" },
    });
    expect((await box.run("bundle - --json", { stdin })).json).toMatchObject({ line: 1, column: 75 });
    expect((await box.run("bundle -", { stdin })).stderr).toContain("`--stdin-filename`");
  });
});

describe("remote parts", () => {
  test("are fetched only with `--http`, and keep their numbers", async () => {
    const server = await serve({
      "/latest": redirect("/v2/b.json"),
      "/v2/b.json": `{ "$schema": "${DRAFT_07}", "items": [{ "$ref": "c.yaml" }] }`,
      "/v2/c.yaml": "maximum: 1.0\n",
    });
    const box = sandbox({ "a.json": referring(server.url("/latest")) });
    expect(await box.run("bundle a.json")).toMatchObject({ code: 4, stderr: expect.stringContaining("--http") });
    expect(server.paths()).toEqual([]);
    const args = ["a.json", "--http", "--http-cache", "off"];
    for (const { text } of await expectVerdicts(box, args, { valid: [[[1]]], invalid: [[[2]]] }))
      expect(text).toContain('"maximum": 1.0');
  });

  test("the entry may be one, and no password or token gets in", async () => {
    const server = await serve({ "/b.json?token=secret": { type: "null" } });
    server.routes["/a.json"] = referring("b.json?token=secret");
    const url = `http://me:secret@${server.host}`;
    const box = sandbox({ "a.json": referring(`${url}/b.json?token=secret`) });
    for (const entry of ["a.json", `${url}/a.json`]) {
      const args = [entry, "--http", "--http-cache", "off"];
      for (const { text } of await expectVerdicts(box, args, { valid: [[null]], invalid: [[1]] }))
        expect(text).not.toContain("secret");
    }
  });

  test("one that the server lacks is a dead reference", async () => {
    const server = await serve();
    const box = sandbox({ "a.json": referring(server.url("/b.json")) });
    const { code, stderr } = await box.run("bundle a.json --http --http-cache off");
    expect([code, stderr]).toEqual([4, expect.stringContaining("404")]);
  });
});

describe("--output", () => {
  const files = { "a.json": referring("b.json"), "b.json": { type: "null" }, "jsonschema.json": {} };

  test("writes what would be printed, and makes the folder", async () => {
    const box = sandbox(files);
    expect(await box.run("bundle a.json --output dist/a.json")).toMatchObject({ code: 0, stdout: "" });
    expect(box.read("dist/a.json")).toBe((await box.run("bundle a.json")).stdout);
  });

  test.each(["a.json", "b.json", "jsonschema.json", "link.json"])("never overwrites the input %s", async (name) => {
    const box = sandbox(files);
    fs.symlinkSync("b.json", box.path("link.json"));
    const before = box.read(name);
    expect((await box.run(`bundle a.json --output ${name}`)).code).toBe(5);
    expect(box.read(name)).toBe(before);
  });

  test("leaves the file alone if there is no bundle", async () => {
    const box = sandbox({ "a.json": referring("b.json"), "out.json": "old" });
    expect((await box.run("bundle a.json --output out.json")).code).toBe(4);
    expect(box.read("out.json")).toBe("old");
  });
});

test.each([
  ["dead.json", 4, "dead.json:4:13: error: `nope.json` can't be loaded: no such file"],
  ["outer.json", 4, "dead.json:4:13: error: `nope.json`"],
  ["pointer.json", 4, "`#/nope` points at nothing"],
  ["dialect.json", 4, "the dialect `urn:nope` is unknown"],
  ["comment.yaml", 4, "put a reference that starts with `#` in quotes"],
  ["list.json", 4, "is not a schema"],
  ["", 5, "needs one schema"],
  ["dead.json list.json", 5, "needs one schema"],
  ["dead.json --reading mine", 5, "--reading"],
  ["nope.json", 6, "no such file"],
  ["broken.json", 6, "broken.json:1:1: error"],
  ["to-broken.json", 6, "broken.json:1:1: error"],
])("`bundle %s` exits with %i", async (args, code, message) => {
  const box = sandbox({
    "dead.json": referring("nope.json"),
    "outer.json": referring("dead.json"),
    "pointer.json": referring("#/nope"),
    "dialect.json": { $schema: "urn:nope" },
    "comment.yaml": `$schema: ${DRAFT_07}\nitems:\n  $ref: #/definitions/a\n`,
    "list.json": "[]",
    "broken.json": "{",
    "to-broken.json": referring("broken.json"),
  });
  expect(await box.run(`bundle ${args}`)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
});
