import { createRequire } from "node:module";
import type * as Refa from "refa";

let refa: typeof Refa | undefined;

/** The automata library is large, and few runs need it. Rules can't wait for `import()`, so it is required. */
export function loadRefa(): typeof Refa {
  return (refa ??= createRequire(import.meta.url)("refa") as typeof Refa);
}
