import { describe, expect, test } from "vitest";
import { fix, lint, move, remove, rename, set } from "../../src/index.js";

/** A rule that makes the given edits wherever `keyword` stands, so that only the engine's guards hold it back. */
function careless(keyword, edits, more = {}) {
  const check = ({ node }) => [{ at: [keyword], message: "x", fix: { safety: "safe", edits, ...more.fix?.(node) } }];
  return { id: more.id ?? "careless", summary: "", keywords: [keyword], check };
}

const optionsFor = (rules, more) => ({ defaultDialect: "2020-12", rules, only: rules.map(({ id }) => id), ...more });
const fixed = async (value, rules, more) =>
  JSON.parse((await fix(JSON.stringify(value), optionsFor(rules, more))).text);
const fixable = async (value, rules, more) =>
  (await lint(JSON.stringify(value), optionsFor(rules, more))).findings[0].fixable;
const dropElse = [careless("else", [remove(["else"])])];

describe("references, ids and definitions", () => {
  test("a location that nothing relies on may go", async () => {
    expect(await fixed({ else: { type: "null" } }, dropElse)).toEqual({});
  });

  test.each([
    ["an id", { $id: "https://example.com/a" }],
    ["an anchor", { items: { $anchor: "a" } }],
    ["a definition", { $defs: { a: true } }],
  ])("removing %s is unsafe", async (_, inner) => {
    expect(await fixable({ else: inner }, dropElse)).toBe("unsafe");
    expect(await fixed({ else: inner }, dropElse)).toEqual({ else: inner });
    expect(await fixed({ else: inner }, dropElse, { unsafe: true })).toEqual({});
  });

  test("a reference's target is never removed, unless the reference goes too", async () => {
    expect(await fixable({ else: { items: {} }, not: { $ref: "#/else/items" } }, dropElse)).toBeUndefined();
    expect(await fixable({ else: { items: { $ref: "#/else" } } }, dropElse)).toBe("unsafe");
  });

  test("shifting a branch that a pointer names is unsafe, and rewrites the pointer", async () => {
    const rules = [careless("x-drop", [remove(["anyOf", 0]), remove(["x-drop"])])];
    const schema = {
      "x-drop": 1,
      anyOf: [false, { properties: { "a/b c": {} } }],
      not: { $ref: "#/anyOf/1/properties/a~1b%20c" },
    };
    expect(await fixed(schema, rules)).toEqual(schema);
    expect((await fixed(schema, rules, { unsafe: true })).not.$ref).toBe("#/anyOf/0/properties/a~1b%20c");
  });

  test.each([
    [{ $anchor: "a" }, "#a"],
    [{ $id: "urn:example:a" }, "urn:example:a"],
  ])("%j doesn't move under an unknown keyword while a reference uses it", async (named, $ref) => {
    const rules = [careless("else", [rename(["else"], "x-else")])];
    const pointedAt = { items: { $ref: "#/else" }, else: named };
    expect(await fixed(pointedAt, rules, { unsafe: true })).toHaveProperty("x-else");
    expect(await fixed({ ...pointedAt, not: { $ref } }, rules, { unsafe: true })).toHaveProperty("else");
  });

  test("nothing is taken out of a subschema that a reference reaches", async () => {
    const rules = [careless("allOf", [move(["allOf", 0, "minimum"], ["minimum"])])];
    expect(await fixable({ allOf: [{ minimum: 1 }], items: { $ref: "#/allOf/0" } }, rules)).toBeUndefined();
  });

  test("a fix that relies on its parent is unsafe if a reference enters below the parent", async () => {
    const rules = [careless("minimum", [remove(["minimum"])], { fix: (node) => ({ reliesOn: node.parent }) })];
    expect(await fixable({ allOf: [{ minimum: 1 }] }, rules)).toBe("safe");
    expect(await fixable({ allOf: [{ minimum: 1 }], items: { $ref: "#/allOf/0" } }, rules)).toBe("unsafe");
  });
});

