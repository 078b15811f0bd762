import {
  code,
  isDocumentation,
  isObject,
  keywordHoldsDocumentation,
  observersOf,
  remove,
  type Finding,
  type Fix,
  type JsonValue,
  type Observers,
  type Subschema,
} from "../../src/rule/kit.js";

export function isEmptyObject(value: JsonValue | undefined): boolean {
  if (!isObject(value)) return false;
  for (const _ in value) return false;
  return true;
}

/** `{}` or `true`, which accept everything. */
export function isEmptySchema(value: JsonValue | undefined): boolean {
  return value === true || isEmptyObject(value);
}

/** The same finding, for when no fix is right. */
export function withoutFix(finding: Finding, help: string): Finding {
  return { ...finding, help, fix: undefined };
}

/** The same finding, for when its fix is probably wanted but may change a verdict or lose documentation. */
export function withUnsafeFix(finding: Finding, risk: string): Finding {
  return { ...finding, help: `${finding.help}; ${risk}`, fix: finding.fix && { ...finding.fix, safety: "unsafe" } };
}

/** A redundancy that can't be removed blindly isn't worth showing by default. */
export function pedanticUnlessSafe(finding: Finding): Finding {
  return finding.fix?.safety === "safe" && !finding.fix.buriesBug ? finding : { ...finding, pedantic: true };
}

export const LOSES_DOCUMENTATION = "that loses the documentation in it";

/** Weakens a fix that takes annotations away, as far as these observers demand. */
export function mindingObservers(finding: Finding, { known, possible }: Observers): Finding {
  if (known) return withoutFix(finding, "keep it if an `unevaluated*` keyword is meant to see what it evaluates");
  return possible ? withUnsafeFix(finding, "an `unevaluated*` keyword in another file could tell") : finding;
}

/** Ajv skips an `if`, with what that evaluates, once `then` and `else` assert nothing. */
function keepsConditionAlive(node: Subschema, keyword: string): boolean {
  if (node.keyword !== "then" && node.keyword !== "else") return false;
  const isLast = Object.keys(node.schema).every((key) => key === keyword || isDocumentation(key, node));
  return isLast && observersOf(node).known;
}

/** Without `type`, or beside a reference or branches, generators choose a type by which keywords are there. */
export const isTypeGuessed = (node: Subschema): boolean =>
  !node.has("type") || ["$ref", "allOf", "anyOf", "oneOf"].some((keyword) => node.has(keyword));

/** A keyword that changes no verdict, with the fix that drops it. */
export function redundantKeyword(node: Subschema, keyword: string, message: string): Finding {
  const help = `remove ${code(keyword)}`;
  const fix: Fix = { safety: "safe", edits: [remove([keyword])] };
  const finding: Finding = { at: [keyword], message, help, fix, changesGeneratedCode: isTypeGuessed(node) };
  if (!keepsConditionAlive(node, keyword)) return finding;
  return pedanticUnlessSafe(withUnsafeFix(finding, "Ajv may then skip the `if`, and what it evaluates"));
}

/** An empty subschema that checks nothing, but marks all that it applies to as evaluated for `observer`. */
export function redundantButEvaluating(node: Subschema, keyword: string, observer: string, message: string): Finding {
  const observers = observersOf(node, [observer], keyword !== observer);
  return pedanticUnlessSafe(mindingObservers(redundantKeyword(node, keyword, message), observers));
}

/** A keyword that does nothing for lack of a partner. The author meant it to, so dropping it buries a bug. */
export function keywordWithoutPartner(node: Subschema, keyword: string, message: string, remedy: string): Finding {
  const redundant = redundantKeyword(node, keyword, message);
  const finding = {
    ...redundant,
    help: `${remedy}, or ${redundant.help}`,
    fix: { ...redundant.fix!, buriesBug: true },
  };
  return keywordHoldsDocumentation(node, keyword) ? withUnsafeFix(finding, LOSES_DOCUMENTATION) : finding;
}
