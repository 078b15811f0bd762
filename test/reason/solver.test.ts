import { describe, expect, test } from "vitest";
import { parseNumber, stringify } from "../../src/json/index.js";
import { Solver, solverFor, that } from "../../src/reason/index.js";
import { formatCheck } from "../../src/validate/formats.js";
import { projectOf, rootOf } from "../support/project.js";

const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
const upTo = (length, make) => Array.from({ length }, (_, at) => make(at));
const placeOf = ({ node, keyword }) => [...node.path, ...(keyword ? [keyword] : [])].join("/");

/** A witness as text, the sorted keywords of a clash, or the cause of an unknown. */
function told(answer) {
  if (answer.kind === "witness") return stringify(answer.value);
  return answer.kind === "unknown" ? `unknown: ${answer.cause}` : answer.clash.map(placeOf).sort();
}

const ask = async (schema, options?) => told(new Solver(options).solve({ pass: [await rootOf(schema)] }));

async function compare(old, next, options?) {
  const answer = new Solver(options).solve({ pass: [await rootOf(old)], fail: [await rootOf(next)] });
  return answer.kind === "unsatisfiable" ? "contained" : told(answer);
}

describe("a witness", () => {
  test.each([
    [
      "has only the required properties",
      { properties: { a: {}, b: { type: "null" } }, required: ["b"] },
      `{"b": null}`,
    ],
    ["is the schema's example", { type: "string", examples: [7, "Oslo"] }, `"Oslo"`],
    ["is the default among listed values", { enum: ["a", "b"], default: "b" }, `"b"`],
    ["passes over a wrong default", { type: "integer", minimum: 5, default: 0 }, "5"],
    ["suits its format", { anyOf: [{ type: "string", format: "date" }] }, `"2000-01-01"`],
    ["uses declared names", { properties: { size: { const: 3 } }, minProperties: 1 }, `{"size": 3}`],
    ["matches two patterns", { type: "string", allOf: [{ pattern: "^\\d{2}" }, { pattern: "-x$" }] }, `"11-x"`],
    ["minds lookaheads", { type: "string", pattern: "^(?=.*7)(?!7)\\d{2}$" }, `"17"`],
    ["counts code points", { type: "string", pattern: "^[😀-😎]+$", minLength: 2, maxLength: 2 }, `"😀😀"`],
    ["is an exact multiple", { type: "number", multipleOf: 0.07, minimum: 0.2, maximum: 0.25 }, "0.21"],
    ["lies between close bounds", { type: "number", exclusiveMinimum: 0.1, exclusiveMaximum: 0.11 }, "0.101"],
    ["may be no double", { type: "integer", exclusiveMinimum: parseNumber("9007199254740992") }, "9007199254740993"],
    ["ends a recursion", { anyOf: [{ type: "array", minItems: 1, items: { $ref: "#" } }, { const: null }] }, "[null]"],
    ["may have the name __proto__", { type: "object", required: ["__proto__"] }, `{"__proto__": 1}`],
    [
      "gives up a value that a later item needs",
      { type: "array", uniqueItems: true, minItems: 2, prefixItems: [{ enum: [1, 2] }, { const: 1 }] },
      "[2, 1]",
    ],
    [
      "comes from the next branch where one leaves too few distinct items",
      {
        type: "array",
        uniqueItems: true,
        minItems: 3,
        prefixItems: [{ enum: [1, 9] }, { const: 2 }, { enum: [1, 2] }],
        anyOf: [
          { prefixItems: [true, true, { minimum: 2 }], maxItems: 3, minItems: 3 },
          { prefixItems: [{ const: 9 }] },
        ],
      },
      "[9, 2, 1]",
    ],
    [
      "lets one item count twice",
      {
        type: "array",
        maxItems: 1,
        allOf: [{ contains: { minimum: 4, type: "integer" } }, { contains: { multipleOf: 3 } }],
      },
      "[6]",
    ],
    [
      "takes the branch that evaluates a property",
      {
        type: "object",
        required: ["b"],
        anyOf: [{}, { properties: { b: { const: 9 } } }],
        unevaluatedProperties: false,
      },
      `{"b": 9}`,
    ],
  ])("%s", async (_, schema, expected) => expect(await ask(schema)).toBe(expected));
});

