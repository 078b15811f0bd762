import { describe, expect, test } from "vitest";
import { DRAFT_07, sandbox, schema } from "../support/cli.js";
import { connect, edited, textIn } from "../support/lsp.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const api = (schemas) => `openapi: 3.1.0\ninfo: { title: Pets, version: "1" }\ncomponents:\n  schemas:\n${schemas}`;
const PROJECT = {
  "common.json": {
    $schema,
    $id: "https://example.com/common",
    $defs: {
      name: {
        $anchor: "who",
        description: "A [name](https://example.com) <b>",
        properties: { first: { type: "string" } },
      },
      other: { $ref: "#/$defs/name" },
    },
  },
  "by id.json": {
    $schema,
    items: { $ref: "https://example.com/common#/$defs/name/properties/first" },
    not: { $ref: "common.json#who" },
  },
  "sub/user.yaml": `$schema: ${$schema}\nproperties:\n  name:\n    $ref: ../common.json#/$defs/name # Kept\n`,
  "api.yaml": api(`    Name: { $ref: "common.json#/$defs/name" }\n`),
};
const replaced = (box, names, before, after) =>
  Object.fromEntries(names.map((name) => [name, box.read(name).replaceAll(before, after)]));

describe("references", () => {
  test.each([
    ["common.json", "#/$d|efs/name", 'common.json "name"'],
    ["sub/user.yaml", "$r|ef", 'common.json "name"'],
    ["api.yaml", "com|mon.json", 'common.json "name"'],
    ["by id.json", "#w|ho", 'common.json "name"'],
    ["by id.json", "exam|ple.com", 'common.json "first"'],
  ])("lead from %s, at %s, to the definition", async (name, cursor, place) => {
    const client = await connect(sandbox(PROJECT), [name]);
    expect(client.places(await client.ask("definition", name, cursor))).toEqual([place]);
    expect(await client.ask("definition", name, name === "api.yaml" ? "open|api" : "$sch|ema")).toBeNull();
  });

  test("lead there by a link, if the client takes one", async () => {
    const client = await connect(sandbox(PROJECT), ["by id.json"], {
      capabilities: { textDocument: { definition: { linkSupport: true } } },
    });
    const [link] = await client.ask("definition", "by id.json", "/fir|st");
    expect(textIn(client.text("common.json"), link.targetRange)).toMatch(/^"first": \{[^]*\}$/);
    expect(link.targetSelectionRange).toEqual(client.rangeOf("common.json", '"first"'));
  });

  test("are found in all files, open or not", async () => {
    const client = await connect(sandbox(PROJECT), ["common.json"]);
    const found = async (cursor, includeDeclaration) =>
      client.places(await client.ask("references", "common.json", cursor, { context: { includeDeclaration } }));
    const all = [
      'api.yaml "common.json#/$defs/name"',
      'by id.json "common.json#who"',
      'common.json "#/$defs/name"',
      "sub/user.yaml ../common.json#/$defs/name",
    ];
    expect(await found('"na|me"', false)).toEqual(all);
    expect(await found("#/$d|efs", true)).toEqual(['common.json "name"', ...all]);
  });

  test("show their target on hover, whose prose stays text", async () => {
    const client = await connect(sandbox(PROJECT), ["sub/user.yaml"]);
    const { kind, value } = (await client.ask("hover", "sub/user.yaml", "com|mon")).contents;
    expect(kind).toBe("markdown");
    expect(value).toContain(
      '`common.json#/$defs/name`\n\nA \\[name\\](https://example.com) \\<b\\>\n\n```json\n"name": {\n  "$anchor"',
    );
  });

  test("and a finding explains its rule on hover", async () => {
    const box = sandbox({ "a.json": schema({ minLenght: 3 }) });
    const client = await connect(box, ["a.json"], { capabilities: {} });
    const { why } = (await box.run("explain misspelt_keyword --json")).json;
    const { contents } = await client.ask("hover", "a.json", "min|Lenght");
    expect(contents).toEqual({ kind: "plaintext", value: expect.stringContaining(why) });
    expect(await client.ask("hover", "a.json", "$sch|ema")).toBeNull();
  });
});

