// Runs many cases, and sums up what they showed.
import { caseMaker } from "./cases.js";
import { shrink } from "./shrink.js";
import { trial } from "./trial.js";

function count(figures, { baselines, fixes }) {
  const probes = baselines.flatMap((baseline) => baseline.probes);
  figures.cases++;
  figures.fixedTexts += fixes;
  figures.probes += probes.length;
  figures.probesWithBothVerdicts += probes.filter(({ verdicts }) => new Set(verdicts).size === 2).length;
  for (const { validator, verdicts } of probes) figures[`verdictsOf${validator}`] += verdicts.length * fixes;
  figures.strictCases += Number(baselines.some(({ keptStrict }) => keptStrict));
  figures.excusedCases += Number(baselines.some(({ excused }) => excused));
}

/** `focus` holds the rules whose examples the cases grow from. A failure is shrunk once for each set of rules. */
export async function campaign({ rules, focus = rules, seed, from = 0, cases, mostFailures = 5, onFailure }) {
  const caseAt = caseMaker(rules, focus);
  const exercised = new Map(focus.filter(({ fixes }) => fixes === "safe").map(({ id }) => [id, 0]));
  const figures = { cases: 0, fixedTexts: 0, probes: 0, probesWithBothVerdicts: 0 };
  Object.assign(figures, { verdictsOfAjv: 0, verdictsOfHyperjump: 0, strictCases: 0, excusedCases: 0 });
  const failures = new Map();
  const seen = new Set();
  const signatureOf = ({ kind, validator, fixedBy }) => `${kind} ${validator} ${fixedBy.toSorted()}`;
  for (let index = from; index < from + cases && failures.size < mostFailures; index++) {
    const testCase = caseAt(seed, index);
    const outcome = await trial(testCase, rules);
    count(figures, outcome);
    for (const id of outcome.exercised) if (exercised.has(id)) exercised.set(id, exercised.get(id) + 1);
    if (!outcome.fault || seen.has(signatureOf(outcome.fault))) continue;
    seen.add(signatureOf(outcome.fault));
    const failure = { seed, index, ...(await shrink(testCase, outcome.fault, rules)) };
    if (failures.has(signatureOf(failure.fault))) continue;
    failures.set(signatureOf(failure.fault), failure);
    onFailure?.(failure);
  }
  const unexercised = [...exercised].flatMap(([id, times]) => (times === 0 ? [id] : []));
  return { failures: [...failures.values()], exercised, unexercised, figures };
}

export function describeFailure({ seed, index, testCase, fault }) {
  const { run, fixedBy, texts, kind, detail } = fault;
  const flags = [
    run.fix === "unsafe" ? "--fix --unsafe" : "--fix",
    run.only ? `--only ${run.only}` : `--preset ${run.presets} (${fixedBy.join(", ")})`,
    ...(testCase.defaultDialect ? [`--default-dialect ${testCase.defaultDialect}`] : []),
  ];
  const files = Object.entries(testCase.files).flatMap(([name, value]) => {
    const text = JSON.stringify(value);
    return [`  ${name}: ${text}`, ...(texts[name] === text ? [] : [`  becomes: ${texts[name]}`])];
  });
  return [`${kind}, in case ${index} of seed ${seed}: ${flags.join(" ")}`, ...files, `  ${detail}`].join("\n");
}
