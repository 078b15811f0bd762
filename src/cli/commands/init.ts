import fs from "node:fs";
import path from "node:path";
import { inputProblem, usageProblem } from "../../diagnostic/index.js";
import { uriOf } from "../../node/paths.js";
import { reasonOf, statOf } from "../../node/read.js";
import { counted } from "../../text/index.js";
import { CONFIGURATION_NAME } from "../../workspace/config/configuration.js";
import { starterOptions } from "../../workspace/config/starter.js";
import { findSchemas } from "../../workspace/discovery/schemas.js";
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
    const files = await findSchemas(args.inputs.length > 0 ? args.inputs : ["."], workspace);
    const options = starterOptions(files, workspace);
    try {
      fs.writeFileSync(filePath, `${JSON.stringify(options, undefined, 2)}\n`, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") throw refusal;
      if (statOf(filePath)) fs.rmSync(filePath);
      throw inputProblem(`the file can't be written: ${reasonOf(error)}`, { uri: uriOf(filePath) });
    }
    if (args.json) terminal.printJson({ path: filePath, schemas: files.length, configuration: options });
    else
      terminal.print([
        `Wrote ${CONFIGURATION_NAME} for ${counted(files.length, "schema")}. Next, run \`jsonschema lint\`.\n`,
      ]);
    return EXIT.clean;
  },
});
