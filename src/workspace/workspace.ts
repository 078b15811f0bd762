import { Problem, STDIN_NAME, STDIN_URI, type Log } from "../diagnostic/index.js";
import { maskCredentials, parentOf, relativePath, splitFragment, uriOfPath, withFinalSlash } from "../text/index.js";
import type { Configuration } from "./config/configuration.js";
import { dialectUriOf, unknownDialect } from "./config/dialect.js";
import { configurationLookup, type ConfigurationLookup } from "./config/lookup.js";
import type { UriTest } from "./globs.js";
import type { Host } from "./host.js";
import { PLAIN_WORDS, type Words, type WorkspaceOptions } from "./options.js";
import { pathMatcher } from "./path-lookup.js";
import { Plugins } from "./plugins/plugins.js";
import { schemaLoader, type SchemaLoader } from "./schema-loader.js";

/**
 * What the options and the configuration files say about a project's files. It remembers what it has read, so a
 * long-lived front end makes a new one when a configuration changes.
 */
export class Workspace {
  readonly folder: string;
  readonly log: Log;
  readonly words: Words;
  /** How references reach other schemas. */
  readonly loader: SchemaLoader;
  /** The URIs of the run's schemas, by their URIs without links. */
  readonly schemaUris = new Map<string, string>();
  /** Those that a search has listed, and so needn't be asked whether they have a configuration. */
  readonly unconfiguredFolders = new Set<string>();
  readonly plugins = new Plugins(this);
  /** A search asks about one file of a folder after another, and a link about one file for each of its references. */
  #lastAsked: { prefix: string; configuration: Configuration | undefined } | undefined;
  readonly #configurationIn: ConfigurationLookup;
  readonly #defaultDialect: string | undefined;
  readonly #ignores: UriTest;

  constructor(
    readonly host: Host,
    readonly options: WorkspaceOptions,
  ) {
    this.folder = options.folder;
    this.log = host.log;
    this.words = { ...PLAIN_WORDS, ...options.words };
    this.#configurationIn = configurationLookup(this);
    this.#ignores = pathMatcher(host, this.folder, options.ignore ?? []);
    const dialect = options.defaultDialect;
    this.#defaultDialect = dialect && dialectUriOf(dialect, host, this.folder);
    if (dialect && !this.#defaultDialect) {
      const { message, help } = unknownDialect(dialect);
      throw new Problem("schema", message, help);
    }
    this.loader = schemaLoader(this);
  }

  uriOf(path: string): string {
    return uriOfPath(path, this.folder);
  }

  /** What messages and reports call a file or an address, which may have a fragment. */
  nameOf(uri: string): string {
    if (uri === STDIN_URI) return STDIN_NAME;
    const [address, fragment] = splitFragment(uri);
    if (!this.host.isLocal(address)) return maskCredentials(uri);
    return (relativePath(this.folder, address) || ".") + (fragment && `#${fragment}`);
  }

  get stdinUri(): string {
    const { stdinName } = this.options;
    return stdinName ? this.uriOf(stdinName) : STDIN_URI;
  }

  /** The folder in which a file's relative paths start. For what is no file, that is the workspace's. */
  folderOf(uri: string | undefined): string {
    return uri !== undefined && this.host.isLocal(uri) ? parentOf(uri) : this.folder;
  }

  configurationOf(uri: string | undefined): Configuration | undefined {
    const last = this.#lastAsked;
    if (last && uri?.startsWith(last.prefix) && !uri.includes("/", last.prefix.length)) return last.configuration;
    const folder = this.folderOf(uri);
    const configuration = this.#configurationIn(folder);
    this.#lastAsked = { prefix: withFinalSlash(folder), configuration };
    return configuration;
  }

  defaultDialectOf(uri: string | undefined): string | undefined {
    return this.#defaultDialect ?? this.configurationOf(uri)?.defaultDialect;
  }

  /** What tells the run to skip a file or folder, if anything does. */
  whyIgnored(uri: string): string | undefined {
    if (this.#ignores(uri)) return `${this.words.ignoreOption} names it`;
    const configuration = this.configurationOf(uri);
    return configuration?.ignores(uri) ? `${this.nameOf(configuration.uri)} ignores it` : undefined;
  }

  /** A problem's message, after its place. */
  placed({ message, place }: Problem): string {
    if (!place) return message;
    const position = place.line === undefined ? "" : `:${place.line}:${place.column}`;
    return `${this.nameOf(place.uri)}${position}: ${message}`;
  }
}
