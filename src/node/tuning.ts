import { createRequire } from "node:module";
import type * as V8 from "node:v8";

/** Runs between these sizes, in characters, last for about a second to a minute. */
const MEDIUM_RUN = { least: 1_000_000, most: 500_000_000 };

/**
 * With inlining, Node 20's optimiser takes so long over the many small functions of a run that it ends before they are
 * fast. Other versions of V8 may not know the flag, and say so on stderr.
 */
export function tuneForRunOf(characters: number): void {
  if (characters < MEDIUM_RUN.least || characters > MEDIUM_RUN.most || !process.versions.v8.startsWith("11.")) return;
  // A small run would pay for a static import.
  (createRequire(import.meta.url)("node:v8") as typeof V8).setFlagsFromString("--no-turbo-inlining");
}
