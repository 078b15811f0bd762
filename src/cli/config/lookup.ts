import path from "node:path";
import { nearestAbove } from "../../node/paths.js";
import { statOf } from "../../node/read.js";
import { inputError } from "../errors.js";
import type { Terminal } from "../terminal.js";
import { Configuration, CONFIGURATION_NAME, isSchemaInstead, readJsonFile } from "./configuration.js";

/** The configuration of the files in a folder. */
export type ConfigurationLookup = (folder: string) => Configuration | undefined;

/** `named` is the file or folder of `--configuration`, which then holds everywhere. */
export function configurationLookup(named: string | undefined, terminal: Terminal): ConfigurationLookup {
  const announce = (configuration: Configuration): Configuration => {
    terminal.verbose(`configuration: ${terminal.nameOf(configuration.file)}`);
    return configuration;
  };

  if (named !== undefined) {
    const given = path.resolve(terminal.io.cwd, named);
    const filePath = statOf(given)?.isDirectory() ? path.join(given, CONFIGURATION_NAME) : given;
    if (!statOf(filePath)) throw inputError("no such configuration file", { filePath });
    const configuration = announce(new Configuration(filePath, readJsonFile(filePath)));
    return () => configuration;
  }

  return nearestAbove((folder) => {
    const file = path.join(folder, CONFIGURATION_NAME);
    if (!statOf(file)?.isFile()) return undefined;
    const source = readJsonFile(file);
    return isSchemaInstead(source.value) ? undefined : announce(new Configuration(file, source));
  });
}
