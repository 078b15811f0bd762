import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";

async function fixable(rule, schema, defaultDialect = "2020-12") {
  return (await lint(JSON.stringify(schema), { defaultDialect, only: [rule] })).findings[0].fixable;
}

describe("a fix is unsafe where Ajv would judge an equivalent schema differently", () => {
  test("beside a dynamic reference, where Ajv checks `type` and skips `enum`", async () => {
    const schema = { type: "string", enum: ["a", "b"] };
    expect(await fixable("enum_with_type", { items: { ...schema, $dynamicRef: "#" } })).toBe("unsafe");
    expect(await fixable("enum_with_type", { items: { ...schema, $ref: "#" } })).toBe("safe");
    expect(await fixable("title_trim", { items: { title: " a", $dynamicRef: "#" } })).toBe("safe");
  });

  test("when it leaves an observed `contains` with nothing to check", async () => {
    const schema = { contains: { properties: {} } };
    expect(await fixable("properties_default", schema)).toBe("unsafe");
    expect(await fixable("properties_default", schema, "draft-07")).toBe("safe");
    expect(await fixable("properties_default", { contains: { properties: {}, type: "object" } })).toBe("safe");
  });

  test("when it empties the outcome of an `if` that evaluates", async () => {
    const then = { not: { not: {} } };
    expect(await fixable("double_negation_elimination", { if: { properties: { a: true } }, then })).toBe("unsafe");
    expect(await fixable("double_negation_elimination", { if: { type: "object" }, then })).toBe("safe");
  });

  test("when it leaves a definition with only a `$ref` to a file without an id", async () => {
    const text = JSON.stringify({ definitions: { a: { allOf: [{ $ref: "lib.json" }] } } });
    const safetyWith = async (library) => {
      const references = [{ name: "lib.json", text: JSON.stringify(library) }];
      const options = { defaultDialect: "draft-07", only: ["unnecessary_allof_ref_wrapper_draft"], references };
      return (await lint({ name: "main.json", text }, options)).findings[0].fixable;
    };
    const library = { items: { $ref: "#/definitions/b" }, definitions: { b: {} } };
    expect(await safetyWith(library)).toBe("unsafe");
    expect(await safetyWith({ $id: "lib.json", ...library })).toBe("safe");
    expect(await safetyWith({ type: "array" })).toBe("safe");
  });

  test("when it leaves an embedded resource with only a `$ref`", async () => {
    const items = { $ref: "#/definitions/a", not: false, definitions: { a: {} } };
    expect(await fixable("not_false", { items: { $id: "inner.json", ...items } })).toBe("unsafe");
    expect(await fixable("not_false", { definitions: { a: {} }, items })).toBe("safe");
  });

  test("when it declares a property beside a recursive reference", async () => {
    const rule = "required_properties_in_properties";
    expect(await fixable(rule, { items: { $ref: "#", required: ["a"] } })).toBe("unsafe");
    expect(await fixable(rule, { items: { $ref: "#/$defs/b", required: ["a"] }, $defs: { b: {} } })).toBe("safe");
  });

  test("when a dynamic reference may take an `unevaluated*` to the place where Ajv entered", async () => {
    const contains = { unevaluatedProperties: true, items: { $recursiveRef: "#", unevaluatedProperties: false } };
    const rule = "unevaluated_properties_default";
    expect(await fixable(rule, { contains, items: { $ref: "#/contains" } }, "2019-09")).toBeUndefined();
    expect(await fixable(rule, { contains }, "2019-09")).toBe("safe");
  });

  test("when it changes whether a tuple makes Ajv skip `contains`", async () => {
    const lifting = (items) => fixable("unnecessary_allof_wrapper", { items, allOf: [{ contains: {} }] }, "draft-07");
    expect(await lifting([{ type: "null" }])).toBe("unsafe");
    expect(await lifting({ type: "null" })).toBe("safe");
    const items = [{ not: false }];
    expect(await fixable("not_false", { items, contains: {} }, "draft-07")).toBe("unsafe");
    expect(await fixable("not_false", { items }, "draft-07")).toBe("safe");
  });

  test("when it leaves a `contains` in a loop with nothing to check", async () => {
    expect(await fixable("not_false", { items: { contains: { not: false } } }, "draft-07")).toBe("unsafe");
    expect(await fixable("not_false", { items: { contains: { not: false, type: "null" } } }, "draft-07")).toBe("safe");
  });

  test("when it stops the counting of a `contains` in a loop", async () => {
    const counted = { contains: { const: 0 }, maxContains: 5, maxItems: 3 };
    expect(await fixable("unsatisfiable_max_contains", { items: counted })).toBe("unsafe");
    expect(await fixable("unsatisfiable_max_contains", { items: { ...counted, minContains: 2 } })).toBe("safe");
    expect(await fixable("unsatisfiable_max_contains", counted)).toBe("safe");
  });

  test("when it reorders the keywords around a `contains` in a loop", async () => {
    const schema = { maxItems: 3, allOf: [{ contains: { const: 0 } }] };
    expect(await fixable("unnecessary_allof_wrapper", { contains: schema }, "draft-07")).toBe("unsafe");
    expect(await fixable("unnecessary_allof_wrapper", schema, "draft-07")).toBe("safe");
  });

  test("when it leaves an outcome with only another dialect's keywords", async () => {
    const condition = { if: { properties: { a: true } } };
    const rule = "max_contains_without_contains";
    expect(await fixable(rule, { ...condition, then: { maxContains: 0, additionalItems: false } })).toBe("unsafe");
    expect(await fixable(rule, { ...condition, then: { maxContains: 0, minItems: 1 } })).toBe("safe");
  });

  test("when it drops names that a reference brings beside a recursive one", async () => {
    const $defs = { list: { type: "array", properties: { a: false } } };
    const safetyWith = (more) =>
      fixable("non_applicable_type_specific_keywords", { items: { $ref: "#/$defs/list", ...more }, $defs });
    expect(await safetyWith({ allOf: [{ $ref: "#" }] })).toBe("unsafe");
    expect(await safetyWith({})).toBe("safe");
  });

  test("when it lifts a keyword from beside a dynamic reference", async () => {
    const schema = { items: { allOf: [{ $ref: "#/$defs/a", $dynamicRef: "#" }] }, $defs: { a: {} } };
    expect(await fixable("unnecessary_allof_ref_wrapper_modern", schema)).toBe("unsafe");
  });

  test("in a draft-04 file with a resource whose `$id` Ajv overlooks", async () => {
    const items = { $schema: "http://json-schema.org/draft-06/schema#", $id: "inner.json" };
    expect(await fixable("single_type_array", { type: ["array"], items }, "draft-04")).toBe("unsafe");
    expect(await fixable("single_type_array", { type: ["array"], items }, "draft-07")).toBe("safe");
  });

  test("in a file with a draft-04 resource whose `$id` only Ajv reads", async () => {
    const inner = (idKeyword) => ({ $schema: "http://json-schema.org/draft-04/schema#", [idKeyword]: "inner.json" });
    expect(await fixable("single_type_array", { type: ["array"], items: inner("$id") })).toBe("unsafe");
    expect(await fixable("single_type_array", { type: ["array"], items: inner("id") })).toBe("safe");
  });

  test("when it removes what a branch evaluates beside `contains`", async () => {
    const anyOf = [{}, { type: "string", items: {} }];
    expect(await fixable("non_applicable_type_specific_keywords", { anyOf, contains: true })).toBe("unsafe");
    expect(await fixable("non_applicable_type_specific_keywords", { anyOf })).toBe("safe");
  });

  test("when it makes a branch fail before it evaluates", async () => {
    const within = (branch) => fixable("allof_false_simplify", { oneOf: [{ allOf: [false], anyOf: [branch] }, {}] });
    expect(await within({ items: false })).toBe("unsafe");
    expect(await within({ minItems: 1 })).toBe("safe");
  });

  test("when it removes what a branch evaluates in sight of `unevaluated*`", async () => {
    const anyOf = [{ not: true, items: { type: "null" } }, { minItems: 1 }];
    expect(await fixable("unsatisfiable_drop_validation", { anyOf, unevaluatedItems: false })).toBe("unsafe");
    expect(await fixable("unsatisfiable_drop_validation", { anyOf })).toBe("safe");
  });
});
