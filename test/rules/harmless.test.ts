// Findings that a preset passes over or shows as warnings, and what users have recorded about them.
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { Selection } from "../../src/engine/index.js";
import { findings, rule, sandbox, schema } from "../support/cli.js";

const HABIT = "non_applicable_type_specific_keywords";

describe("a harmless finding of a rule for bugs", () => {
  const files = { "a.json": schema({ type: "string", required: [], minItems: 2 }) };
  const severities = async (box, flags) =>
    (await box.run(`lint --json ${flags}`)).json.errors.map(({ id, severity }) => `${severity} ${id}`);

  test.each(["", "--preset codegen", `--only ${HABIT}`])("is a warning under `lint %s`", async (flags) => {
    expect(await severities(sandbox(files), flags)).toEqual([`warning ${HABIT}`, `error ${HABIT}`]);
  });

  test("is not in `bugs`", async () => {
    expect(await severities(sandbox(files), "--preset bugs")).toEqual([`error ${HABIT}`]);
  });

  test("is in `schemastore`, since Ajv's strict mode refuses it", async () => {
    expect(await severities(sandbox(files), "--preset schemastore")).toContain(`warning ${HABIT}`);
  });

  test("takes the severity that the user sets", async () => {
    const box = sandbox({ ...files, "jsonschema.json": { lint: { severity: { [HABIT]: "error" } } } });
    expect(await severities(box, "")).toEqual([`error ${HABIT}`, `error ${HABIT}`]);
  });
});

// The first release reported each of these, at this place, under the preset.
describe.each([
  ["bugs", HABIT, "/required", { type: "string", required: [] }],
  ["recommended", HABIT, "/required", { type: "string", required: [] }],
  ["bugs", "non_applicable_additional_items", "/additionalItems", { items: { type: "null" }, additionalItems: false }],
  ["bugs", "valid_examples", "/examples/0", { type: "array", examples: ["[1]"] }],
  ["bugs", "valid_examples", "/examples/0", { type: "array", examples: ["[1]", 5] }],
  ["bugs", "misspelt_keyword", "/descripton", { descripton: "A port" }],
  ["bugs", "misplaced_keyword", "/term", { type: "string", term: { $ref: "terms.json" } }],
  ["recommended", "enum_with_type", "/type", { type: "integer", enum: [1, 2] }],
  ["recommended", "const_with_type", "/type", { type: "integer", const: 1 }],
])("under %s, a record of %s at %s", (preset, id, pointer, keywords) => {
  const lint = (files) => findings(sandbox(files), `lint a.json --preset ${preset} --report-unused`);

  test("stays in use as an `x-lint-exclude`", async () => {
    expect(await lint({ "a.json": schema({ ...keywords, "x-lint-exclude": id }) })).toEqual([]);
  });

  test("stays in use as a suppression", async () => {
    const suppressions = [{ rule: id, files: "a.json", pointer, reason: "A habit" }];
    expect(await lint({ "a.json": schema(keywords), "jsonschema.json": { lint: { suppressions } } })).toEqual([]);
  });

  test("stays in use in a baseline, until the finding is gone", async () => {
    const files = {
      "known.json": { version: 1, files: { "a.json": { [id]: [pointer] } } },
      "jsonschema.json": { lint: { baseline: "known.json" } },
    };
    expect(await lint({ ...files, "a.json": schema(keywords) })).toEqual([]);
    expect(await lint({ ...files, "a.json": schema({}) })).toEqual([expect.stringContaining("unused_suppression")]);
  });
});

describe("a selection for generated code", () => {
  const idsOf = ({ rules }) => rules.map(({ id }) => id);

  test("takes `recommended` as `codegen`, and keeps the other choices", () => {
    const choices = { exclude: ["not_false"], include: ["enum_to_const"] };
    const selection = new Selection(builtInRules, choices);
    expect(idsOf(selection.forGeneratedCode)).toEqual(
      idsOf(new Selection(builtInRules, { ...choices, presets: ["codegen"] })),
    );
    expect(idsOf(selection.forGeneratedCode)).not.toContain("enum_with_type");
    expect(selection.forGeneratedCode).toBe(selection.forGeneratedCode);
  });

  test.each([{ presets: ["sourcemeta"] }, { only: ["enum_with_type"] }])("is the same for %j", (choices) => {
    const selection = new Selection(builtInRules, choices);
    expect(selection.forGeneratedCode).toBe(selection);
  });
});

describe("a custom rule about names", () => {
  const files = { "a.json": schema({ properties: { firstName: {}, age: {}, lastName: {} } }) };
  const places = ["firstName", "lastName"].map((name) => `a.json lower /properties/${name}`);

  test.each([
    { propertyNames: { pattern: "^[a-z]+$" } },
    { patternProperties: { "[A-Z]": false } },
    { patternProperties: { "^[a-z]+$": true }, additionalProperties: false },
  ])("reports each name that %j refuses", async (properties) => {
    const box = sandbox({ ...files, "rule.json": rule("lower", { properties: { properties } }) });
    expect(await findings(box, "lint a.json --rule rule.json --only lower")).toEqual(places);
  });
});
