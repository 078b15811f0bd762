import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { findings, sandbox } from "../support/cli.js";
import { answer, serve } from "../support/server.js";
import { PORT, referring } from "./support.js";

const DRAFT = "https://json-schema.org/draft/2020-12/schema";
const TITLED = { $schema: DRAFT, $dynamicAnchor: "meta", $ref: DRAFT, required: ["title"] };

test("lint checks pointers into a remote schema, and defaults against it", async () => {
  const server = await serve({ "/a": PORT });
  const properties = { a: { $ref: server.url("/a#/definitions/nam") }, b: { $ref: server.url("/a"), default: "x" } };
  const box = sandbox({ "s.json": { $schema: DRAFT, properties } });
  const line = "lint -o invalid_external_ref -o valid_default";
  expect(await findings(box, `${line} --http`)).toEqual([
    "s.json invalid_external_ref /properties/a/$ref",
    "s.json valid_default /properties/b/default",
  ]);
});

test("lint, validate and metaschema follow a remote metaschema, or say why they can't", async () => {
  const server = await serve({ "/meta": TITLED });
  const box = sandbox({ "s.json": { $schema: server.url("/meta"), type: "integer" }, "word.json": '"a"' });
  expect(await findings(box, "lint s.json -o unknown_dialect")).toEqual(["s.json unknown_dialect /$schema"]);
  expect((await findings(box, "lint s.json -o unknown_dialect -h")).join()).not.toContain("unknown_dialect");
  expect((await box.run("validate s.json word.json -h")).code).toBe(2);
  expect(await box.run("metaschema s.json -h")).toMatchObject({ code: 2, stderr: expect.stringContaining("title") });
  server.routes["/meta"] = answer(410);
  for (const line of ["lint s.json", "validate s.json word.json", "metaschema s.json"]) {
    const { code, stdout, stderr } = await box.run(`${line} -h`);
    expect([code, stdout + stderr]).toEqual([line.startsWith("lint") ? 2 : 4, expect.stringContaining("410 Gone")]);
  }
});

test("validate and test take a URL, with a fragment", async () => {
  const server = await serve({ "/a": PORT });
  const url = server.url("/a#/definitions/name");
  const box = referring(url);
  expect((await box.run(`validate ${url} word.json -h`)).code).toBe(0);
  expect((await box.run(`validate ${url} 80.json -h`)).code).toBe(2);
  const tests = [
    { valid: true, data: "a" },
    { valid: false, data: 1 },
  ];
  box.write("t.json", { target: [url, "s.json"], tests });
  expect((await box.run("test t.json -h --json")).json.results.summary).toMatchObject({ passed: 4, failed: 0 });
});

test("`resolve` answers before the network does, for remote schemas too", async () => {
  const server = await serve({ "/a": { $ref: "b" } });
  const box = referring(server.url("/a"));
  box.write("jsonschema.json", { resolve: { [server.url("/b")]: "copy.json" } });
  box.write("copy.json", PORT);
  expect([(await box.run("validate s.json word.json -h")).code, server.paths()]).toEqual([2, ["/a"]]);
});

describe("check", () => {
  test("fetches each file's schema once, and goes on after a failure", async () => {
    const server = await serve({ "/a": { required: ["name"] } });
    const box = sandbox({
      "a.json": { $schema: server.url("/gone") },
      "b.json": { $schema: server.url("/gone") },
      "c.json": { $schema: server.url("/a"), name: "c" },
      "d.yaml": `# yaml-language-server: $schema=${server.url("/a")}\nnam: d\n`,
    });
    const { code, stdout, stderr } = await box.run("check -h");
    expect(code).not.toBe(0);
    expect(stdout + stderr).toMatch(/404 Not Found[^]*d\.yaml:2/);
    expect(server.paths()).toEqual(["/gone", "/a"]);
  });

  test("takes from a remote catalog only the schemas that files use, and no local one", async () => {
    const server = await serve({ "/port": PORT });
    const box = sandbox({ "port.json": '"a"', "other.json": '"a"', "local.txt": PORT });
    const schemas = [
      { url: "port", fileMatch: ["port.json"] },
      { url: "unused", fileMatch: ["unused.json"] },
      { url: pathToFileURL(box.path("local.txt")).href, fileMatch: ["other.json"] },
    ];
    server.routes["/catalog"] = { schemas };
    const { code, stdout, stderr } = await box.run(`check -h --catalog ${server.url("/catalog")}`);
    expect([code, server.paths()]).toEqual([2, ["/catalog", "/port"]]);
    expect(stdout + stderr).not.toContain("other.json");
  });

  describe.each(["/gone", "/catalog"])("with the catalog %s", (path) => {
    test.each([
      ["warn", false, true],
      ["error", true, true],
      ["skip", false, false],
    ])("a failure under `%s` fails: %s, and is told: %s", async (catalogFailure, fails, isTold) => {
      const server = await serve({ "/catalog": { schemas: [{ url: "gone", fileMatch: ["a.json"] }] } });
      const box = sandbox({
        "a.json": "1",
        "jsonschema.json": { check: { catalog: server.url(path), catalogFailure } },
      });
      const { code, stdout, stderr } = await box.run("check -h");
      expect([code !== 0, (stdout + stderr).includes("404 Not Found")]).toEqual([fails, isTold]);
    });
  });
});