describe("completion", () => {
  const json = (value) => `{ "$schema": "${$schema}", "$defs": { "a/b": {} }, "not": { "$ref": ${value}\n} }`;
  const yaml = (value) => `$schema: ${$schema}\n$defs: { a: {} }\nnot:\n  $ref: ${value}\n`;

  test.each([
    ["a.json", json, '"#/|"', "#/$defs/a~1b", '"#/$defs/a~1b"'],
    ["a.json", json, '"#/$d|old"', "#/$defs/a~1b", '"#/$defs/a~1b"'],
    ["a.json", json, '"#/|', "#/$defs/a~1b", '"#/$defs/a~1b"'],
    ["a.json", json, '"|"', "sub/user.yaml", '"sub/user.yaml"'],
    ["a.json", json, '"common.json#|"', "common.json#who", '"common.json#who"'],
    [
      "a.json",
      json,
      '"common.json#/$defs/name/|"',
      "common.json#/$defs/name/properties",
      '"common.json#/$defs/name/properties"',
    ],
    [
      "a.json",
      json,
      '"https://example.com/common#/|"',
      "https://example.com/common#/$defs/other",
      '"https://example.com/common#/$defs/other"',
    ],
    ["a.json", json, '"api.yaml#/|"', "api.yaml#/components/schemas/Name", '"api.yaml#/components/schemas/Name"'],
    ["a.yaml", yaml, "|", "#/$defs/a", '"#/$defs/a"'],
    ["a.yaml", yaml, "'#|'", "#/$defs/a", "'#/$defs/a'"],
  ])("in %s, case %#", async (name, wrap, typed, label, result) => {
    const client = await connect(sandbox({ ...PROJECT, [name]: wrap('"#"') }), [name]);
    client.change(name, wrap(typed.replace("|", "")));
    const { items } = await client.ask("completion", name, wrap(typed));
    expect(items.map((item) => item.label)).toContain(label);
    expect(edited(client.text(name), [items.find((item) => item.label === label).textEdit])).toBe(wrap(result));
    expect(await client.ask("completion", name, "$de|fs")).toBeNull();
  });
});

