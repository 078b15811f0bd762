// Holds the solver's answers against Ajv and Hyperjump.
import { withDoubles } from "../../../src/json/index.js";
import { Solver } from "../../../src/reason/index.js";
import { dialectNamed } from "../../../src/schema/index.js";
import { randomFrom } from "../../differential/random.js";
import { rootOf } from "../../support/project.js";
import { ajvVerdicts, hyperjumpVerdicts } from "../../support/validators.js";
import { randomPair } from "./schemas.js";
import { UNIVERSE } from "./universe.js";

const DIALECTS = ["draft-04", "draft-06", "draft-07", "2019-09", "2020-12", "2020-12"].map(dialectNamed);

/** What each question wants of the two schemas: a pass, a failure or nothing. */
const QUESTIONS = [
  [true, undefined],
  [true, true],
  [true, false],
  [false, true],
];

/** Ajv miscounts what is evaluated, and may pass an array that is too short for its `contains`. */
const MISREAD_BY_AJV = /"(unevaluated\w+|contains)"/;

async function verdictsOf(schemas, dialect, instances) {
  const byHyperjump = await Promise.all(schemas.map((schema) => hyperjumpVerdicts(schema, dialect.uri, instances)));
  const verdicts = { Hyperjump: byHyperjump };
  if (!MISREAD_BY_AJV.test(JSON.stringify(schemas))) {
    const byAjv = schemas.map((schema) => ajvVerdicts(schema, dialect.uri, instances));
    // The code that Ajv makes for `patternProperties` beside a failed branch can throw.
    if (!byAjv.includes(undefined)) verdicts.Ajv = byAjv;
  }
  return Object.entries(verdicts);
}

async function trial(random, figures) {
  const dialect = random.pick(DIALECTS);
  const schemas = randomPair(random, dialect);
  // Hyperjump lets `contains` evaluate items in 2019-09, which only the next draft does.
  const text = JSON.stringify(schemas);
  if (dialect.name === "2019-09" && text.includes('"contains"') && text.includes('"unevaluatedItems"')) return [];
  const nodes = await Promise.all(schemas.map((schema) => rootOf(schema)));
  // One solver for all questions, so that what it remembers is tested too.
  const solver = new Solver({ steps: 200_000 });
  const answers = QUESTIONS.map((wants) => {
    const [pass, fail] = [true, false].map((wanted) => nodes.filter((_, at) => wants[at] === wanted));
    return solver.solve({ pass, fail });
  });
  const needsUniverse = answers.some(({ kind }) => kind === "unsatisfiable");
  const instances = [...answers.map(({ value = null }) => withDoubles(value)), ...(needsUniverse ? UNIVERSE : [])];
  const validators = await verdictsOf(schemas, dialect, instances);

  return answers.flatMap((answer, at) => {
    const wants = QUESTIONS[at];
    figures[answer.kind]++;
    const failure = (fault) => [{ fault, wants, schemas }];
    if (answer.kind === "unknown") return answer.cause === "unconfirmed" ? failure("its instance is wrong") : [];
    return validators.flatMap(([name, verdicts]) => {
      figures[`checkedBy${name}`]++;
      if (verdicts.includes(undefined)) return failure(`${name} can't load the schemas`);
      const fits = (index) => wants.every((wanted, side) => wanted === undefined || verdicts[side][index] === wanted);
      if (answer.kind === "witness") return fits(at) ? [] : failure(`${name} refuses ${JSON.stringify(instances[at])}`);
      const index = instances.findIndex((_, one) => fits(one));
      return index < 0 ? [] : failure(`called unsatisfiable, but ${name} takes ${JSON.stringify(instances[index])}`);
    });
  });
}

export async function campaign({ seed, from = 0, cases, mostFailures = 10 }) {
  const figures = { witness: 0, unsatisfiable: 0, unknown: 0, checkedByAjv: 0, checkedByHyperjump: 0 };
  const failures = [];
  for (let index = from; index < from + cases && failures.length < mostFailures; index++) {
    const found = await trial(randomFrom(seed, index), figures);
    if (found.length > 0) failures.push({ seed, index, ...found[0] });
  }
  return { figures, failures };
}
