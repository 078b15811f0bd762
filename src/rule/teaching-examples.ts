import type { Example, Rule } from "./rule.js";

/**
 * The examples that a built-in rule's page shows: the first `bad` one (two, if the rule reports errors) and the first
 * `good` one. The rest are only tests. One that needs a `preset` shows a fine point, so it is the last choice.
 */
export function teachingExamples({
  examples,
  severity,
}: Pick<Rule, "examples" | "severity">): [name: string, example: Example][] {
  const all = Object.entries(examples);
  const plain = all.filter(([, example]) => example.preset === undefined);
  const first = (kind: "bad" | "good", count: number) => {
    const isOfKind = ([, example]: [string, Example]) => (example.bad === undefined ? "good" : "bad") === kind;
    return (plain.some(isOfKind) ? plain : all).filter(isOfKind).slice(0, count);
  };
  return [...first("bad", severity === "error" ? 2 : 1), ...first("good", 1)];
}
