import { isObject, LIMITS, type JsonObject, type JsonValue } from "../../json/index.js";
import type { Resource, Subschema } from "../../schema/index.js";
import type { ValidationOptions } from "../violation.js";
import type { Compiled, Evaluated } from "./check.js";
import type { DeprecatedUse, Deprecation } from "./deprecations.js";
import { doubt, type Outcome } from "./outcome.js";

/** Outcomes are forgotten past this many, so that memory doesn't grow with the instance. */
const MOST_REMEMBERED = 500_000;
const MOST_REMEMBERED_USES = 100;
/** An outcome that took fewer steps is cheaper to find again than to remember. */
const WORTH_REMEMBERING = 200;
/** References that nest deeper may form a cycle. */
const USUAL_DEPTH = 16;

const NO_SCOPE: readonly Resource[] = [];

export class OutOfSteps extends Error {}

interface Remembered {
  outcome: Outcome;
  scope: readonly Resource[];
  evaluated: Evaluated | undefined;
  deprecated: readonly DeprecatedUse[];
}

export function valuesIn(instance: JsonValue): number {
  if (typeof instance !== "object") return 1;
  let count = 1;
  if (Array.isArray(instance)) for (const item of instance) count += valuesIn(item);
  else if (isObject(instance)) for (const name in instance) count += valuesIn(instance[name]!);
  return count;
}

const isSameScope = (a: readonly Resource[], b: readonly Resource[]): boolean =>
  a === b || (a.length === b.length && a.every((resource, at) => resource === b[at]));

/** The state of validating one instance. Compiled subschemas have none, so a run may be cut off at any time. */
export class Run {
  steps = 0;
  #allowed: number;
  #uncounted: JsonValue | undefined;
  /** The resources with dynamic anchors that validation has entered, the outermost first. */
  scope = NO_SCOPE;
  /** The options single out some subschemas. */
  readonly isSelective: boolean;
  readonly findsDeprecations: boolean;
  readonly deprecated: DeprecatedUse[] = [];
  #depth = 0;
  #outcomes: Map<Compiled, Map<JsonValue, Remembered>> | undefined = undefined;
  #remembered = 0;

  constructor(
    readonly options: ValidationOptions,
    instance: JsonValue,
  ) {
    this.#allowed = options.steps ?? LIMITS.validationSteps;
    this.#uncounted = options.stepsPerValue ? instance : undefined;
    this.isSelective = options.skips !== undefined || options.distrusts !== undefined;
    this.findsDeprecations = options.deprecations === true;
  }

  noteUses(deprecations: readonly Deprecation[], holder: JsonObject): void {
    for (let at = 0; at < deprecations.length; at++) {
      if (Object.hasOwn(holder, deprecations[at]!.name)) this.deprecated.push({ ...deprecations[at]!, holder });
    }
  }

  step(): void {
    if (++this.steps > this.#allowed) this.#allowMore();
  }

  /** Few instances need their share of steps, so their values are counted only then. */
  #allowMore(): void {
    if (this.#uncounted === undefined) throw new OutOfSteps();
    this.#allowed += this.options.stepsPerValue! * valuesIn(this.#uncounted);
    this.#uncounted = undefined;
  }

  /** Remembering outcomes finds cycles, and keeps references that double from doubling the work. */
  follow(from: Subschema, keyword: string, target: Compiled, instance: JsonValue, evaluated?: Evaluated): Outcome {
    const known = this.#outcomes?.get(target)?.get(instance);
    if (known && (known.evaluated || !evaluated) && isSameScope(known.scope, this.scope)) {
      if (evaluated) evaluated.push(...known.evaluated!);
      this.deprecated.push(...known.deprecated);
      return known.outcome;
    }
    const before = this.steps;
    const first = evaluated ? evaluated.length : 0;
    const found = this.deprecated.length;
    const isDeep = ++this.#depth > USUAL_DEPTH;
    if (isDeep)
      this.#remember(target, instance, {
        outcome: doubt(from, keyword),
        scope: this.scope,
        evaluated: [],
        deprecated: [],
      });
    const outcome = target.apply(instance, this, evaluated);
    this.#depth--;
    const cost = this.steps - before;
    if (isDeep || cost > WORTH_REMEMBERING || cost * WORTH_REMEMBERING > this.#allowed) {
      this.#remember(target, instance, {
        outcome,
        scope: this.scope,
        evaluated: evaluated && [...new Set(evaluated.slice(first))],
        deprecated: this.deprecated.slice(found, found + MOST_REMEMBERED_USES),
      });
    }
    return outcome;
  }

  #remember(target: Compiled, instance: JsonValue, remembered: Remembered): void {
    if (!this.#outcomes || ++this.#remembered % MOST_REMEMBERED === 0) this.#outcomes = new Map();
    let known = this.#outcomes.get(target);
    if (!known) this.#outcomes.set(target, (known = new Map()));
    known.set(instance, remembered);
  }
}
