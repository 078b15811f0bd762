// Finds formulas that are built alike, so that what two versions of a schema share cancels without being understood.
import { canonicalNumber, equalityKey } from "../../json/index.js";
import { bodyOf, not, type Evaluation, type Formula } from "./formula.js";

/** A cycle of bare references has no core. */
const MOST_WRAPPERS = 200;

/** The formula without the wrappers that references and lists of one leave. */
export function coreOf(formula: Formula): Formula {
  let [core, isNegated] = [formula, false];
  for (let depth = 0; depth < MOST_WRAPPERS; depth++) {
    if (core.is === "lazy") core = bodyOf(core);
    else if (core.is === "not") [core, isNegated] = [core.inner, !isNegated];
    else if ((core.is === "all" || core.is === "any") && core.parts.length === 1) core = core.parts[0]!;
    else break;
  }
  return isNegated ? not(core) : core;
}

/** What a formula says, apart from the formulas inside it. */
function labelOf(formula: Formula): string | number {
  switch (formula.is) {
    case "type":
      return formula.kinds;
    case "values":
      return formula.values.map(equalityKey).sort().join();
    case "bound":
      return `${formula.side} ${formula.isExclusive} ${canonicalNumber(formula.limit)}`;
    case "multiple":
      return canonicalNumber(formula.divisor);
    case "size":
      return `${formula.of} ${formula.side} ${formula.limit}`;
    case "pattern":
      return formula.source;
    case "format":
      return formula.name;
    case "required":
    case "properties":
      return JSON.stringify([...formula.names].sort());
    case "item":
      return formula.index;
    case "items":
      return formula.from;
    case "count":
      return `${formula.side} ${formula.limit}`;
    case "unevaluated":
      return `${formula.of} ${[formula.settled, ...formula.open].map(({ prefix }) => prefix).join()}`;
    case "opaque":
      return formula.key ?? formula.id;
    case "lazy":
      return formula.id;
    default:
      return "";
  }
}

const partsOfEvaluation = ({ when, covers }: Evaluation): Formula[] => [when, covers];

/** The formulas inside one. Those of `all`, `any` and `several` may come in any order. */
function partsOf(formula: Formula): readonly Formula[] {
  if ("parts" in formula) return formula.parts;
  switch (formula.is) {
    case "not":
      return [formula.inner];
    case "properties":
      return formula.names.toSorted().map((name) => formula.schemaOf(name)!);
    case "members":
      return [formula.name, formula.value];
    case "unevaluated":
      return [formula.value, ...[formula.settled, ...formula.open].flatMap(partsOfEvaluation)];
    default:
      return "value" in formula ? [formula.value] : [];
  }
}

const isUnordered = ({ is }: Formula): boolean => is === "all" || is === "any" || is === "several";

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** A number that formulas which are built alike share. A deep one looks one level into properties and items. */
export function printOf(formula: Formula, isDeep = true): number {
  const core = coreOf(formula);
  const field = isDeep ? "deepPrint" : "shallowPrint";
  if (core[field] !== undefined) return core[field];
  let print = (core[field] = hashOf(`${core.is} ${labelOf(core)}`));
  const isInPlace = "parts" in core || core.is === "not";
  for (const part of isInPlace || isDeep ? partsOf(core) : []) {
    const inner = printOf(part, isDeep && isInPlace);
    print = ((isUnordered(core) ? print : Math.imul(print, 31)) + Math.imul(inner ^ (inner >>> 15), 0x2c1b3c6d)) | 0;
  }
  return (core[field] = print & 0x3fffffff);
}

function comparablePartsOf(formula: Formula): readonly Formula[] {
  const parts = partsOf(formula);
  return isUnordered(formula) ? parts.toSorted((a, b) => printOf(a) - printOf(b)) : parts;
}

interface Pair {
  a: Formula;
  b: Formula;
  key: string;
  /** The pair that is only the same if this one is. */
  outer: Pair | undefined;
}

/** Compares formulas through references and recursion, and remembers. */
export class Sameness {
  readonly #known = new Map<string, boolean>();

  /** From now on they count as the same. The caller has proved that they accept the same. */
  learn(first: Formula, second: Formula): void {
    const [a, b] = [coreOf(first), coreOf(second)];
    this.#known.set(`${a.id} ${b.id}`, true).set(`${b.id} ${a.id}`, true);
  }

  /** Two formulas are the same unless some pair of corresponding parts differs. */
  holds(first: Formula, second: Formula): boolean {
    const pairs = new Map<string, Pair>();
    const add = (left: Formula, right: Formula, outer: Pair | undefined): void => {
      const [a, b] = [coreOf(left), coreOf(right)];
      const key = `${a.id} ${b.id}`;
      if (a !== b && !pairs.has(key) && this.#known.get(key) !== true) pairs.set(key, { a, b, key, outer });
    };
    add(first, second, undefined);
    for (const pair of pairs.values()) {
      const { a, b, key } = pair;
      const isAlike = !this.#known.has(key) && a.is === b.is && labelOf(a) === labelOf(b);
      const [left, right] = isAlike ? [comparablePartsOf(a), comparablePartsOf(b)] : [];
      if (!left || left.length !== right!.length) {
        for (let one: Pair | undefined = pair; one; one = one.outer) this.#known.set(one.key, false);
        return false;
      }
      left.forEach((part, at) => add(part, right![at]!, pair));
    }
    for (const key of pairs.keys()) this.#known.set(key, true);
    return true;
  }
}
