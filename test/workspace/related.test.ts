import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { encode, loadSyntax, SyntaxFault } from "../../src/syntax/index.js";
import { selectSchemas } from "../../src/workspace/discovery/changed.js";
import { linksInJsonBytes } from "../../src/workspace/discovery/links-in-bytes.js";
import { linksInText, linksInValue, mayHaveLink } from "../../src/workspace/discovery/links.js";
import { DRAFT_07, sandbox, schema } from "../support/cli.js";

const runs = (count) => ({ seed: 18, numRuns: count * Number(process.env.MORE_ROUNDS ?? 1) });

const json = (value) => JSON.stringify(value, undefined, 2);
const WRITERS = {
  json: [
    json,
    (value) => JSON.stringify(value).replaceAll("/", "\\/"),
    (value) => json(value).replaceAll('"$', '"\\u0024'),
    (value) => json(value).replaceAll(".json", "\\u002ejson"),
    (value) => json(value).replaceAll('": "', '" /* a */ : "'),
    (value) => json(value).replaceAll('": "', '": // a\n"'),
  ],
  yaml: [
    (value) => stringify(value),
    (value) => stringify(value).replace(/(\.json)$/gm, "$1 # a"),
    (value) => stringify(value).replace(/^( *)(\$ref:) /gm, "$1$2\n$1  "),
    (value) => stringify(value).replaceAll("$ref: ", "$ref: &a "),
    (value) => stringify(value, { collectionStyle: "flow" }),
    (value) => stringify(value, { lineWidth: 5, minContentWidth: 0 }),
    (value) => stringify(value, { defaultKeyType: "QUOTE_SINGLE", defaultStringType: "QUOTE_SINGLE" }),
    (value) => stringify(value, { defaultKeyType: "PLAIN", defaultStringType: "BLOCK_FOLDED" }),
  ],
};
const formatOf = (name) => (name.endsWith(".yaml") ? "yaml" : "json");
const saving = fc.tuple(fc.nat(), fc.constantFrom("", "", "\uFEFF"), fc.constantFrom("\n", "\n", "\r\n"));
function textOf(name, value, [style, mark, lineEnd]) {
  const writers = WRITERS[formatOf(name)];
  return mark + writers[style % writers.length](value).replaceAll("\n", lineEnd);
}

const NAMES = ["a.json", "b.yaml", "c d.json", "sub/a.json", "tests/e.json", "ignored/f.json", "g.txt", "meta.json"];
const ID = [
  "https://example.com/a.json",
  "https://example.com/one",
  "https://example.com/sub/",
  "urn:x:one",
  "sub/one",
];
const OTHERWISE = ["link.json", "c%20d.json", "a", "https://example.com/ome", "https://example.org/moved", "./", "one"];
const reference = fc
  .tuple(fc.nat(5), fc.constantFrom(...NAMES, ...ID, ...OTHERWISE), fc.constantFrom("", "#/definitions/x", "#/anyOf/1"))
  .map(([up, address, fragment]) => ({ $ref: (up === 0 && !address.includes(":") ? "../" : "") + address + fragment }));
const value = fc
  .tuple(
    fc.constantFrom(DRAFT_07, DRAFT_07, DRAFT_07, undefined, "meta.json", "https://example.com/one"),
    fc.option(fc.constantFrom(...ID), { freq: 2, nil: undefined }),
    fc.array(reference, { maxLength: 2 }),
    fc.nat(9),
  )
  .map(([$schema, $id, references, shape]) => {
    const properties = Object.fromEntries(references.map((one, at) => [`p${at}`, one]));
    if (shape === 0) return { name: { type: "string" }, ...properties };
    if (shape === 1) return { openapi: "3.1.0", components: { schemas: { ...properties, Any: { type: ["string"] } } } };
    const anyOf = [{ type: "string" }, { type: "string" }, { type: "null" }];
    const rest = { 2: { $ref: DRAFT_07 }, 3: { "x-tool": references } }[shape] ?? {};
    return { $schema, $id, anyOf, properties, definitions: { x: { type: "string" } }, ...rest };
  });

