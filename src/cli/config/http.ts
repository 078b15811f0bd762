import path from "node:path";
import { hostPattern, type HostPattern, type HostRules } from "../../node/http/hosts.js";
import type { FetcherOptions } from "../../node/http/index.js";
import { pathOf } from "../../node/paths.js";
import { code, isRemoteUri } from "../../text/index.js";
import { inputError, usageError, type CliError } from "../errors.js";
import { VERSION } from "../version.js";
import type { Workspace } from "../workspace.js";
import type { Configuration } from "./configuration.js";

/** The key `http` of a configuration. */
export interface HttpOptions {
  allowedHosts?: string[];
  blockedHosts?: string[];
  cache?: string | false;
  timeout?: number;
  retries?: number;
  maxBytes?: number;
  maxDocuments?: number;
}

const DEFAULTS = { timeout: 30, retries: 2, maxBytes: 16 * 2 ** 20, maxDocuments: 1000 };
const LONGEST_TIMEOUT = 3600;
const HOST_HELP = "write `example.com`, `*.example.com` or `example.com:8443`";

function patternsOf(texts: readonly string[], fault: (index: number) => CliError): HostPattern[] {
  return texts.map((text, index) => {
    const pattern = hostPattern(text);
    if (!pattern) throw fault(index);
    return pattern;
  });
}

function flagRules({ args }: Workspace): HostRules {
  const patterns = (flag: "allow-host" | "block-host"): HostPattern[] =>
    patternsOf(args[flag], (index) => usageError(`\`--${flag}\` can't be ${code(args[flag][index]!)}`, HOST_HELP));
  const allowed = args["allow-host"].length > 0 ? patterns("allow-host") : undefined;
  return { allowed, blocked: patterns("block-host"), allowedBy: "`--allow-host`", blockedBy: "`--block-host`" };
}

function configuredRules(configuration: Configuration, { args, terminal }: Workspace): HostRules {
  const patterns = (key: "allowedHosts" | "blockedHosts"): HostPattern[] | undefined => {
    const texts = configuration.options.http?.[key];
    const fault = (index: number): CliError =>
      inputError(`${code(texts![index]!)} is no host`, configuration.placeOf(["http", key, index]), HOST_HELP);
    return texts && patternsOf(texts, fault);
  };
  const name = terminal.nameOf(configuration.file);
  const allowed = args["allow-host"].length > 0 ? undefined : patterns("allowedHosts");
  return { allowed, blocked: patterns("blockedHosts") ?? [], allowedBy: name, blockedBy: name };
}

/** The lists of the flags, of the working directory's configuration and of the referring file's all hold. */
function hostRulesLookup(workspace: Workspace): FetcherOptions["hostRulesOf"] {
  const own = workspace.configurationOf(undefined);
  const common = [flagRules(workspace), ...(own ? [configuredRules(own, workspace)] : [])];
  return (from) => {
    const nearest = workspace.configurationOf(from === undefined ? undefined : pathOf(from));
    return nearest && nearest !== own ? [...common, configuredRules(nearest, workspace)] : common;
  };
}

function originOf(text: string): string {
  const url = isRemoteUri(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url && url.href === `${url.origin}/` && !text.includes("*")) return url.origin;
  throw usageError("`--header-origin` must be a scheme and a host", "write `https://example.com`, with no path");
}

function secondsOf(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= LONGEST_TIMEOUT) return seconds;
  throw usageError(`\`--http-timeout\` must be seconds, above 0 and up to ${LONGEST_TIMEOUT}, not ${code(text)}`);
}

function cacheFolderOf({ args, cwd, terminal }: Workspace, configuration: Configuration | undefined) {
  const { JSONSCHEMA_HTTP_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = terminal.io.env;
  const given = args["http-cache"] ?? JSONSCHEMA_HTTP_CACHE;
  if (given) return given === "off" ? undefined : path.resolve(cwd, given);
  const configured = configuration?.options.http?.cache;
  if (configured !== undefined) return configured === false ? undefined : configuration!.pathTo(configured);
  const inHome = HOME && path.join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const caches = [XDG_CACHE_HOME, LOCALAPPDATA, inHome].find((folder) => folder && path.isAbsolute(folder));
  return caches && path.join(caches, "jsonschema-tidy", "http");
}

/** What the flags, the environment and the working directory's configuration say about fetching, bar the headers. */
export function fetcherOptionsOf(workspace: Workspace): Omit<FetcherOptions, "headers"> {
  const { args, terminal } = workspace;
  const configuration = workspace.configurationOf(undefined);
  const { timeout, retries, maxBytes, maxDocuments } = { ...DEFAULTS, ...configuration?.options.http };
  return {
    timeoutMs: Math.ceil(1000 * (args["http-timeout"] === undefined ? timeout : secondsOf(args["http-timeout"]))),
    retries,
    maxBytes,
    maxDocuments,
    cacheFolder: cacheFolderOf(workspace, configuration),
    headerOrigins: args["header-origin"].map(originOf),
    hostRulesOf: hostRulesLookup(workspace),
    userAgent: `jsonschema-tidy/${VERSION}`,
    log: (line) => terminal.verbose(line),
    warn: (message) => terminal.warn(message),
  };
}
