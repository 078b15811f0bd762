import { inputProblem, usageProblem, type Problem } from "../../diagnostic/index.js";
import { code } from "../../text/index.js";
import type { Configuration } from "../config/configuration.js";
import type { Fetch, FetchSettings } from "../host.js";
import type { RemoteOptions, Words } from "../options.js";
import type { Loaded } from "../schema-loader.js";
import type { Workspace } from "../workspace.js";
import { hostPattern, type HostPattern, type HostRules } from "./hosts.js";

const DEFAULTS = { timeout: 30, retries: 2, maxBytes: 16 * 2 ** 20, maxDocuments: 1000 };
const HOST_HELP = "write `example.com`, `*.example.com` or `example.com:8443`";

function patternsOf(texts: readonly string[], fault: (index: number) => Problem): HostPattern[] {
  return texts.map((text, index) => {
    const pattern = hostPattern(text);
    if (!pattern) throw fault(index);
    return pattern;
  });
}

function givenRules({ allowedHosts, blockedHosts = [] }: RemoteOptions, words: Words): HostRules {
  const { allowedHostsOption: allowedBy, blockedHostsOption: blockedBy } = words;
  const patterns = (texts: readonly string[], option: string): HostPattern[] =>
    patternsOf(texts, (index) => usageProblem(`${option} can't be ${code(texts[index]!)}`, HOST_HELP));
  const allowed = allowedHosts && patterns(allowedHosts, allowedBy);
  return { allowed, blocked: patterns(blockedHosts, blockedBy), allowedBy, blockedBy };
}

function configuredRules(configuration: Configuration, given: RemoteOptions, workspace: Workspace): HostRules {
  const patterns = (key: "allowedHosts" | "blockedHosts"): HostPattern[] | undefined => {
    const texts = configuration.options.http?.[key];
    const fault = (index: number): Problem =>
      inputProblem(`${code(texts![index]!)} is no host`, configuration.placeOf(["http", key, index]), HOST_HELP);
    return texts && patternsOf(texts, fault);
  };
  const name = workspace.nameOf(configuration.uri);
  const allowed = given.allowedHosts ? undefined : patterns("allowedHosts");
  return { allowed, blocked: patterns("blockedHosts") ?? [], allowedBy: name, blockedBy: name };
}

/** The lists of the options, of the workspace's configuration and of the referring file's all hold. */
function hostRulesLookup(given: RemoteOptions, workspace: Workspace): FetchSettings["hostRulesOf"] {
  const own = workspace.configurationOf(undefined);
  const common = [givenRules(given, workspace.words), ...(own ? [configuredRules(own, given, workspace)] : [])];
  return (from) => {
    const nearest = workspace.configurationOf(from);
    return nearest && nearest !== own ? [...common, configuredRules(nearest, given, workspace)] : common;
  };
}

function settingsOf(given: RemoteOptions, workspace: Workspace): FetchSettings {
  const configuration = workspace.configurationOf(undefined);
  const { timeout, retries, maxBytes, maxDocuments, cache } = { ...DEFAULTS, ...configuration?.options.http };
  const configuredCache = typeof cache === "string" ? configuration!.uriOf(cache) : cache;
  return {
    headers: given.headers ?? {},
    headerOrigins: given.headerOrigins ?? [],
    timeoutMs: Math.ceil(1000 * (given.timeoutSeconds ?? timeout)),
    retries,
    maxBytes,
    maxDocuments,
    cache: typeof given.cache === "string" ? workspace.uriOf(given.cache) : (given.cache ?? configuredCache),
    hostRulesOf: hostRulesLookup(given, workspace),
  };
}

/** The one place where a reference meets the network. Unless that is allowed, nothing is tried, or even loaded. */
export function remoteLoader(workspace: Workspace): (uri: string, from: string | undefined) => Promise<Loaded> {
  const { host, log, options, words } = workspace;
  if (!options.remote || !host.fetcher) {
    return async (uri) => {
      log.debug(`${words.notFetched}: ${uri}`);
      return undefined;
    };
  }
  const settings = settingsOf(options.remote, workspace);
  let fetcher: Promise<Fetch> | undefined;
  const asked = new Set<string>();
  return async (uri, from) => {
    log.progress("Fetching", asked.add(uri).size);
    const fetch = await (fetcher ??= host.fetcher!(settings));
    const loaded = await fetch(uri, from);
    return "reason" in loaded ? loaded : { ...loaded, defaultDialect: workspace.defaultDialectOf(undefined) };
  };
}
