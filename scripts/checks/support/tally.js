/** Counts checks, prints the faults of those that fail, and sets the exit code. */
export class Tally {
  #passed = 0;
  #failed = 0;

  /** One check, which passes if none of `faults` is a text. */
  record(subject, faults) {
    const found = faults.filter(Boolean);
    if (found.length === 0) this.#passed++;
    else this.#failed++;
    for (const fault of found) console.log(`${subject}: ${fault}`);
  }

  finish() {
    console.log(`${this.#passed} passed, ${this.#failed} failed`);
    process.exitCode = this.#failed === 0 && this.#passed > 0 ? 0 : 1;
  }
}

/** How a validator's verdicts on `instances` got worse, if they did. Nothing for a list means that it can't load the schema. */
export function verdictFault(validator, instances, before, after) {
  if (!before) return undefined;
  if (!after) return `${validator} no longer loads it`;
  const at = before.findIndex((verdict, index) => verdict !== undefined && verdict !== after[index]);
  if (at < 0) return undefined;
  return `${validator} said ${before[at]} and now says ${after[at]} of ${JSON.stringify(instances[at]).slice(0, 300)}`;
}

/** The verdicts of a validator that `load` gives. An instance on which it throws has none. */
export async function verdictsBy(load, instances) {
  const accepts = await load().catch(() => undefined);
  if (!accepts) return undefined;
  return instances.map((instance) => {
    try {
      return accepts(instance);
    } catch {
      return undefined;
    }
  });
}
