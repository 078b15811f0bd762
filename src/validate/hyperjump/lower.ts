import { isObject, type JsonObject, type Step } from "../../json/index.js";
import { appliedDialect } from "../../schema/dialect/ajv-reading.js";
import { leavesOut } from "../../schema/graph/vocabulary.js";
import type { Subschema } from "../../schema/index.js";
import { checkDirectly } from "../direct-check.js";
import { containsRange, firstOfRest } from "../direct/arrays.js";
import { ASSERTIONS } from "../direct/assertions.js";
import { checksFor } from "../direct/checks.js";
import { dependentNames } from "../direct/objects.js";
import { doubt, patternDoubt, type Evaluator } from "../direct/outcome.js";
import { asSpot } from "./instance.js";
import { callback, handlerOf, idOf, Undecided, type CompiledKeyword } from "./keywords.js";

/** Gives subschemas the addresses by which compiled keywords name them. */
export interface Linker {
  readonly asAjv: boolean;
  addressOf(node: Subschema): string;
  /** A subschema that ends the evaluation which reaches it. */
  deadEnd(node: Subschema, keyword: string): string;
  /** The address of the subschema's resource, whose dynamic anchors are then compiled too. */
  baseOf(node: Subschema): string;
}

/** Hyperjump only calls `test`, so a pattern can run under our time limit and without the `u` flag. */
function matcher(node: Subschema, keyword: string, pattern: string): { test(text: string): boolean } {
  return {
    test(text) {
      const isMatch = node.document.project.patterns.test(pattern, text);
      if (isMatch === undefined) throw new Undecided(patternDoubt(node, keyword, pattern));
      return isMatch;
    },
  };
}

/** Hyperjump's own assertions know only doubles, and scan an `enum` for every instance. */
function assertion(node: Subschema, keyword: string): CompiledKeyword {
  return callback(keyword, (instance, { ast }) => {
    const { value } = asSpot(instance);
    const stop = (): never => {
      throw new Undecided(doubt(node, keyword));
    };
    const evaluator: Evaluator = { options: ast.options, evaluate: stop, follow: stop };
    const outcome = checksFor(appliedDialect(node.dialect, ast.options.asAjv), value).get(keyword)?.(
      node,
      value,
      keyword,
      evaluator,
    );
    if (outcome?.kind === "doubt") throw new Undecided(outcome);
    return !outcome;
  });
}

/** Hyperjump has no draft-03. */
function wholeDirectly(node: Subschema): CompiledKeyword {
  return callback("$schema", (instance, context) => {
    const verdict = checkDirectly(node, asSpot(instance).value, context.ast.options);
    if (verdict.kind === "undecided") {
      throw new Undecided(doubt(verdict.at?.node ?? node, verdict.at?.keyword ?? "$schema", verdict.cause));
    }
    if (verdict.kind === "invalid") context.violation = verdict.violation;
    return verdict.kind === "valid";
  });
}

function contains(node: Subschema, address: string): CompiledKeyword {
  const range = leavesOut(node.resource, "minContains") ? [1, Infinity] : containsRange(node);
  if (!range) return assertion(node, "contains");
  const compiled = { contains: address, minContains: range[0], maxContains: range[1] };
  return callback("contains", (instance, context) => {
    // Before 2020-12, `unevaluatedItems` doesn't see what `contains` matched.
    if (node.dialect.rank < 20) context.evaluatedItems = new Set();
    return handlerOf("contains").interpret(compiled, instance, context);
  });
}

function dynamicReference(node: Subschema, keyword: string, linker: Linker): CompiledKeyword {
  const reference = node.references.find((candidate) => candidate.keyword === keyword);
  const target = reference?.target;
  if (!target) return [idOf("ref"), keyword, linker.deadEnd(node, keyword)];
  const { $recursiveAnchor, $dynamicAnchor } = target.schema;
  const isDynamic = keyword === "$recursiveRef" ? $recursiveAnchor === true : $dynamicAnchor === reference.fragment;
  if (!isDynamic) return [idOf("ref"), keyword, linker.addressOf(target)];
  const anchor = anchorKey(keyword === "$recursiveRef" ? "" : reference.fragment);
  return [idOf("draft-2020-12/dynamicRef"), keyword, [linker.baseOf(target), anchor, linker.addressOf(target)]];
}