describe("an API description in several files", () => {
  const FILES = {
    "api.yaml": `openapi: 3.0.3
info: { title: Pets, version: "1" }
paths:
  /pets: { $ref: ./pets.yaml }
components:
  responses:
    Gone: { description: Gone }
  schemas:
    Pet: { type: string }
`,
    "pets.yaml": `get:
  responses:
    "200":
      description: A pet
      content:
        application/json:
          schema: { $ref: "api.yaml#/components/schemas/Pet" }
    "410": { $ref: "api.yaml#/components/responses/Gone" }
`,
  };

  test("has its components completed in a fragment", async () => {
    const client = await connect(sandbox(FILES), ["pets.yaml"]);
    const { items } = await client.ask("completion", "pets.yaml", "#/|components/schemas");
    expect(items.map(({ label }) => label)).toContain("api.yaml#/components/schemas/Pet");
  });

  test.each([
    ["Pet", /Pet\b/g],
    ["Gone", /Gone(?=[:"])/g],
  ])("has the component %s renamed", async (name, uses) => {
    const client = await connect(sandbox(FILES), ["pets.yaml"]);
    const texts = client.textsAfter(await client.ask("rename", "pets.yaml", `/|${name}"`, { newName: "New" }));
    expect(texts).toEqual(
      Object.fromEntries(Object.entries(FILES).map(([file, text]) => [file, text.replace(uses, "New")])),
    );
  });
});

describe("renaming", () => {
  const renamed = async (client, name, cursor, newName) =>
    client.textsAfter(await client.ask("rename", name, cursor, { newName }));

  test.each([
    ["common.json", '"na|me"'],
    ["by id.json", "$defs/na|me/prop"],
    ["sub/user.yaml", "$r|ef"],
  ])("of a definition, from %s, reaches every file", async (name, cursor) => {
    const box = sandbox(PROJECT);
    const client = await connect(box, [name]);
    const { range, placeholder } = await client.ask("prepareRename", name, cursor);
    expect([textIn(client.text(name), range), placeholder]).toEqual(["name", "name"]);
    const expected = replaced(box, Object.keys(PROJECT), "$defs/name", "$defs/full~1name");
    expected["common.json"] = expected["common.json"].replace('"name"', '"full/name"');
    expect(await renamed(client, name, cursor, "full/name")).toEqual(expected);
  });

  test.each([
    ["common.json", '"w|ho"'],
    ["by id.json", "#w|ho"],
  ])("of an anchor, from %s, leaves the pointers alone", async (name, cursor) => {
    const box = sandbox(PROJECT);
    expect(await renamed(await connect(box, [name]), name, cursor, "person")).toEqual(
      replaced(box, ["common.json", "by id.json"], "who", "person"),
    );
  });

  test("takes an anchor in an id, and all dynamic anchors of one name", async () => {
    const box = sandbox({
      "old.json": schema({ not: { $ref: "#who" }, definitions: { a: { $id: "#who" } } }),
      "tree.json": { $schema, $dynamicAnchor: "who", items: { $dynamicRef: "#who" } },
      "strict.json": { $schema, $dynamicAnchor: "who", $ref: "tree.json" },
    });
    const client = await connect(box, ["old.json", "tree.json"]);
    expect(await renamed(client, "old.json", '"$id": "#w|ho"', "it")).toEqual(replaced(box, ["old.json"], "who", "it"));
    expect(await renamed(client, "tree.json", "#w|ho", "it")).toEqual(
      replaced(box, ["tree.json", "strict.json"], "who", "it"),
    );
  });

  test("of a component follows a discriminator's mapping, and refuses where the data goes by the name", async () => {
    const branches = `[{ $ref: "#/components/schemas/Dog" }, { $ref: "#/components/schemas/Cat" }]`;
    const pet = `    Pet:\n      oneOf: ${branches}\n      discriminator: { propertyName: kind, mapping: { dog: Dog } }\n`;
    const box = sandbox({ "api.yaml": api(`    Dog: { type: object }\n    Cat: { type: object }\n${pet}`) });
    const client = await connect(box, ["api.yaml"]);
    expect(await renamed(client, "api.yaml", "D|og", "Hound")).toEqual(replaced(box, ["api.yaml"], "Dog", "Hound"));
    await expect(renamed(client, "api.yaml", "C|at", "Lion")).rejects.toThrow("a discriminator takes `Cat`");
  });

  test("moves the suppressions and baseline entries below the definition", async () => {
    const suppressions = [{ rule: "misspelt_keyword", files: "a.json", pointer: "/definitions/old", reason: "Ours" }];
    const box = sandbox({
      "a.json": schema({
        not: { $ref: "#/definitions/old" },
        definitions: { old: { minLenght: 1, type: ["string"] } },
      }),
      "jsonschema.json": { lint: { suppressions, baseline: "baseline.json" } },
    });
    await box.run("lint --update-baseline");
    const texts = await renamed(await connect(box, ["a.json"]), "a.json", '"o|ld"', "new");
    expect(texts).toMatchObject(replaced(box, ["jsonschema.json", "baseline.json"], "/old", "/new"));
  });

  test.each([
    ["the name is taken", {}, '"na|me"', "other", "there is a `other` already"],
    ["the anchor is no plain name", {}, '"w|ho"', "a b", "no name for an anchor"],
    ["a data file points there", { "data.json": { $schema: "common.json#/$defs/name" } }, '"na|me"', "x", "data.json"],
    [
      "a schema that doesn't parse may",
      { "b.json": `{ "$schema": "${DRAFT_07}", "$ref": "common.json#who` },
      '"w|ho"',
      "x",
      "b.json",
    ],
  ])("is refused if %s", async (_, files, cursor, newName, message) => {
    const client = await connect(sandbox({ ...PROJECT, ...files }), ["common.json"]);
    await expect(renamed(client, "common.json", cursor, newName)).rejects.toThrow(message);
  });

  test("takes no property, whose name the data has", async () => {
    const client = await connect(sandbox(PROJECT), ["common.json"]);
    expect(await client.ask("prepareRename", "common.json", '"fir|st"')).toBeNull();
    expect(await client.ask("rename", "common.json", '"fir|st"', { newName: "x" })).toBeNull();
  });
});
