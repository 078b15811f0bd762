import fs from "node:fs";
import path from "node:path";
import { inputProblem, usageProblem } from "../../diagnostic/index.js";
import { uriOf } from "../../node/paths.js";
import { reasonOf, statOf } from "../../node/read.js";
import { visible } from "../../report/visible.js";
import { counted } from "../../text/index.js";
import { CONFIGURATION_NAME } from "../../workspace/config/configuration.js";
import { starterFor } from "../../workspace/config/starter.js";
import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { COMMON_FLAGS } from "../flags.js";
import { openWorkspace } from "../open.js";

export const command = defineCommand({
  operands: "[folders]",
  flags: COMMON_FLAGS,
  examples: [["--ignore vendor", "Write a jsonschema.json that skips a folder"]],

  async run(args, terminal) {
    if (args.inputs.includes("-")) throw usageProblem("`init` can't read standard input");
    const filePath = path.join(terminal.io.cwd, CONFIGURATION_NAME);
    const refusal = inputProblem(
      "the file exists already",
      { uri: uriOf(filePath) },
      "edit it, or delete it and run `init` again",
    );
    if (fs.lstatSync(filePath, { throwIfNoEntry: false })) throw refusal;
    const workspace = openWorkspace(args, terminal);
    const { options, schemaCount, notes } = await starterFor(args.inputs.length > 0 ? args.inputs : ["."], workspace);
    try {
      fs.writeFileSync(filePath, `${JSON.stringify(options, undefined, 2)}\n`, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") throw refusal;
      if (statOf(filePath)) fs.rmSync(filePath);
      throw inputProblem(`the file can't be written: ${reasonOf(error)}`, { uri: uriOf(filePath) });
    }
    const wrote = `Wrote ${CONFIGURATION_NAME} for ${counted(schemaCount, "schema")}.`;
    const lines = [wrote, ...notes, "Next, run `jsonschema lint`."];
    if (args.json) terminal.printJson({ path: filePath, schemas: schemaCount, configuration: options, notes });
    else terminal.print(lines.map((line) => `${visible(line)}\n`));
    return EXIT.clean;
  },
});
