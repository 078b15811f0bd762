import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { OUTPUT_FLAGS } from "../flags.js";
import { VERSION } from "../../node/version.js";

export const command = defineCommand({
  operands: "",
  flags: OUTPUT_FLAGS,
  async run(_args, terminal) {
    terminal.print([`${VERSION}\n`]);
    return EXIT.clean;
  },
});
