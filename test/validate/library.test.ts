import { expect, test } from "vitest";
import { SchemaError, validate } from "../../src/library/validate.js";

const port = { value: { properties: { port: { type: "integer" } } } };

test("validates a value", async () => {
  expect(await validate(port, { value: { port: 1 } })).toEqual({ valid: true, errors: [], annotations: [], notes: [] });
  expect((await validate(port, { value: { port: "1" } })).errors).toEqual([
    {
      message: '`"1"` is not an integer',
      keyword: "type",
      keywordLocation: "/properties/port/type",
      absoluteKeywordLocation: "memory:///schema#/properties/port/type",
      instanceLocation: "/port",
    },
  ]);
});

test.each([
  ["a.yaml", "port: 1\n---\nport: x\n", 3, 7],
  ["a.toml", "\nport = 'x'\n", 2, 8],
  ["a.jsonl", '{}\n\n{"port": "x"}\n', 3, 10],
  ["a.json", '{\n"port": }', 2, 9],
])("gives the position in the text of %s", async (name, text, line, column) => {
  expect(await validate(port, { name, text })).toMatchObject({
    valid: false,
    errors: [{ position: { line, column } }],
  });
});

test("takes a schema that uses one object twice", async () => {
  const text = { type: "string" };
  const { errors } = await validate({ value: { properties: { a: text, b: text } } }, { value: { a: 1, b: 1 } });
  expect(errors.map(({ instanceLocation }) => instanceLocation)).toEqual(["/a", "/b"]);
});

test("resolves references by name and by id, and starts at an entry point", async () => {
  const schema = { text: "$defs:\n  a: {allOf: [$ref: parts/min.json, $ref: 'urn:max']}" };
  const references = [{ name: "parts/min.json", value: { minimum: 1 } }, { value: { $id: "urn:max", maximum: 2 } }];
  const results = [0, 1, 3].map((value) => validate(schema, { value }, { references, entrypoint: "/$defs/a" }));
  expect((await Promise.all(results)).map(({ valid }) => valid)).toEqual([false, true, false]);
});

test("keeps one call's formats and ids from another", async () => {
  const schema = { value: { $id: "urn:s", format: "shout" } };
  const options = [{ formats: { shout: (text) => text.endsWith("!") } }, { assertFormats: true }];
  const results = await Promise.all(options.map((option) => validate(schema, { value: "hi" }, option)));
  expect(results.map(({ valid }) => valid)).toEqual([false, true]);
});

test("collects annotations of the branches that pass", async () => {
  const schema = { value: { anyOf: [{ title: "no", type: "string" }, { title: "yes" }] } };
  const { annotations } = await validate(schema, { value: 1 }, { annotations: true });
  expect(annotations).toMatchObject([{ keywordLocation: "/anyOf/1/title", annotation: "yes" }]);
});

test.each([
  [{ text: "{" }, /^schema:1:/],
  [{ value: 1 }, /is not a schema/],
  [{ value: { items: { $ref: "other.json" } } }, /^schema#\/items\/\$ref: `other.json` names no schema/],
  [{ value: { $ref: "https://example.com/s" } }, /was not fetched/],
  [{ value: { $ref: "#" } }, /leads back to itself/],
  [{ value: { type: "text" } }, /`type` has a value/],
  [{ value: { $schema: "urn:mine" } }, /the dialect `urn:mine` is unknown/],
])("rejects the schema %j", async (schema, message) => {
  const error = await validate(schema, { value: 1 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SchemaError);
  expect(error.message).toMatch(message);
});

test.each([
  ["a: 1", "must be `{ text }` or `{ value }`"],
  [{ text: "1", format: "xml" }, "`instance.format` must be `json`"],
])("says what is wrong with the input %j", async (input, words) => {
  await expect(validate({ value: {} }, input)).rejects.toThrow(words);
});
