import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { upgrade } from "../../src/index.js";
import { sandbox } from "../support/cli.js";
import { formatFaults } from "../support/formats.js";

const HEAD = "$schema: http://json-schema.org/draft-04/schema#\n";
const upgraded = (body) => upgrade({ name: "a.yaml", text: HEAD + body });

describe("YAML anchors", () => {
  it.each([
    [
      "an alias",
      "definitions:\n  a: &a {items: [&r {$ref: '#/definitions/b'}, *r]} # A.\n  b: {}\nnot: *a\n",
      "$defs:\n  a: &a {prefixItems: [&r {$ref: '#/$defs/b'}, *r]} # A.\n  b: {}\nnot: *a\n",
    ],
    [
      "a merge that overrides a key",
      "not: &a {minimum: 0, exclusiveMinimum: true}\nitems:\n  <<: *a\n  minimum: 3\n",
      "not: &a {exclusiveMinimum: 0}\nitems:\n  <<: *a\n  exclusiveMinimum: 3\n",
    ],
    [
      "templates that build on each other",
      "x-t:\n  a: &a {items: [{}]}\n  b: &b {<<: *a, title: B}\nnot: *b\nadditionalProperties: {<<: *a}\n",
      "x-t:\n  a: &a {prefixItems: [{}]}\n  b: &b {<<: *a, title: B}\nnot: *b\nadditionalProperties: {<<: *a}\n",
    ],
    ["an aliased list", "allOf: &l [{}]\nitems: *l\n", "allOf: &l [{}]\nprefixItems: *l\n"],
  ])("stay, with %s", async (_, before, after) => {
    expect((await upgraded(before)).text).toBe(`$schema: https://json-schema.org/draft/2020-12/schema\n${after}`);
  });

  it.each([
    ["data too", "not: &a {items: [{}]}\ndefault: *a\n"],
    ["written as data", "default: &a {items: [{}]}\nnot: *a\n"],
    ["overridden", "not: &a {minimum: 0, exclusiveMinimum: true}\nitems: {<<: *a, exclusiveMinimum: false}\n"],
  ])("stop the upgrade if they are %s", async (_, body) => {
    const { refused, text, remarks } = await upgraded(body);
    expect([refused, text, remarks[0].message]).toEqual([true, HEAD + body, expect.stringContaining("YAML anchor")]);
  });
});

describe("OpenAPI 3.0", () => {
  const head = (version) => `openapi: ${version} # Version.\ninfo: {title: A, version: "1"}\n`;
  const split = {
    "api.yaml": `${head("3.0.3")}paths:\n  /a: {$ref: paths/a.yaml}\n`,
    "paths/a.yaml":
      "get:\n  responses:\n    '200':\n      description: A\n      content:\n        text/plain:\n" +
      "          example: 1\n          schema: {$ref: ../b.json}\n",
    "b.json": { type: "integer", nullable: true },
  };

  it("becomes a description that passes the schema of 3.1", async () => {
    const body = (...schemas) => `paths: {}\ncomponents:\n  schemas:\n${schemas.map((one) => `    ${one}\n`).join("")}`;
    const before = body(
      "A: &a {type: string, nullable: true, example: a}",
      "B: {<<: *a, example: b}",
      "C: {type: number, minimum: 0.0, exclusiveMinimum: true, nullable: false}",
      "D: {nullable: true, allOf: [{$ref: '#/components/schemas/C'}]}",
      "E: {properties: {example: {}, nullable: {}}}",
    );
    const { text, remarks } = await upgrade(head("3.0.3") + before, { to: "openapi-3.1" });
    const after = body(
      "A: &a {type: [string, 'null'], examples: [a]}",
      "B: {<<: *a, examples: [b]}",
      "C: {type: number, exclusiveMinimum: 0.0}",
      "D: {x-nullable: true, allOf: [{$ref: '#/components/schemas/C'}]}",
      "E: {properties: {example: {}, nullable: {}}}",
    );
    expect(text.replaceAll('"null"', "'null'")).toBe(head("3.1.0") + after);
    expect(remarks.map(({ kind, pointer }) => `${kind} ${pointer}`)).toEqual(["note /components/schemas/D/nullable"]);
    expect(await formatFaults(parse(text, { merge: true }))).toEqual([]);
  });

  it("is upgraded with the files that it is split over", async () => {
    const box = sandbox(split);
    expect((await box.run("upgrade api.yaml -t openapi-3.1")).code).toBe(5);
    expect((await box.run("upgrade api.yaml -t openapi-3.1 --write")).code).toBe(0);
    expect(JSON.parse(box.read("b.json"))).toEqual({ type: ["integer", "null"] });
    expect(box.read("paths/a.yaml")).toBe(split["paths/a.yaml"]);
  });

  it("is upgraded only together with a description that shares a file", async () => {
    const box = sandbox({ ...split, "second.yaml": split["api.yaml"] });
    const { code, stderr } = await box.run("upgrade api.yaml -t openapi-3.1 --write");
    expect([code, stderr]).toEqual([2, expect.stringContaining("second.yaml")]);
    expect((await box.run("upgrade -t openapi-3.1 --write")).code).toBe(0);
    expect(box.read("second.yaml")).toContain("3.1.0");
  });

  it("stays under another target", async () => {
    const { stdout, stderr } = await sandbox(split).run("upgrade api.yaml");
    expect([stdout, stderr]).toEqual([split["api.yaml"], expect.stringContaining("its target is `openapi-3.1`")]);
  });
});

it.each([
  ["http://json-schema.org/draft-04/schema#", "https://json-schema.org/draft/2020-12/schema"],
  ["https://json-schema.org/draft-04/schema", "https://json-schema.org/draft/2020-12/schema"],
  ["../house-rules.json", "../house-rules.json"],
])("an editor's comment that names %s then names %s", async (before, after) => {
  const rest = `description: |\n  # yaml-language-server: $schema=${before}\n`;
  const { text } = await upgrade({ name: "a.yaml", text: `# yaml-language-server: $schema=${before}\n${HEAD}${rest}` });
  expect(text).toBe(
    `# yaml-language-server: $schema=${after}\n$schema: https://json-schema.org/draft/2020-12/schema\n${rest}`,
  );
});
