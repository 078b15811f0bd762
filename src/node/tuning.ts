import type * as V8 from "node:v8";

/** Runs between these sizes, in characters, last for about a second to a minute. */
const MEDIUM_RUN = { least: 1_000_000, most: 500_000_000 };

/**
 * What Node 20 has on, but such a run does better without. With inlining, the optimiser takes so long over the many small
 * functions that the run ends before they are fast. Most patterns run twice, and would be compiled once for each tier.
 */
const COSTLY_FLAGS = ["turbo-inlining", "regexp-tier-up"];

let v8: typeof V8 | undefined;

function setCostlyFlags(isOn: boolean): void {
  for (const flag of COSTLY_FLAGS) v8?.setFlagsFromString(`--${isOn ? "" : "no-"}${flag}`);
}

/** `require` loads Node's modules only now, since a small run would pay for a static import. */
export function tuneForRunOf(characters: number, require: NodeJS.Require): void {
  if (characters < MEDIUM_RUN.least || characters > MEDIUM_RUN.most) return;
  // Other versions of V8 may not know the flags, and say so on stderr.
  if (!process.versions.v8.startsWith("11.")) return;
  v8 = require("node:v8") as typeof V8;
  setCostlyFlags(false);
}

/** V8 takes a code cache only under the flags that it was written under. */
export function untuned<T>(work: () => T): T {
  setCostlyFlags(true);
  try {
    return work();
  } finally {
    setCostlyFlags(false);
  }
}
