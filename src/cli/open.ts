import { nodeHost } from "../node/host.js";
import type { RuleChoice, RuleFile, Words } from "../workspace/options.js";
import { Workspace } from "../workspace/workspace.js";
import type { Arguments } from "./arguments.js";
import { CUSTOM_RULE_FLAGS, type CommonArguments } from "./flags.js";
import { remoteOptionsOf } from "./http-flags.js";
import type { Terminal } from "./terminal.js";

const WORDS: Words = {
  ignoreOption: "--ignore",
  extensionOption: "`--extension`, or run `jsonschema init`",
  allowedHostsOption: "`--allow-host`",
  blockedHostsOption: "`--block-host`",
  notFetched: "not fetched without --http",
  allowNetwork: "allow the network with `--http`",
  allowNetworkOrCopy: "allow the network with `--http`, or give a copy with `--resolve`",
  seeSkipped: "`--verbose` says what was skipped, and why",
  readEmbedded: "`--embedded` lints the schemas inside",
  listRules: "`jsonschema lint --list --preset all` lists the rules",
  writeBaseline: "`jsonschema lint --update-baseline` writes it",
  updateBaseline: "run with `--update-baseline`",
  giveDialect: "add one, or pass `--default-dialect`",
  nameStdin: "to reach files by their paths, say where the input lies with `--stdin-filename`",
  giveSchema: "give it a `$schema` or an association, or skip it with `--ignore`",
};

export function customRulesOf(args: Arguments<typeof CUSTOM_RULE_FLAGS>): RuleChoice {
  const files = (paths: readonly string[], topLevel: boolean): RuleFile[] => paths.map((path) => ({ path, topLevel }));
  return {
    ruleFiles: [...files(args.rule, false), ...files(args["top-level-rule"], true)],
    assertFormats: args["format-assertion"],
  };
}

/** The workspace that the common flags describe, on this machine. */
export function openWorkspace(args: CommonArguments, terminal: Terminal, rules?: RuleChoice): Workspace {
  return new Workspace(nodeHost(terminal.io, terminal), {
    folder: terminal.folder,
    configuration: args.configuration,
    resolve: args.resolve,
    defaultDialect: args["default-dialect"],
    extensions: args.extension,
    ignore: args.ignore,
    stdinName: args["stdin-filename"],
    remote: remoteOptionsOf(args, terminal.io),
    plugins: !args["no-plugins"],
    rules,
    words: WORDS,
  });
}
