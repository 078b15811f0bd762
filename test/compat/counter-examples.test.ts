import { expect, test } from "vitest";
import { learnEquivalences } from "../../src/compat/equivalence.js";
import { compareSchemas, verdictOfChanges } from "../../src/compat/index.js";
import { Reading } from "../../src/compat/reading.js";
import { withDoubles } from "../../src/json/index.js";
import { Solver } from "../../src/reason/index.js";
import { dialectNamed } from "../../src/schema/index.js";
import { randomFrom } from "../differential/random.js";
import { randomPair } from "../reason/differential/schemas.js";
import { UNIVERSE } from "../reason/differential/universe.js";
import { rootOf } from "../support/project.js";
import { hyperjumpVerdicts } from "../support/validators.js";

const { SEED = 1, RUNS = 120 } = process.env;
const DIALECTS = ["draft-04", "draft-07", "2019-09", "2020-12"].map(dialectNamed);

const namesIn = (value) =>
  typeof value === "object" && value
    ? Object.entries(value).flatMap(([name, member]) => [name, ...namesIn(member)])
    : [];

const declaredIn = (schema) =>
  typeof schema === "object" && schema
    ? [...Object.keys(schema.properties ?? {}), ...Object.values(schema).flatMap(declaredIn)]
    : [];

test("after a change of one keyword, no instance refutes a verdict, and each break has a witness", async () => {
  const counts = { compatible: 0, breaking: 0, unknown: 0 };
  for (let run = 0; run < RUNS; run++) {
    const random = randomFrom(Number(SEED), run);
    const dialect = random.pick(DIALECTS);
    const schemas = randomPair(random, dialect);
    const settings = { strict: random.chance(0.5), mode: random.pick(["backward", "forward"]) };
    const story = JSON.stringify({ run, schemas, settings });
    const changes = compareSchemas(await rootOf(schemas[0]), await rootOf(schemas[1]), settings);
    const verdict = verdictOfChanges(changes);
    counts[verdict]++;

    const [accepting, refusing] = settings.mode === "backward" ? schemas : schemas.toReversed();
    const brokenAmong = async (instances) => {
      const [passes, stillPasses] = await Promise.all(
        [accepting, refusing].map((one) => hyperjumpVerdicts(one, dialect.uri, instances)),
      );
      return instances.filter((_, at) => passes[at] && !stillPasses[at]);
    };
    const witnesses = changes
      .filter(({ weight }) => weight === "break")
      .map(({ witness }) => withDoubles(witness.value));
    expect(await brokenAmong(witnesses), story).toEqual(witnesses);
    if (verdict !== "compatible") continue;
    const declared = settings.strict ? [] : declaredIn(refusing);
    const unexcused = UNIVERSE.filter((instance) => !namesIn(instance).some((name) => declared.includes(name)));
    expect(await brokenAmong(unexcused), story).toEqual([]);
  }
  expect(Math.min(counts.compatible, counts.breaking)).toBeGreaterThan(RUNS / 6);
  expect(counts.unknown).toBeLessThan(RUNS / 20);
});

test("parts are taken for equal only where no instance tells them apart", async () => {
  let learnt = 0;
  for (let run = 0; run < RUNS; run++) {
    const random = randomFrom(Number(SEED), run, 2);
    const dialect = random.pick(DIALECTS);
    const schemas = randomPair(random, dialect);
    const [a, b] = [await rootOf(schemas[0]), await rootOf(schemas[1])];
    const solver = new Solver();
    if (solver.areSame(a, b)) continue;
    learnEquivalences(a, b, new Reading(false), solver);
    if (!solver.areSame(a, b)) continue;
    learnt++;
    const [first, second] = await Promise.all(schemas.map((one) => hyperjumpVerdicts(one, dialect.uri, UNIVERSE)));
    expect(second, JSON.stringify({ run, schemas })).toEqual(first);
  }
  expect(learnt).toBeGreaterThan(RUNS / 10);
});
