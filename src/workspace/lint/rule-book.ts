import { builtInRules } from "../../../rules/index.js";
import { inputProblem, placeOfValue, Problem, syntaxProblem, type ProblemPlace } from "../../diagnostic/index.js";
import type { CustomRuleFile } from "../../rule/custom/index.js";
import type { Rule } from "../../rule/index.js";
import type { DocumentInput } from "../../schema/index.js";
import { SyntaxFault, type Source } from "../../syntax/index.js";
import { code, didYouMean } from "../../text/index.js";
import type { Configuration } from "../config/configuration.js";
import { readParsed } from "../file-text.js";
import type { Host } from "../host.js";
import { isModule } from "../plugins/plugins.js";
import type { Workspace } from "../workspace.js";

interface RulePlace {
  uri: string;
  topLevel: boolean;
}

/** Custom rules that a program hands over, and that options, being plain data, can't name. */
export interface GivenRules {
  rules: readonly Rule[];
  files: readonly RulePlace[];
}

function configuredFiles(configuration: Configuration | undefined): RulePlace[] {
  return (configuration?.options.lint?.rules ?? []).map((entry) => {
    const { path, topLevel = false } = typeof entry === "string" ? { path: entry } : entry;
    return { uri: configuration!.uriOf(path), topLevel };
  });
}

async function readRuleFile({ uri, topLevel }: RulePlace, host: Host): Promise<CustomRuleFile & { parsed: Source }> {
  const file = await readParsed(host, uri);
  const { parsed } = file;
  if (!(parsed instanceof SyntaxFault)) return { uri, value: parsed.value, topLevel, parsed };
  throw inputProblem(`custom rule: ${parsed.message}`, syntaxProblem(file, parsed).place!, parsed.help);
}

interface RuleInCode {
  rule: Rule;
  /** Where its module is named. */
  place: ProblemPlace | undefined;
}

function forRootOnly(rule: Rule): Rule {
  return { ...rule, check: (context) => (context.node.parent ? [] : rule.check(context)) };
}

/** A module that is named twice gives its rules once. */
function withDistinctIds(inCode: readonly RuleInCode[]): Rule[] {
  const rules = new Map<string, Rule>();
  for (const { rule, place } of inCode) {
    if ((rules.get(rule.id) ?? rule) !== rule || builtInRules.some(({ id }) => id === rule.id)) {
      throw new Problem("input", `two rules have the id ${code(rule.id)}`, undefined, place);
    }
    rules.set(rule.id, rule);
  }
  return [...rules.values()];
}

/** The custom rules of a run: those of the options, and those of each configuration. */
export class RuleBook {
  readonly #loaded = new Map<Configuration | undefined, Rule[]>();

  constructor(
    readonly workspace: Workspace,
    readonly references: readonly DocumentInput[],
    readonly given: GivenRules = { rules: [], files: [] },
  ) {}

  /** The ids of the built-in rules and of the custom rules loaded so far. */
  get ids(): Set<string> {
    return new Set([builtInRules, ...this.#loaded.values()].flat().map(({ id }) => id));
  }

  /** The custom rules that hold under a configuration, with those of the options. */
  async customRulesOf(configuration: Configuration | undefined): Promise<Rule[]> {
    const known = this.#loaded.get(configuration);
    if (known) return known;
    const files = [...configuredFiles(configuration), ...this.#chosenFiles(), ...this.given.files];
    const given = this.given.rules.map((rule) => ({ rule, place: undefined }));
    const rules = await this.#load(files, [...given, ...(await this.#pluginRules(configuration))], configuration);
    this.#loaded.set(configuration, rules);
    return rules;
  }

  /** The rules in these files and those of the options, or without any, the rules of the configuration. */
  async rulesToTest(uris: readonly string[]): Promise<Rule[]> {
    const configuration = this.workspace.configurationOf(uris[0]);
    const configured = configuredFiles(configuration);
    const named = uris.map((uri) => configured.find((each) => each.uri === uri) ?? { uri, topLevel: false });
    const given = this.#chosenFiles();
    const chosen = [...named.filter((file) => !given.some((each) => each.uri === file.uri)), ...given];
    if (chosen.length > 0) return this.#load(chosen, [], configuration);
    return this.#load(configured, await this.#pluginRules(configuration), configuration);
  }

  unknownRule(id: string): [message: string, help: string] {
    const { ids } = this;
    const respelt = id.toLowerCase().replaceAll("-", "_");
    const help = ids.has(respelt) ? `did you mean ${code(respelt)}?` : didYouMean(id, ids);
    return [`no rule has the id ${code(id)}`, help ?? this.workspace.words.listRules];
  }

  #chosenFiles(): RulePlace[] {
    const { ruleFiles = [] } = this.workspace.options.rules ?? {};
    return ruleFiles.map(({ path, topLevel }) => ({ uri: this.workspace.uriOf(path), topLevel }));
  }

  async #pluginRules(configuration: Configuration | undefined): Promise<RuleInCode[]> {
    const plugins = await this.workspace.plugins.of(configuration);
    return plugins.flatMap(({ rules, place }) => rules.map((rule) => ({ rule, place })));
  }

  async #load(
    named: readonly RulePlace[],
    given: readonly RuleInCode[],
    configuration: Configuration | undefined,
  ): Promise<Rule[]> {
    const inCode = [...given];
    for (const { uri, topLevel } of named.filter((file) => isModule(file.uri))) {
      for (const rule of await this.workspace.plugins.rulesAt(uri)) {
        inCode.push({ rule: topLevel ? forRootOnly(rule) : rule, place: { uri } });
      }
    }
    const rules = withDistinctIds(inCode);
    const schemas = named.filter(({ uri }) => !isModule(uri));
    return [...rules, ...(await this.#loadSchemas(schemas, [...builtInRules, ...rules], configuration))];
  }

  async #loadSchemas(
    named: readonly RulePlace[],
    others: readonly Rule[],
    configuration: Configuration | undefined,
  ): Promise<Rule[]> {
    if (named.length === 0) return [];
    const { host, loader, options } = this.workspace;
    // A file that is given for the root and for every subschema makes two rules, whose ids then clash.
    const distinct = new Map(named.map((file) => [`${file.topLevel} ${host.realUriOf(file.uri)}`, file]));
    const files = await Promise.all([...distinct.values()].map((file) => readRuleFile(file, host)));
    const { customRules, CustomRuleError } = await import("../../rule/custom/index.js");
    try {
      return await customRules(files, {
        host: loader,
        references: this.references,
        assertFormats: options.rules?.assertFormats,
        defaultDialect: this.workspace.defaultDialectOf(configuration?.uri),
        takenIds: others.map(({ id }) => id),
      });
    } catch (error) {
      if (!(error instanceof CustomRuleError)) throw error;
      const file = files.find(({ uri }) => uri === error.uri);
      const place = file ? placeOfValue(file.uri, file.parsed, error.path) : { uri: files[0]!.uri };
      throw inputProblem(error.message, place);
    }
  }
}
