import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";
import { DIALECTS } from "../../src/schema/index.js";
import { probesFor } from "../support/probes.js";
import { strictAjv } from "../support/strict-ajv.js";
import { ajvVerdicts, hyperjumpVerdicts } from "../support/validators.js";
import { strictSchemas } from "./strict-schemas.js";

const COUNT = Number(process.env.STRICT_SCHEMAS ?? 160);
const SEED = Number(process.env.STRICT_SEED ?? 1);

const only = builtInRules.map(({ id }) => id).filter((id) => id.startsWith("strict_"));
const strict = new Selection(builtInRules, { only });

const cycles = new Selection(builtInRules, { only: ["ref_cycle"] });

async function lint(schema, fix?, selection = strict) {
  const settings = { knownKeywords: [], knownFormats: [] };
  const input = {
    uri: "file:///a.json",
    name: "a.json",
    format: "json",
    text: JSON.stringify(schema),
    selection,
    settings,
  };
  const [result] = await lintFiles([input], { host: { timebox }, fix });
  expect(result.notes).toEqual([]);
  return result;
}

/** Ajv's words, the rule for them, and the name that both quote. */
const WARNINGS = [
  [/unknown keyword: "(.*)"/, "strict_unknown_keyword"],
  [/required property "(.*?)"/, "strict_required"],
  [/missing type|not allowed by context/, "strict_types"],
  [/allowUnionTypes/, "strict_union_type"],
  [/-tuple/, "strict_tuples"],
  [/allowMatchingProperties/, "strict_matching_properties"],
  [/ignored|always invalid/, "strict_ignored_keyword"],
];

function oursFrom({ kind: { id: rule }, message }) {
  const isNamed = rule === "strict_unknown_keyword" || rule === "strict_required";
  return isNamed ? `${rule} ${/`(.*?)`/.exec(message)[1]}` : rule;
}

/** With `strict: "log"` Ajv goes on after a complaint, so that all can be compared. Nothing if it throws even so. */
function complainer(dialect) {
  let warnings = [];
  const ajv = strictAjv(dialect.uri, {
    strict: "log",
    logger: { log() {}, error() {}, warn: (text) => warnings.push(text) },
  });
  const registered = new Set(Object.keys(ajv.refs));
  return (schema) => {
    warnings = [];
    try {
      ajv.compile(structuredClone(schema));
    } catch {
      return undefined;
    } finally {
      for (const id of Object.keys(ajv.refs)) if (!registered.has(id)) ajv.removeSchema(id);
    }
    return warnings.map((text) => {
      const [words, rule] = WARNINGS.find(([words]) => words.test(text));
      return [rule, words.exec(text)[1]].filter(Boolean).join(" ");
    });
  };
}

const distinct = (list) => [...new Set<string>(list)].sort();

describe.each(DIALECTS.slice(1).map((dialect) => [dialect.name, dialect]))("%s", (_, dialect) => {
  const schemas = strictSchemas(dialect, COUNT, SEED);

  test("the rules complain of just what Ajv does", { timeout: 600_000 }, async () => {
    const complaintsOf = complainer(dialect);
    const outcomes = new Set();
    for (const schema of schemas) {
      const ours = (await lint(schema)).diagnostics.map(oursFrom);
      const theirs = complaintsOf(schema);
      outcomes.add(theirs ? Math.min(theirs.length, 1) : "throws");
      const isFatal = ours.some((rule) => /^(strict_compile|strict_unknown_format|invalid_schema)$/.test(rule));
      expect(isFatal ? undefined : distinct(ours), JSON.stringify(schema)).toEqual(theirs && distinct(theirs));
    }
    expect(outcomes).toEqual(new Set([0, 1, "throws"]));
  });

  test("safe fixes keep Ajv's and Hyperjump's verdicts, and unsafe ones settle", { timeout: 600_000 }, async () => {
    let compared = 0;
    for (const schema of schemas.filter((_, at) => at % 4 === 3)) {
      await lint(schema, "unsafe");
      const fixed = JSON.parse((await lint(schema, "safe")).text);
      if (JSON.stringify(fixed) === JSON.stringify(schema)) continue;
      // Whether a validator runs into an endless cycle depends on the order in which it checks keywords.
      if ((await lint(schema, undefined, cycles)).diagnostics.length > 0) continue;
      const instances = probesFor(schema).filter((_, at) => at % 3 === 0 || COUNT > 1000);
      for (const verdicts of [ajvVerdicts, hyperjumpVerdicts]) {
        const wanted = await verdicts(structuredClone(schema), dialect.uri, instances);
        if (!wanted) continue;
        compared++;
        const found = await verdicts(structuredClone(fixed), dialect.uri, instances);
        expect(found, `${verdicts.name} ${JSON.stringify(schema)} ${JSON.stringify(fixed)}`).toEqual(wanted);
      }
    }
    expect(compared).toBeGreaterThan(0);
  });
});

describe.each(DIALECTS.slice(-2).map((dialect) => [dialect.name, dialect]))("%s, unevaluated", (_, dialect) => {
  test("is skipped just where Ajv knows that nothing is left", async () => {
    const complaintsOf = complainer(dialect);
    const kinds = {
      object: ["unevaluatedProperties", { additionalProperties: true }, { properties: { a: { const: 1 } } }],
      array: ["unevaluatedItems", { items: true }, { contains: { const: 1 } }],
    };
    const outcomes = new Set();
    for (const [type, [closer, all, some]] of Object.entries(kinds)) {
      const parts = [all, some, { const: 1 }, { [closer]: false }].flatMap((part) => [
        part,
        { allOf: [part] },
        { anyOf: [part] },
        { if: part, else: { const: 2 } },
      ]);
      for (const [first, second] of [...parts, { $ref: "#" }].flatMap((a) => parts.slice(0, 4).map((b) => [a, b]))) {
        const schema = { $schema: dialect.uri, type, ...first, ...second, [closer]: { minLength: 1 } };
        const theirs = complaintsOf(schema);
        outcomes.add(theirs.length);
        expect((await lint(schema)).diagnostics.map(oursFrom), JSON.stringify(schema)).toEqual(theirs);
      }
    }
    expect(outcomes).toEqual(new Set([0, 1]));
  });
});

describe("large inputs", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";
  const chain = (length, link) => {
    const definitions = Object.fromEntries(
      Array.from({ length }, (_, at) => [`d${at}`, link({ $ref: `#/definitions/d${(at + 1) % length}` }, at)]),
    );
    return { $schema, $ref: "#/definitions/d0", definitions };
  };
  const rulesOn = async (schema) => (await lint(schema)).diagnostics.map(({ kind }) => kind.id);

  test("reaches the end of a ring of 10,000 references", async () => {
    const ring = chain(10_000, (next, at) => ({ ...(at < 9_999 && { type: "array" }), items: next }));
    expect(await rulesOn(ring)).toEqual(["strict_types"]);
    expect(await rulesOn(chain(10_000, (next) => next))).toEqual(["strict_compile"]);
  });

  test("compiles references that double 40 times once each", async () => {
    const doubling = chain(41, (next, at) => (at < 40 ? { allOf: [next, next], minLength: 1 } : { type: "string" }));
    expect(await rulesOn(doubling)).toHaveLength(40);
    expect((await lint(doubling, "safe")).diagnostics).toEqual([]);
  });
});
