import path from "node:path";
import { pathOf } from "../node/paths.js";
import { schemaHost } from "../node/schema-host.js";
import type { ProjectHost } from "../schema/index.js";
import { isRemoteUri } from "../text/index.js";
import type { Configuration } from "./config/configuration.js";
import { dialectUriOf, unknownDialect } from "./config/dialect.js";
import { configurationLookup, type ConfigurationLookup } from "./config/lookup.js";
import { CliError, EXIT } from "./errors.js";
import type { CommonArguments } from "./flags.js";
import { pathMatcher, type PathTest } from "./globs.js";
import { remoteLoader } from "./remote.js";
import type { Terminal } from "./terminal.js";

/** What the common flags and the configuration files say about the files of a run. */
export class Workspace {
  readonly cwd: string;
  readonly configurationIn: ConfigurationLookup;
  readonly host: Required<ProjectHost>;
  /** The URIs of the run's files, by their paths without links. */
  readonly uris = new Map<string, string>();
  readonly #defaultDialect: string | undefined;
  readonly #ignores: PathTest;

  constructor(
    readonly args: CommonArguments,
    readonly terminal: Terminal,
  ) {
    this.cwd = terminal.io.cwd;
    this.configurationIn = configurationLookup(args.configuration, terminal);
    this.#ignores = pathMatcher(this.cwd, args.ignore);
    const dialect = args["default-dialect"];
    this.#defaultDialect = dialect && dialectUriOf(dialect, this.cwd);
    if (dialect && !this.#defaultDialect) {
      const { message, help } = unknownDialect(dialect);
      throw new CliError(EXIT.schema, message, help);
    }
    this.host = schemaHost({
      defaultDialectOf: (file) => this.defaultDialectOf(file),
      knownUriOf: (realPath) => this.uris.get(realPath),
      redirect: (uri, from) => this.#redirect(uri, from),
      loadRemote: remoteLoader(this),
    });
  }

  /** The configuration of a file. Without a file, as for standard input, that of the working directory. */
  configurationOf(file: string | undefined): Configuration | undefined {
    return this.configurationIn(file === undefined ? this.cwd : path.dirname(file));
  }

  defaultDialectOf(file: string | undefined): string | undefined {
    return this.#defaultDialect ?? this.configurationOf(file)?.defaultDialect;
  }

  /** What tells the run to skip a file or folder, if anything does. */
  whyIgnored(file: string): string | undefined {
    if (this.#ignores(file)) return "--ignore names it";
    const configuration = this.configurationOf(file);
    return configuration?.ignores(file) ? `${this.terminal.nameOf(configuration.file)} ignores it` : undefined;
  }

  #redirect(uri: string, from: string | undefined): string | undefined {
    const referrer = from === undefined || isRemoteUri(from) ? undefined : pathOf(from);
    return this.configurationOf(referrer)?.redirect(uri);
  }
}
