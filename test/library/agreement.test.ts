import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { fix, lint } from "../../src/index.js";
import { toPointer } from "../../src/json/index.js";
import { PRESETS } from "../../src/rule/index.js";
import { rule, sandbox } from "../support/cli.js";

const NAMES = ["a.json", "b.yaml", "sub dir/100%.json"];
const REFERENCES = ["a.json", "b.yaml#/properties/p", "sub%20dir/100%25.json", "x/../a.json", "port.json", "gone.json"];
const PORT = { name: "port.json", text: `{ "$id": "https://example.com/port", "type": "integer" }` };
const TITLED = { name: "titled.json", text: rule("house/titled", { required: ["title"] }) };
const IDS = ["enum_to_const", "misspelt_keyword", "valid_default", "invalid_external_ref", "top_level_title"];

/** What the rules find: their own examples, and references between the files. */
const BAD = builtInRules.flatMap(({ examples }) => Object.values(examples).flatMap(({ bad }) => bad ?? []));
const references = fc.constantFrom(...REFERENCES, "https://example.com/port");
const text = fc.oneof(
  fc.constantFrom(...BAD),
  fc
    .record({ $ref: references, default: fc.constantFrom(1, "a") })
    .map((p) => JSON.stringify({ enum: [{}], minLenght: 1, "x-mine": 1, properties: { p, q: { format: "mine" } } })),
);

const choices = fc.record(
  {
    preset: fc.subarray(PRESETS, { minLength: 1, maxLength: 2 }),
    only: fc.oneof(fc.constant([]), fc.subarray(IDS)),
    exclude: fc.subarray(IDS, { maxLength: 2 }),
    severities: fc.dictionary(fc.constantFrom(...IDS), fc.constantFrom("error", "warning", "off")),
    defaultDialect: fc.constantFrom("draft-04", "draft-07", "2020-12"),
    knownKeywords: fc.constant(["minLenght"]),
    knownFormats: fc.constant(["mine"]),
    rules: fc.boolean().map((topLevel) => [{ ...TITLED, topLevel }]),
    unsafe: fc.boolean(),
    format: fc.boolean(),
  },
  { requiredKeys: [] },
);

function commandLineOf({ preset = [], only = [], exclude = [], defaultDialect, rules = [] }) {
  return [
    ["lint", ...NAMES, "--json", "--resolve", PORT.name],
    preset.map((name) => ["--preset", name]),
    only.map((id) => ["--only", id]),
    exclude.map((id) => ["--exclude", id]),
    defaultDialect ? ["--default-dialect", defaultDialect] : [],
    rules.map(({ name, topLevel }) => [topLevel ? "--top-level-rule" : "--rule", name]),
  ].flat(2);
}

/** The report has one more entry for each other keyword at fault, so findings are told by their words. */
function expectSameFindings(box, { errors }, results) {
  for (const { name, findings } of results) {
    const reported = errors.filter(({ path }) => path === box.path(name));
    const kinds = (list) => new Set(list.map(({ id, severity, fixable }) => `${id} ${severity} ${fixable ?? "-"}`));
    expect(kinds(findings)).toEqual(kinds(reported));
    const places = reported.map(({ id, schemaLocation }) => `${id} ${toPointer(schemaLocation)}`);
    expect(places).toEqual(expect.arrayContaining(findings.map(({ id, pointer }) => `${id} ${pointer}`)));
    const counts = (list, words) => new Set(list.map((one) => `${one.id} ${words(one)}`)).size;
    expect(counts(findings, ({ message }) => message)).toBe(counts(reported, ({ description }) => description));
  }
}

test("the command and the library find and fix the same", async () => {
  const agree = fc.asyncProperty(fc.tuple(text, text, text), choices, async (texts, choice) => {
    const schemas = texts.map((one, at) => ({ name: NAMES[at], text: one }));
    const { severities: severity, knownKeywords, knownFormats, unsafe, format } = choice;
    const box = sandbox({
      ...Object.fromEntries([...schemas, PORT, TITLED].map((file) => [file.name, file.text])),
      "jsonschema.json": { lint: { severity, knownKeywords, knownFormats } },
    });
    const [line, options] = [commandLineOf(choice), { ...choice, references: [PORT] }];
    expectSameFindings(box, (await box.run(line)).json, await lint(schemas, options));

    const fixed = await fix(schemas, options);
    const { json } = await box.run([...line, "--fix", ...(unsafe ? ["--unsafe"] : []), ...(format ? ["-m"] : [])]);
    expect(fixed.map((result) => result.text)).toEqual(NAMES.map(box.read));
    expectSameFindings(box, json, fixed);
  });
  await fc.assert(agree, { seed: 1, numRuns: 30 });
});
