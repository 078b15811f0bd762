import { aBoolean, either, isRecord, objectOf, optional, OptionError } from "../options/index.js";
import { CustomRuleError, customRules } from "../rule/custom/index.js";
import { aRule } from "../rule/definition.js";
import type { Rule } from "../rule/index.js";
import { documentOf, nameOfUri, SCHEMA_TEXT, type SchemaText } from "./inputs.js";

/** A rule written as a JSON Schema, as for `--rule`. */
export interface RuleText extends SchemaText {
  /** It checks only the root, as for `--top-level-rule`. */
  topLevel?: boolean;
}

const isInCode = (rule: unknown): boolean => isRecord(rule) && ("check" in rule || !("text" in rule));

export const anOwnRule = either(isInCode, aRule, objectOf<RuleText>({ ...SCHEMA_TEXT, topLevel: optional(aBoolean) }));

export async function ownRules(
  given: readonly (Rule | RuleText)[],
  options: Omit<Parameters<typeof customRules>[1], "takenIds">,
  builtIn: readonly Rule[],
): Promise<Rule[]> {
  const taken = new Set(builtIn.map(({ id }) => id));
  const rules: Rule[] = [];
  const files = [];
  for (const [at, rule] of given.entries()) {
    if (!("check" in rule))
      files.push({ ...(await documentOf(rule, `rules[${at}]`)), topLevel: rule.topLevel === true });
    else if (taken.size === taken.add(rule.id).size) throw new OptionError(`two rules have the id ${rule.id}`);
    else rules.push(rule);
  }
  try {
    return [...rules, ...(await customRules(files, { ...options, takenIds: taken }))];
  } catch (error) {
    throw error instanceof CustomRuleError ? new OptionError(`${nameOfUri(error.uri)}: ${error.message}`) : error;
  }
}
