import { describe, expect, test } from "vitest";
import { sandbox } from "../support/cli.js";
import { DRAFT_04, DRAFT_07, DRAFT_2019, DRAFT_2020, expectVerdicts } from "./support.js";

const anyOf = (...texts: string[]) => texts.map(($ref) => ({ $ref }));

describe("ids", () => {
  test("a compound document keeps each id and reference, and `-w` has pointers only", async () => {
    const root = { $schema: DRAFT_2020, $id: "https://example.com/a" };
    const box = sandbox({
      "a.json": { ...root, items: { $ref: "b#word" } },
      "b.json": { $schema: DRAFT_2020, $id: "https://example.com/b", not: { $anchor: "word", type: "string" } },
    });
    const [compound, plain] = await expectVerdicts(box, "a.json", { valid: [["a"]], invalid: [[1]] });
    expect(compound.schema).toEqual({
      ...root,
      items: { $ref: "b#word" },
      $defs: { b: { $id: "https://example.com/b", not: { $anchor: "word", type: "string" } } },
    });
    expect(plain.schema).toEqual({
      ...root,
      items: { $ref: "#/$defs/b/not" },
      $defs: { b: { not: { type: "string" } } },
    });
  });

  test("files without ids may refer to each other in a circle", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_07, type: "array", items: { $ref: "parts/b.yaml" } },
      "parts/b.yaml": "type: object\nadditionalProperties: { $ref: ../a.json }\n",
    });
    const [compound] = await expectVerdicts(box, "a.json", { valid: [[{ a: [{}] }]], invalid: [[{ a: [[]] }]] });
    expect(compound.schema.$id).toMatch(/^https:\/\/[\da-f]{8}\.bundle\.invalid\/a\.json$/);
    expect(compound.schema.items).toEqual({ $ref: "parts/b.yaml" });
  });

  test("a relative id is a name throughout the project", async () => {
    const box = sandbox({
      "api/a.json": { $schema: DRAFT_07, $id: "api/a.json", items: { $ref: "../common/b.json" } },
      "common/b.json": { $schema: DRAFT_07, $id: "common/b.json", items: { $ref: "c.json" } },
      "elsewhere.json": { $schema: DRAFT_07, $id: "common/c.json", const: 1 },
    });
    await expectVerdicts(box, ["api/a.json", "-r", "."], { valid: [[[1]]], invalid: [[[2]]] });
  });

  test("a path from the top of the disk, or a `file:` id, doesn't get in", async () => {
    const box = sandbox({ "b.json": { const: 1 } });
    box.write("c.json", { $id: box.uri("c.json"), $defs: { two: { const: 2 } } });
    const references = anyOf(box.path("b.json"), `${box.uri("c.json")}#/$defs/two`);
    box.write("a.json", { $schema: DRAFT_2020, $id: box.uri("a.json"), anyOf: references });
    await expectVerdicts(box, "a.json", { valid: [1, 2], invalid: [3] });
  });

  test("parts with the same name, id or anchor stay apart, and the root's definitions stay", async () => {
    const part = (value: number, id?: string) => ({ $id: id, definitions: { n: { $id: "#n", const: value } } });
    const box = sandbox({
      "a.json": {
        $schema: DRAFT_07,
        anyOf: anyOf("x/b.json#n", "y/b.json#n", "v1.json#n", "v2.json#n", "#/definitions/b.json"),
        definitions: { "b.json": { const: 0 } },
      },
      "x/b.json": part(1),
      "y/b.json": part(2),
      "v1.json": part(3, "https://example.com/v"),
      "v2.json": part(4, "https://example.com/v"),
    });
    const [compound] = await expectVerdicts(box, "a.json", { valid: [0, 1, 2, 3, 4], invalid: [5] });
    expect(Object.keys(compound.schema.definitions)).toEqual(["b.json", "b-2.json", "b-3.json", "v", "v-2"]);
  });

  test("odd names of files and definitions", async () => {
    const box = sandbox({
      "é#.json": {
        $schema: DRAFT_07,
        anyOf: anyOf("my file.json#/definitions/a b", "%C3%A9%25.json#/definitions/a~1b%25", "日本.json", "__proto__"),
      },
      "my file.json": { definitions: { "a b": { const: 1 } } },
      "é%.json": { definitions: { "a/b%": { const: 2 } } },
      "日本.json": { const: 3 },
      ["__proto__"]: { const: 4 },
    });
    const [compound] = await expectVerdicts(box, "é#.json", { valid: [1, 2, 3, 4], invalid: [5] });
    expect(Object.keys(compound.schema.definitions)).toEqual(["my_file.json", "e_.json", "schema.json", "__proto__-2"]);
  });
});

