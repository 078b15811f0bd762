import {
  code,
  keywordEvaluates,
  keywordHoldsDocumentation,
  observersOf,
  remove,
  type Finding,
  type Subschema,
} from "../../src/rule/kit.js";
import {
  redundantKeyword,
  isEmptySchema,
  LOSES_DOCUMENTATION,
  mindingObservers,
  pedanticUnlessSafe,
  keywordWithoutPartner,
  withUnsafeFix,
} from "./drop-keyword.js";

type Outcome = "then" | "else";

/** An empty `then` or `else`. The last one takes its `if` along, as Ajv's strict mode refuses a lone `if`. */
export function emptyOutcome(node: Subschema, keyword: Outcome): Finding[] {
  if (!isEmptySchema(node.schema[keyword])) return [];
  const redundant = redundantKeyword(node, keyword, `${code(keyword)} accepts everything`);
  if (!node.has("if") || node.has(keyword === "then" ? "else" : "then")) return [redundant];
  let finding: Finding = {
    ...redundant,
    help: "fill it in, or remove it with its `if`",
    fix: { ...redundant.fix!, buriesBug: true, edits: [remove(["if"]), remove([keyword])] },
  };
  if (keywordHoldsDocumentation(node, "if")) finding = withUnsafeFix(finding, LOSES_DOCUMENTATION);
  if (keywordEvaluates(node, "if")) finding = mindingObservers(finding, observersOf(node));
  return [pedanticUnlessSafe(finding)];
}

export function outcomeWithoutIf(node: Subschema, keyword: Outcome): Finding[] {
  if (node.has("if")) return [];
  const message = `${code(keyword)} has no \`if\` beside it, so it is never applied`;
  const finding = keywordWithoutPartner(node, keyword, message, "put the `if` in the same subschema");
  return [isEmptySchema(node.schema[keyword]) ? { ...finding, pedantic: true } : finding];
}
