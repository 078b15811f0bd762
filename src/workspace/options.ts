import type { Preset } from "../rule/index.js";
import type { CheckOptions } from "./config/check-options.js";
import type { RuleOptions } from "./config/configuration.js";

/** A custom rule that is written as a schema. */
export interface RuleFile {
  /** A path from the workspace's folder. */
  path: string;
  /** It checks only the root. */
  topLevel: boolean;
}

/** The user's choice of rules for this run, which wins over every configuration. */
export interface RuleChoice extends Pick<RuleOptions, "severity" | "knownKeywords" | "knownFormats"> {
  presets?: readonly Preset[] | undefined;
  only?: readonly string[] | undefined;
  exclude?: readonly string[] | undefined;
  ruleFiles?: readonly RuleFile[] | undefined;
  /** Whether `format` is an assertion in custom rules. */
  assertFormats?: boolean | undefined;
}

/** What the user says about fetching. The configuration's `http` fills in the rest. */
export interface RemoteOptions {
  headers?: Readonly<Record<string, string>>;
  headerOrigins?: readonly string[];
  /** Replaces the configuration's list. */
  allowedHosts?: readonly string[] | undefined;
  blockedHosts?: readonly string[];
  timeoutSeconds?: number | undefined;
  /** A folder's path, or `false` for no cache. */
  cache?: string | false | undefined;
}

/** How a front end calls its own settings, where a message names one or advises its use. */
export const PLAIN_WORDS = {
  ignoreOption: "the option `ignore`",
  extensionOption: "`extension` in jsonschema.json",
  allowedHostsOption: "`allowedHosts`",
  blockedHostsOption: "`blockedHosts`",
  notFetched: "not fetched, as the network is not allowed",
  allowNetwork: "allow the network",
  allowNetworkOrCopy: "allow the network, or give a copy of the schema",
  seeSkipped: "the verbose log says what was skipped, and why",
  readEmbedded: "set `lint.embedded` to lint the schemas inside",
  listRules: "the manual lists the rules",
  writeBaseline: "record the current findings to write it",
  updateBaseline: "update the baseline",
  giveDialect: "add one, or set a default dialect",
  nameStdin: "say which file the input stands for",
  giveSchema: "give it a `$schema` or an association, or ignore it",
};

export type Words = typeof PLAIN_WORDS;

/** Plain data. Paths and globs start at `folder`. */
export interface WorkspaceOptions {
  /** The URI of the folder that the user works in. */
  folder: string;
  /** A `jsonschema.json` or its folder, which then holds everywhere, or `false` for none. By default the nearest. */
  configuration?: string | false | undefined;
  /** Schemas, folders and globs that references may reach. */
  resolve?: readonly string[] | undefined;
  /** For files without `$schema`: a URI, a dialect's name or a metaschema's path. */
  defaultDialect?: string | undefined;
  /** Wins over the key of that name in every configuration. */
  inlineRefs?: boolean | undefined;
  /** The name endings to find in folders. */
  extensions?: readonly string[] | undefined;
  ignore?: readonly string[] | undefined;
  /** The file that standard input stands for. */
  stdinName?: string | undefined;
  /** Without it, nothing is fetched. */
  remote?: RemoteOptions | undefined;
  /** With `false`, none of the project's code runs: no plugin, rule module or Prettier script. */
  plugins?: boolean | undefined;
  /** The schemas of data files, for those to which the project gives none by name. */
  associations?: CheckOptions["associations"];
  rules?: RuleChoice | undefined;
  words?: Partial<Words> | undefined;
}
