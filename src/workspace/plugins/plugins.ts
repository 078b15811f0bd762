import { entryOf } from "../../collections/maps.js";
import { inputProblem, type ProblemPlace } from "../../diagnostic/index.js";
import { isRecord, OptionError } from "../../options/index.js";
import type { CheckedPlugin } from "../../rule/definition.js";
import type { Rule } from "../../rule/index.js";
import { code, isAbsolutePath, parentOf } from "../../text/index.js";
import type { FormatCheck } from "../../validate/violation.js";
import type { Configuration } from "../config/configuration.js";
import type { Workspace } from "../workspace.js";

const MODULE_EXTENSIONS = [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"];

export const isModule = (uri: string): boolean => MODULE_EXTENSIONS.some((ending) => uri.endsWith(ending));

export interface LoadedPlugin extends Required<CheckedPlugin> {
  /** As the user wrote it. */
  name: string;
  /** Where the user named it. */
  place: ProblemPlace;
}

/** A module may throw anything. */
export function causeOf(error: unknown): string {
  const text = error instanceof Error ? error.message : typeof error === "string" ? error : "it threw what is no error";
  return text.trim().replace(/\s*\n\s*/g, " ");
}

/** A module that was compiled to CommonJS wraps its default export once more. */
function defaultExportOf(module: unknown): unknown {
  const exported = (module as { default?: unknown } | undefined)?.default;
  return isRecord(exported) && exported.__esModule ? exported.default : exported;
}

/** The modules that the configurations and the options name. Each is imported once, when it is first needed. */
export class Plugins {
  /** Whether a module was passed over, so that an unknown rule id may be one of its rules. */
  hasSkipped = false;
  readonly #modules = new Map<string, Promise<Required<CheckedPlugin>>>();
  readonly #configured = new Map<Configuration, Promise<LoadedPlugin[]>>();
  readonly #formatChecks = new Map<Configuration, Promise<FormatCheck | undefined>>();

  constructor(readonly workspace: Workspace) {}

  /** Rejects with a `Problem` for the first that doesn't load. */
  async of(configuration: Configuration | undefined): Promise<LoadedPlugin[]> {
    if (!configuration?.options.plugins) return [];
    return entryOf(this.#configured, configuration, () => this.#loadAll(configuration));
  }

  /** A data file may lie outside the project whose schema it is validated against. */
  ofData(uri: string): Promise<LoadedPlugin[]> {
    return this.of(this.#configurationOfData(uri));
  }

  /** Checks the standard formats and those of a data file's plugins. Nothing if they have none. */
  async formatCheckFor(uri: string): Promise<FormatCheck | undefined> {
    const configuration = this.#configurationOfData(uri);
    if (!configuration?.options.plugins) return undefined;
    return entryOf(this.#formatChecks, configuration, async () => {
      const { formatCheckOf } = await import("./formats.js");
      return formatCheckOf(await this.of(configuration), this.workspace.log);
    });
  }

  /** The rules of a module that is named as a custom rule. It exports one rule, or a whole plugin. */
  async rulesAt(uri: string): Promise<Rule[]> {
    return (await this.#load(this.workspace.nameOf(uri), { uri }, parentOf(uri), uri))?.rules ?? [];
  }

  #configurationOfData(uri: string): Configuration | undefined {
    return this.workspace.configurationOf(uri) ?? this.workspace.configurationOf(undefined);
  }

  async #loadAll(configuration: Configuration): Promise<LoadedPlugin[]> {
    const { folder, options } = configuration;
    const plugins: LoadedPlugin[] = [];
    for (const [index, name] of options.plugins!.entries()) {
      const uri = configuration.uriOf(name);
      // A package's name may end in `.js` too.
      const isPath = name.startsWith(".") || isAbsolutePath(name, folder) || (isModule(name) && this.#isFile(uri));
      const plugin = await this.#load(
        name,
        configuration.placeOf(["plugins", index]),
        folder,
        isPath ? uri : undefined,
      );
      if (plugin && !plugins.some(({ rules }) => rules === plugin.rules)) plugins.push(plugin);
    }
    return plugins;
  }

  #isFile(uri: string): boolean {
    return this.workspace.host.kindAt(uri) === "file";
  }

  async #load(name: string, place: ProblemPlace, folder: string, uri?: string): Promise<LoadedPlugin | undefined> {
    const { host, log, options } = this.workspace;
    if (options.plugins === false || !host.importModule) {
      this.hasSkipped = true;
      log.verbose(`skipped the plugin ${name}`);
      return undefined;
    }
    try {
      if (uri && !this.#isFile(uri)) throw new Error(host.whyAbsent(uri) ?? "it is no regular file");
      const address = uri ? host.realUriOf(uri) : name;
      const key = uri ? address : `${folder} ${name}`;
      return { ...(await entryOf(this.#modules, key, () => this.#import(address, folder, name, place))), name, place };
    } catch (error) {
      if (error instanceof Error && error.stack) log.debug(error.stack);
      const help = error instanceof OptionError ? "the manual's page on plugins says what one exports" : undefined;
      throw inputProblem(`the plugin ${code(name)} doesn't load: ${causeOf(error)}`, place, help);
    }
  }

  async #import(address: string, folder: string, name: string, place: ProblemPlace): Promise<Required<CheckedPlugin>> {
    const { host, log } = this.workspace;
    const exported = defaultExportOf(await host.importModule!(address, folder));
    if (!isRecord(exported)) throw new OptionError("its default export must be an object");
    const { aPlugin, aRule } = await import("../../rule/definition.js");
    const notes: string[] = [];
    const plugin = "id" in exported ? { rules: [aRule(exported, "", notes)] } : aPlugin(exported, "", notes);
    if (Object.keys(plugin).length === 0) {
      throw new OptionError(["its default export has no `rules`, `formats` or `dataChecks`", ...notes].join(": "));
    }
    for (const note of notes) log.warn(`in the plugin ${code(name)}, ${note}`, undefined, place);
    log.verbose(`loaded the plugin ${name}`);
    return { rules: [], formats: {}, dataChecks: [], ...plugin };
  }
}
