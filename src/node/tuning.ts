import fs from "node:fs";
import type * as Os from "node:os";
import type * as V8 from "node:v8";

export interface Workload {
  characters: number;
  filesToFix: number;
}

/** A flag as a run wants it, and as Node 20 has it. */
type Flag = readonly [tuned: string, usual: string];

/** With inlining, the optimiser takes so long over the many small functions that the run ends before they are fast. */
const NO_INLINING: Flag = ["--no-turbo-inlining", "--turbo-inlining"];
/**
 * A longer run gains from inlining a few small functions. A helper reads `--max-inlined-bytecode-size` twice, and V8
 * aborts if that has changed in between.
 */
const LITTLE_INLINING: Flag = [
  "--max-inlined-bytecode-size-cumulative=75",
  "--max-inlined-bytecode-size-cumulative=920",
];
/** These two take the optimiser more time than they save the run, and other functions wait for it meanwhile. */
const NO_LOOP_PEELING: Flag = ["--no-turbo-loop-peeling", "--turbo-loop-peeling"];
const NO_ARRAY_INLINING: Flag = ["--no-turbo-inline-array-builtins", "--turbo-inline-array-builtins"];
/**
 * Most patterns run more than once, and would be compiled once for each tier. This holds for new patterns only, while
 * `--no-regexp-tier-up` crashes V8 on one that has run already.
 */
const ONE_REGEXP_TIER: Flag = ["--regexp-tier-up-ticks=0", "--regexp-tier-up-ticks=1"];
/** In a short run, optimising pays only for the hottest functions. */
const LATE_OPTIMISING: Flag = ["--interrupt-budget=1000000", "--interrupt-budget=67584"];
/** Nobody waits between two steps of a run, and collecting in one go takes less work in all. */
const COLLECTING_AT_ONCE: Flag = ["--no-incremental-marking", "--incremental-marking"];
/** A large file makes its objects seem long-lived. V8 would throw optimised code away, to treat later ones as old. */
const NO_PRETENURING: Flag = ["--no-allocation-site-pretenuring", "--allocation-site-pretenuring"];
/** Each pass of fixes leaves a copy of a file behind, and V8 would let the heap grow to four times what is in use. */
const SLOW_GROWTH: Flag = ["--heap-growing-percent=30", "--heap-growing-percent=0"];

function flagsFor({ characters, filesToFix }: Workload): Flag[] {
  // That is a run of a minute.
  if (characters > 500_000_000) return [];
  if (characters < 1_000_000) return [NO_INLINING, COLLECTING_AT_ONCE, LATE_OPTIMISING];
  const flags = [
    LITTLE_INLINING,
    COLLECTING_AT_ONCE,
    NO_LOOP_PEELING,
    NO_ARRAY_INLINING,
    ONE_REGEXP_TIER,
    NO_PRETENURING,
  ];
  // One huge file stays in use, and collecting more often would only cost time.
  return filesToFix >= 50 ? [...flags, SLOW_GROWTH] : flags;
}

/** So many characters of schemas give the helper threads enough to do to get in the way. */
const BUSIES_HELPERS = 150_000;
const HELPER_THREADS = 4;
const HELPER_NICENESS = 19;

/**
 * Where cores are few, V8's helper threads push the run aside. Linux lets each thread have a priority of its own. On a
 * busy machine they keep theirs, since they would hardly get a turn.
 */
function putHelpersBehind(os: typeof Os): void {
  if (process.platform !== "linux" || os.availableParallelism() > HELPER_THREADS) return;
  try {
    const running = parseInt(fs.readFileSync("/proc/loadavg", "latin1").split(" ")[3]!);
    if (running > os.availableParallelism()) return;
    const niceness = Math.min(19, os.getPriority() + HELPER_NICENESS);
    // The folder may be that of another namespace, whose numbers mean other threads here.
    const threads = fs.readdirSync("/proc/self/task").map(Number);
    if (!threads.includes(process.pid)) return;
    for (const thread of threads) if (thread !== process.pid) os.setPriority(thread, niceness);
  } catch {
    // A sandbox may hide the threads, or refuse. The run is then only a little slower.
  }
}

type SetFlag = typeof V8.setFlagsFromString;

/** Loading `node:v8` takes a tenth of a short run. Node 20 still hands out the function behind it, as deprecated. */
function flagSetter(require: NodeJS.Require): SetFlag {
  const { noDeprecation } = process;
  try {
    if (!noDeprecation) process.noDeprecation = true;
    return (process as unknown as { binding(name: "v8"): typeof V8 }).binding("v8").setFlagsFromString;
  } catch {
    // Node's permission model refuses it.
    return (require("node:v8") as typeof V8).setFlagsFromString;
  } finally {
    if (!noDeprecation) process.noDeprecation = false;
  }
}

let setFlag: SetFlag | undefined;
let current: readonly Flag[] = [];

function switchTo(flags: readonly Flag[]): void {
  for (const flag of current) if (!flags.includes(flag)) setFlag!(flag[1]);
  for (const flag of flags) if (!current.includes(flag)) setFlag!(flag[0]);
  current = flags;
}

/** A later call replaces an earlier one. `require` loads Node's modules only now, since a static import costs every run. */
export function tuneFor(work: Workload, require: NodeJS.Require): void {
  // Other versions of V8 may not know the flags, and say so on stderr.
  if (!process.versions.v8.startsWith("11.")) return;
  setFlag ??= flagSetter(require);
  if (work.characters >= BUSIES_HELPERS) putHelpersBehind(require("node:os") as typeof Os);
  switchTo(flagsFor(work));
}

/** V8 takes a code cache only under the flags that it was written under. */
export function untuned<T>(work: () => T): T {
  const flags = current;
  switchTo([]);
  try {
    return work();
  } finally {
    switchTo(flags);
  }
}
