import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import fc from "fast-check";
import { expect, test } from "vitest";
import { valueAt } from "../../src/json/index.js";
import { DIALECTS } from "../../src/schema/index.js";
import { checkDirectly, describeViolation } from "../../src/validate/index.js";
import { validateInstance } from "../../src/validate/validate-instance.js";
import { rootOf } from "../support/project.js";
import { instance, schemaOf } from "./arbitraries.js";

const URI = "https://example.com/schema";

async function stockValidator(schema) {
  registerSchema(schema, URI);
  try {
    return await validate(URI);
  } finally {
    unregisterSchema(URI);
  }
}

function expectSound(violation, value) {
  const expected = violation.isName ? violation.instancePath.at(-1) : valueAt(value, violation.instancePath);
  expect(violation.instance).toEqual(expected);
  expect(describeViolation(violation)).not.toMatch(/undefined|NaN|refused by|properties {2}are/);
}

test.each(DIALECTS.slice(1))(
  "the direct check and the adapter agree with Hyperjump as it ships, in $name",
  async (dialect) => {
    const seen = { valid: 0, invalid: 0 };
    const agree = async (schema, values) => {
      const [root, stock] = [await rootOf(schema), await stockValidator(schema)];
      for (const value of values) {
        const expected = stock(value).valid ? "valid" : "invalid";
        const direct = checkDirectly(root, value);
        seen[direct.kind]++;
        expect(direct).toMatchObject({ kind: expected });
        if (direct.kind === "invalid") expectSound(direct.violation, value);
        const full = await validateInstance(root, value, { trace: true });
        expect(full.kind).toBe(expected);
        if (full.kind !== "invalid") continue;
        expect(full.violations.length).toBeGreaterThan(0);
        for (const violation of full.violations) expectSound(violation, value);
      }
    };
    const values = fc.array(instance, { minLength: 10, maxLength: 10 });
    await fc.assert(fc.asyncProperty(schemaOf(dialect), values, agree), { seed: 7, numRuns: 150 });
    expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(300);
  },
  60_000,
);

test("a value of a subschema's only type gets the verdict of the whole check", async () => {
  const keywords = fc.record(
    {
      type: fc.constantFrom("string", "boolean", "integer", ["string"]),
      format: fc.constant("email"),
      nullable: fc.constant(true),
      minLength: fc.constant(2),
      disallow: fc.constant("string"),
      $ref: fc.constant("#/definitions/no"),
      $schema: fc.constant("urn:unknown"),
    },
    { requiredKeys: ["type"] },
  );
  const agrees = async (schema, { name }, value) => {
    const root = await rootOf({ ...schema, definitions: { no: { enum: [0] } } }, { dialect: name });
    return checkDirectly(root, value).kind === checkDirectly(root, value, {}).kind;
  };
  const property = fc.asyncProperty(keywords, fc.constantFrom(...DIALECTS), fc.constantFrom("a", true, 1), agrees);
  await fc.assert(property, { seed: 18, numRuns: 1500 });
});
