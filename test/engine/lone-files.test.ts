import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";

const NAMES = ["a.json", "b.json", "c.json", "d.json", "e.json"];
const IDS = ["https://example.com/one", "https://example.com/two", "urn:example:three", "b.json"];
const FRAGMENTS = ["", "#/definitions/d", "#/allOf/0", "#/properties/p/enum", "#/x-hidden/h", "#/nowhere"];
const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, { arbitrary, weight: 1 });
const address = fc.constantFrom(...NAMES, ...IDS, "outside.json", "");
const pointer = fc.tuple(address, fc.constantFrom(...FRAGMENTS)).map((parts) => parts.join(""));
const reference = fc.record({ $ref: pointer });
const id = fc.constantFrom(...IDS);

const text = fc
  .tuple(
    fc.record({
      $schema: rarely(fc.constantFrom(...NAMES, ...IDS)).map((other) => other ?? DRAFT_07),
      $id: rarely(id),
      not: rarely(reference),
      items: rarely(fc.record({ $id: id })),
      "x-hidden": rarely(fc.record({ h: reference })),
      discriminator: rarely(fc.record({ mapping: fc.record({ m: pointer }) })),
    }),
    // An escaped key, or a break in the text, is something that a glance doesn't see.
    fc.constantFrom("plain", "plain", "plain", "escaped", "escaped", "escaped", "escaped", "broken"),
  )
  .map(([links, spelling]) => {
    const fixable = { allOf: [{}, { minimum: 1 }], properties: { p: { enum: [1] } }, definitions: { d: {} } };
    const json = JSON.stringify({ ...links, ...fixable });
    return spelling === "plain" ? json : json.replaceAll("$ref", "\\u0024ref") + (spelling === "broken" ? "]" : "");
  });

async function outcomeOf({ texts, outside, fix, presets }, inOneProject) {
  const selection = new Selection(builtInRules, { presets });
  const inputs = texts.map((text, at) => {
    return { uri: `file:///p/${NAMES[at]}`, name: NAMES[at], format: "json", text, selection };
  });
  const loaded = [];
  const load = async (uri) => {
    loaded.push(uri);
    return uri.endsWith("outside.json") ? { uri, value: outside } : { reason: "no such file" };
  };
  const results = await lintFiles(inputs, { host: { timebox, load }, fix, inOneProject });
  const plain = results.map(({ input, diagnostics, ...rest }) => {
    return { ...rest, name: input.name, diagnostics: diagnostics.map((each) => ({ ...each, kind: each.kind.id })) };
  });
  return { results: plain, loaded };
}

test("linting files alone gives the findings, fixes and loads of one project", async () => {
  const run = fc.record({
    texts: fc.array(text, { minLength: 2, maxLength: NAMES.length }),
    outside: reference,
    fix: fc.constantFrom(undefined, "safe"),
    presets: fc.constantFrom(["sourcemeta"], ["recommended", "python"]),
  });
  const property = fc.asyncProperty(run, async (each) => {
    expect(await outcomeOf(each, false)).toEqual(await outcomeOf(each, true));
  });
  await fc.assert(property, { seed: 6, numRuns: 600 });
});

test("a file that stands alone is done before the next is parsed", async () => {
  const selection = new Selection(builtInRules);
  const events = [];
  const inputs = NAMES.slice(0, 2).map((name) => {
    const suppresses = () => void events.push(`linted ${name}`);
    return { uri: `file:///p/${name}`, name, format: "json", text: `{ "enum": [1] }`, selection, suppresses };
  });
  inputs[1] = { ...inputs[1], text: "{" };
  await lintFiles(inputs, { host: { timebox } });
  expect([...new Set(events)]).toEqual(["linted a.json", "linted b.json"]);
});
