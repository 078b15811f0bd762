// One question to the solver gives the verdict. If that finds a break, more questions find each separate one.
import type { Path } from "../json/index.js";
import { unknown, type Answer } from "../reason/answer.js";
import { that, type Constraint, type KeywordPlace, type Solver, type Unknown } from "../reason/index.js";
import type { Subschema } from "../schema/index.js";
import { checkDirectly, describeViolation } from "../validate/index.js";
import type { Direction, SchemaChange, SchemaPlace } from "./change.js";
import { learnEquivalences } from "./equivalence.js";
import { Growth } from "./growth.js";
import type { Edge, Pair, Pairs } from "./pairs.js";
import { declarationSuspect, placeOfSuspect, suspectsOf, type Suspect } from "./suspects.js";
import { along, placedOn, walkPairs, type Way } from "./way.js";

/** What the search for further breaks may take, for one file and direction. docs/limits.md states it. */
const MOST_STEPS = 10_000_000;
const STEPS_A_PLACE = 500_000;
/** No witness is as deep as a way through this many subschemas. */
const DEEPEST_WAY = 600;
/** Nearly all verdicts take fewer steps. */
const QUICK_STEPS = 30_000;

/** Two versions of a schema at which validation may start. */
export interface EntryPoint {
  accepting: Subschema;
  refusing: Subschema;
  /** Nothing for the root of a plain schema. */
  path: Path | undefined;
}

type Ask = (...more: Constraint[]) => Answer;

/** Finds what one schema accepts and the other refuses. */
export class BreakFinder {
  readonly changes: SchemaChange[] = [];
  readonly #growth: Growth;
  /** The pairs that are known to refuse something, and that have been or will be taken apart. */
  readonly #explained = new Set<Pair>();
  /** The refusing subschemas through which a break was found. */
  readonly #culprits = new Set<Subschema>();
  /** The solver's count of steps at which only quick questions remain. */
  readonly #lastStep: number;

  constructor(
    private readonly direction: Direction,
    private readonly pairs: Pairs,
    private readonly solver: Solver,
    private readonly isStrict: boolean,
  ) {
    this.#growth = new Growth(pairs);
    this.#lastStep = solver.spent + MOST_STEPS;
  }

  /** Whether a quick look finds a break that no earlier one explains. */
  breaksByItself(entry: EntryPoint): boolean {
    const { accepting, refusing } = entry;
    if (this.#culprits.has(refusing) || this.solver.spent > this.#lastStep) return false;
    const breaks = (...fail: Constraint[]): boolean =>
      this.solver.solve({ pass: [accepting], fail, steps: QUICK_STEPS }).kind === "witness";
    if (this.solver.areSame(accepting, refusing) || !breaks(refusing)) return false;
    const excused = this.#excusedAt(entry);
    return !excused || breaks(refusing, excused);
  }

  /** The answer to whether anything breaks at all. */
  #verdictAt(entry: EntryPoint): Answer | undefined {
    const { accepting, refusing } = entry;
    if (this.solver.areSame(accepting, refusing)) return undefined;
    const plain = this.#strictVerdictAt(entry);
    if (plain.kind === "unsatisfiable") return undefined;
    const excused = this.#excusedAt(entry);
    const answer = excused ? this.solver.solve({ pass: [accepting], fail: [refusing, excused] }) : plain;
    return answer.kind === "unsatisfiable" ? undefined : answer;
  }

  /** A break inside another entry point is left to that one, where its witness is smaller. */
  findAll(entries: readonly EntryPoint[]): void {
    const broken = entries.flatMap((entry) => {
      const verdict = this.#verdictAt(entry);
      return verdict ? [{ entry, verdict, start: this.pairs.ofRoots(entry.accepting, entry.refusing) }] : [];
    });
    const starts = new Set(broken.flatMap(({ start }) => start ?? []));
    const unexplained = broken.filter(({ entry, start }) => !start || !this.#explain(entry, start, starts));
    const hasBreak = (): boolean => this.changes.some(({ weight }) => weight === "break");
    for (const { entry, verdict } of unexplained) this.#addWhole(entry, verdict);
    // Whatever the closer look made of it, a break that was proved must show.
    const proved = broken.find(({ verdict }) => verdict.kind === "witness") ?? broken[0];
    if (proved && !hasBreak() && (proved.verdict.kind === "witness" || this.changes.length === 0)) {
      this.#addWhole(proved.entry, proved.verdict);
    }
  }

  #strictVerdictAt({ accepting, refusing }: EntryPoint): Answer {
    const { solver } = this;
    const question = { pass: [accepting], fail: [refusing] };
    const quick = solver.solve({ ...question, steps: QUICK_STEPS });
    if (quick.kind !== "unknown" || solver.spent > this.#lastStep) return quick;
    learnEquivalences(accepting, refusing, this.pairs.reading, solver);
    return solver.areSame(accepting, refusing) ? { kind: "unsatisfiable", clash: [] } : solver.solve(question);
  }

  #excusedAt({ accepting, refusing }: EntryPoint): Constraint | undefined {
    const start = this.isStrict ? undefined : this.pairs.ofRoots(accepting, refusing);
    return start && this.#growth.excusedAt(start);
  }

