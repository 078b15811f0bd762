import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { encode, SyntaxFault } from "../../src/syntax/index.js";
import { readStream } from "../../src/syntax/yaml/read.js";
import { skim } from "../../src/syntax/yaml/skim.js";
import { parseYaml } from "../../src/syntax/yaml/source.js";
import { jsonSyntax } from "../../src/syntax/json/index.js";
import { glanceAt, glanceAtJson, glanceAtSifted, glanceSieve } from "../../src/workspace/discovery/glance.js";
import { kindIfBroken, recognise } from "../../src/workspace/discovery/recognise.js";
import { DRAFT_07, sandbox, schema } from "../support/cli.js";

/** `MORE_ROUNDS=50` makes the long run. */
const runs = (count) => ({ seed: 18, numRuns: count * Number(process.env.MORE_ROUNDS ?? 1) });
const CRD = { apiVersion: "apiextensions.k8s.io/v1", kind: "CustomResourceDefinition" };

const oneOf = (...rows) => fc.constantFrom(...rows.flat());
const word = oneOf(
  ["string", "object", "a b", "v1", "3.0.0", "List", "", "it's", "a: b", "a #b", "-x", "é — ü", "b.yaml", DRAFT_07],
  ["Such as {{ .Name }} in a sentence that is long enough to be folded over lines.", "one\n{{ two }}\n\n three\n"],
  ["x\nkind: Other\n$schema: y", CRD.kind, 1, 2, true, null],
);
const key = oneOf(
  ["type", "properties", "items", "title", "enum", "required", "allOf", "definitions", "name", "spec", "image"],
  ["data", "port", "x-a", "kind", "apiVersion", "id", "$id", "$ref", "$schema", "openapi", "swagger", "a b"],
);
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, word, fc.constant({ type: "string" }), tie("object"), tie("list")),
  list: fc.array(tie("value"), { maxLength: 3 }),
  object: fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }),
}));
const head = oneOf(
  [{}, {}, CRD, CRD, CRD, { apiVersion: "v1", kind: "Service" }, { kind: "List", items: [CRD] }],
  [{ openapi: "3.1.0" }, { swagger: 2 }, { asyncapi: "1.0" }, { name: "a", image: "b", port: 1 }],
  { type: "object", properties: { a: { type: "string" } } },
  { a: { type: "string" }, b: { type: "string" } },
);
const document = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(head, object).map(([start, rest]) => ({ ...start, ...rest })) },
  { weight: 2, arbitrary: fc.tuple(head, value).map(([start, spec]) => ({ ...start, spec, note: "a {{ b }}" })) },
  fc.array(head, { maxLength: 2 }),
  value,
);
const rarely = (...choices) => fc.constantFrom(...choices.flatMap(() => [undefined, undefined]), ...choices);
const style = fc.record({
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  lineWidth: fc.constantFrom(30, 80),
  minContentWidth: fc.constant(10),
  doubleQuotedMinMultiLineLength: fc.constant(10),
  collectionStyle: rarely("flow").map((chosen) => chosen ?? "any"),
  defaultKeyType: rarely("QUOTE_DOUBLE", "QUOTE_SINGLE"),
  defaultStringType: rarely("QUOTE_DOUBLE", "QUOTE_SINGLE", "BLOCK_FOLDED").map((chosen) => chosen ?? "PLAIN"),
});
const SCRAPS = [
  ["\n", " ", "  ", "\t", "\r", "#", " # c", ":", ": ", "- ", "'", '"', "\\", "[", "]", "{", "}", "|", ">", "? "],
  ["&a ", "*a", "!t ", "\uFEFF", "\u2028", "\u0002", "\u00A0", "{{ a }}", ".inf", "%", "@", ",", "\\x41", "-"],
].flat();
const LINES = [
  ["", "  ", "# c", "  # c", "---", "--- # c", "--- a", "...", "%YAML 1.2", "{{- if .a }}", "  {{- end }}", "- a"],
  ["      {{ a }}", "a: {{ b }}", "  a: b", "    more", "kind: Other", "kind:", "<<: { kind: List }", "? kind", "#@ a"],
  [`"\\u0024schema": ${DRAFT_07}`, `$schema: ${DRAFT_07}`, '"\\x6fpenapi": 3.0.0', "a: [", "]", "a: 'b", "c'", "\ta"],
  ["a: |", "a: .nan", "  - b", "a: [b, 'c']", "---: a", "a:b", "  |"],
].flat();
const damage = fc.oneof(
  fc.tuple(fc.nat(), fc.constantFrom(...SCRAPS), fc.nat(1)).map(([place, scrap, cut]) => (text) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + scrap + text.slice(at + cut);
  }),
  fc.tuple(fc.nat(), fc.constantFrom(...LINES)).map(([place, line]) => (text) => {
    const lines = text.split("\n");
    return lines.toSpliced(place % lines.length, 0, line).join("\n");
  }),
  fc.tuple(fc.nat(), fc.nat(6)).map(([place, depth]) => (text) => {
    const lines = text.split("\n");
    return lines.with(place % lines.length, " ".repeat(depth) + lines[place % lines.length].trimStart()).join("\n");
  }),
);
const saved = (texts) =>
  fc
    .tuple(texts, fc.array(damage, { maxLength: 2 }), rarely("\r\n", "\r"), rarely("\uFEFF"), rarely("trim"))
    .map(([clean, damages, lineEnd = "\n", mark = "", trim]) => {
      const text = damages.reduce((soFar, change) => change(soFar), clean);
      return mark + (trim ? text.trimEnd() : text).replaceAll("\n", lineEnd);
    });