describe("a clash names the keywords of", () => {
  test.each([
    ["two bounds", { type: "string", minLength: 3, maxLength: 2, pattern: "a" }, ["maxLength", "minLength", "type"]],
    ["two types", { allOf: [{ type: "string" }, { type: "null" }] }, ["allOf/0/type", "allOf/1/type"]],
    ["a pattern that matches nothing", { type: "string", pattern: "^a$b" }, ["pattern", "type"]],
    ["a pattern and a length", { type: "string", pattern: "^a{3}$", maxLength: 2 }, ["maxLength", "pattern", "type"]],
    [
      "a range without a multiple",
      { type: "integer", minimum: 1, maximum: 4, multipleOf: 5 },
      ["maximum", "minimum", "multipleOf", "type"],
    ],
    [
      "two patterns, and no bystander",
      { type: "string", minLength: 1, maxLength: 9, allOf: [{ pattern: "^a" }, { pattern: "z" }, { pattern: "^b" }] },
      ["allOf/0/pattern", "allOf/2/pattern", "type"],
    ],
    ["a `not` that nothing passes", { not: {} }, ["not"]],
    [
      "a required recursion",
      { type: "object", required: ["a"], properties: { a: { $ref: "#" } } },
      ["properties", "required", "type"],
    ],
    [
      "too few distinct items",
      { type: "array", items: { type: "boolean" }, minItems: 3, uniqueItems: true },
      ["items", "items/type", "minItems", "type", "uniqueItems"],
    ],
    [
      "one property, and no other",
      { type: "object", required: ["a", "b"], properties: { a: { type: "null" }, b: false }, maxProperties: 9 },
      ["properties", "properties/b", "required", "type"],
    ],
  ])("%s", async (_, schema, expected) => expect(await ask(schema)).toEqual(expected));
});

describe("unknown", () => {
  test("names the dead reference that a witness needs", async () => {
    const root = await rootOf({ type: "object", required: ["a"], properties: { a: { $ref: "#/nowhere" } } });
    const answer = new Solver().solve({ pass: [root] });
    expect([answer.cause, answer.reason, placeOf(answer.at)]).toEqual([
      "unreadable",
      "`#/nowhere` leads to no schema that is known",
      "properties/a/$ref",
    ]);
  });

  test("is no answer where another branch, or a clash elsewhere, decides", async () => {
    expect(await ask({ anyOf: [{ $ref: "#/nowhere" }, { const: 4 }] })).toBe("4");
    expect(await ask({ $ref: "#/nowhere", type: "null", const: 1 })).toEqual(["const", "type"]);
  });

  test("is the answer past the budget, and spoils no later question", async () => {
    const root = await rootOf({
      type: "object",
      required: ["a"],
      properties: { a: { minProperties: 30, type: "object" } },
    });
    const solver = new Solver();
    expect(told(solver.solve({ pass: [root], steps: 30 }))).toBe("unknown: budget");
    expect(solver.spent).toBe(30);
    expect(solver.solve({ pass: [root] }).kind).toBe("witness");
  });

  test("is the answer where the smallest instance doubles with each of 60 levels", async () => {
    const level = (at) => ({ type: "array", minItems: 2, items: { $ref: `#/$defs/${at + 1}` } });
    const $defs = { ...Object.fromEntries(upTo(60, (at) => [at, level(at)])), 60: true };
    expect(await ask({ $ref: "#/$defs/0", $defs }, { steps: 20_000 })).toBe("unknown: budget");
  });

  test("is the answer for a malformed keyword, a cycle in place and a huge size", async () => {
    expect(await ask({ type: "string", minLength: "3" })).toBe("unknown: unreadable");
    expect(await ask({ $ref: "#" })).toBe("unknown: unreadable");
    for (const [type, keyword] of Object.entries({ string: "minLength", array: "minItems", object: "minProperties" })) {
      expect(await ask({ type, [keyword]: 1e12 }, { steps: 20_000 })).toBe("unknown: budget");
    }
  });
});

