import { usageProblem } from "../../diagnostic/index.js";
import { defineCommand } from "../command.js";
import { OUTPUT_FLAGS } from "../flags.js";

export const command = defineCommand({
  operands: "",
  flags: {
    trusted: { describe: "Run the projects' code: plugins, rule modules and Prettier scripts" },
    stdio: { describe: "Speak on standard input and output, which is the default" },
    clientProcessId: { value: "ID", describe: "Accepted for the clients that pass it" },
    verbose: { ...OUTPUT_FLAGS.verbose, describe: "Say in the editor's log what was read and skipped" },
  },
  examples: [["--trusted", "Serve an editor, with the plugins of its projects"]],

  async run(args, terminal) {
    if (args.inputs.length > 0) throw usageProblem("`lsp` takes no files", "the editor says which folders are open");
    // The help and the completion load every command, and have no need of the server.
    const { serveOnStdio } = await import("../../lsp/process.js");
    return serveOnStdio(terminal.io, { isTrusted: args.trusted, isVerbose: args.verbose });
  },
});
