import { builtInRules } from "../../../rules/index.js";
import { usageProblem } from "../../diagnostic/index.js";
import { Selection, type LintInput } from "../../engine/index.js";
import type { Path } from "../../json/index.js";
import type { Rule, Settings, Severity, StoreFacts } from "../../rule/index.js";
import type { DocumentInput } from "../../schema/index.js";
import { parentOf } from "../../text/index.js";
import { listOf, type Configuration, type RuleOptions } from "../config/configuration.js";
import type { SchemaFile } from "../discovery/schemas.js";
import type { RuleChoice } from "../options.js";
import { entryLookup } from "../path-lookup.js";
import { storeFinder } from "../store.js";
import type { Workspace } from "../workspace.js";
import { valuesIn, type FolderValues } from "./folder-values.js";
import { RuleBook, type GivenRules } from "./rule-book.js";
import { Suppressions } from "./suppressions.js";

/** What holds for the files under one configuration, or under none. */
export interface Scope {
  configuration: Configuration | undefined;
  customRules: Rule[];
  /** The names of the formats that its plugins check. */
  pluginFormats: string[];
  /** The indexes of the overrides for a file, in groups. */
  overridesFor: (uri: string) => number[][];
  suppressions: Suppressions | undefined;
  /** By which of the overrides match. */
  selections: Map<string, Selection>;
}

/** Whether the user's choice, and not only the configuration, selects the rules. */
export function narrowsRules({ options, plugins }: Workspace): boolean {
  const { presets = [], only = [], exclude = [] } = options.rules ?? {};
  return presets.length + only.length + exclude.length > 0 || plugins.hasSkipped;
}

/** Of the layers, a later one wins. A severity switches its rule on, unless it is `off`. */
function selectionOf(layers: readonly RuleOptions[], customRules: readonly Rule[], choice: RuleChoice): Selection {
  const { presets = [], only = [], exclude = [] } = choice;
  const levels = new Map<string, Severity | "off">();
  for (const layer of layers) {
    for (const [id, level] of Object.entries(layer.severity ?? {})) levels.set(id, level);
    for (const id of layer.exclude ?? []) levels.set(id, "off");
  }
  const on = [...levels].filter((entry): entry is [string, Severity] => entry[1] !== "off");
  const off = [...levels.keys()].filter((id) => levels.get(id) === "off" && !only.includes(id));
  const isChosen = presets.length > 0 || only.length > 0;
  return new Selection([...builtInRules, ...customRules], {
    presets: isChosen ? presets : listOf(layers.findLast(({ preset }) => preset)?.preset),
    only,
    include: [...customRules.map(({ id }) => id), ...on.map(([id]) => id)],
    exclude: [...exclude, ...off],
    severities: Object.fromEntries(on),
  });
}

/** The rule ids that a configuration names, bar `exclude`, which may hold another linter's. */
function namedIds({ options: { lint = {} } }: Configuration): { id: string; at: Path }[] {
  const severities = ({ severity = {} }: RuleOptions, at: Path) => {
    return Object.keys(severity).map((id) => ({ id, at: [...at, "severity", id] }));
  };
  return [
    ...severities(lint, ["lint"]),
    ...(lint.overrides ?? []).flatMap((override, index) => severities(override, ["lint", "overrides", index])),
    ...(lint.suppressions ?? []).flatMap(({ rule }, index) => {
      return listOf(rule).map((id) => ({ id, at: ["lint", "suppressions", index, "rule"] }));
    }),
  ];
}

/** Works out each file's rules, settings and suppressions from the options and its configuration. */
export class Planner {
  readonly scopes = new Map<Configuration | undefined, Scope>();
  readonly ruleBook: RuleBook;
  readonly #choice: RuleChoice;
  readonly #storeAround: ReturnType<typeof storeFinder>;

