// Each entry is one that the first release wrote into a baseline.
import { describe, expect, test } from "vitest";
import { findings, sandbox, schema } from "../support/cli.js";

const TERM = { $ref: "#/definitions/term" };
const PROJECTS = {
  "a relative id": [
    {
      "common/user.json": schema({ $id: "common/user.json" }),
      "events/a.json": schema({ $id: "push", items: { $ref: "common/user.json" } }),
    },
    { "events/a.json": { invalid_external_ref: ["/items/$ref"] } },
  ],
  "a `$ref` in the place of a map": [
    {
      "a.json": schema({ required: ["id"], additionalProperties: false, properties: { $ref: "shared.yaml#/common" } }),
      "shared.yaml": "common:\n  id: { description: A name }\n",
    },
    {
      "a.json": {
        invalid_schema: ["/properties/$ref"],
        misplaced_keyword: ["/properties/$ref"],
        required_property_forbidden: ["/required/0"],
      },
    },
  ],
  "a metaschema that names itself": [
    { "a.json": { $schema: "a.json", allOf: [{ $ref: "http://json-schema.org/draft-04/schema#" }] } },
    { "a.json": { unknown_dialect: ["/$schema"] } },
  ],
  "a pattern with flags": [
    { "a.json": schema({ pattern: "^(?i:a)$" }) },
    { "a.json": { pattern_suspicious: ["/pattern"] } },
  ],
  "a keyword of the project's own": [
    {
      "a.json": schema({
        properties: { age: { type: "integer", term: TERM } },
        definitions: { term: { title: "Age" } },
      }),
    },
    { "a.json": { misplaced_keyword: ["/properties/age/term"] } },
  ],
  "example data": [
    { "a.json": schema({ type: "string" }), "examples/a.schema.json": { type: "string" } },
    { "examples/a.schema.json": { missing_schema_keyword: [""] } },
  ],
};

describe.each(Object.entries(PROJECTS))("what hid a false finding about %s is still in use", (_, [files, entries]) => {
  test("in a baseline", async () => {
    const box = sandbox({ ...files, "known.json": { version: 1, files: entries } });
    expect(await findings(box, "lint --baseline known.json --report-unused")).toEqual([]);
  });

  test("in suppressions", async () => {
    const suppressions = Object.entries(entries).flatMap(([file, rules]) =>
      Object.entries(rules).map(([rule, [pointer]]) => ({ files: file, rule, pointer, reason: "False" })),
    );
    suppressions.push({ rule: "enum_to_const", reason: "Stale" });
    const box = sandbox({ ...files, "jsonschema.json": { lint: { suppressions } } });
    expect(await findings(box, "lint --report-unused")).toEqual([
      `jsonschema.json unused_suppression /lint/suppressions/${suppressions.length - 1}/rule`,
    ]);
  });
});