describe("what a reference may lead to", () => {
  test("a draft-07 root `$ref`, in the entry and in a part", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_07, $ref: "#/definitions/x", definitions: { x: { items: { $ref: "b.json" } } } },
      "b.json": { $schema: DRAFT_07, $ref: "#/definitions/x", definitions: { x: { type: "string" } } },
    });
    await expectVerdicts(box, "a.json", { valid: [["a"]], invalid: [[1]] });
  });

  test.each([DRAFT_04, DRAFT_2020])("boolean files, under %s", async ($schema) => {
    const properties = { yes: { $ref: "yes.json" }, no: { $ref: "no.json" } };
    const box = sandbox({ "a.json": { $schema, properties }, "yes.json": "true", "no.json": "false" });
    await expectVerdicts(box, "a.json", { valid: [{ yes: 1 }], invalid: [{ no: 1 }] });
    expect((await box.run("bundle no.json")).stdout).toBe("false\n");
  });

  test("a place below an unknown keyword is upgraded, and a `$ref` in data stays", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_2020, $ref: "b.json#/components/pair", default: { $ref: "nowhere.json" } },
      "b.json": { $schema: DRAFT_07, components: { pair: { items: [{ $ref: "c.json" }] } } },
      "c.json": { type: "string" },
    });
    const { json } = await box.run("bundle a.json -w");
    expect(json.default).toEqual({ $ref: "nowhere.json" });
    expect(json.$defs["b.json"].components.pair).toEqual({ prefixItems: [{ $ref: "#/$defs/c.json" }] });
    box.write("a.json", { $schema: DRAFT_2020, $ref: "b.json#/components/pair" });
    await expectVerdicts(box, "a.json", { valid: [["a", 1]], invalid: [[1]] });
  });

  test("a discriminator's mapping follows its schemas", async () => {
    const discriminator = { propertyName: "kind", mapping: { cat: "cat.json", dog: "Dog" } };
    const box = sandbox({
      "a.json": { $schema: DRAFT_2020, oneOf: anyOf("cat.json"), discriminator },
      "cat.json": { $id: "https://example.com/cat", const: 1 },
    });
    const bundles = await expectVerdicts(box, "a.json", { valid: [1], invalid: [2] });
    expect(bundles.map(({ schema }) => schema.discriminator.mapping)).toEqual([
      { cat: "https://example.com/cat", dog: "Dog" },
      { cat: "#/$defs/cat", dog: "Dog" },
    ]);
  });

  test("of a mere collection, only the schemas that are used", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_07, items: { $ref: "all.yaml#/type" } },
      "all.yaml": "name: { type: string }\ntype: { not: { $ref: '#/name' } }\nunused: { $ref: nowhere.json }\n",
    });
    const [, plain] = await expectVerdicts(box, "a.json", { valid: [[1]], invalid: [["a"]] });
    expect(Object.keys(plain.schema.definitions)).toEqual(["type", "name"]);
  });

  test("a schema of an OpenAPI 3.0 description, as a part or as the entry", async () => {
    const schemas = {
      List: { type: "array", nullable: true, items: { $ref: "#/components/schemas/Size" } },
      Size: { type: "number", minimum: 0, exclusiveMinimum: true },
    };
    const box = sandbox({
      "api.yaml": `openapi: 3.0.3\npaths: {}\ncomponents: ${JSON.stringify({ schemas })}\n`,
      "a.json": { $schema: DRAFT_2020, $ref: "api.yaml#/components/schemas/List" },
    });
    for (const entry of ["a.json", "api.yaml#/components/schemas/List"])
      await expectVerdicts(box, entry, { valid: [null, [1]], invalid: [[0]] });
  });

  test("`inlineRefs` puts a map or a list in the place of its `$ref`", async () => {
    const box = sandbox({
      "a.yaml": `$schema: ${DRAFT_07}\nproperties: { $ref: "b.yaml#/members" }\nrequired: { $ref: "b.yaml#/names" }\n`,
      "b.yaml": "members: { x: { maximum: 1 } }\nnames: [x]\n",
    });
    expect((await box.run("bundle a.yaml")).stderr).toContain("set `inlineRefs`");
    box.write("jsonschema.json", { inlineRefs: true });
    await expectVerdicts(box, "a.yaml", { valid: [{ x: 1 }], invalid: [{ x: 2 }, {}] });
  });

  test("the official metaschema of the root's dialect stays outside, and an older one is upgraded", async () => {
    const properties = { now: { $ref: DRAFT_2020 }, old: { $ref: `${DRAFT_04}/definitions/positiveInteger` } };
    const box = sandbox({ "a.json": { $schema: DRAFT_2020, properties }, "b.json": { $schema: DRAFT_07, properties } });
    const { json, stderr } = await box.run("bundle a.json -w");
    expect([json.properties, stderr]).toEqual([
      { now: { $ref: DRAFT_2020 }, old: { $ref: "#/$defs/schema/$defs/positiveInteger" } },
      "",
    ]);
    expect((await box.run("bundle b.json")).stderr).toContain("the metaschema of 2020-12 stays outside");
  });
});