  /** Custom rules may refer to `references`. */
  constructor(
    readonly workspace: Workspace,
    readonly references: readonly DocumentInput[],
    given?: GivenRules,
  ) {
    this.ruleBook = new RuleBook(workspace, references, given);
    this.#choice = workspace.options.rules ?? {};
    this.#storeAround = storeFinder(workspace.host, (uri, message) => {
      workspace.log.warn(message, "the rules that read this file go without it", { uri });
    });
  }

  /** The rules for a file, or without one for the workspace's folder. */
  async selectionFor(uri: string | undefined): Promise<{ scope: Scope; layers: RuleOptions[]; selection: Selection }> {
    const scope = await this.#scopeOf(this.workspace.configurationOf(uri));
    const matching = (uri === undefined ? [] : scope.overridesFor(uri).flat()).sort((a, b) => a - b);
    const overrides = matching.map((index) => scope.configuration!.options.lint!.overrides![index]!);
    const { severity, knownKeywords, knownFormats } = this.#choice;
    const layers = [scope.configuration?.options.lint ?? {}, ...overrides, { severity, knownKeywords, knownFormats }];
    const key = matching.join();
    if (!scope.selections.has(key)) scope.selections.set(key, selectionOf(layers, scope.customRules, this.#choice));
    return { scope, layers, selection: scope.selections.get(key)! };
  }

  /** `folders` holds those that were read for other files of the same run. */
  async inputFor(
    { uri, name, format, text, parsedSoFar: parsed }: SchemaFile,
    folders = new Map<string, FolderValues>(),
  ): Promise<LintInput> {
    const { scope, layers, selection } = await this.selectionFor(uri);
    const findStore = (): StoreFacts | undefined =>
      this.workspace.host.isLocal(uri) ? this.#storeAround(parentOf(uri)) : undefined;
    const settings: Settings = {
      knownKeywords: layers.flatMap(({ knownKeywords = [] }) => knownKeywords),
      knownFormats: [...layers.flatMap(({ knownFormats = [] }) => knownFormats), ...scope.pluginFormats],
      get store() {
        return findStore();
      },
    };
    if (scope.customRules.some((rule) => rule.readsFolder && selection.rules.includes(rule))) {
      const folder = this.workspace.folderOf(uri);
      if (!folders.has(folder)) folders.set(folder, await valuesIn(folder, this.workspace.host));
      settings.folder = folders.get(folder);
    }
    const suppresses = scope.suppressions?.suppressorFor(uri, selection);
    const defaultDialect = this.workspace.defaultDialectOf(uri);
    return { uri, name, format, text, parsed, defaultDialect, selection, settings, suppresses };
  }

  /** Plans a whole run, and checks the rule ids that it names. */
  async inputsFor(files: readonly SchemaFile[]): Promise<LintInput[]> {
    const inputs: LintInput[] = [];
    const folders = new Map<string, FolderValues>();
    for (const file of files) inputs.push(await this.inputFor(file, folders));
    // A rule of the workspace's own configuration is known, even if no file of the run lies under it.
    const { only = [], exclude = [] } = this.#choice;
    const { ids } = this.ruleBook;
    if (files.length === 0 || [...only, ...exclude].some((id) => !ids.has(id))) await this.selectionFor(undefined);
    this.checkIds();
    return inputs;
  }

  /** Call it once every file is planned: an id may belong to a custom rule of any one configuration. */
  checkIds(): void {
    const { ids } = this.ruleBook;
    const { log } = this.workspace;
    const { only = [], exclude = [], severity = {} } = this.#choice;
    for (const id of only) if (!ids.has(id)) throw usageProblem(...this.ruleBook.unknownRule(id));
    if (this.workspace.plugins.hasSkipped) return;
    for (const id of [...exclude, ...Object.keys(severity)])
      if (!ids.has(id)) log.warn(...this.ruleBook.unknownRule(id));
    for (const configuration of this.scopes.keys()) {
      for (const { id, at } of configuration ? namedIds(configuration) : []) {
        if (!ids.has(id)) log.warn(...this.ruleBook.unknownRule(id), configuration!.placeOf(at));
      }
    }
  }

  async #scopeOf(configuration: Configuration | undefined): Promise<Scope> {
    const known = this.scopes.get(configuration);
    if (known) return known;
    const { host, folder } = this.workspace;
    const overrides = configuration?.options.lint?.overrides ?? [];
    const scope: Scope = {
      configuration,
      customRules: await this.ruleBook.customRulesOf(configuration),
      pluginFormats: (await this.workspace.plugins.of(configuration)).flatMap(({ formats }) => Object.keys(formats)),
      overridesFor: entryLookup(host, configuration?.folder ?? folder, overrides, (indexes) => indexes),
      suppressions: configuration && new Suppressions(configuration),
      selections: new Map(),
    };
    this.scopes.set(configuration, scope);
    return scope;
  }
}
