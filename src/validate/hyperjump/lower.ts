import { isObject, type JsonObject, type JsonValue, type Step } from "../../json/index.js";
import { appliedDialect } from "../../schema/dialect/ajv-reading.js";
import { leavesOut } from "../../schema/graph/vocabulary.js";
import type { Subschema } from "../../schema/index.js";
import { checkDirectly } from "../direct-check.js";
import { containsRange, firstOfRest, hasPrefixItems } from "../direct/arrays.js";
import { ASSERTIONS } from "../direct/assertions.js";
import { testerOf } from "../direct/check.js";
import { keywordCheckOf } from "../direct/compiled-schema.js";
import { dependentNames } from "../direct/objects.js";
import { doubt, isFailure, patternDoubt } from "../direct/outcome.js";
import { asInstanceNode } from "./instance.js";
import { callback, handlerOf, idOf, Undecided, type CompiledKeyword } from "./keywords.js";
import { eachMember, type Group } from "./members.js";

/** Gives subschemas the addresses by which compiled keywords name them. */
export interface Linker {
  readonly asAjv: boolean;
  addressOf(node: Subschema): string;
  /** A subschema that ends the evaluation which reaches it. */
  deadEnd(node: Subschema, keyword: string): string;
  /** The address of the subschema's resource, whose dynamic anchors are then compiled too. */
  baseOf(node: Subschema): string;
}

function matcher(node: Subschema, keyword: string, pattern: string): (text: string) => boolean {
  const matches = testerOf(node, pattern);
  return (text) => {
    const isMatch = matches(text);
    if (isMatch === undefined) throw new Undecided(patternDoubt(node, keyword, pattern));
    return isMatch;
  };
}

/** Hyperjump's own assertions know only doubles, and scan an `enum` for every instance. */
function assertion(node: Subschema, keyword: string, { asAjv }: Linker): CompiledKeyword {
  const check = keywordCheckOf(node, keyword, asAjv);
  return callback(keyword, (instance, { ast }) => {
    const outcome = check(asInstanceNode(instance).value, ast.options);
    if (outcome?.kind === "doubt" && outcome.cause !== "unknown-value") throw new Undecided(outcome);
    return !isFailure(outcome);
  });
}

/** Hyperjump has no draft-03. */
function wholeDirectly(node: Subschema): CompiledKeyword {
  return callback("$schema", (instance, context) => {
    const verdict = checkDirectly(node, asInstanceNode(instance).value, context.ast.options);
    if (verdict.kind === "undecided") {
      throw new Undecided(doubt(verdict.at?.node ?? node, verdict.at?.keyword ?? "$schema", verdict.cause));
    }
    if (verdict.kind === "invalid") context.violation = verdict.violation;
    return verdict.kind === "valid";
  });
}

function contains(node: Subschema, address: string, linker: Linker): CompiledKeyword {
  const range = containsRange(node);
  if (!range) return assertion(node, "contains", linker);
  const compiled = { contains: address, minContains: range[0], maxContains: range[1] };
  return callback("contains", (instance, context) => {
    // Before 2020-12, `unevaluatedItems` doesn't see what `contains` matched.
    if (!hasPrefixItems(node.dialect)) context.evaluatedItems = new Set();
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
  const named = (isMeant: (name: string) => boolean, key?: Step): Group => ({
    node: node.child(keyword, key),
    address: at(keyword, key),
    stepsIn: (instance) => (isObject(instance) ? Object.keys(instance).filter(isMeant) : []),
  });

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
    case "additionalItems": {
      if (keyword === "items" && Array.isArray(value) && !hasPrefixItems(node.dialect))
        return as("prefixItems", list());
      const first = firstOfRest(node, keyword);
      const stepsIn = (items: JsonValue): number[] => (Array.isArray(items) ? [...items.keys()].slice(first) : []);
      return eachMember(keyword, [{ node: node.child(keyword), address: at(keyword), stepsIn }]);
    }
    case "contains":
      return contains(node, at(keyword), linker);
    case "properties": {
      const entries = map((name) => at(keyword, name));
      return entries && as(keyword, Object.setPrototypeOf(Object.fromEntries(entries), null));
    }
    case "patternProperties":
      if (!isObject(value)) return undefined;
      return eachMember(
        keyword,
        Object.keys(value).map((pattern) => named(matcher(node, keyword, pattern), pattern)),
      );
    case "additionalProperties": {
      const declared = (name: string): JsonObject => (isObject(schema[name]) ? schema[name] : {});
      const names = declared("properties");
      const patterns = Object.keys(declared("patternProperties")).map((key) => matcher(node, "patternProperties", key));
      return eachMember(keyword, [
        named((name) => !Object.hasOwn(names, name) && !patterns.some((test) => test(name))),
      ]);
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
  if (node.dialect.requiredIsFlag) return [wholeDirectly(node)];
  const dialect = appliedDialect(node.dialect, linker.asAjv);
  const compiled: CompiledKeyword[] = [];
  for (const keyword of dialect.refHidesSiblings && node.refHidesSiblings ? ["$ref"] : Object.keys(node.schema)) {
    const role = dialect.keywords.get(keyword)?.role;
    if (!role || leavesOut(resource, keyword)) continue;
    if (role === "applicator") {
      compiled.push(applicator(node, keyword, linker) ?? assertion(node, keyword, linker));
    } else if (Object.hasOwn(ASSERTIONS, keyword) || keyword === "dependentRequired") {
      compiled.push(assertion(node, keyword, linker));
    }
  }
  return compiled.sort((a, b) => isLast(a) - isLast(b));
}
