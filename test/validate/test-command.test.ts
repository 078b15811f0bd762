import { describe, expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";

const NAME = schema({ $id: "urn:name", type: "string", definitions: { short: { maxLength: 2 } } });
const passing = { valid: true, data: "a" };

describe("test files", () => {
  test("pass", async () => {
    const tests = [passing, { valid: false, dataPath: "data/long.yaml" }, { valid: true, data: "" }];
    const files = {
      "s.json": NAME,
      "t/a.json": { target: "../s.json#/definitions/short", tests },
      "t/data/long.yaml": "long",
    };
    expect(await sandbox(files).run("test -J 2")).toMatchObject({
      code: 0,
      stdout: "t/a.json: PASS 3/3\n3 tests, 3 passed, 0 failed\n",
    });
  });

  test("fail with the errors, for each target", async () => {
    const text =
      "target: [urn:name, 'urn:name#/definitions/short']\ntests:\n  - description: a number\n    valid: true\n    data: 1\n";
    const { code, stdout } = await sandbox({ "s.json": NAME, "t.yaml": text }).run("test t.yaml -r s.json");
    expect(code).toBe(2);
    expect(stdout).toMatch(/^t.yaml:\n {2}1\/2 FAIL a number \(urn:name\)\nt.yaml:5:11: error: `1` is not a string/);
    expect(stdout).toContain("2 tests, 1 passed, 1 failed");
  });

  test("are reported as CTRF and as JUnit", async () => {
    const { run, path } = sandbox({
      "s.json": NAME,
      "t.json": { target: "s.json", tests: [passing, { description: "two", valid: false, data: "" }] },
    });
    expect((await run("test -j")).json).toMatchObject({
      reportFormat: "CTRF",
      results: {
        summary: { tests: 2, passed: 1, failed: 1 },
        tests: [
          { name: "<no description>", status: "passed", filePath: path("t.json"), line: 4 },
          { name: "two", status: "failed", line: 8, suite: [`file://${path("s.json")}`] },
        ],
      },
    });
    expect((await run("test --reporter junit")).stdout).toContain("t.json:8:5: error: the data is valid");
  });

  test.each([
    [{ target: "gone.json", tests: [passing] }, 4],
    [{ target: "s.json#/no", tests: [passing] }, 4],
    [{ target: "s.json", tests: [] }, 6],
    [{ tests: [passing] }, 6],
    [{ target: "s.json", tests: [{ valid: true }] }, 6],
    [{ target: "s.json", tests: [{ ...passing, dataPath: "s.json" }] }, 6],
    [{ target: "s.json", tests: [{ valid: false, dataPath: "gone.json" }] }, 6],
    ['{"target": "s.json", "tests": [', 6],
  ])("%j exits with %i, after the other files ran", async (bad, code) => {
    const result = await sandbox({
      "s.json": NAME,
      "a.json": bad,
      "b.json": { target: "s.json", tests: [passing] },
    }).run("test");
    expect(result).toMatchObject({
      code,
      stderr: expect.stringMatching(/^a.json:\d+:\d+: error/),
      stdout: expect.stringContaining("b.json: PASS"),
    });
  });
});

describe("SchemaStore's layout", () => {
  const store = (files) =>
    sandbox({
      "src/schemas/json/app.json": schema({ properties: { mail: { format: "email" } }, required: ["mail"] }),
      "src/test/app/good.toml": "mail = 'a@example.com'",
      "src/negative_test/app/format.yaml": "mail: x",
      ...files,
    });

  test("is found from the root, and from within", async () => {
    const { run } = store({ "package.json": {} });
    expect((await run("test")).stdout).toBe("src/schemas/json/app.json: PASS 2/2\n2 tests, 2 passed, 0 failed\n");
    expect((await run("test good.toml", { cwd: "src/test/app" })).stdout).toContain("PASS 1/1");
  });

  test("fails files in the wrong folder, and a negative one that doesn't parse", async () => {
    const files = {
      "src/test/app/bad.json": {},
      "src/negative_test/app/fine.json": [],
      "src/negative_test/app/broken.json": "{",
    };
    const { results } = (await store(files).run("test -j")).json;
    const failed = results.tests.filter(({ status }) => status === "failed").map(({ name }) => name);
    expect(failed).toEqual([
      "src/negative_test/app/broken.json",
      "src/negative_test/app/fine.json",
      "src/test/app/bad.json",
    ]);
  });

  test("skips what skiptest lists, and misses a schema that is gone", async () => {
    const files = { "src/schema-validation.jsonc": { skiptest: ["app.json"] }, "src/test/gone/a.json": {} };
    const { code, stdout } = await store(files).run("test");
    expect([code, stdout.split("\n").at(-2)]).toEqual([4, "3 tests, 0 passed, 1 failed, 2 skipped"]);
  });

  test("reads schemas as Ajv does, with and without Hyperjump", async () => {
    const properties = {
      a: { const: 1 },
      b: { $ref: "#/definitions/any", minimum: 5 },
      c: { type: "string", nullable: true },
    };
    const { run } = sandbox({
      "schemas/old.json": { $schema: "http://json-schema.org/draft-04/schema#", properties, definitions: { any: {} } },
      "test/old/null.json": { c: null },
      "negative_test/old/const.json": { a: 2 },
      "negative_test/old/sibling.json": { b: 1 },
    });
    for (const args of ["test", "test --trace"]) expect((await run(args)).stdout).toContain("PASS 3/3");
  });
});

test("reports each test by its description in JUnit", async () => {
  const tests = [
    { description: "a <string>", valid: true, data: "a" },
    { description: "no number", valid: false, data: 1 },
    { description: "a number", valid: true, data: 1 },
  ];
  const { run } = sandbox({ "s.json": { type: "string" }, "t.json": { target: "s.json", tests } });
  const { stdout } = await run("test t.json --reporter junit");
  expect(stdout).toContain('<testsuite name="t.json" tests="3" failures="1"');
  const names = [...stdout.matchAll(/<testcase name="(.*?)"/g)].map(([, name]) => name);
  expect(names).toEqual(["a &lt;string&gt;", "no number", "a number"]);
});

test("finds a target by its id among the files of the project", async () => {
  const target = "urn:example:name";
  const files = { "s.json": { $id: target, type: "string" }, "t.json": { target, tests: [{ valid: false, data: 1 }] } };
  const { run } = sandbox(files);
  expect([(await run("test")).code, (await run("test t.json")).code]).toEqual([0, 0]);
});
