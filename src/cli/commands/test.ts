import { TestRunReport } from "../../report/data/test-report.js";
import { openValidator } from "../../workspace/data/validator.js";
import { runTests } from "../../workspace/testing/test-files.js";
import { wholeNumber } from "../arguments.js";
import { defineCommand } from "../command.js";
import { checkCombinations, instanceOptionsOf, VALIDATION_FLAGS } from "../data-flags.js";
import { Destination } from "../destination.js";
import { openWorkspace } from "../open.js";

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: {
    jobs: { short: "J", value: "N", describe: "Changes nothing: tests run in one thread" },
    ...VALIDATION_FLAGS,
  },
  examples: [["", "Run every test file, and the examples in test/ and negative_test/"]],
  async run(args, terminal) {
    checkCombinations(args);
    wholeNumber("jobs", args.jobs ?? "1", 1, 4096);
    const validator = await openValidator(openWorkspace(args, terminal));
    const destination = new Destination(args, terminal);
    const report = new TestRunReport(destination);
    await runTests(args.inputs, validator, instanceOptionsOf(args), report);
    return destination.finish(report);
  },
});
