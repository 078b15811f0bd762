import { UnknownValue, type JsonValue, type Step } from "../../json/index.js";
import { appliedDialect } from "../../schema/dialect/ajv-reading.js";
import { leavesOut } from "../../schema/graph/vocabulary.js";
import { memoized, type Dialect, type Subschema } from "../../schema/index.js";
import type { ValidationOptions } from "../violation.js";
import {
  kindOf,
  KINDS,
  malformed,
  refusing,
  type Applicable,
  type Check,
  type Compiled,
  type Evaluated,
} from "./check.js";
import { compilersFor } from "./compilers.js";
import { doubt, eitherDoubt, type Doubt, type Outcome } from "./outcome.js";
import { hasDynamicAnchors } from "./references.js";
import { Run } from "./run.js";

const NO_CHECKS: readonly Check[] = [];
const NOT_COMPILED: (readonly Check[] | undefined)[] = KINDS.map(() => undefined);

function runChecks(checks: readonly Check[], instance: JsonValue, run: Run, evaluated?: Evaluated): Outcome {
  let open: Doubt | undefined;
  for (let at = 0; at < checks.length; at++) {
    const outcome = checks[at]!(instance, run, evaluated);
    if (outcome === undefined) continue;
    if (outcome.kind !== "doubt") return outcome;
    open = eitherDoubt(open, outcome);
    evaluated?.push(outcome);
  }
  return open;
}

/** `unevaluated*` comes last, and sees what the keywords beside it evaluated, but not what those around it did. */
function collecting(checks: readonly Check[]): Check {
  return (instance, run, outer) => {
    const evaluated: Evaluated = [];
    const outcome = runChecks(checks, instance, run, evaluated);
    if (!outcome) outer?.push(evaluated.at(-1)!);
    return outcome;
  };
}

/** What the keyword would have evaluated stays open. */
function passingOver(node: Subschema, keyword: string): Check {
  return (_instance, _run, evaluated) => void evaluated?.push(doubt(node, keyword));
}

function inDynamicScope({ resource }: Subschema, checks: readonly Check[]): Check {
  return (instance, run, evaluated) => {
    const { scope } = run;
    if (!scope.includes(resource)) run.scope = [...scope, resource];
    const outcome = runChecks(checks, instance, run, evaluated);
    run.scope = scope;
    return outcome;
  };
}

/** A subschema as closures, which are made when an instance first needs them. No text of a schema becomes code. */
export class CompiledSchema implements Compiled {
  readonly dialect: Dialect;
  readonly #ownDialect: Dialect;
  /** By the index of the kind. */
  readonly #checks = NOT_COMPILED.slice();

  constructor(
    readonly node: Subschema,
    readonly asAjv: boolean,
    private readonly only?: (keyword: string) => boolean,
  ) {
    this.#ownDialect = node.dialect;
    this.dialect = appliedDialect(node.dialect, asAjv);
  }

  apply(instance: JsonValue, run: Run, evaluated: Evaluated | undefined): Outcome {
    run.step();
    const kind = kindOf(instance);
    const checks = (this.#checks[kind] ??= this.#compile(kind));
    if (checks.length === 0 && !run.isSelective) return undefined;
    const found = run.deprecated.length;
    const isPlain = evaluated === undefined && !run.isSelective;
    const outcome = isPlain ? runChecks(checks, instance, run) : this.#applyWithCare(checks, instance, run, evaluated);
    // What a subschema that fails says about the instance doesn't count.
    if (outcome !== undefined && run.deprecated.length > found && outcome.kind !== "doubt")
      run.deprecated.length = found;
    return outcome;
  }

  #applyWithCare(usual: readonly Check[], instance: JsonValue, run: Run, evaluated: Evaluated | undefined): Outcome {
    const { node } = this;
    const { skips, distrusts } = run.options;
    const checks = skips?.node === node ? this.#compile(kindOf(instance), skips.keyword) : usual;
    const first = evaluated?.length ?? 0;
    const isDistrusted = typeof node.value !== "boolean" && distrusts?.(node);
    const outcome = isDistrusted ? doubt(node, "$schema", "unsupported") : runChecks(checks, instance, run, evaluated);
    if (outcome && evaluated) {
      // A subschema that fails evaluates nothing.
      evaluated.length = first;
      if (outcome.kind === "doubt") evaluated.push(outcome);
    }
    return outcome;
  }

  child(keyword: string, key?: Step): Applicable {
    const child = this.node.child(keyword, key);
    if (!child) return { apply: malformed(this.node, keyword) };
    if (child.resource === this.node.resource) return new CompiledSchema(child, this.asAjv);
    // An embedded resource may be tried in another dialect while this one stays as it is.
    let last: Compiled | undefined;
    return { apply: (instance, run, evaluated) => (last = this.target(child, last)).apply(instance, run, evaluated) };
  }

  target(node: Subschema, last: Compiled | undefined): Compiled {
    const isCurrent = last?.node === node && (last as CompiledSchema).#ownDialect === node.resource.dialect;
    return isCurrent ? last : compiledSchemaOf(node, this.asAjv);
  }

  #compile(kind: number, skipped?: string): readonly Check[] {
    const { node, dialect } = this;
    const { value, resource } = node;
    if (typeof value === "boolean") return value ? NO_CHECKS : [refusing(node, undefined)];
    if (!resource.hasStandardKeywords && resource.metaschemaUri === undefined) return [malformed(node, "$schema")];
    if (KINDS[kind] === "unknown") return [() => doubt(node, "type", "unknown-value")];
    const compilers = compilersFor(dialect, kind);
    let checks: Check[] = [];
    let last: Check | undefined;
    for (const keyword of dialect.refHidesSiblings && node.refHidesSiblings ? ["$ref"] : node.keys) {
      const compile = compilers.get(keyword);
      if (!compile) continue;
      if ((keyword === skipped && keyword !== "type") || this.only?.(keyword) === false) {
        checks.push(passingOver(node, keyword));
        continue;
      }
      if (!resource.hasStandardKeywords && leavesOut(resource, keyword)) continue;
      const check = compile(this, keyword, KINDS[kind]!);
      if (!check) continue;
      // A wrong type explains more than whatever follows from it.
      if (keyword === "type") checks.unshift(check);
      else if (keyword === "unevaluatedProperties" || keyword === "unevaluatedItems") last = check;
      else checks.push(check);
    }
    if (last) checks = [collecting([...checks, last])];
    const mayRefer = node.children.length > 0 || node.references.length > 0;
    return mayRefer && hasDynamicAnchors(resource) ? [inDynamicScope(node, checks)] : checks;
  }
}

const bySpecification = memoized((node) => new CompiledSchema(node, false));
const byAjv = memoized((node) => new CompiledSchema(node, true));

export function compiledSchemaOf(node: Subschema, asAjv = false): Compiled {
  return asAjv ? byAjv(node) : bySpecification(node);
}

/** One keyword of a subschema, apart from the others. */
export function keywordCheckOf(
  node: Subschema,
  keyword: string,
  asAjv?: boolean,
): (instance: JsonValue, options: ValidationOptions) => Outcome {
  const schema = compiledSchemaOf(node, asAjv);
  const checks = new Map<number, Check | undefined>();
  return (instance, options) => {
    if (instance instanceof UnknownValue) return doubt(node, keyword, "unknown-value");
    const kind = kindOf(instance);
    if (!checks.has(kind))
      checks.set(kind, compilersFor(schema.dialect, kind).get(keyword)?.(schema, keyword, KINDS[kind]!));
    return checks.get(kind)?.(instance, new Run(options, instance), undefined);
  };
}