describe("two versions", () => {
  test("cancel where they are built alike, whatever they hold", async () => {
    const hard = { type: "string", pattern: "^(?<!x.)(\\w+)-\\1$", not: { $ref: "https://example.com/far" } };
    const old = { properties: { a: hard, b: { maximum: 1 } } };
    const next = {
      $schema: DRAFT_07,
      properties: { b: { maximum: 2 }, a: { $ref: "#/definitions/a" } },
      definitions: { a: { ...hard, title: "A" } },
    };
    expect(await compare(old, next, { steps: 200 })).toBe("contained");
    expect(await compare(next, old)).toBe(`{"b": 2}`);
  });

  test("are compared through recursion", async () => {
    const tree = (leaf) => ({ type: "object", properties: { leaf, kids: { items: { $ref: "#" } } } });
    expect(await compare(tree({ type: "integer" }), tree({ type: "number" }))).toBe("contained");
    expect(await compare(tree({ type: "number" }), tree({ type: "integer" }))).toBe(`{"leaf": 0.5}`);
  });

  test("may have 500 tagged branches", async () => {
    const union = (limit) => ({
      type: "object",
      required: ["kind"],
      oneOf: upTo(500, (at) => ({ properties: { kind: { const: `k${at}` }, size: { maximum: limit(at) } } })),
    });
    const [narrow, wide, wider] = [union(() => 5), union((at) => (at === 400 ? 6 : 5)), union(() => 7)];
    expect(await compare(narrow, wide)).toBe("contained");
    expect(await compare(wide, narrow)).toBe(`{"kind": "k400", "size": 6}`);
    expect(await compare(narrow, wider)).toBe("contained");
  });

  test("may close an object whose properties hang on 40 conditions", async () => {
    const object = (properties) => ({
      properties,
      allOf: upTo(40, (at) => ({
        if: { required: [`a${at}`] },
        then: { properties: { [`a${at}`]: {}, [`b${at}`]: {} } },
      })),
      unevaluatedProperties: false,
    });
    expect(await compare(object({}), object({ c: {} }))).toBe("contained");
    expect(await compare(object({ c: {} }), object({}))).toBe(`{"c": 1}`);
  });

  test("may have 5,000 properties", async () => {
    const names = upTo(5000, (at) => `p${at}`);
    const object = (maxLength, required) => {
      const properties = Object.fromEntries(names.map((name) => [name, { type: "string", maxLength }]));
      return { properties, required, additionalProperties: false };
    };
    expect(await compare(object(3, names), object(4, names.slice(1)))).toBe("contained");
    expect(await compare(object(4, []), object(3, []))).toBe(`{"p0": "aaaa"}`);
  });
});

describe("a question", () => {
  const schema = { type: "object", properties: { a: { enum: [1, 2] } }, additionalProperties: false };

  test("may be about one keyword, which sees its siblings, or about all others", async () => {
    const root = await rootOf(schema);
    const solver = new Solver();
    const closing = that.passesKeyword(root, "additionalProperties");
    const others = that.passesWithout(root, "additionalProperties");
    expect(told(solver.solve({ pass: [others], fail: [closing] }))).toBe(`{"b": 1}`);
    expect(told(solver.solve({ pass: [closing, that.hasProperty("a")], fail: [others] }))).toBe(`{"a": 0}`);
  });

  test("may steer the witness", async () => {
    const root = await rootOf({ items: schema });
    const steered = (...pass) => told(new Solver().solve({ pass: [root, ...pass] }));
    expect(steered(that.hasAt([1, "a"], that.fails(that.equals(1))))).toBe(`[{}, {"a": 2}]`);
    expect(steered(that.hasSomeItem(that.hasSomeProperty(that.matches("^a", root))))).toBe(`[{"a": 1}]`);
    expect(steered(that.hasItem(0, that.all(that.lacksProperty("a"), that.hasSomeProperty(that.anything))))).toContain(
      "items/additionalProperties",
    );
  });

  test("may hold a constraint that recurs", async () => {
    const onlyA = that.later(() =>
      that.all(that.namesOnly(that.equals("a")), that.fails(that.hasProperty("a", that.fails(onlyA)))),
    );
    expect(new Solver().solve({ pass: [onlyA, that.hasAt(["a", "a", "b"])] }).kind).toBe("unsatisfiable");
    expect(told(new Solver().solve({ pass: [onlyA, that.hasAt(["a", "a"])] }))).toBe(`{"a": {"a": 1}}`);
  });

  test("may take Ajv's reading", async () => {
    const siblings = { $schema: DRAFT_07, $ref: "#/definitions/a", type: "null", definitions: { a: { const: 1 } } };
    expect(await ask(siblings)).toBe("1");
    expect(await ask(siblings, { asAjv: true })).toEqual(["definitions/a/const", "type"]);
    expect(await ask({ type: "string", nullable: true, const: null }, { asAjv: true })).toBe("null");
  });

  test("may assert formats", async () => {
    const options = { assertFormats: true, checkFormat: formatCheck() };
    const [text, date] = [{ type: "string" }, { type: "string", format: "date" }];
    expect(await compare(text, date)).toBe("contained");
    expect(await compare(text, date, options)).toBe(`"a"`);
    expect(await compare(date, { ...date, maxLength: 3 }, options)).toBe(`"2000-01-01"`);
    expect(await compare(text, { format: "colour" }, options)).toBe("contained");
    expect(await compare({ ...date, pattern: "^x" }, false, options)).toBe("unknown: format");
  });
});

test("a document's solver is dropped when a document that it refers to is edited", async () => {
  const { project, documents } = await projectOf({ "a.json": { $ref: "b.json" }, "b.json": { const: 1 } });
  const [{ root }, other] = documents;
  expect(told(solverFor(root).solve({ pass: [root] }))).toBe("1");
  project.update(new Map([[other, { const: 2 }]]));
  expect(told(solverFor(root).solve({ pass: [root] }))).toBe("2");
});