test("a text shows all the links of its value, or is given up on", async () => {
  let shown = 0;
  const agrees = async (name, given, how) => {
    const text = textOf(name, given, how);
    const [links, parsed] = [linksInText(text, formatOf(name)), (await loadSyntax(formatOf(name))).parse(text)];
    if (!links || parsed instanceof SyntaxFault) return;
    const { addresses, ids } = linksInValue(parsed.value);
    const trimmed = (all) => [...all].map((one) => one.trim());
    expect([...links.addresses]).toEqual(expect.arrayContaining(trimmed(addresses)));
    expect([...links.ids]).toEqual(expect.arrayContaining(trimmed(ids)));
    shown += addresses.size;
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom("a.json", "a.yaml"), value, saving, agrees), runs(500));
  expect(shown).toBeGreaterThan(100);
});

test("the bytes of JSON show the links of its value, or are given up on", async () => {
  const syntax = await loadSyntax("json");
  const extra = fc.constantFrom(
    {},
    { description: 'Ünë "$ref": "prose.json", and $id'.repeat(20), required: ["id", "$ref"] },
    { not: { $ref: `${"long/".repeat(100)}a.json` } },
    { not: { $ref: "ünë.json", $dynamicRef: "d.json#a", $recursiveRef: "#" } },
    { not: { $schema: "http://json-schema.org/draft-04/schema#", id: "urn:old" } },
    { properties: { $ref: { type: "string" }, $id: true } },
    { discriminator: { mapping: { a: "mapped.json" } } },
  );
  const outcomes = new Set();
  const agrees = (given, more, how, encoding) => {
    const text = textOf("a.json", { ...given, ...more }, how);
    const links = linksInJsonBytes(Buffer.from(encode(text, encoding)));
    outcomes.add(links?.addresses.size);
    if (links) expect(links).toEqual(linksInValue(syntax.parse(text).value));
  };
  fc.assert(fc.property(value, extra, saving, fc.constantFrom("utf-8", "utf-8", "utf-16le"), agrees), runs(1000));
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 0, 1, 2, 3]));
});

test("`id` counts wherever a dialect or the root may give it a meaning", () => {
  const old = { $schema: "http://json-schema.org/draft-04/schema#", id: "urn:old" };
  const idsIn = (keywords) => {
    const { ids } = linksInText(schema(keywords), "json");
    expect(linksInJsonBytes(Buffer.from(schema(keywords))).ids).toEqual(ids);
    return [...ids];
  };
  expect(idsIn({ $id: "urn:a", default: { id: "urn:data" } })).toEqual(["urn:a"]);
  expect(idsIn({ id: "urn:root" })).toEqual(["urn:root"]);
  expect(idsIn({ $id: "urn:a", definitions: { old } })).toEqual(["urn:a", "urn:old"]);
});

test("a sifted file shows the links of the whole", () => {
  const box = sandbox();
  let sifted = 0;
  const agrees = (name, given, how, length) => {
    const filler = (count) => Array.from({ length: count }, () => "Ünë ".repeat(10).trim());
    const text = textOf(name, { before: filler(length), given, after: filler(1500) }, how);
    box.write(name, text);
    const part = box.host.readText(box.uri(name), { matter: mayHaveLink, isToldBy: () => false });
    const links = part.firstGap && linksInText(part.text, formatOf(name), true);
    if (!links) return;
    sifted++;
    expect(links).toEqual(linksInText(text, formatOf(name)));
  };
  const lengths = fc.integer({ min: 0, max: 700 });
  fc.assert(fc.property(fc.constantFrom("a.jsonc", "a.jsonc", "a.yaml"), value, saving, lengths, agrees), runs(60));
  expect(sifted).toBeGreaterThan(5);
});