describe("pointers that only other tools follow", () => {
  const toDefs = [careless("definitions", [rename(["definitions"], "$defs")])];

  test.each([
    ["under an unknown keyword", (to) => ({ "x-forms": [{ field: { $ref: to } }] })],
    ["in the place of a keyword's value", (to) => ({ enum: { $ref: to } })],
    ["in a discriminator's mapping", (to) => ({ discriminator: { mapping: { cat: to } } })],
  ])("one %s keeps its target, and follows a move", async (_, pointing) => {
    expect(await fixable({ else: {}, ...pointing("#/else") }, dropElse)).toBeUndefined();
    const moved = await fixed({ definitions: { a: {} }, ...pointing("#/definitions/a") }, toDefs, { unsafe: true });
    expect(moved).toEqual({ $defs: { a: {} }, ...pointing("#/$defs/a") });
  });

  test("one in another file follows too", async () => {
    const files = [
      { name: "lib.json", text: `{ "definitions": { "a": {} } }` },
      { name: "api.yaml", text: `components:\n  pet:\n    $ref: lib.json#/definitions/a\n` },
    ];
    const [, api] = await fix(files, optionsFor(toDefs, { unsafe: true }));
    expect(api.text).toBe(`components:\n  pet:\n    $ref: lib.json#/$defs/a\n`);
  });

  test("a reference that a fix leaves unreached still keeps its target", async () => {
    const kept = { "x-shared": { $ref: "#/items/else" }, items: { else: {} } };
    expect(await fixed({ else: { $ref: "#/x-shared" }, ...kept }, dropElse, { unsafe: true })).toEqual(kept);
  });

  test("data is no pointer", async () => {
    const data = { const: { $ref: "#/else" }, examples: [{ $ref: "#/else" }] };
    expect(await fixed({ else: {}, ...data }, dropElse)).toEqual(data);
  });
});

test("a fix that gives a dead pointer a target by chance is unsafe", async () => {
  const rules = [careless("x-old", [rename(["x-old"], "not")])];
  expect(await fixable({ "x-old": {}, items: { $ref: "#/not" } }, rules)).toBe("unsafe");
  expect(await fixable({ "x-old": {}, items: { $ref: "#/not/items" } }, rules)).toBe("safe");
});

describe("across files", () => {
  const rules = [careless("definitions", [rename(["definitions"], "$defs")])];
  const library = { name: "lib.json", text: `{ "definitions": { "a": { "definitions": { "b": {} } } } }` };
  const user = { name: "user.yaml", text: `$ref: 'lib.json#/definitions/a/definitions/b' # why\n` };

  test("a move rewrites the references of the run", async () => {
    const results = await fix([user, library], optionsFor(rules, { unsafe: true }));
    expect(results.map(({ text }) => text)).toEqual([
      `$ref: 'lib.json#/$defs/a/$defs/b' # why\n`,
      `{ "$defs": { "a": { "$defs": { "b": {} } } } }`,
    ]);
  });

  test("a move is withheld if a file of the run doesn't parse", async () => {
    const results = await fix([user, library, "{"], optionsFor(rules, { unsafe: true }));
    expect(results.map(({ changed }) => changed)).toEqual([false, false, false]);
  });

  test("a move is withheld if a file that can't be changed refers into it", async () => {
    expect((await fix(library, optionsFor(rules, { unsafe: true, references: [user] }))).changed).toBe(false);
  });

  test("a change of id stays withheld when other fixes follow", async () => {
    const files = [`{ "$id": "https://example.com/a", "x-old": 1, "else": {} }`, `{ "$ref": "https://example.com/a" }`];
    const rule = careless("x-old", [remove(["x-old"]), set(["$id"], "https://example.com/b")], { id: "a_new_id" });
    const [{ text }] = await fix(files, optionsFor([rule, ...dropElse], { unsafe: true }));
    expect(JSON.parse(text)).toEqual({ $id: "https://example.com/a", "x-old": 1 });
  });

  test("a change of id is withheld if the file itself uses the old one", async () => {
    const rule = careless("x-old", [remove(["x-old"]), set(["$id"], "https://example.com/b")]);
    const schema = { $id: "https://example.com/a", "x-old": 1, items: { $ref: "https://example.com/a" } };
    expect(await fixed(schema, [rule], { unsafe: true })).toEqual(schema);
  });

  test("a metaschema keeps the id by which another file names it", async () => {
    const files = [`{ "$id": "urn:example:meta" }`, `{ "$schema": "urn:example:meta" }`];
    const rules = [careless("$id", [set(["$id"], "urn:example:new")], { fix: () => ({ safety: "unsafe" }) })];
    expect((await fix(files, optionsFor(rules, { unsafe: true })))[0].changed).toBe(false);
    expect((await fix(files[0], optionsFor(rules, { unsafe: true }))).changed).toBe(true);
  });

  test("a change of id is withheld if it would cut off another file", async () => {
    const files = [`{ "$id": "https://example.com/a", "x-old": 1 }`, `{ "$ref": "https://example.com/a" }`];
    const rule = careless("x-old", [remove(["x-old"]), set(["$id"], "https://example.com/b")]);
    expect((await fix(files, optionsFor([rule], { unsafe: true })))[0].changed).toBe(false);
    expect((await fix(files[0], optionsFor([rule], { unsafe: true }))).changed).toBe(true);
  });
});

