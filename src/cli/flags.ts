import { STDIN, usageProblem } from "../diagnostic/index.js";
import type { StyleChoice } from "../workspace/config/style.js";
import { wholeNumber, type Arguments, type Flags } from "./arguments.js";

/** Every command takes these. */
export const OUTPUT_FLAGS = {
  json: { short: "j", describe: "Print JSON, for fatal errors too" },
  color: { value: "WHEN", choices: ["auto", "always", "never"], describe: "Colour the output" },
  verbose: { short: "v", describe: "Say on stderr what was read and skipped, and what took time" },
  debug: { short: "g", describe: "As --verbose, with more detail and stack traces" },
} as const satisfies Flags;

/** What a `Workspace` needs. Every command that reads schemas takes these. */
export const COMMON_FLAGS = {
  resolve: { short: "r", value: "PATH", repeats: true, describe: "A schema, folder or glob that references may reach" },
  "default-dialect": { short: "d", value: "URI", describe: "The dialect of files without $schema" },
  configuration: { short: "C", value: "PATH", describe: "Use this jsonschema.json, and look for no other" },
  extension: {
    short: "e",
    value: "EXT",
    repeats: true,
    allowsEmpty: true,
    describe: "A name ending to find in folders",
  },
  ignore: { short: "i", value: "PATH", repeats: true, describe: "A file, folder or glob to skip, even if it is named" },
  "no-plugins": { describe: "Run none of the project's code: no plugin, rule module or Prettier script" },
  "stdin-filename": { value: "PATH", describe: "The file that standard input stands for" },
  http: { short: "h", describe: "Fetch remote references" },
  header: { short: "H", value: "HEADER", repeats: true, describe: 'A request header, as "Name: value"' },
  "header-origin": { value: "ORIGIN", repeats: true, describe: "Send the headers to this origin, and no other" },
  "allow-host": { value: "HOST", repeats: true, describe: "Fetch from this host, and no other" },
  "block-host": { value: "HOST", repeats: true, describe: "Never fetch from this host" },
  "http-timeout": { value: "SECONDS", describe: "The longest that a request may take (default: 30)" },
  "http-cache": { value: "PATH", describe: "The folder in which to cache responses, or `off`" },
  ...OUTPUT_FLAGS,
} as const satisfies Flags;

export type CommonArguments = Arguments<typeof COMMON_FLAGS>;

export const CHANGED_FLAG = {
  changed: { describe: "Of the inputs, take only those that a run without inputs would find" },
} as const satisfies Flags;

export const CUSTOM_RULE_FLAGS = {
  rule: {
    short: "a",
    value: "FILE",
    repeats: true,
    describe: "Add a custom rule: a schema for every subschema, or a module",
  },
  "top-level-rule": { short: "t", value: "FILE", repeats: true, describe: "Add a custom rule for the root" },
  "format-assertion": { short: "F", describe: "Assert format in custom rules" },
} as const satisfies Flags;

export const STYLE_FLAGS = {
  "keep-ordering": { short: "k", describe: "Don't reorder keywords when formatting" },
  indentation: {
    short: "n",
    value: "N",
    describe: "Spaces to indent by when formatting (default: Prettier's setting, or 2)",
  },
} as const satisfies Flags;

export function styleChoiceOf(args: Arguments<typeof STYLE_FLAGS>): StyleChoice {
  const indentation = args.indentation === undefined ? undefined : wholeNumber("indentation", args.indentation, 0, 16);
  return { indentation, keepOrdering: args["keep-ordering"] };
}

export function checkChanged({ changed, inputs }: Arguments<typeof CHANGED_FLAG>): void {
  if (changed && inputs.includes(STDIN)) throw usageProblem("`--changed` can't be used with `-`");
}
