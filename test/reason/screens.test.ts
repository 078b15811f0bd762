// The cheap tests that spare the solver and the automata, held against them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Glance } from "../../src/reason/clashes/glance.js";
import { Inquiry } from "../../src/reason/clashes/inquiry.js";
import { partsOf } from "../../src/reason/clashes/parts.js";
import { Solver, that } from "../../src/reason/index.js";
import { differInType, refusesAll, shareNoArray, shareNoObject } from "../../src/reason/overlap/apart.js";
import { profileOf } from "../../src/reason/overlap/profile.js";
import { plainestMatch } from "../../src/regex/language/plainest.js";
import { search } from "../../src/regex/language/texts.js";
import { PatternMatcher } from "../../src/regex/matcher.js";
import { TYPE_NAMES } from "../../src/schema/facts/types.js";
import { dialectNamed } from "../../src/schema/index.js";
import { randomFrom } from "../differential/random.js";
import { rootOf } from "../support/project.js";
import { randomPair } from "./differential/schemas.js";

const RUNS = Number(process.env.RUNS ?? 400);
const DIALECTS = ["draft-04", "draft-07", "2020-12"].map(dialectNamed);

function pairAt(index: number) {
  const random = randomFrom(12, index);
  return randomPair(random, random.pick(DIALECTS));
}

/** The glance takes for granted that each subschema below allows something of each type that it speaks of. */
function hasSmallerFault(root, type, solver): boolean {
  return root.document.subschemas.some((node) => {
    if (node === root || node.keyword === "allOf") return false;
    const types = node.keyword === "propertyNames" ? ["string"] : node.inPlace ? [type] : TYPE_NAMES;
    return solver.solve({ pass: [node, that.hasType(...types)] }).kind !== "witness";
  });
}

test("a glance sees room for each clash that the solver proves", async () => {
  const missed = [];
  let [proved, spared] = [0, 0];
  for (let index = 0; index < RUNS; index++) {
    const [schema] = pairAt(index);
    // It says that it doesn't see these.
    if (/"oneOf"|\(\?|\\\\b|"\$ref"/.test(JSON.stringify(schema))) continue;
    const root = await rootOf(schema);
    const mayClash = new Glance(600).mayClash(partsOf(root), [schema.type]);
    const isProved = new Inquiry(root).provenClashOf(partsOf(root), [schema.type]) !== undefined;
    proved += Number(isProved);
    spared += Number(!mayClash);
    if (isProved && !mayClash && !hasSmallerFault(root, schema.type, new Solver())) missed.push(JSON.stringify(schema));
  }
  expect(missed, missed.slice(0, 4).join("\n")).toEqual([]);
  expect(Math.min(proved, spared)).toBeGreaterThan(RUNS / 10);
});

test("branches that are plainly apart share no instance", async () => {
  const reasons = new Set();
  for (let index = 0; index < RUNS; index++) {
    const [first, second] = pairAt(index);
    const closed = index % 2 === 0 ? { additionalProperties: false, maxItems: 1 } : {};
    const oneOf = [{ allOf: [...first.allOf, closed] }, second.allOf.at(-1), second.definitions.shared];
    const root = await rootOf({ $schema: first.$schema, definitions: first.definitions, oneOf });
    const [a, ...others] = root.childrenOf("oneOf").map(profileOf);
    for (const b of others) {
      const claims = {
        type: differInType([a.node, b.node]) && that.anything,
        values: a.values && refusesAll(b, a.values) && that.isAmong(a.values),
        arrays: shareNoArray(a, b) && that.hasType("array"),
        objects: shareNoObject(a, b) && that.hasType("object"),
      };
      for (const [reason, kind] of Object.entries(claims)) {
        if (!kind) continue;
        reasons.add(reason);
        expect(new Solver().solve({ pass: [a.node, b.node, kind] }).kind, JSON.stringify(oneOf)).not.toBe("witness");
      }
    }
  }
  expect(reasons.size).toBe(4);
});

const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("a", "b", ".", "[^a]", "\\d", "\\s", "[X-Z]", "\\.", "^", "$", "\\b", ""),
    fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
    fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(${a}|${b})`),
    fc.tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "{2}", "{1,2}?")).map(([a, times]) => `(${a})${times}`),
  ),
}));

test("the plainest match is the first text of the automata", () => {
  let compared = 0;
  const agrees = (source: string): void => {
    const text = plainestMatch(source);
    if (text === undefined) return;
    const most = text === "" ? 0 : Infinity;
    const [first] = search({ matches: [source], avoids: [], excluded: [], least: 0, most }, () => {});
    expect(text).toBe(first);
    compared++;
  };
  fc.assert(fc.property(pattern, agrees), { seed: 12, numRuns: RUNS });
  expect(compared).toBeGreaterThan(RUNS / 3);
});

test.each([
  [`^(${Array.from({ length: 200 }, (_, at) => `word${at}`).join("|")})$`, false],
  [`^${"(a|a)".repeat(40)}$`, true],
  [`^${"a?".repeat(40)}$`, true],
  [`^(${"(a(b|c)?|a)".repeat(20)}|d)$`, true],
])("a match needs a time limit only if many ways lead through the pattern (%#)", (source, needsLimit) => {
  let wasLimited = false;
  const timebox = (_, work) => ((wasLimited = true), { value: work() });
  new PatternMatcher(timebox).test(source, "x".repeat(50));
  expect(wasLimited).toBe(needsLimit);
});