describe("a fix that failed a guard is tried again", () => {
  test("after a change to a file that it refers to", async () => {
    const files = [
      { name: "user.json", text: `{ "$ref": "lib.json" }` },
      { name: "lib.json", text: `{}` },
    ];
    const results = await fix(files, { defaultDialect: "2020-12", only: ["schemastore_id"], unsafe: true });
    expect(results.map(({ changed }) => changed)).toEqual([true, true]);
  });

  test("after a change to its own file", async () => {
    const rules = [
      careless("x-ref", [rename(["x-ref"], "$ref")], { id: "first" }),
      careless("x-defs", [rename(["x-defs"], "$defs")], { id: "second" }),
    ];
    const [before, after] = ["x-", "$"].map((prefix) => ({
      [`${prefix}ref`]: "#/$defs/a",
      [`${prefix}defs`]: { a: {} },
    }));
    expect(await fixed(before, rules)).toEqual(after);
  });
});

describe("results", () => {
  test("a fix that breaks the metaschema is withheld alone", async () => {
    const rules = [careless("x-type", [rename(["x-type"], "type")])];
    const properties = { a: { "x-type": "null" }, b: { "x-type": "text" }, c: { "x-type": "array" } };
    const expected = { a: { type: "null" }, b: { "x-type": "text" }, c: { type: "array" } };
    expect(await fixed({ properties }, rules)).toEqual({ properties: expected });
  });

  test("a file that already fails its metaschema is still fixed", async () => {
    expect(await fixed({ type: "text", else: {} }, dropElse)).toEqual({ type: "text" });
  });

  test("fixes that undo each other are rolled back, with a note", async () => {
    const turn = (from, to) => careless(from, [rename([from], to)], { id: from });
    const result = await fix(
      `{ "a": 1, "else": {} }`,
      optionsFor([turn("a", "b"), turn("b", "c"), turn("c", "a"), ...dropElse]),
    );
    expect(result).toMatchObject({ changed: false, fixed: {}, notes: [expect.stringContaining("undo each other")] });
  });

  test("fixes that never end are rolled back", async () => {
    const check = ({ schema }) => [
      { at: [], message: "x", fix: { safety: "safe", edits: [set(["minimum"], schema.minimum + 1)] } },
    ];
    const result = await fix(`{ "minimum": 1 }`, optionsFor([{ id: "endless", summary: "", check }]));
    expect(result).toMatchObject({ changed: false, notes: [expect.stringContaining("passes")] });
  });

  test("one rule's separate removals from a list don't shift each other", async () => {
    const check = ({ schema }) =>
      schema.enum.flatMap((value, at) =>
        value < 0 ? { at: ["enum", at], message: "x", fix: { safety: "safe", edits: [remove(["enum", at])] } } : [],
      );
    expect(await fixed({ enum: [-1, 1, -2, -3, 2] }, [{ id: "positive", summary: "", check }])).toEqual({
      enum: [1, 2],
    });
  });

  test("nothing beside a duplicate key is fixed, but the rest is", async () => {
    const text = `{ "not": { "else": {}, "type": "null", "type": "array" }, "items": { "else": {} } }`;
    expect((await fix(text, optionsFor(dropElse))).text).toBe(text.replace(`"items": { "else": {} }`, `"items": {}`));
  });

  test("a branch stays if it only repeats one reading of a duplicate key", async () => {
    const text = `{ "anyOf": [{ "type": "null", "type": "array" }, { "type": "array" }] }`;
    expect((await fix(text, { defaultDialect: "2020-12", only: ["duplicate_anyof_branches"] })).changed).toBe(false);
  });

  test("a rule that throws leaves a note, and the others still run", async () => {
    const broken = { id: "broken", summary: "", check: ({ schema }) => schema.nothing.here };
    const result = await lint(`{ "else": {} }`, optionsFor([broken, ...dropElse]));
    expect(result).toMatchObject({
      findings: [{ id: "careless" }],
      notes: [expect.stringContaining("broken could not check")],
    });
  });
});

