import { builtInRules } from "../../../rules/index.js";
import { usageProblem } from "../../diagnostic/index.js";
import type { Palette } from "../../report/colors.js";
import { visible } from "../../report/visible.js";
import type { Example } from "../../rule/index.js";
import { teachingExamples } from "../../rule/teaching-examples.js";
import { ALL_DIALECTS } from "../../schema/index.js";
import { findReferences } from "../../workspace/discovery/schemas.js";
import { RuleBook } from "../../workspace/lint/rule-book.js";
import { UNUSED_SUPPRESSION } from "../../workspace/lint/unused.js";
import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { COMMON_FLAGS, CUSTOM_RULE_FLAGS } from "../flags.js";
import { factsOf, type RuleDescription } from "../lint/list.js";
import { customRulesOf, openWorkspace } from "../open.js";

const LABEL_WIDTH = 10;

const UNUSED_AS_RULE: RuleDescription = { ...UNUSED_SUPPRESSION, presets: [], dialects: ALL_DIALECTS, examples: {} };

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

function* ruleText(rule: RuleDescription, palette: Palette): Iterable<string> {
  const { presets, dialects } = factsOf(rule, rule.severity);
  const fix = { safe: "`--fix`, where it is safe", unsafe: "`--fix --unsafe`", none: "none" }[rule.fixes ?? "none"];
  yield `${palette.strong(rule.id)}: ${visible(rule.summary)}\n\n`;
  if (rule.why && rule.why !== rule.summary) yield `${rule.why.split("\n").map(visible).join("\n")}\n\n`;
  yield labelled("severity", rule.severity);
  yield labelled("presets", presets.join(", ") || "none");
  yield labelled("dialects", dialects.join(", "));
  yield labelled("fix", fix);
  const examples = builtInRules.some((each) => each === rule) ? teachingExamples(rule) : Object.entries(rule.examples);
  for (const [name, example] of examples) yield* exampleText(name, example, palette);
}

export const command = defineCommand({
  operands: "<rule>",
  flags: { ...CUSTOM_RULE_FLAGS, ...COMMON_FLAGS },
  examples: [["enum_to_const", "Show what the rule finds, and why"]],

  async run(args, terminal) {
    const [id, ...others] = args.inputs;
    if (id === undefined || others.length > 0) {
      throw usageProblem("`explain` takes the id of one rule", "`jsonschema lint --list --preset all` lists the rules");
    }
    let rule: RuleDescription | undefined = [...builtInRules, UNUSED_AS_RULE].find((each) => each.id === id);
    if (!rule) {
      const workspace = openWorkspace(args, terminal, customRulesOf(args));
      const ruleBook = new RuleBook(workspace, await findReferences(workspace));
      rule = (await ruleBook.customRulesOf(workspace.configurationOf(undefined))).find((each) => each.id === id);
      if (!rule) throw usageProblem(...ruleBook.unknownRule(id));
    }
    if (args.json) terminal.printJson({ ...factsOf(rule, rule.severity), why: rule.why, examples: rule.examples });
    else terminal.print(ruleText(rule, terminal.palette()));
    return EXIT.clean;
  },
});
