import { describe, expect, test } from "vitest";
import { bundle, compat, compile, lint } from "../../src/index.js";
import { DRAFT_07, findings, sandbox, schema } from "../support/cli.js";

const BUGS = "lint --preset bugs";

/** The exit codes of the commands that read `a.json`, given data that passes and data that fails. */
async function codesOf(files, good, bad) {
  const tests = [
    { description: "good", valid: true, data: good },
    { description: "bad", valid: false, data: bad },
  ];
  const box = sandbox({ ...files, "t/a.json": { target: "../a.json", tests } });
  for (const [name, data] of Object.entries({ good, bad }))
    box.write(`d/${name}.yaml`, `# yaml-language-server: $schema=../a.json\n${JSON.stringify(data)}\n`);
  const lines = [
    `${BUGS} a.json`,
    "metaschema a.json",
    "check a.json",
    "bundle a.json",
    "fmt a.json",
    "test t/a.json",
    "validate a.json d/good.yaml",
    "check d/good.yaml",
  ];
  const codes = {};
  for (const line of [...lines, "validate a.json d/bad.yaml", "check d/bad.yaml"]) {
    const { code, stdout, stderr } = await box.run(line);
    if (code !== (line.includes("bad") ? 2 : 0)) codes[line] = `${code}: ${stdout}${stderr}`;
  }
  return codes;
}

describe("every command reads", () => {
  const body = { type: "object", properties: { n: { type: "integer" } } };
  const house = { $schema: "https://example.com/house#", ...body };
  const mapping = (target) => ({ "jsonschema.json": { resolve: { "https://example.com/house": target } } });
  const extending = (draft) => ({ allOf: [{ required: ["type"] }, { $ref: draft }] });

  test.each([
    ["a `$schema` without a version", { "a.json": { ...body, $schema: "http://json-schema.org/schema#" } }],
    ["a house dialect that is mapped to a draft", { "a.json": house, ...mapping(DRAFT_07) }],
    [
      "a house dialect that is mapped to a file",
      { "a.json": house, "m.json": schema(extending(DRAFT_07)), ...mapping("m.json") },
    ],
    [
      "a metaschema that names itself",
      {
        "a.json": house,
        "m.json": { $schema: house.$schema, ...extending("http://json-schema.org/draft-04/schema#") },
        ...mapping("m.json"),
      },
    ],
    [
      "a relative id as a name",
      {
        "a.json": schema({ $id: "events/a.json", properties: { n: { $ref: "../common/n.json" } } }),
        "common/n.json": schema({ $id: "common/n.json", type: "integer" }),
      },
    ],
    [
      "`inlineRefs`",
      {
        "a.json": schema({
          properties: { $ref: "parts/p.yaml#/all", own: true },
          required: { $ref: "parts/p.yaml#/names" },
          additionalProperties: false,
        }),
        "parts/p.yaml": "all: { $ref: 'q.yaml' }\nnames: [n]\n",
        "parts/q.yaml": "n: { type: { $ref: '#/n/x-type' }, x-type: integer }\n",
        "jsonschema.json": { inlineRefs: true },
      },
    ],
    [
      "a pointer through an inlined map",
      {
        "a.json": schema({
          definitions: { $ref: "p.json" },
          allOf: { $ref: "#/x-all" },
          "x-all": [{ properties: { n: { $ref: "#/definitions/list/items" } } }],
        }),
        "p.json": { list: { items: { type: "integer" } } },
        "jsonschema.json": { inlineRefs: true },
      },
    ],
  ])("%s", async (_, files) => expect(await codesOf(files, { n: 1 }, { n: "x" })).toEqual({}));
});

test("a search finds a small schema in a house dialect that is mapped to a draft", async () => {
  const box = sandbox({
    "a.yaml": "$schema: https://example.com/house\ntype: string\nminLenght: 2\n",
    "jsonschema.json": { resolve: { "https://example.com/house": DRAFT_07 } },
  });
  expect(await findings(box, BUGS)).toEqual(["a.yaml misspelt_keyword /minLenght"]);
});

test("`upgrade` keeps a `$ref` in the place of a map", async () => {
  const box = sandbox({
    "a.json": schema({ properties: { $ref: "p.json#/all" }, items: [{ type: "null" }] }),
    "p.json": { all: { n: { type: "integer" } } },
    "jsonschema.json": { inlineRefs: true },
  });
  expect((await box.run("upgrade a.json")).json).toMatchObject({
    properties: { $ref: "p.json#/all" },
    prefixItems: [{}],
  });
});