describe("dialects that aren't certain", () => {
  const safety = async (schema, more) =>
    (await lint(JSON.stringify(schema), { only: ["enum_to_const"], ...more })).findings[0].fixable;

  test("a fix is safe only if it is in every dialect that the file could be", async () => {
    expect(await safety({ enum: [1] })).toBe("unsafe");
    expect(await safety({ $id: "https://example.com/a", enum: [1] })).toBe("safe");
  });

  test("no fix is safe if those dialects disagree on an inner id", async () => {
    const branch = { const: 1, minimum: 1 };
    const lifting = { only: ["unnecessary_allof_wrapper"] };
    expect(await safety({ id: "a.json", allOf: [branch] }, lifting)).toBe("safe");
    expect(await safety({ allOf: [{ ...branch, id: "#a" }] }, lifting)).toBe("unsafe");
  });

  test.each([
    ["an id beside `$ref`", { allOf: [{ $id: "inner", $ref: "#/not", not: false }], not: {} }],
    [
      "an anchor on both sides of such an id",
      { allOf: [{ $id: "inner", $ref: "#a", not: { $id: "#a" } }], not: { $id: "#a" } },
    ],
    ["a neighbour of such an id", { allOf: [{ $id: "x/a", $ref: "b" }, { $id: "x/b" }, { $id: "b" }] }],
    ["an id that two resources share", { $id: "a", items: { $id: "a", not: { $ref: "#/not" } }, not: {} }],
  ])("no fix is safe if %s gives a reference two meanings", async (_, schema) => {
    expect(await safety({ ...schema, enum: [1] }, { defaultDialect: "draft-07" })).toBe("unsafe");
  });

  test.each([
    { allOf: [{ $id: "inner", $ref: "#/not" }], not: {} },
    { allOf: [{ $id: "inner", $ref: "#/not", not: {} }] },
    { allOf: [{ $id: "a" }, { $id: "a" }], not: { $ref: "#/allOf/0" } },
  ])("a fix stays safe if odd ids leave each reference one meaning: %j", async (schema) => {
    expect(await safety({ ...schema, enum: [1] }, { defaultDialect: "draft-07" })).toBe("safe");
  });

  test("a file that refers to a subschema may be in a dialect that sees its annotations", async () => {
    const schema = { name: "lib.json", text: `{ "not": { "items": {} } }` };
    const safetyBeside = async (text) =>
      (await lint([schema, { name: "user.json", text }], { only: ["items_schema_default"] }))[0].findings[0].fixable;
    expect(await safetyBeside(`{ "$ref": "lib.json#/not" }`)).toBe("unsafe");
    expect(await safetyBeside(`{ "$ref": "lib.json" }`)).toBe("safe");
  });

  test("a safe fix leaves the signs of a dialect that the file could be in", async () => {
    const text = `{ "unevaluatedItems": false, "type": "null", "minimum": 1, "exclusiveMinimum": true }`;
    const rules = [careless("exclusiveMinimum", [remove(["exclusiveMinimum"])])];
    expect((await fix(text, { rules, only: ["careless"] })).changed).toBe(false);
    expect((await fix(text.replace("unevaluatedItems", "uniqueItems"), { rules, only: ["careless"] })).changed).toBe(
      true,
    );
  });

  test("an embedded resource is tried in them too", async () => {
    const strict = { only: ["strict_required"] };
    expect(await safety({ items: { $id: "inner.json", required: ["a"] } }, strict)).toBe("unsafe");
    expect(await safety({ items: { required: ["a"] } }, strict)).toBe("safe");
  });

  test("no fix is safe under an unknown dialect, or one without the validation vocabulary", async () => {
    const $vocabulary = { "https://json-schema.org/draft/2020-12/vocab/core": true };
    const metaschema = (more) => [
      { name: "meta.json", text: JSON.stringify({ $schema: "https://json-schema.org/draft/2020-12/schema", ...more }) },
    ];
    expect(await safety({ $schema: "meta.json", enum: [1] })).toBe("unsafe");
    expect(await safety({ $schema: "meta.json", enum: [1] }, { references: metaschema({ $vocabulary }) })).toBe(
      "unsafe",
    );
    expect(await safety({ $schema: "meta.json", enum: [1] }, { references: metaschema({}) })).toBe("safe");
  });
});

test("x-lint-exclude stops a rule in its own subschema only", async () => {
  const schema = {
    "x-lint-exclude": ["careless"],
    else: {},
    items: { else: {} },
    not: { "x-lint-exclude": "careless", else: {} },
  };
  expect(await fixed(schema, dropElse)).toEqual({ ...schema, items: {} });
});

test("a file without `$schema` that passes Ajv's strict mode still does", async () => {
  const after = async (schema) => JSON.parse((await fix(JSON.stringify(schema))).text);
  const schema = { type: "object", properties: {} };
  expect(await after(schema)).not.toHaveProperty("properties");
  // Ajv finds this name in any `properties`.
  expect(await after({ ...schema, required: ["constructor"] })).toHaveProperty("properties");
});