describe("dynamic references", () => {
  const verdicts = { valid: [{ child: { child: {} } }], invalid: [{ child: { other: 1 } }], byAjv: false };
  const tree = { $schema: DRAFT_2020, $dynamicAnchor: "node", properties: { child: { $dynamicRef: "#node" } } };
  const strict = {
    $schema: DRAFT_2020,
    $dynamicAnchor: "node",
    $ref: "tree.json",
    maxProperties: 1,
    propertyNames: { const: "child" },
  };

  test("`$dynamicRef` still finds the outermost anchor", async () => {
    await expectVerdicts(sandbox({ "a.json": strict, "tree.json": tree }), "a.json", verdicts);
  });

  test("so does `$recursiveRef` in upgraded parts", async () => {
    const recursive = { $schema: DRAFT_2019, $recursiveAnchor: true };
    const box = sandbox({
      "a.json": { $schema: DRAFT_2020, $ref: "strict.json" },
      "strict.json": { ...recursive, $ref: "tree.json", propertyNames: { const: "child" } },
      "tree.json": { ...recursive, properties: { child: { $recursiveRef: "#" } } },
    });
    await expectVerdicts(box, "a.json", verdicts);
  });

  test("`-w` refuses one that has two targets", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_2020, prefixItems: anyOf("strict.json", "tree.json") },
      "strict.json": strict,
      "tree.json": tree,
    });
    expect((await box.run("bundle a.json")).code).toBe(0);
    expect(await box.run("bundle a.json -w")).toMatchObject({
      code: 3,
      stdout: "",
      stderr: expect.stringMatching(/^tree.json:6:22: error: `#node` leads to 2 schemas/),
    });
  });
});

describe("dialects", () => {
  test("an older part is upgraded, and pointers into it follow", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_2020, $ref: "b.json#/definitions/pair/items/0" },
      "b.json": { $schema: DRAFT_04, definitions: { pair: { items: [{ minimum: 1, exclusiveMinimum: true }] } } },
    });
    const [compound] = await expectVerdicts(box, "a.json", { valid: [2], invalid: [1] });
    expect([compound.schema.$ref, compound.stderr]).toEqual(["b.json#/$defs/pair/prefixItems/0", ""]);
  });

  test("keywords beside an older `$ref` stay ignored, unless Ajv's reading is chosen", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_2020, $ref: "b.json" },
      "b.json": { $schema: DRAFT_07, items: { $ref: "c.json", maxLength: 1, items: { $ref: "#" } } },
      "c.json": { type: "string" },
    });
    const [compound] = await expectVerdicts(box, "a.json", { valid: [["ab"]], invalid: [[1]] });
    expect(compound.stderr).toMatch(/^b.json:5:18: warning: draft-07 ignores `maxLength` beside `\$ref`, but Ajv/);
    await expectVerdicts(box, ["a.json", "--reading", "ajv"], { valid: [["a"]], invalid: [["ab"]] });
  });

  test("a newer part keeps its `$schema`, and with `-w` the root joins it", async () => {
    const box = sandbox({
      "a.json": { $schema: DRAFT_07, items: [{ $ref: "b.json" }] },
      "b.json": { $schema: DRAFT_2020, prefixItems: [{ type: "string" }] },
    });
    const [compound, plain] = await expectVerdicts(box, "a.json", {
      valid: [[["a"], [1]]],
      invalid: [[[1]]],
      byAjv: false,
    });
    expect(compound.schema.definitions["b.json"].$schema).toBe(DRAFT_2020);
    expect(compound.stderr).toContain("2020-12 is newer than the root's draft-07");
    expect(plain.schema.$schema).toBe(DRAFT_2020);
    expect(plain.stderr).toContain("the root is upgraded too");
  });

  test("files without `$schema` get a dialect that fits them all", async () => {
    const box = sandbox({ "a.json": { items: { $ref: "b.json" } }, "b.json": { prefixItems: [{ type: "null" }] } });
    const [compound] = await expectVerdicts(box, "a.json", { valid: [[[null]]], invalid: [[[1]]] });
    expect(compound.stderr).toContain("so the schema is read as 2020-12");
  });

  test("a vocabulary that a metaschema leaves out doesn't wake up", async () => {
    const vocabularies = ["core", "applicator"].map((name) => [DRAFT_2020.replace(/schema$/, `vocab/${name}`), true]);
    const box = sandbox({
      "a.json": { $schema: "https://example.com/meta", minimum: 1, items: false },
      "meta.json": {
        $schema: DRAFT_2020,
        $id: "https://example.com/meta",
        $vocabulary: Object.fromEntries(vocabularies),
      },
    });
    const [compound] = await expectVerdicts(box, "a.json", { valid: [0], invalid: [[1]] });
    expect(compound.stderr).toContain("the bundle names 2020-12 in the place of this metaschema");
  });
});
