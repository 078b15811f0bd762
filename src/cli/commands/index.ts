import { usageProblem } from "../../diagnostic/index.js";
import { code, didYouMean } from "../../text/index.js";
import type { Command } from "../command.js";

interface ListedCommand {
  summary: string;
  load(): Promise<{ command: Command }>;
}

/** In the order of the help. */
export const COMMANDS: Readonly<Record<string, ListedCommand>> = {
  lint: { summary: "Find faults in schemas, and fix them", load: () => import("./lint.js") },
  fmt: { summary: "Format schemas", load: () => import("./fmt.js") },
  validate: { summary: "Validate data files against a schema", load: () => import("./validate.js") },
  check: { summary: "Validate a project's data files, each against its own schema", load: () => import("./check.js") },
  test: { summary: "Run the tests of schemas", load: () => import("./test.js") },
  metaschema: { summary: "Validate schemas against their metaschemas", load: () => import("./metaschema.js") },
  compat: { summary: "Find the data that a change to a schema breaks", load: () => import("./compat.js") },
  bundle: { summary: "Put a schema and all that it refers to into one file", load: () => import("./bundle.js") },
  upgrade: { summary: "Take schemas to a later dialect", load: () => import("./upgrade.js") },
  explain: { summary: "Show what a rule finds, and why", load: () => import("./explain.js") },
  "test-rules": { summary: "Run the examples of custom rules", load: () => import("./test-rules.js") },
  init: { summary: "Write a jsonschema.json for the schemas here", load: () => import("./init.js") },
  lsp: { summary: "Serve findings and fixes to an editor", load: () => import("./lsp.js") },
  completion: { summary: "Print a completion script for bash or zsh", load: () => import("./completion.js") },
  version: { summary: "Print the version", load: () => import("./version.js") },
  help: { summary: "Print this help, or a command's", load: () => import("./help.js") },
};

export async function loadCommand(name: string): Promise<Command> {
  if (Object.hasOwn(COMMANDS, name)) return (await COMMANDS[name]!.load()).command;
  if (name.startsWith("-")) {
    const help =
      didYouMean(name, ["--help", "--version"]) ?? "flags follow the command, as in `jsonschema lint --json`";
    throw usageProblem(`${code(name)} is no command`, help);
  }
  const forPath = /[./\\]/.test(name) ? `to lint it, run ${code(`jsonschema lint ${name}`)}` : undefined;
  const help = name === "format" ? "did you mean `fmt`?" : (didYouMean(name, Object.keys(COMMANDS)) ?? forPath);
  throw usageProblem(`unknown command ${code(name)}`, help ?? "`jsonschema help` lists the commands");
}