/** Hyperjump looks anchors up with `in`, which would find `constructor`. `$recursiveAnchor` has the empty name. */
export const anchorKey = (name: string): string => `#${name}`;

/** Nothing if the keyword's value has the wrong shape. */
function applicator(node: Subschema, keyword: string, linker: Linker): CompiledKeyword | undefined {
  const { schema } = node;
  const value = schema[keyword];
  const at = (name: string, key?: Step): string => {
    const child = node.child(name, key);
    return child ? linker.addressOf(child) : linker.deadEnd(node, name);
  };
  const as = (handler: string, compiled: unknown): CompiledKeyword => [idOf(handler), keyword, compiled];
  const list = (): string[] | undefined => (Array.isArray(value) ? value.map((_, key) => at(keyword, key)) : undefined);
  const map = <T>(entry: (name: string) => T): [string, T][] | undefined =>
    isObject(value) ? Object.keys(value).map((name) => [name, entry(name)]) : undefined;

  switch (keyword) {
    case "$ref":
      return as("ref", node.target ? linker.addressOf(node.target) : linker.deadEnd(node, keyword));
    case "$dynamicRef":
    case "$recursiveRef":
      return dynamicReference(node, keyword, linker);
    case "allOf":
    case "anyOf":
    case "oneOf":
    case "prefixItems": {
      const addresses = list();
      return addresses?.length ? as(keyword, addresses) : undefined;
    }
    case "then":
    case "else":
      return as(keyword, node.has("if") ? [at("if"), at(keyword)] : []);
    case "items":
      if (Array.isArray(value) && node.dialect.rank < 20) return as("prefixItems", list());
      return as("items", [firstOfRest(node, keyword), at(keyword)]);
    case "additionalItems":
      return as("items", [firstOfRest(node, keyword), at(keyword)]);
    case "contains":
      return contains(node, at(keyword));
    case "properties": {
      const entries = map((name) => at(keyword, name));
      return entries && as(keyword, Object.setPrototypeOf(Object.fromEntries(entries), null));
    }
    case "patternProperties": {
      const entries = map((pattern) => [matcher(node, keyword, pattern), at(keyword, pattern)]);
      return (
        entries &&
        as(
          keyword,
          entries.map(([, entry]) => entry),
        )
      );
    }
    case "additionalProperties": {
      const declared = (name: string): JsonObject => (isObject(schema[name]) ? schema[name] : {});
      const names = declared("properties");
      const patterns = Object.keys(declared("patternProperties")).map((key) => matcher(node, "patternProperties", key));
      const test = (name: string): boolean => Object.hasOwn(names, name) || patterns.some((one) => one.test(name));
      return as(keyword, [{ test }, at(keyword)]);
    }
    case "dependencies":
    case "dependentSchemas": {
      const entries = map((name) => dependentNames(node, keyword, name) ?? at(keyword, name));
      return entries && as("draft-04/dependencies", entries);
    }
    default:
      return as(keyword, at(keyword));
  }
}

const isLast = ([, keyword]: CompiledKeyword): number => Number(keyword.startsWith("unevaluated"));

/** A subschema in the form that Hyperjump's compiler would give it, had it our reading of ids and references. */
export function lower(node: Subschema, linker: Linker): CompiledKeyword[] | boolean {
  if (typeof node.value === "boolean") return node.value;
  const { resource } = node;
  if (!resource.hasStandardKeywords && resource.metaschemaUri === undefined) return [wholeDirectly(node)];
  if (node.dialect.rank === 3) return [wholeDirectly(node)];
  const dialect = appliedDialect(node.dialect, linker.asAjv);
  const compiled: CompiledKeyword[] = [];
  for (const keyword of dialect.refHidesSiblings && node.refHidesSiblings ? ["$ref"] : Object.keys(node.schema)) {
    const role = dialect.keywords.get(keyword)?.role;
    if (!role || leavesOut(resource, keyword)) continue;
    if (role === "applicator") {
      compiled.push(applicator(node, keyword, linker) ?? assertion(node, keyword));
    } else if (Object.hasOwn(ASSERTIONS, keyword) || keyword === "dependentRequired") {
      compiled.push(assertion(node, keyword));
    }
  }
  return compiled.sort((a, b) => isLast(a) - isLast(b));
}
