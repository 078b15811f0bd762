import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DIALECTS } from "../../src/schema/dialect/dialects.js";
import { allowedValues, allows } from "../../src/schema/facts/allowance.js";
import { conjunctsOf, localConjunctsOf } from "../../src/schema/facts/branches.js";
import { allowanceOf, certainAllowanceOf, possibleTypes } from "../../src/schema/facts/possible-types.js";
import { fitsTypes, TYPE_NAMES } from "../../src/schema/facts/types.js";
import { checkDirectly } from "../../src/validate/direct-check.js";
import { projectOf, rootOf } from "../support/project.js";

describe("the types that a subschema can accept", () => {
  it.each([
    [{}, undefined],
    [false, []],
    [{ type: ["string", "integer"], enum: ["a"] }, ["string"]],
    [{ type: "string", enum: [1] }, []],
    [{ type: "integer", enum: [0.5] }, []],
    [{ enum: ["a", 1], const: 1 }, ["integer"]],
    [{ type: "number", allOf: [{ type: ["integer", "null"] }] }, ["integer"]],
    [{ anyOf: [{ type: "integer" }, { type: "number" }, false] }, ["number"]],
    [{ anyOf: [{ type: "integer" }, {}] }, undefined],
    [{ type: "string", nullable: true }, ["string", "null"]],
    [{ enum: ["a", 1], $ref: "#/$defs/a", $defs: { a: { enum: ["b", 1] } } }, ["integer"]],
    [{ anyOf: [{ $ref: "#" }, { type: "null" }] }, undefined],
  ])("%j has %j", async (schema, types) => {
    const root = await rootOf(schema);
    expect(possibleTypes(root)).toEqual(types);
    expect(certainAllowanceOf(root)?.types).toEqual(types);
  });

  it("keeps the listed values apart from the types", async () => {
    const allowance = allowanceOf(await rootOf({ oneOf: [{ type: "string", enum: ["a", 1] }, { type: "null" }] }));
    expect([allowance.unlistedTypes, allowedValues(allowance)]).toEqual([["null"], ["a"]]);
  });

  it("is not certain of what validators of draft-04 read differently", async () => {
    const typesOf = async (schema) => certainAllowanceOf(await rootOf(schema, { dialect: "draft-04" }))?.types;
    expect(await typesOf({ const: "a" })).toBeUndefined();
    expect(await typesOf({ enum: [1] })).toEqual(["number"]);
    expect(await typesOf({ enum: [1], type: "integer" })).toEqual(["integer"]);
  });

  it("is not certain of another file", async () => {
    const { documents } = await projectOf({ "a.json": { $ref: "b.json" }, "b.json": { type: "string" } });
    const [a, b] = documents.map(({ root }) => root);
    expect([possibleTypes(a), certainAllowanceOf(a)]).toEqual([["string"], undefined]);
    expect([conjunctsOf(a).includes(b), localConjunctsOf(a).includes(b)]).toEqual([true, false]);
  });

  const VALUES = [null, true, "a", "b", 1, 2, 0.5, [], [1], {}];
  const value = fc.constantFrom(...VALUES);
  const keywords = (more) =>
    fc
      .array(
        fc.oneof(
          fc.record({ type: fc.uniqueArray(fc.constantFrom(...TYPE_NAMES), { minLength: 1, maxLength: 5 }) }),
          fc.record({ enum: fc.shuffledSubarray(VALUES, { minLength: 1 }) }),
          fc.record({ const: value }),
          ...more,
        ),
        { maxLength: 3 },
      )
      .map((parts) => Object.assign({}, ...parts));
  const nested = (inner) =>
    keywords([
      fc.constant({ $ref: "#/definitions/a" }),
      ...["allOf", "anyOf", "oneOf"].map((name) =>
        fc.record({ [name]: fc.array(inner, { minLength: 1, maxLength: 3 }) }),
      ),
    ]);

  it("never rules out an instance that the validator accepts", async () => {
    let accepted = 0;
    const dialect = fc.constantFrom(...DIALECTS.slice(1).map(({ name }) => name));
    const property = fc.asyncProperty(
      nested(nested(keywords([]))),
      keywords([]),
      dialect,
      async (schema, a, dialect) => {
        const root = await rootOf(JSON.parse(JSON.stringify({ ...schema, definitions: { a } })), { dialect });
        const claims = [
          [true, allowanceOf(root)],
          [true, certainAllowanceOf(root)],
          [false, certainAllowanceOf(root)],
        ];
        for (const [asAjv, allowance] of claims.filter(([, claim]) => claim)) {
          for (const instance of VALUES.filter((one) => checkDirectly(root, one, { asAjv }).kind === "valid")) {
            accepted++;
            expect(allows(allowance, instance) && fitsTypes(instance, allowance.types)).toBe(true);
          }
        }
      },
    );
    await fc.assert(property, { seed: 10, numRuns: 1500 });
    expect(accepted).toBeGreaterThan(1000);
  });
});
