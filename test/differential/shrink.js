import { trial } from "./trial.js";

const isContainer = (value) => typeof value === "object" && value !== null;

/** Each value that lacks one member of `value`, or has a descendant in the place of an object. The boldest first. */
export function* smaller(value, canHoist = true) {
  if (!isContainer(value)) return;
  const entries = Object.entries(value);
  const rebuilt = (list) => (Array.isArray(value) ? list.map(([, item]) => item) : Object.fromEntries(list));
  if (canHoist && !Array.isArray(value)) {
    const inner = Object.values(value).filter(isContainer);
    for (const descendant of [...inner, ...inner.flatMap(Object.values).filter(isContainer)]) {
      if (!Array.isArray(descendant)) yield value.$schema ? { $schema: value.$schema, ...descendant } : descendant;
    }
  }
  for (const [at, [key]] of entries.entries())
    if (key !== "$schema" || !canHoist) yield rebuilt(entries.toSpliced(at, 1));
  for (const [at, [key, item]] of entries.entries()) {
    for (const less of smaller(item)) yield rebuilt(entries.with(at, [key, less]));
  }
}

const partsOf = (value) => [value, ...(isContainer(value) ? Object.values(value).flatMap(partsOf) : [])];

/** Cuts a failing case down, to one rule if it can, for as long as it breaks the same promise. */
export async function shrink(testCase, fault, rules) {
  let best = { testCase: { ...testCase, runs: [fault.run] }, fault };
  async function improves(change) {
    const witnesses = "instance" in best.fault ? partsOf(best.fault.instance) : [];
    const candidate = { ...best.testCase, ...change, witnesses };
    const found = (await trial(candidate, rules)).fault;
    if (found?.kind !== fault.kind || found.validator !== fault.validator) return false;
    best = { testCase: candidate, fault: found };
    return true;
  }
  async function step() {
    const { run, fixedBy } = best.fault;
    for (const id of run.only ? [] : fixedBy) if (await improves({ runs: [{ only: [id], fix: run.fix }] })) return true;
    for (const files of smaller(best.testCase.files, false)) {
      if (Object.keys(files).length > 0 && (await improves({ files }))) return true;
    }
    return false;
  }
  while (await step());
  return best;
}
