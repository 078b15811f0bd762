import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { Analysis, lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";

const NAMES = ["a.json", "b.json", "c.json", "v2/a.json"];
const ON_DISK = ["disk.json", "b.json"];
const IDS = ["https://example.com/a.json", "https://example.com/disk.json", "urn:example:three", "b.json", "name"];
const FRAGMENTS = ["", "", "#/definitions/d", "#/allOf/0", "#/allOf/1", "#/x-hidden/h", "#/nowhere", "#name"];
const DIALECTS = [
  "http://json-schema.org/draft-04/schema#",
  "http://json-schema.org/draft-07/schema#",
  "https://json-schema.org/draft/2020-12/schema",
];
const SELECTIONS = [["all"], ["recommended", "python"]].map((presets) => new Selection(builtInRules, { presets }));
const uriOf = (name) => `file:///p/${name}`;

const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary, weight: 1 });
const address = fc.constantFrom(...NAMES, ...NAMES, ...IDS, "disk.json", "given.json", "gone.json", "");
const pointer = fc.tuple(address, fc.constantFrom(...FRAGMENTS)).map((parts) => parts.join(""));
const reference = fc.record({ $ref: pointer });
const type = fc.constantFrom("string", "integer", "object");
const id = fc.constantFrom(...IDS);
const KEYWORDS = {
  $schema: fc.constantFrom(
    undefined,
    undefined,
    undefined,
    ...DIALECTS,
    ...DIALECTS,
    "c.json",
    "disk.json",
    IDS[0],
    "http://json-schema.org/schema#",
  ),
  $id: rarely(id),
  type: rarely(type),
  default: rarely(fc.constantFrom("text", 1)),
  allOf: fc.option(fc.tuple(fc.constant({}), fc.oneof(reference, fc.record({ type }))), { nil: undefined }),
  properties: rarely(fc.record({ p: fc.record({ $ref: pointer, default: fc.constant(1), $id: rarely(id) }) })),
  items: rarely(fc.record({ $id: fc.oneof(id, fc.constant("#name")), type })),
  patternProperties: rarely(rarely(fc.record({ $ref: address.map((file) => `${file}#/definitions`) }))),
  unevaluatedProperties: rarely(fc.constant(false)),
  definitions: fc.record({ d: fc.record({ type, enum: rarely(fc.constant([1])) }) }),
  "x-hidden": rarely(fc.record({ h: fc.oneof(reference, fc.constant({ enum: [1, 1] })) })),
  openapi: rarely(fc.constantFrom("3.0.3", "3.1.0")),
  components: fc.record({
    schemas: fc.record({
      s: fc.oneof(reference, fc.record({ type, nullable: fc.constant(true), enum: fc.constant([1]) })),
    }),
    responses: rarely(fc.record({ r: reference })),
  }),
  headers: rarely(fc.record({ h: fc.record({ schema: reference, example: fc.constant(1) }) })),
  discriminator: rarely(fc.record({ mapping: fc.record({ m: pointer }) })),
};
const schema = fc.record(KEYWORDS).map((value) => JSON.parse(JSON.stringify(value)));
const name = fc.constantFrom(...NAMES);
const keyword = fc.oneof(...Object.entries(KEYWORDS).map(([key, value]) => fc.record({ [key]: value })));
const step = (kind, fields, weight = 1) => ({ arbitrary: fc.record({ kind: fc.constant(kind), ...fields }), weight });
const change = fc.oneof(
  step("edit", { name, keyword }, 10),
  step("set", { name, schema }, 2),
  step("break", { name }),
  step("delete", { name }),
  step("configure", { name, selection: fc.nat(1), defaultDialect: fc.constantFrom(undefined, ...DIALECTS) }),
  step("disk", { name: fc.constantFrom(...ON_DISK), schema: fc.option(schema) }, 2),
  step("give", { schema: fc.option(schema) }),
  step("preview", { name }),
);

/** An analysis, with the files that it should know of. */
class World {
  disk = new Map();
  values = new Map();
  references = [];
  host = {
    timebox,
    load: async (uri) => (this.disk.has(uri) ? { uri, value: this.disk.get(uri) } : { reason: "no such file" }),
  };
  analysis = new Analysis({ host: this.host });

  put(name, fields) {
    const first = { uri: uriOf(name), name, format: "json", text: "{}", selection: SELECTIONS[0] };
    this.analysis.set({ ...first, ...this.analysis.inputs.get(first.uri), ...fields });
  }
  set({ name, schema }) {
    this.values.set(name, schema);
    this.put(name, { text: JSON.stringify(schema) });
  }
  edit({ name, keyword }) {
    this.set({ name, schema: { ...this.values.get(name), ...keyword } });
  }
  break({ name }) {
    this.put(name, { text: "{" });
  }
  delete({ name }) {
    this.analysis.delete(uriOf(name));
  }
  configure({ name, selection, defaultDialect }) {
    this.put(name, { selection: SELECTIONS[selection], defaultDialect });
  }
  write({ name, schema }) {
    if (schema) this.disk.set(uriOf(name), schema);
    else this.disk.delete(uriOf(name));
    this.analysis.reload(uriOf(name));
  }
  give({ schema }) {
    this.references = schema ? [{ uri: uriOf("given.json"), value: schema }] : [];
    this.analysis.setReferences(this.references);
  }
  async preview({ name }) {
    await this.analysis.preview(new Map([[uriOf(name), [{ kind: "remove", path: ["allOf", 0] }]]]));
    await this.analysis.fixAll(uriOf(name), "unsafe");
  }
}

const plain = ({ input, diagnostics, group: _group, ...rest }) => ({
  ...rest,
  name: input.name,
  diagnostics: diagnostics.map((each) => ({ ...each, kind: each.kind.id })),
});

test("after any changes, an analysis reports what a fresh run does", { timeout: 600_000 }, async () => {
  const start = fc.array(schema, { minLength: 2, maxLength: NAMES.length });
  const rounds = fc.array(fc.array(change, { minLength: 1, maxLength: 2 }), { minLength: 4, maxLength: 10 });
  const property = fc.asyncProperty(start, rounds, async (schemas, rounds) => {
    const world = new World();
    const { analysis, host } = world;
    schemas.forEach((schema, at) => world.set({ name: NAMES[at], schema }));
    for (const changes of [[], ...rounds]) {
      for (const each of changes) await world[each.kind === "disk" ? "write" : each.kind](each);
      const inputs = [...analysis.inputs.values()];
      const results = await Promise.all(inputs.map(({ uri }) => analysis.resultOf(uri)));
      const fresh = await lintFiles(inputs, { host, references: world.references });
      expect(results.map(plain)).toEqual(fresh.map(plain));
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) });
});
