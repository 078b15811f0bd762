// What the rules for slips say, and how they act together. Each rule's own cases are its examples.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";
import { inUnicodeMode } from "../../src/regex/slips.js";
import { loadedDictionary } from "../../src/text/dictionary.js";

const $schema = "http://json-schema.org/draft-07/schema#";
const SEEDED = { seed: 12, numRuns: 300 };

async function lint(schema, { fix, preset = "bugs", only }: { fix?; preset?; only? } = {}) {
  const selection = new Selection(builtInRules, only ? { only: [only] } : { presets: [preset] });
  const text = JSON.stringify({ $schema, ...schema });
  const input = { uri: "file:///a.json", name: "a.json", format: "json", text, selection };
  const [result] = await lintFiles([input], { host: { timebox }, fix });
  expect(result.notes).toEqual([]);
  return result.diagnostics;
}

const idsOf = (diagnostics) => diagnostics.map(({ kind }) => kind.id);

describe("one slip gets one finding, and its fix leaves none", () => {
  test.each([
    ["required_near_miss", { properties: { userId: {} }, required: ["user_id"], examples: [{ userId: 1 }] }],
    ["stray_character", { properties: { "name ": {}, age: {} }, required: ["name"] }],
    ["stray_character", { enum: ["red", "green ", "blue"], default: "green" }],
    ["keyword_wrong_dialect", { minimum: 0, exclusiveMinimum: true }],
    ["pattern_suspicious", { pattern: "^[0-9]{1, 3}$", default: "12" }],
    ["pattern_suspicious", { pattern: "[0-9]+.[0-9]+$" }],
    ["pattern_not_unicode", { pattern: "^a\\_b$" }],
  ])("%s: %j", async (id, schema) => {
    expect(idsOf(await lint(schema))).toEqual([id]);
    expect(await lint(schema, { fix: "unsafe" })).toEqual([]);
  });

  test("a closed object keeps the rule that proves that nothing passes", async () => {
    const schema = { properties: { userId: {} }, required: ["user_id"], additionalProperties: false };
    expect(idsOf(await lint(schema))).toEqual(["required_property_forbidden"]);
  });

  test("SchemaStore's preset keeps the rules of strict mode", async () => {
    const schema = {
      $id: "https://www.schemastore.org/a.json",
      type: "string",
      format: "datetime",
      pattern: "^a\\_b$",
    };
    expect(idsOf(await lint(schema, { preset: "schemastore" })).sort()).toEqual([
      "strict_compile",
      "strict_unknown_format",
    ]);
  });
});

describe("a pattern's message shows a text that wrongly matches", () => {
  test.each([
    ["#[0-9a-f]{6}", "junk #aaaaaa junk"],
    ["^[a-z]{2}|^[a-z]{2}-[A-Z]{2}$", "aa junk"],
    ["^\\d+(.\\d+)?$", "1x1"],
    ["^(?:none|v\\d.\\d)$", "v1x1"],
    ["^a[.*]$", "a*"],
    ["^a{1, 3}$", "a{1, 3}"],
    ["^[Tt][Rr][Uy][Ee]$", "trye"],
    ["^[A-z]+$", "^"],
  ])("%s", async (pattern, text) => {
    expect(new RegExp(pattern).test(text)).toBe(true);
    expect((await lint({ pattern }))[0].message).toContain(`so \`${JSON.stringify(text)}\` matches`);
  });

  const pieces = [
    "^",
    "$",
    "|",
    ".",
    "\\d+",
    "[a-z]{2}",
    "[0-9]{1, 3}",
    "(.\\d+)?",
    "[.*]",
    "ab",
    "-",
    "[Aa]",
    "[Bc]",
    "(?=x)",
  ];
  test("whatever the pattern", async () => {
    const patterns = fc
      .sample(fc.array(fc.constantFrom(...pieces), { minLength: 2, maxLength: 7 }), SEEDED)
      .map((some) => some.join(""));
    const properties = Object.fromEntries(patterns.map((pattern, at) => [at, { pattern }]));
    const samples = (await lint({ properties }, { preset: "recommended" })).flatMap(({ message, path }) => {
      const [, quoted] = /, so `(".*")` matches$/.exec(message) ?? [];
      return quoted ? { pattern: patterns[path[1]], text: JSON.parse(quoted) } : [];
    });
    expect(samples.length).toBeGreaterThan(30);
    expect(samples.filter(({ pattern, text }) => !new RegExp(pattern).test(text))).toEqual([]);
  });
});

test("a pattern that is respelt for Unicode mode matches the same texts", () => {
  const pieces = ["\\-", "\\_", "\\:", "{", "}", "]", "a", "[\\w-.]", "[a\\-c]", "[\\#-\\&]", "[-\\_]", "+", "\\."];
  const patterns = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
    .map((some) => `^${some.join("")}$`);
  const letters = ["", ...String.raw`-_:{}]ab.%\/`.split("")];
  const texts = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)));
  const respelt = fc.sample(patterns, SEEDED).filter(inUnicodeMode);
  expect(respelt.length).toBeGreaterThan(200);
  for (const pattern of respelt) {
    const [before, after] = [new RegExp(pattern), new RegExp(inUnicodeMode(pattern), "u")];
    expect(
      texts.filter((text) => before.test(text) !== after.test(text)),
      pattern,
    ).toEqual([]);
  }
});

test("the word list is loaded only for a candidate, and what is found doesn't depend on that", async () => {
  const only = "misspelt_name";
  await lint({ properties: { threshold: { description: "The threshold" }, kubeconfig: {} } }, { only });
  expect(loadedDictionary()).toBeUndefined();

  const words = ["threshold", "language", "environment", "declaration", "separator", "management", "trial", "schemes"];
  const slips = words.flatMap((word) =>
    word.split("").flatMap((letter, at) => {
      const [head, tail] = [word.slice(0, at), word.slice(at + 1)];
      return [head + tail, head + letter + letter + tail, head + tail.slice(0, 1) + letter + tail.slice(1)].map(
        (slip) => [slip, word],
      );
    }),
  );
  const properties = Object.fromEntries(
    slips.map(([slip, word], at) => [`${slip}${at}`, { description: `The ${word}` }]),
  );
  const first = (await lint({ properties }, { only })).map(({ message }) => message);
  expect(loadedDictionary()).toBeDefined();
  expect(first.length).toBeGreaterThan(slips.length / 2);
  expect((await lint({ properties }, { only })).map(({ message }) => message)).toEqual(first);
});
