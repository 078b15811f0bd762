import { CustomRuleError, customRules } from "../rule/custom/index.js";
import type { Rule } from "../rule/index.js";
import { ALL_DIALECTS } from "../schema/index.js";
import { documentOf, nameOfUri, OptionError, type SchemaText } from "./inputs.js";

type Optional = "why" | "severity" | "dialects" | "keywords" | "scope" | "fixes" | "examples";

/** A rule written in code. It applies to every dialect and is a warning, unless it says otherwise. */
export type RuleDefinition = Pick<Rule, "id" | "summary" | "check"> & Partial<Pick<Rule, Optional>>;

/** A rule written as a JSON Schema, as for `--rule`. */
export interface RuleText extends SchemaText {
  /** It checks only the root, as for `--top-level-rule`. */
  topLevel?: boolean;
}

/** Gives a rule's `check` its types. */
export function defineRule(rule: RuleDefinition): RuleDefinition {
  return rule;
}

function fromDefinition(definition: RuleDefinition, taken: Set<string>): Rule {
  const { id } = definition;
  if (!/^[a-z0-9_/]+$/.test(id ?? "")) throw new OptionError(`a rule's id may hold only a-z, 0-9, _ and /: ${id}`);
  if (taken.has(id)) throw new OptionError(`two rules have the id ${id}`);
  taken.add(id);
  // Without `fixes`, assume that it may offer any, so that `fix` asks it.
  return {
    why: "",
    severity: "warning",
    dialects: ALL_DIALECTS,
    fixes: "safe",
    examples: {},
    ...definition,
    presets: [],
  };
}

export async function ownRules(
  given: readonly (RuleDefinition | RuleText)[],
  options: Omit<Parameters<typeof customRules>[1], "takenIds">,
  builtIn: readonly Rule[],
): Promise<Rule[]> {
  const taken = new Set(builtIn.map(({ id }) => id));
  const rules: Rule[] = [];
  const files = [];
  for (const [at, rule] of given.entries()) {
    if ("check" in rule) rules.push(fromDefinition(rule, taken));
    else files.push({ ...(await documentOf(rule, `rules[${at}]`)), topLevel: rule.topLevel === true });
  }
  try {
    return [...rules, ...(await customRules(files, { ...options, takenIds: taken }))];
  } catch (error) {
    throw error instanceof CustomRuleError ? new OptionError(`${nameOfUri(error.uri)}: ${error.message}`) : error;
  }
}