test("the library takes `inlineRefs`", async () => {
  const own = { name: "a.json", text: schema({ properties: { $ref: "p.json#/all" } }) };
  const options = { references: [{ name: "p.json", text: `{ "all": { "n": { "type": "integer" } } }` }] };
  const inlining = { ...options, inlineRefs: true };
  expect((await lint(own, options)).findings.map(({ id }) => id)).toEqual(["invalid_schema"]);
  expect((await lint(own, inlining)).findings).toEqual([]);
  const { isValid } = await compile(own, inlining);
  expect([isValid({ n: 1 }), isValid({ n: "x" })]).toEqual([true, false]);
  expect(Object.keys(JSON.parse((await bundle(own, inlining)).text).properties)).toEqual(["n"]);
  expect((await compat(schema({}), own, { ...inlining, strict: true })).verdict).toBe("breaking");
});

test("a `$schema` without a version takes the default dialect, and gets a warning", async () => {
  const box = sandbox({ "a.json": { $schema: "http://json-schema.org/schema#", prefixItems: [false] }, "d.json": [1] });
  expect((await box.run("validate a.json d.json")).code).toBe(2);
  expect((await box.run("validate a.json d.json -d draft-07")).code).toBe(0);
  expect((await box.run("lint a.json")).stdout).toMatch(/warning: .* names no version.* linted as 2020-12/);
});

test("a mistyped reference among the project's ids is found, even if its neighbour stands alone", async () => {
  const box = sandbox({
    "book.json": schema({ $id: "https://example.com/lib/book.json" }),
    "shelf.json": schema({ $id: "https://example.com/lib/shelf.json", items: { $ref: "bok.json" } }),
  });
  expect((await box.run(BUGS)).stdout).toContain("did you mean `https://example.com/lib/book.json`?");
});

test("of two schemas with one relative id, the nearer is meant", async () => {
  const box = sandbox({
    "v1/parts/x.json": schema({ $id: "user", type: "string" }),
    "v2/parts/x.json": schema({ $id: "user", type: "integer" }),
    "v2/a.json": schema({ $id: "a", properties: { p: { allOf: [{ $ref: "user" }], default: 1 } } }),
  });
  expect(await findings(box, BUGS)).toEqual([]);
});

describe("a `$ref` in the place of a map", () => {
  const closed = {
    properties: { $ref: "p.json#/all" },
    required: ["n"],
    additionalProperties: false,
    examples: [{ n: 1 }],
  };
  const parts = { "p.json": { all: { n: { enum: [1] } }, one: [1], again: { $ref: "#/again" } } };
  const inlining = { ...parts, "jsonschema.json": { inlineRefs: true } };

  test("is one finding, which names the option", async () => {
    const box = sandbox({ "a.json": schema(closed), ...parts });
    expect(await findings(box, `${BUGS} a.json`)).toEqual(["a.json invalid_schema /properties/$ref"]);
    expect((await box.run(`${BUGS} a.json`)).stdout).toContain(`"inlineRefs": true`);
  });

  test("that means a schema doesn't name the option", async () => {
    const box = sandbox({
      "a.json": schema({ properties: { $ref: "#/definitions/d" }, definitions: { d: { properties: {} } } }),
    });
    const { stdout } = await box.run(BUGS);
    expect(stdout).toContain("must be a schema");
    expect(stdout).not.toContain("inlineRefs");
  });

  test.each([
    ["p.json#/al", "it points at nothing"],
    ["q.json", "no such file"],
    ["p.json#/one", "it points at something that the keyword can't hold"],
    ["p.json#/again", "it leads back to itself"],
  ])("is reported under the option if it is %s", async ($ref, reason) => {
    const box = sandbox({ "a.json": schema({ properties: { $ref } }), ...inlining });
    expect((await box.run(`${BUGS} a.json --json`)).json.errors).toHaveLength(1);
    expect((await box.run(`${BUGS} a.json`)).stdout).toContain(`can't stand for \`properties\`: ${reason}`);
    expect((await box.run("validate a.json p.json")).stderr).toContain(reason);
  });

  test("that is remote is one finding without the option, and none with it", async () => {
    const box = sandbox({ "a.json": schema({ ...closed, properties: { $ref: "https://example.com/p.json" } }) });
    expect(await findings(box, BUGS)).toEqual(["a.json invalid_schema /properties/$ref"]);
    box.write("jsonschema.json", { inlineRefs: true });
    expect(await findings(box, BUGS)).toEqual([]);
  });

  test("is never written out by a fix, while the members beside it are fixed", async () => {
    const properties = (own) => ({ $ref: "p.json#/all", kind: { enum: { $ref: "p.json#/one" } }, own });
    const box = sandbox({ "a.json": schema({ properties: properties({ enum: [2] }) }), ...inlining });
    await box.run("lint --fix --unsafe --only enum_to_const a.json");
    expect(box.read("a.json")).toBe(schema({ properties: properties({ const: 2 }) }));
  });
});