const yamlText = saved(
  fc
    .tuple(rarely("# Licence\n\n", "---\n"), document, fc.option(document, { freq: 2 }), fc.boolean(), style)
    .map(([start = "", first, second, hasTwo, options]) => {
      const documents = hasTwo && second ? [first, second] : [first];
      return start + documents.map((one) => stringify(one, { ...options, aliasDuplicateObjects: false })).join("---\n");
    }),
);
const jsonText = saved(fc.tuple(document, fc.nat(2)).map(([one, indent]) => JSON.stringify(one, undefined, indent)));
const stem = fc.constantFrom("a", "b", "b", "c", "schemas/a", "a.schema", "defs", "tests/a", "a-lock");
const file = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.tuple(
      stem.map((name) => `${name}.yaml`),
      yamlText,
    ),
  },
  fc.tuple(
    stem.map((name) => `${name}.json`),
    jsonText,
  ),
);

test("skimming says whether a text parses, or gives up", () => {
  const seen = new Set();
  const agrees = (text) => {
    const parses = skim(text);
    seen.add(parses);
    if (parses === undefined) return;
    const stream = readStream(text);
    expect(parses).toBe(!(stream instanceof SyntaxFault) && !stream.nonFinite);
  };
  fc.assert(fc.property(yamlText, agrees), runs(1000));
  expect(seen.size).toBe(3);
});

test("a glance says what parsing would", () => {
  const seen = new Set();
  const agrees = ([name, text]) => {
    const uri = `file:///${name}`;
    const glance = glanceAtJson(uri, text) ?? glanceAt(uri, text);
    seen.add(glance?.kind);
    if (!glance) return;
    const parsed = name.endsWith(".json") ? jsonSyntax.parse(text) : parseYaml(text);
    const kind = parsed instanceof SyntaxFault ? kindIfBroken(uri, text) : recognise(uri, parsed.value).kind;
    expect(glance.kind === "unlikely" ? ["data", "doubtful"] : [glance.kind]).toContain(kind);
    const id = parsed.value?.$id ?? parsed.value?.id;
    if (kind !== "data" && typeof id === "string") expect(glance.id).toBe(id);
  };
  fc.assert(fc.property(file, agrees), runs(2000));
  expect(seen.size).toBe(4);
});

test("a search finds and says the same as a verbose one, which parses every file", async () => {
  const encoding = fc.constantFrom("utf-8", "utf-8", "utf-16le", "utf-16be");
  const others = rarely(
    { "s.json": schema({ $ref: "b.yaml" }) },
    { "s.json": schema({}) },
    { "d.json": { $schema: "https://example.com/b.yaml", type: "string" } },
  );
  const flags = fc.constantFrom("", "", "--embedded");
  const agrees = async (files, saving, more, flag) => {
    const box = sandbox({ ...Object.fromEntries(files.map(([name, text]) => [name, encode(text, saving)])), ...more });
    const [quick, plain] = [await box.run(`lint --json ${flag}`), await box.run(`lint --json -v ${flag}`)];
    const warnings = ({ stderr }) => stderr.match(/^warning: .*/gm);
    expect([quick.code, quick.stdout, warnings(quick)]).toEqual([plain.code, plain.stdout, warnings(plain)]);
  };
  await fc.assert(fc.asyncProperty(fc.array(file, { maxLength: 5 }), encoding, others, flags, agrees), runs(40));
}, 300_000);