test("`--changed` reports the same as with `--verbose`, which reads all schemas", async () => {
  const file = fc.tuple(fc.constantFrom(...NAMES), value, saving, fc.constantFrom("utf-8", "utf-8", "utf-16le"));
  const flags = fc.constantFrom("", "", "--embedded", "--diff", "--preset sourcemeta", "--resolve ignored");
  const agrees = async (files, flag) => {
    const box = sandbox({
      "jsonschema.json": { ignore: ["ignored"], resolve: { "https://example.org/moved": "g.txt" } },
      "ignored/empty.json": {},
      ...Object.fromEntries(
        files.map(([name, given, how, encoding]) => [name, encode(textOf(name, given, how), encoding)]),
      ),
    });
    fs.symlinkSync(files[0][0], box.path("link.json"));
    for (const [name] of files.slice(0, 3)) {
      const args = ["lint", "--changed", name, ...flag.split(" ").filter(Boolean)];
      const [quick, plain] = [await box.run(args), await box.run([...args, "-v"])];
      const warnings = ({ stderr }) => stderr.match(/^warning: .*/gm);
      const report = ({ stdout }) => stdout.match(/^(\S+( d\.json)?:\d+:\d+: .*|[-+].*|.*fixable.*)/gm);
      expect([quick.code, report(quick), warnings(quick)]).toEqual([plain.code, report(plain), warnings(plain)]);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(file, { minLength: 3, maxLength: 7 }), flags, agrees), runs(15));
}, 500_000);

test("only the schemas that are joined to a changed one are read", async () => {
  const box = sandbox({
    "a/values.schema.json": schema({ $id: "https://example.com/a", definitions: { x: {} } }),
    "b/values.schema.json": schema({ $id: "https://example.com/b/values.schema.json" }),
    "by-id.yaml": `$schema: ${DRAFT_07}\n$ref: https://example.com/a\n`,
    "through.json": schema({ $ref: "vendor.txt" }),
    "vendor.txt": schema({ $ref: "https://example.com/a#/definitions/x" }),
    "unrelated.json": schema({ $ref: "https://example.org/other.json" }),
  });
  const { others } = await selectSchemas({ inputs: ["a/values.schema.json"], changed: true }, box.workspace(), []);
  expect(others.map(({ uri }) => path.posix.relative(box.uri(), uri))).toEqual(["by-id.yaml", "through.json"]);
});

test.each([
  ["is no schema", "", "b.json", false],
  ["is reached by a schema", "", "large.yaml", true],
  ["has `$schema` as its last key", `$schema: ${DRAFT_07}\n`, "b.json", true],
  ["has it as an escaped key", `"\\x24schema": ${DRAFT_07}\n`, "b.json", true],
])("a large manifest that %s", async (_, end, target, isUsed) => {
  const filler = "  - Some text that makes the file long enough to be sifted.\n".repeat(700);
  const box = sandbox({
    "a.json": schema({ definitions: { x: { type: "string" } } }),
    "b.json": schema({ allOf: [{ $ref: target }] }),
    "large.yaml": `apiVersion: v1\nx-a:\n${filler}not:\n  $ref: a.json#/definitions/x\nx-b:\n${filler}${filler}${end}`,
  });
  const { others } = await selectSchemas({ inputs: ["a.json"], changed: true }, box.workspace(), []);
  expect(others.length > 0).toBe(isUsed);
  const line = "lint --changed a.json --json --preset sourcemeta";
  expect((await box.run(line)).stdout).toBe((await box.run(`${line} -v`)).stdout);
});

test("a large CRD is read only if a schema refers to it", async () => {
  const filler = "  - Some text that makes the file longer than its opening.\n".repeat(200);
  const opening = "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\n";
  for (const target of ["c.json", "crd.yaml#/not"]) {
    const box = sandbox({
      "a.json": schema({ definitions: { x: { type: "string" } } }),
      "b.json": schema({ allOf: [{ $ref: target }] }),
      "crd.yaml": `${opening}x-a:\n${filler}not:\n  $ref: a.json#/definitions/x\n`,
    });
    const { others } = await selectSchemas({ inputs: ["a.json"], changed: true }, box.workspace(), []);
    expect(others.map(({ uri }) => path.posix.basename(uri))).toEqual(target === "c.json" ? [] : ["b.json"]);
  }
});

test("a report doesn't overwrite a schema that has nothing to do with the changed one", async () => {
  const box = sandbox({ "a.json": schema({}), "b.json": schema({}) });
  expect((await box.run("lint --changed a.json --output b.json")).stderr).toContain("would overwrite the schema");
});
