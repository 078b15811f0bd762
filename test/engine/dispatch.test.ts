import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { workThrough } from "../../src/engine/agenda.js";
import { dispatcher } from "../../src/engine/dispatch.js";
import { DIALECTS, dropsKeyword } from "../../src/schema/index.js";
import { projectOf } from "../support/project.js";

/** `keywords` and `scope`, as src/rule/rule.ts explains them. */
function concerns({ dialects, keywords, scope }, node) {
  if (!dialects.includes(node.dialect.name)) return false;
  if (scope === "file" && !node.parent) return true;
  if (scope === "every") return node.document.isSchema;
  if (typeof node.value === "boolean") return false;
  if (scope === "root") return !node.parent;
  const hasKeyword = keywords?.some((keyword) => node.has(keyword) && !dropsKeyword(node.dialect, keyword));
  if (scope === "file") return hasKeyword;
  if (scope === "unknown-keys") return hasKeyword || node.keys.some((key) => !node.dialect.keywords.has(key));
  return hasKeyword ?? true;
}

const triggers = builtInRules.flatMap(({ keywords = [] }) => keywords);
const key = fc.constantFrom(...new Set([...triggers, "x-other", "constructor"]));
const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof({ maxDepth: 3 }, fc.boolean(), fc.dictionary(key, tie("schema"), { maxKeys: 6 })),
}));

test("the dispatch tables pick the rules that asking each rule picks, once each", async () => {
  const rulesFor = dispatcher(builtInRules);
  const idsOf = (rules) => rules.map(({ id }) => id).sort();
  const value = fc.oneof({ arbitrary: schema, weight: 9 }, { arbitrary: fc.constantFrom([], "text"), weight: 1 });
  const property = fc.asyncProperty(value, fc.constantFrom(...DIALECTS), async (each, { name }) => {
    const { documents } = await projectOf({ "schema.json": structuredClone(each) }, { dialect: name });
    for (const node of documents[0].subschemas) {
      expect(idsOf(rulesFor(node))).toEqual(idsOf(builtInRules.filter((rule) => concerns(rule, node))));
      // The agendas remember each list, so new ones would pile up in an editor.
      expect(rulesFor(node) === rulesFor(node)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 600 });
});

test("agendas give each rule its subschemas once, and in their order, even after one was given up", async () => {
  const property = fc.asyncProperty(
    fc.array(schema, { minLength: 1, maxLength: 6 }),
    fc.nat(300),
    async (some, count) => {
      const allOf = Array.from({ length: count }, (_, at) => structuredClone(some[at % some.length]));
      const [{ subschemas }] = (await projectOf({ "schema.json": { allOf } })).documents;
      const planned = new Map(builtInRules.map((rule) => [rule, []]));
      const giveUp = () => {
        throw new Error("given up");
      };
      expect(() => workThrough(subschemas, builtInRules, {}, giveUp)).toThrow("given up");
      workThrough(subschemas, builtInRules, {}, ({ rule, positions, count }, contexts) => {
        planned.get(rule).push(...positions.slice(0, count).map((at) => contexts[at].node));
      });
      for (const [rule, nodes] of planned) {
        const wanted = subschemas.filter((node) => node.isLinted && concerns(rule, node));
        expect(nodes.length === wanted.length && nodes.every((node, at) => node === wanted[at])).toBe(true);
      }
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 15 });
});