test("a glance at a sifted file says what parsing it would", () => {
  const box = sandbox();
  const uri = box.uri("a.yaml");
  const filler = `  a: |\n${"    Some text — of a long description, which goes on and on over many lines.\n".repeat(500)}`;
  const middle = fc.constantFrom("", "", ...LINES, "  b: '{{ a }}'", "  #@ a", "  b: {% a %}");
  const start = head.map((one) => stringify({ ...one, type: "a" }));
  const large = fc.tuple(start, middle, middle, fc.option(start)).map(([first, one, two, second]) => {
    return `${first}spec:\n${filler}${one}\n${filler}${two}\n${filler}${second ? `---\n${second}` : ""}`;
  });
  const seen = new Set();
  const agrees = (text) => {
    box.write("a.yaml", text);
    const sifted = box.host.readText(uri, glanceSieve(uri));
    const glance = sifted.firstGap && glanceAtSifted(uri, sifted.text, sifted.firstGap);
    if (!glance) return;
    seen.add(glance.kind);
    const parsed = parseYaml(text);
    const kind = parsed instanceof SyntaxFault ? kindIfBroken(uri, text) : recognise(uri, parsed.value).kind;
    // What opens as a CRD counts as one, even if it is damaged or a template further down.
    const opensAsCrd = glance.kind === "description" && sifted.text.includes(CRD.kind) && sifted.text.length <= 8192;
    expect(opensAsCrd ? ["description", "data"] : [glance.kind]).toContain(kind);
  };
  fc.assert(fc.property(saved(large), agrees), runs(150));
  expect(seen.size).toBe(2);
});

test.each([
  ["a template", "{{- if .Values.on }}\nkind: Service\nspec:\n  type: NodePort\n{{- end }}\n", "data"],
  ["values", "# Defaults.\ntype: deployment\nimage:\n  tag: a\nport: 1\n", "unlikely"],
  ["several manifests", "kind: Service\n---\nkind: Secret\ntype: Opaque\n", "data"],
  ["a CRD that quotes a template", `${stringify(CRD)}spec:\n  text: |-\n    {{ a }}\n`, "description"],
  ["a template of a CRD", `${stringify(CRD)}spec:\n  a: b\n  {{- with .a }}\n`, "data"],
])("%s needs no parsing, however it is saved", (_, text, kind) => {
  for (const variant of [text, `\uFEFF${text}`, `# Licence\n\n---\n${text}`, text.replaceAll("\n", "\r\n")])
    expect(glanceAt("file:///a.yaml", variant)?.kind).toBe(kind);
});

test.each([
  ["a CRD", `${stringify(CRD)}spec:\n`, "description"],
  ["a CRD after another manifest", `apiVersion: v1\nkind: Namespace\n---\n${stringify(CRD)}spec:\n`, "description"],
  ["a CRD that quotes a template", `${stringify(CRD)}spec:\n  text: |-\n    {{ a }}\n`, "description"],
  ["a template of a CRD", `${stringify(CRD)}spec:\n  {{- with .a }}\n`, "data"],
  ["a template of any manifest", "{{- if .on }}\napiVersion: v1\nspec:\n", "data"],
])("of %s, a search reads only the opening", (_, opening, kind) => {
  const box = sandbox();
  const uri = box.uri("a.yaml");
  const text = opening + Array.from({ length: 2000 }, (_, at) => `  field${at}: { type: string } # ünë\n`).join("");
  for (const variant of [text, `\uFEFF${text}`, `# Licence\n\n---\n${text}`, text.replaceAll("\n", "\r\n")]) {
    box.write("a.yaml", variant);
    const read = box.host.readText(uri, glanceSieve(uri));
    expect([read.text.length <= 8192, glanceAtSifted(uri, read.text, read.firstGap)]).toEqual([true, { kind }]);
  }
});

test("an API description that is passed over counts once, even beside a doubtful file", async () => {
  const box = sandbox({
    "a.json": schema({}),
    "crd.json": { ...CRD, spec: { type: "a" } },
    "names.json": { a: { type: "string" } },
  });
  expect((await box.run("lint")).stderr).toContain("passed over 1 API description (crd.json)");
});

test.each([
  ["openapi: 3.1.0\npaths: [\n", "description"],
  ["properties:\n  a: { type: string\n", "schema"],
  ["apiVersion: v1\nproperties:\n  a: { type: string\n", "data"],
])("a byte order mark doesn't change what %j was meant to be", (text, kind) => {
  expect(["", "\uFEFF"].map((mark) => kindIfBroken("file:///a.yaml", mark + text))).toEqual([kind, kind]);
});
