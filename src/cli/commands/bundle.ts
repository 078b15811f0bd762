import { usageProblem } from "../../diagnostic/index.js";
import { visibleJsonText } from "../../report/visible.js";
import { READINGS } from "../../upgrade/index.js";
import { bundleNamed } from "../../workspace/bundle.js";
import type { Flags } from "../arguments.js";
import { defineCommand } from "../command.js";
import { checkCombinations } from "../data-flags.js";
import { EXIT } from "../errors.js";
import { COMMON_FLAGS } from "../flags.js";
import { openWorkspace } from "../open.js";

const FLAGS = {
  "without-id": { short: "w", describe: "Use plain pointers and no inner ids, for editors" },
  reading: {
    value: "NAME",
    choices: READINGS,
    describe: "Whose reading of an older part counts where they differ (default: spec)",
  },
  output: { value: "FILE", describe: "Write the bundle to a file" },
  ...COMMON_FLAGS,
} as const satisfies Flags;

export const command = defineCommand({
  operands: "<schema>",
  flags: FLAGS,
  examples: [
    ["order.json --output dist/order.json", "Write one file that needs no other"],
    ["order.json --without-id", "Print one that editors can follow"],
  ],
  async run(args, terminal) {
    checkCombinations({ ...args, reporter: undefined });
    const { inputs, output, reading, "without-id": withoutId } = args;
    if (inputs.length !== 1) throw usageProblem("`bundle` needs one schema", "write `bundle SCHEMA`");
    const text = await bundleNamed(inputs[0]!, output, openWorkspace(args, terminal), { withoutId, reading });
    if (output === undefined) terminal.print([visibleJsonText(text)]);
    else terminal.printTo(output, [visibleJsonText(text)]);
    return EXIT.clean;
  },
});
