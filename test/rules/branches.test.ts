import fc from "fast-check";
import { expect, test } from "vitest";
import { dependentRequiredTautology } from "../../rules/redundancy/dependent-required-tautology.js";
import { disallowNarrowsType } from "../../rules/draft-03/disallow-narrows-type.js";
import { flattenNestedAnyof } from "../../rules/applicators/flatten-nested-anyof.js";
import { nonApplicableDisallowTypes } from "../../rules/draft-03/non-applicable-disallow-types.js";
import { runExample } from "../../src/engine/examples.js";
import { timebox } from "../../src/node/timebox.js";
import { ajvVerdicts } from "../support/validators.js";

const RUNS = { seed: 3, numRuns: 60 };

async function fixed(rule, schema) {
  const { text, notes } = await runExample(rule, {}, JSON.stringify(schema), "safe", { host: { timebox } });
  expect(notes).toEqual([]);
  return JSON.parse(text);
}

test("flattening keeps every leaf, in order", async () => {
  const { list } = fc.letrec((tie) => ({
    list: fc.record({ anyOf: fc.array(tie("branch"), { minLength: 1, maxLength: 3 }) }),
    branch: fc.oneof({ maxDepth: 4 }, fc.record({ const: fc.nat() }), tie("list")),
  }));
  const leavesOf = (schema) => schema.anyOf?.flatMap(leavesOf) ?? [schema];
  await fc.assert(
    fc.asyncProperty(list, async (schema) => {
      expect(await fixed(flattenNestedAnyof, schema)).toEqual({ anyOf: leavesOf(schema) });
    }),
    RUNS,
  );
});

test("requiring dependencies outright keeps the verdict on every set of names", async () => {
  const names = ["a", "b", "c", "d"];
  const everySet = Array.from({ length: 16 }, (_, bits) => {
    return Object.fromEntries(names.filter((_, at) => bits & (1 << at)).map((name) => [name, true]));
  });
  const schemas = fc.record({
    properties: fc.constant(everySet.at(-1)),
    required: fc.subarray(names),
    dependentRequired: fc.dictionary(fc.constantFrom(...names), fc.subarray(names)),
  });
  await fc.assert(
    fc.asyncProperty(schemas, async (schema) => {
      const after = await fixed(dependentRequiredTautology, schema);
      const wanted = ajvVerdicts(schema, "2020-12", everySet);
      expect(wanted).toHaveLength(16);
      expect(ajvVerdicts(after, "2020-12", everySet)).toEqual(wanted);
      expect(after.required.filter((name) => after.dependentRequired?.[name])).toEqual([]);
    }),
    RUNS,
  );
});

// Neither Ajv nor Hyperjump reads draft-03, so the test has its own reading of the two keywords.
test.each([disallowNarrowsType, nonApplicableDisallowTypes])("$id keeps the types that pass", async (rule) => {
  const kinds = [["null"], ["string"], ["number"], ["number", "integer"], ["array"]];
  const matches = (entries, kind) => entries.some((entry) => [...kind, "any"].includes(entry.type ?? entry));
  const passing = ({ type, disallow = [] }) => kinds.filter((kind) => matches(type, kind) && !matches(disallow, kind));
  const name = fc.constantFrom("null", "string", "number", "integer", "any");
  const entries = fc.array(fc.oneof(name, name, fc.record({ type: name })), { minLength: 1, maxLength: 3 });
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(fc.record({ type: entries, disallow: entries }), async (schema) => {
      const after = await fixed(rule, schema);
      expect(passing(after)).toEqual(passing(schema));
      if (after.disallow?.length !== schema.disallow.length) changed++;
    }),
    { ...RUNS, numRuns: 300 },
  );
  expect(changed).toBeGreaterThan(5);
});
