import { ValidationReport } from "../../report/data/validation-report.js";
import { validateSchemas } from "../../workspace/data/metaschemas.js";
import { defineCommand } from "../command.js";
import { checkCombinations, CONTINUE_FLAG, instanceOptionsOf, VALIDATION_FLAGS } from "../data-flags.js";
import { Destination } from "../destination.js";
import { openWorkspace } from "../open.js";

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: { ...CONTINUE_FLAG, ...VALIDATION_FLAGS },
  examples: [["schemas -r meta.json", "Validate schemas, some of them against a custom metaschema"]],
  async run(args, terminal) {
    checkCombinations(args);
    const destination = new Destination(args, terminal, { text: terminal.io.stderr });
    const report = new ValidationReport(destination);
    const options = { ...instanceOptionsOf(args), annotations: destination.reporter === "json" };
    await validateSchemas(args.inputs, openWorkspace(args, terminal), options, (each) => report.add(each));
    return destination.finish(report);
  },
});
