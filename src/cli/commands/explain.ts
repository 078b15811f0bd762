import { builtInRules } from "../../../rules/index.js";
import type { Palette } from "../../report/colors.js";
import { visible } from "../../report/visible.js";
import type { Example, Rule } from "../../rule/index.js";
import { defineCommand } from "../command.js";
import { findReferences } from "../discovery/schemas.js";
import { EXIT, usageError } from "../errors.js";
import { COMMON_FLAGS, CUSTOM_RULE_FLAGS } from "../flags.js";
import { factsOf } from "../lint/list.js";
import { RuleBook, unknownRule } from "../lint/rule-book.js";
import { unusedSuppression } from "../lint/unused.js";
import { Workspace } from "../workspace.js";

const LABEL_WIDTH = 10;

function labelled(label: string, text: string): string {
  const lines = text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => visible(line.replaceAll("\t", "  ")));
  return `  ${label.padEnd(LABEL_WIDTH)}${lines.join(`\n  ${" ".repeat(LABEL_WIDTH)}`)}\n`;
}

function* exampleText(name: string, example: Example, { strong }: Palette): Iterable<string> {
  const { bad, fixed, good, unsafe, dialect, preset, files = {} } = example;
  const conditions = [
    example.name,
    dialect === "none" ? "no dialect" : dialect,
    preset && `preset ${preset}`,
    unsafe && "unsafe fix",
  ];
  const note = conditions.filter(Boolean).join(", ");
  yield `\n${strong(visible(name))}${note && ` (${visible(note)})`}\n`;
  if (bad !== undefined) yield labelled("bad", bad);
  if (fixed !== undefined) yield labelled("fixed", fixed);
  if (good !== undefined) yield labelled("good", good);
  for (const [file, text] of Object.entries(files)) yield labelled("beside", `${file}: ${text}`);
}

function* ruleText(rule: Rule, palette: Palette): Iterable<string> {
  const { presets, dialects } = factsOf(rule, rule.severity);
  const fix = { safe: "`--fix`, where it is safe", unsafe: "`--fix --unsafe`", none: "none" }[rule.fixes ?? "none"];
  yield `${palette.strong(rule.id)}: ${visible(rule.summary)}\n\n`;
  if (rule.why && rule.why !== rule.summary) yield `${rule.why.split("\n").map(visible).join("\n")}\n\n`;
  yield labelled("severity", rule.severity);
  yield labelled("presets", presets.join(", ") || "none");
  yield labelled("dialects", dialects.join(", "));
  yield labelled("fix", fix);
  for (const [name, example] of Object.entries(rule.examples)) yield* exampleText(name, example, palette);
}

export const command = defineCommand({
  operands: "<rule>",
  flags: { ...CUSTOM_RULE_FLAGS, ...COMMON_FLAGS },
  examples: [["enum_to_const", "Show what the rule finds, and why"]],

  async run(args, terminal) {
    const [id, ...others] = args.inputs;
    if (id === undefined || others.length > 0) {
      throw usageError("`explain` takes the id of one rule", "`jsonschema lint --list --preset all` lists the rules");
    }
    let rule = [...builtInRules, unusedSuppression].find((each) => each.id === id);
    if (!rule) {
      const workspace = new Workspace(args, terminal);
      const ruleBook = new RuleBook(args, workspace, await findReferences(workspace));
      rule = (await ruleBook.customRulesOf(workspace.configurationOf(undefined))).find((each) => each.id === id);
      if (!rule) throw usageError(...unknownRule(id, ruleBook.ids));
    }
    if (args.json) terminal.printJson({ ...factsOf(rule, rule.severity), why: rule.why, examples: rule.examples });
    else terminal.print(ruleText(rule, terminal.palette()));
    return EXIT.clean;
  },
});
