import path from "node:path";
import { builtInRules } from "../../../rules/index.js";
import { Selection, type LintInput } from "../../engine/index.js";
import type { Path } from "../../json/index.js";
import { storeFinder } from "../../node/store.js";
import type { Rule, Settings, Severity } from "../../rule/index.js";
import { listOf, type Configuration, type RuleOptions } from "../config/configuration.js";
import type { SchemaFile } from "../discovery/schemas.js";
import { usageError } from "../errors.js";
import { pathMatcher, type PathTest } from "../globs.js";
import type { Workspace } from "../workspace.js";
import type { LintArguments } from "./flags.js";
import { unknownRule, type RuleBook } from "./rule-book.js";
import { suppressionsOf, suppressorFor, type Suppression } from "./suppressions.js";

/** What holds for the files under one configuration, or under none. */
export interface Scope {
  configuration: Configuration | undefined;
  customRules: Rule[];
  overrides: { options: RuleOptions; matches: PathTest }[];
  suppressions: Suppression[];
  /** By which of the overrides match. */
  selections: Map<string, Selection>;
}

/** `layers` are the configuration's options and then its overrides; the flags win over all of them. */
function selectionOf(layers: readonly RuleOptions[], customRules: readonly Rule[], args: LintArguments): Selection {
  const levels = new Map<string, Severity | "off">();
  for (const { severity = {}, exclude = [] } of layers) {
    for (const [id, level] of Object.entries(severity)) levels.set(id, level);
    for (const id of exclude) levels.set(id, "off");
  }
  const on = [...levels].filter((entry): entry is [string, Severity] => entry[1] !== "off");
  const off = [...levels.keys()].filter((id) => levels.get(id) === "off" && !args.only.includes(id));
  const hasFlags = args.preset.length > 0 || args.only.length > 0;
  return new Selection([...builtInRules, ...customRules], {
    presets: hasFlags ? args.preset : listOf(layers.findLast(({ preset }) => preset)?.preset),
    only: args.only,
    include: [...customRules.map(({ id }) => id), ...on.map(([id]) => id)],
    exclude: [...args.exclude, ...off],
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

/** Works out each file's rules, settings and suppressions from the flags and its configuration. */
export class Planner {
  readonly scopes = new Map<Configuration | undefined, Scope>();
  readonly #storeAround;

  constructor(
    readonly args: LintArguments,
    readonly workspace: Workspace,
    readonly ruleBook: RuleBook,
  ) {
    this.#storeAround = storeFinder((filePath, message) => {
      workspace.terminal.warn(message, "the rules that read this file go without it", { filePath });
    });
  }

  /** The rules for a file, or without one for the working directory. */
  async selectionFor(file: string | undefined): Promise<{ scope: Scope; layers: RuleOptions[]; selection: Selection }> {
    const scope = await this.#scopeOf(this.workspace.configurationOf(file));
    const matching = scope.overrides.map(({ matches }) => file !== undefined && matches(file));
    const overrides = scope.overrides.filter((_, index) => matching[index]).map(({ options }) => options);
    const layers = [scope.configuration?.options.lint ?? {}, ...overrides];
    const key = matching.join();
    if (!scope.selections.has(key)) scope.selections.set(key, selectionOf(layers, scope.customRules, this.args));
    return { scope, layers, selection: scope.selections.get(key)! };
  }

  async inputFor({ uri, name, format, text, parsedSoFar: parsed, path: file }: SchemaFile): Promise<LintInput> {
    const { scope, layers, selection } = await this.selectionFor(file);
    const findStore = () => (file === undefined ? undefined : this.#storeAround(path.dirname(file)));
    const settings: Settings = {
      knownKeywords: layers.flatMap(({ knownKeywords = [] }) => knownKeywords),
      knownFormats: layers.flatMap(({ knownFormats = [] }) => knownFormats),
      get store() {
        return findStore();
      },
    };
    const suppresses = suppressorFor(scope.suppressions, file, selection);
    const defaultDialect = this.workspace.defaultDialectOf(file);
    return { uri, name, format, text, parsed, defaultDialect, selection, settings, suppresses };
  }

  /** Call it once every file is planned: an id may belong to a custom rule of any one configuration. */
  checkIds(): void {
    const { ids } = this.ruleBook;
    const { terminal } = this.workspace;
    for (const id of this.args.only) if (!ids.has(id)) throw usageError(...unknownRule(id, ids));
    for (const id of this.args.exclude) if (!ids.has(id)) terminal.warn(...unknownRule(id, ids));
    for (const configuration of this.scopes.keys()) {
      for (const { id, at } of configuration ? namedIds(configuration) : []) {
        if (!ids.has(id)) terminal.warn(...unknownRule(id, ids), configuration!.placeOf(at));
      }
    }
  }

  async #scopeOf(configuration: Configuration | undefined): Promise<Scope> {
    const known = this.scopes.get(configuration);
    if (known) return known;
    const scope: Scope = {
      configuration,
      customRules: await this.ruleBook.customRulesOf(configuration),
      overrides: (configuration?.options.lint?.overrides ?? []).map((options) => {
        return { options, matches: pathMatcher(configuration!.folder, listOf(options.files)) };
      }),
      suppressions: configuration ? suppressionsOf(configuration) : [],
      selections: new Map(),
    };
    this.scopes.set(configuration, scope);
    return scope;
  }
}
