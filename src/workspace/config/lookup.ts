import { inputProblem } from "../../diagnostic/index.js";
import type { Source } from "../../syntax/index.js";
import { childOf, nearestAbove } from "../../text/index.js";
import type { Workspace } from "../workspace.js";
import { Configuration, CONFIGURATION_NAME, isSchemaInstead } from "./configuration.js";
import { readJsonFile } from "./own-files.js";

/** The configuration of the files in a folder. */
export type ConfigurationLookup = (folder: string) => Configuration | undefined;

export function configurationLookup(workspace: Workspace): ConfigurationLookup {
  const { host, log, options } = workspace;
  const open = (uri: string, source: Source): Configuration => {
    const configuration = new Configuration(host, uri, source);
    log.verbose(`configuration: ${workspace.nameOf(uri)}`);
    return configuration;
  };

  if (options.configuration === false) return () => undefined;
  if (options.configuration !== undefined) {
    const given = workspace.uriOf(options.configuration);
    const uri = host.kindAt(given) === "folder" ? childOf(given, CONFIGURATION_NAME) : given;
    if (!host.kindAt(uri)) throw inputProblem("no such configuration file", { uri });
    const configuration = open(uri, readJsonFile(host, uri));
    return () => configuration;
  }

  return nearestAbove((folder) => {
    if (workspace.unconfiguredFolders.has(folder)) return undefined;
    const uri = childOf(folder, CONFIGURATION_NAME);
    if (host.kindAt(uri) !== "file") return undefined;
    const source = readJsonFile(host, uri);
    return isSchemaInstead(source.value) ? undefined : open(uri, source);
  });
}
