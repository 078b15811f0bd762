import { usageProblem } from "../../diagnostic/index.js";
import { checkExamples } from "../../engine/index.js";
import { visible } from "../../report/visible.js";
import { code, counted } from "../../text/index.js";
import { findFiles } from "../../workspace/discovery/files.js";
import { findReferences, SCHEMA_EXTENSIONS } from "../../workspace/discovery/schemas.js";
import { RuleBook } from "../../workspace/lint/rule-book.js";
import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { COMMON_FLAGS, CUSTOM_RULE_FLAGS } from "../flags.js";
import { customRulesOf, openWorkspace } from "../open.js";

export const command = defineCommand({
  operands: "[rule files, folders or globs]",
  flags: { ...CUSTOM_RULE_FLAGS, ...COMMON_FLAGS },
  examples: [
    ["", "Test the rules of jsonschema.json"],
    ["rules/require-type.json", "Test one rule"],
  ],

  async run(args, terminal) {
    const workspace = openWorkspace(args, terminal, customRulesOf(args));
    const ruleBook = new RuleBook(workspace, await findReferences(workspace));
    const named = findFiles(args.inputs, workspace, { extensions: SCHEMA_EXTENSIONS }).map(({ uri }) => uri);
    const rules = await ruleBook.rulesToTest(named);
    if (rules.length === 0) {
      throw usageProblem(
        "there is no custom rule to test",
        "name a rule's file, or list it in `lint.rules` or `plugins` of jsonschema.json",
      );
    }

    const tests: { rule: string; name: string; fault: string | null }[] = [];
    for (const rule of rules) {
      const outcomes = await checkExamples(rule, workspace.loader);
      if (outcomes.length === 0) terminal.warn(`${code(rule.id)} has no examples`);
      tests.push(...outcomes.map(({ name, fault }) => ({ rule: rule.id, name, fault: fault ?? null })));
    }
    const failed = tests.filter(({ fault }) => fault !== null);
    if (args.json) terminal.printJson({ valid: failed.length === 0, tests });
    else {
      const { error } = terminal.palette();
      const lines = (terminal.isVerbose ? tests : failed).map(({ rule, name, fault }) => {
        return `${fault === null ? "pass" : error("fail")}: ${visible(`${rule}: ${name}${fault === null ? "" : `: ${fault}`}`)}\n`;
      });
      const scope = `${counted(tests.length, "example")} of ${counted(rules.length, "rule")}`;
      terminal.print([...lines, `${scope}: ${tests.length - failed.length} passed, ${failed.length} failed.\n`]);
    }
    return failed.length > 0 ? EXIT.findings : EXIT.clean;
  },
});