  #askerAt(entry: EntryPoint): Ask {
    const { solver } = this;
    const excused = [this.#excusedAt(entry) ?? []].flat();
    return (...more) => {
      const pass = [entry.accepting, ...more];
      let answer = solver.solve({ pass, fail: excused, steps: STEPS_A_PLACE });
      // Failing at the end of a way nearly always means failing the whole, which is then not worth a search.
      if (answer.kind === "witness" && solver.accepts(entry.refusing, answer.value) !== false) {
        answer = solver.solve({ pass, fail: [entry.refusing, ...excused], steps: STEPS_A_PLACE });
      }
      return answer;
    };
  }

  /** False if it found nothing to say. */
  #explain(entry: EntryPoint, start: Pair, starts: ReadonlySet<Pair>): boolean {
    const ask = this.#askerAt(entry);
    const before = this.changes.length;
    const own = new Set<Pair>();
    let isExplainedElsewhere = false;
    walkPairs(start, (way) => {
      const { pair } = way;
      if (own.has(pair)) return [];
      if (this.solver.spent > this.#lastStep || way.depth > DEEPEST_WAY) {
        this.#addUnknown(
          entry,
          unknown("budget", "there may be further breaks, which took too long to find", undefined),
        );
        return [];
      }
      const answer = ask(along(way, that.fails(pair.node)));
      if (answer.kind === "unsatisfiable") return [];
      own.add(pair);
      this.#culprits.add(pair.node);
      if (pair !== start && (starts.has(pair) || this.#explained.has(pair))) {
        isExplainedElsewhere = true;
        return [];
      }
      this.#explained.add(pair);
      return this.#takeApart(entry, way, ask);
    });
    return isExplainedElsewhere || this.changes.length > before;
  }

  #takeApart(entry: EntryPoint, way: Way, ask: Ask): Edge[] {
    const { pair } = way;
    const parts = this.pairs.partsOf(pair);
    for (const suspect of suspectsOf(pair, parts, this.pairs.reading)) this.#examine(entry, way, suspect, ask);
    return parts.edges.filter((edge) => {
      const declaration = this.isStrict ? declarationSuspect(pair, edge) : undefined;
      if (declaration) this.#examine(entry, way, declaration, ask);
      const isAlwaysFree = declaration && edge.pair.counterparts.possible.length === 0;
      return !edge.isOneOfSeveral && !isAlwaysFree;
    });
  }

  #examine(entry: EntryPoint, way: Way, suspect: Suspect, ask: Ask): void {
    const { id, refuses, cases = [] } = suspect;
    const answer = ask(along(way, refuses));
    if (answer.kind === "unsatisfiable") return;
    const place = placeOfSuspect(suspect, way.pair, this.direction);
    if (answer.kind === "unknown") return this.#addUnknown(entry, answer, place);
    const found = cases.filter(({ holds }) => ask(along(way, that.all(holds, refuses))).kind === "witness");
    const message = placedOn(way, suspect.words(found.map(({ name }) => name))[this.direction]);
    this.#add(entry, { id, weight: "break", message, ...place, witness: { value: answer.value } });
  }

  /** Reports an answer about the whole entry point, at the keyword that the validator names. */
  #addWhole(entry: EntryPoint, answer: Answer): void {
    if (answer.kind === "unknown") this.#addUnknown(entry, answer);
    if (answer.kind !== "witness") return;
    const verdict = checkDirectly(entry.refusing, answer.value, { ...this.solver.options, steps: undefined });
    const violation = verdict.kind === "invalid" ? verdict.violation : undefined;
    const isBackward = this.direction === "backward";
    const reason = violation ? `: ${describeViolation(violation)}` : "";
    const message = isBackward
      ? `some data that passed now fails${reason}`
      : `some data is now allowed that failed${reason}`;
    const place = violation && isBackward ? placeOfKeyword(violation) : this.#topOf(entry);
    this.#add(entry, {
      id: "constraint_changed",
      weight: "break",
      message,
      ...place,
      witness: { value: answer.value },
    });
  }

  #topOf(entry: EntryPoint): SchemaPlace {
    return { node: this.direction === "backward" ? entry.refusing : entry.accepting, at: [] };
  }

  #addUnknown(entry: EntryPoint, { reason, at }: Unknown, near = this.#topOf(entry)): void {
    const isInNew = at?.node.document.project === near.node.document.project;
    const message = `it is not known whether data breaks: ${reason}`;
    this.#add(entry, { id: "undecided", weight: "unknown", message, ...(at && isInNew ? placeOfKeyword(at) : near) });
  }

  #add({ path }: EntryPoint, change: Omit<SchemaChange, "direction">): void {
    this.changes.push({ ...change, direction: this.direction, entryPoint: path });
  }
}

const placeOfKeyword = ({ node, keyword }: KeywordPlace): SchemaPlace => ({
  node,
  at: keyword === undefined ? [] : [keyword],
});
