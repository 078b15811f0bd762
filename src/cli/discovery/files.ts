import fs from "node:fs";
import path from "node:path";
import { reasonOf, statOf } from "../../node/read.js";
import { code } from "../../text/index.js";
import { CliError, didYouMean, EXIT, inputError } from "../errors.js";
import { compileGlob, isGlob, type Glob } from "../globs.js";
import type { Workspace } from "../workspace.js";
import { Walker, type FoundFile, type WalkOptions } from "./walk.js";

/** The inputs of a command that was given none: the configuration's `path`, else the working directory. */
export function defaultInputs(workspace: Workspace): string[] {
  const configuration = workspace.configurationOf(undefined);
  const configured = configuration?.options.path;
  if (!configuration || configured === undefined) return [workspace.cwd];
  const folder = configuration.pathTo(configured);
  if (statOf(folder)) return [folder];
  throw inputError(`\`path\` names ${code(configured)}, which doesn't exist`, configuration.placeOf(["path"]));
}

function siblingsOf(file: string): string[] {
  try {
    return fs.readdirSync(path.dirname(file));
  } catch {
    return [];
  }
}

/** Whether a named path is a folder. Throws if nothing is there; what is there but out of reach becomes a finding. */
function isFolder(filePath: string): boolean {
  try {
    return fs.statSync(filePath).isDirectory();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EACCES") return false;
    const reason = reasonOf(error).replace("no such file", "no such file or folder");
    throw inputError(reason, { filePath }, didYouMean(path.basename(filePath), siblingsOf(filePath)));
  }
}

/** The files that paths, folders and globs stand for, each once: in the order given, and by name within a folder. */
export function findFiles(inputs: readonly string[], workspace: Workspace, options: WalkOptions): FoundFile[] {
  const walker = new Walker(workspace, options);
  const globs = new Map<Glob, string>();
  for (const input of inputs) {
    if (input === "") throw new CliError(EXIT.input, "an empty argument names no file");
    const file = path.resolve(workspace.cwd, input);
    if (isGlob(workspace.cwd, input)) {
      const glob = compileGlob(workspace.cwd, input);
      globs.set(glob, input);
      if (statOf(glob.base)?.isDirectory()) walker.addFolder(glob.base, glob);
    } else if (isFolder(file)) walker.addFolder(file);
    else walker.addNamed(file);
  }
  const files = walker.finish();
  for (const [glob, pattern] of globs) {
    if (!walker.matched.has(glob)) throw new CliError(EXIT.input, `no file matches ${code(pattern)}`);
  }
  return files;
}
