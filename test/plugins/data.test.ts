import { describe, expect, test } from "vitest";
import { findings, sandbox, schema } from "../support/cli.js";

function project(plugin, files, check = {}) {
  const configuration = { plugins: ["./house.mjs"], check };
  return sandbox({ "jsonschema.json": configuration, "house.mjs": `export default ${plugin};`, ...files });
}

describe("a plugin's format", () => {
  const FORMATS = `{ formats: {
    ticket: (text) => /^[A-Z]+-\\d+$/.test(text),
    odd: { type: "number", check: (value) => BigInt(value) % 2n === 1n },
    broken() { throw new Error("oops"); },
  } }`;
  const properties = Object.fromEntries(["ticket", "odd", "broken", "date"].map((format) => [format, { format }]));
  const box = (text, check) => project(FORMATS, { "s.json": schema({ properties }), "d.yaml": text }, check);

  test.each([
    ["ticket: A-1\nodd: 9007199254740993", 0],
    ["ticket: 1\nodd: a", 0],
    ["ticket: 17a", 2],
    ["odd: 2", 2],
    ["date: today", 2],
  ])("gives %j the exit code %i", async (text, code) => {
    expect((await box(text).run("validate s.json d.yaml -F")).code).toBe(code);
  });

  test("is asserted only on request, by `check` and `test` too", async () => {
    expect((await box("ticket: 17a").run("validate s.json d.yaml")).code).toBe(0);
    const asserting = box("ticket: 17a", { formatAssertion: true });
    expect((await asserting.run("check d.yaml --schema s.json")).code).toBe(2);
    asserting.write("t.json", { target: "s.json", tests: [{ valid: false, data: { ticket: "17a" } }] });
    expect((await asserting.run("test t.json -F")).code).toBe(0);
  });

  test("is named once if it throws, and the other formats are checked", async () => {
    const { code, stderr } = await box("broken: a\n---\nbroken: b\nticket: c").run("validate s.json d.yaml -F");
    expect([code, stderr.match(/the format `broken` .* failed: oops/g).length]).toEqual([2, 1]);
    expect(stderr).toContain("1 passed, 1 failed");
  });

  test("is known to the rules", async () => {
    const line = "lint s.json --only strict_unknown_format";
    expect(await findings(box(""), line)).toEqual([]);
    expect(await findings(box(""), `${line} --no-plugins`)).toHaveLength(3);
  });
});

describe("a plugin's check of data", () => {
  const unique = (more = "") => `{ id: "house/unique", summary: "Ports differ.", ${more}
    check: async (all) => all
      .filter((one, at) => all.findIndex((other) => other.value.port === one.value.port) < at)
      .map((instance) => ({ instance, at: ["port"], message: instance.schema ? "taken" : "taken, no schema" })) }`;
  const FILES = {
    "s.schema.json": schema({ properties: { port: { maximum: 10 } } }),
    "d/a.toml": "port = 1",
    "d/b.jsonl": '{"port": 2}\n{"port": 1}\n{"port": 11}\n',
  };
  const box = (checks, check) => project(`{ dataChecks: [${checks}] }`, FILES, check);

  test("sees all files, and fails the instance at its place", async () => {
    const { code, stderr } = await box(unique()).run("validate s.schema.json d");
    expect(code).toBe(2);
    expect(stderr).toMatch(
      /d\/b\.jsonl:2:10: error: taken \[house\/unique\][^]*b\.jsonl:3:.*maximum[^]*2 passed, 2 failed/,
    );
    const { json } = await box(unique()).run("check d --schema s.schema.json --json");
    expect(json.failures[0].errors).toMatchObject([{ instanceLocation: "/port", error: "taken" }]);
  });

  test("sees files without a schema", async () => {
    const outcome = await box(unique()).run("check d");
    expect(outcome).toMatchObject({
      code: 2,
      stdout: expect.stringContaining("b.jsonl:2:10: error: taken, no schema"),
    });
  });

  test("may warn, or be suppressed", async () => {
    const warned = await box(unique('severity: "warning",')).run("check d");
    expect(warned).toMatchObject({ code: 0, stderr: expect.stringContaining("[house/unique]") });
    const suppressions = [{ keyword: "house/unique", property: "port", reason: "Shared" }];
    const suppressed = await box(unique(), { suppressions }).run("check d");
    expect(suppressed).toMatchObject({ code: 0, stdout: expect.stringContaining("1 error suppressed") });
  });

  test.each(["throw new Error('oops')", "return [{ at: [], message: 'm' }]"])(
    "costs only its own findings if it does `%s`",
    async (body) => {
      const { stdout, stderr } = await box(`{ id: "bad", summary: "", check() { ${body} } }, ${unique()}`).run(
        "check d",
      );
      expect(stderr).toContain("the check `bad` of the plugin `./house.mjs` failed");
      expect(stdout).toContain("[house/unique]");
    },
  );
});
