import path from "node:path";
import { builtInRules } from "../../../rules/index.js";
import { uriOf } from "../../node/paths.js";
import { parseText, readText, realPathOf } from "../../node/read.js";
import type { Rule } from "../../rule/index.js";
import type { DocumentInput } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import type { Arguments } from "../arguments.js";
import type { Configuration } from "../config/configuration.js";
import { didYouMean, inputError, placeAt, placeOf } from "../errors.js";
import type { CUSTOM_RULE_FLAGS } from "../flags.js";
import type { Workspace } from "../workspace.js";

export interface RuleFile {
  /** Absolute. */
  path: string;
  topLevel: boolean;
}

function configuredFiles(configuration: Configuration | undefined): RuleFile[] {
  return (configuration?.options.lint?.rules ?? []).map((entry) => {
    const { path: file, topLevel = false } = typeof entry === "string" ? { path: entry } : entry;
    return { path: configuration!.pathTo(file), topLevel };
  });
}

async function readRuleFile({ path: filePath, topLevel }: RuleFile) {
  const { parsed, text, isUnreadable } = await parseText(filePath, readText(filePath));
  if (!(parsed instanceof SyntaxFault))
    return { uri: uriOf(filePath), value: parsed.value, topLevel, filePath, parsed };
  const place = isUnreadable ? { filePath } : placeAt(filePath, text, parsed.span.start);
  throw inputError(`custom rule: ${parsed.message}`, place, parsed.help);
}

/** The custom rules of a run: those of the flags, and those of each configuration. */
export class RuleBook {
  readonly #loaded = new Map<Configuration | undefined, Rule[]>();

  constructor(
    readonly args: Arguments<typeof CUSTOM_RULE_FLAGS>,
    readonly workspace: Workspace,
    readonly references: DocumentInput[],
  ) {}

  /** The ids of the built-in rules and of the custom rules loaded so far. */
  get ids(): Set<string> {
    return new Set([builtInRules, ...this.#loaded.values()].flat().map(({ id }) => id));
  }

  /** The custom rules that hold under a configuration, with those of the flags. */
  async customRulesOf(configuration: Configuration | undefined): Promise<Rule[]> {
    const known = this.#loaded.get(configuration);
    if (known) return known;
    const rules = await this.#load([...configuredFiles(configuration), ...this.#flaggedFiles()], configuration);
    this.#loaded.set(configuration, rules);
    return rules;
  }

  /** The rules in these files and those of the flags, or without any, the rules of the configuration. */
  rulesToTest(paths: readonly string[]): Promise<Rule[]> {
    const configuration = this.workspace.configurationOf(paths[0]);
    const configured = configuredFiles(configuration);
    const named = paths.map((file) => configured.find((each) => each.path === file) ?? { path: file, topLevel: false });
    const flagged = this.#flaggedFiles();
    const chosen = [...named.filter((file) => !flagged.some((each) => each.path === file.path)), ...flagged];
    return this.#load(chosen.length > 0 ? chosen : configured, configuration);
  }

  #flaggedFiles(): RuleFile[] {
    const given = (topLevel: boolean) => (file: string) => ({ path: path.resolve(this.workspace.cwd, file), topLevel });
    return [...this.args.rule.map(given(false)), ...this.args["top-level-rule"].map(given(true))];
  }

  async #load(named: readonly RuleFile[], configuration: Configuration | undefined): Promise<Rule[]> {
    if (named.length === 0) return [];
    // A file that is given for the root and for every subschema makes two rules, whose ids then clash.
    const distinct = new Map(named.map((file) => [`${file.topLevel} ${realPathOf(file.path)}`, file]));
    const files = await Promise.all([...distinct.values()].map(readRuleFile));
    const { customRules, CustomRuleError } = await import("../../rule/custom/index.js");
    try {
      return await customRules(files, {
        host: this.workspace.host,
        references: this.references,
        assertFormats: this.args["format-assertion"],
        defaultDialect: this.workspace.defaultDialectOf(configuration?.file),
        takenIds: builtInRules.map(({ id }) => id),
      });
    } catch (error) {
      if (!(error instanceof CustomRuleError)) throw error;
      const file = files.find(({ uri }) => uri === error.uri);
      const place = file ? placeOf(file.filePath, file.parsed, error.path) : { filePath: files[0]!.filePath };
      throw inputError(error.message, place);
    }
  }
}

export function unknownRule(id: string, ids: Iterable<string>): [message: string, help: string] {
  const meant = [...ids].find((known) => known === id.toLowerCase().replaceAll("-", "_"));
  const help = meant ? `did you mean ${code(meant)}?` : didYouMean(id, ids);
  return [`no rule has the id ${code(id)}`, help ?? "`jsonschema lint --list --preset all` lists the rules"];
}
