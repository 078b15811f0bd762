import { inputProblem, Problem, STDIN, usageProblem } from "../../diagnostic/index.js";
import { code, didYouMean, fileNameOf, parentOf } from "../../text/index.js";
import { compileGlob, isGlob, type Glob } from "../globs.js";
import type { Workspace } from "../workspace.js";
import { Walker, type FoundFile, type WalkOptions } from "./walk.js";

/** Where a run without inputs looks: the configuration's `path`, else the workspace's folder. */
export function defaultRoot(workspace: Workspace): string {
  const configuration = workspace.configurationOf(undefined);
  const configured = configuration?.options.path;
  if (!configuration || configured === undefined) return workspace.folder;
  const root = configuration.uriOf(configured);
  if (workspace.host.kindAt(root)) return root;
  throw inputProblem(`\`path\` names ${code(configured)}, which doesn't exist`, configuration.placeOf(["path"]));
}

/** Throws if nothing is there. What is there but out of reach becomes a finding. */
function addPlace(uri: string, walker: Walker): void {
  const { host } = walker.workspace;
  const kind = host.kindAt(uri);
  if (kind === "folder") return walker.addFolder(uri);
  const reason = kind ? undefined : host.whyAbsent(uri);
  if (reason === undefined) return walker.addNamed(uri);
  if (walker.options.mayMiss) return;
  const siblings = host.list(parentOf(uri));
  const help = didYouMean(fileNameOf(uri), Array.isArray(siblings) ? siblings.map(({ name }) => name) : []);
  throw inputProblem(reason.replace("no such file", "no such file or folder"), { uri }, help);
}

/** The files that paths, folders and globs stand for, each once: in the order given, and by name within a folder. */
export function findFiles(paths: readonly string[], workspace: Workspace, options: WalkOptions): FoundFile[] {
  const { host, folder } = workspace;
  const walker = new Walker(workspace, options);
  const globs = new Map<Glob, string>();
  for (const path of paths) {
    if (path === "") throw new Problem("input", "an empty argument names no file");
    if (isGlob(host, folder, path)) {
      const glob = compileGlob(host, folder, path);
      globs.set(glob, path);
      if (host.kindAt(glob.base) === "folder") walker.addFolder(glob.base, glob);
    } else addPlace(workspace.uriOf(path), walker);
  }
  const files = walker.finish();
  for (const [glob, pattern] of globs) {
    if (!walker.matched.has(glob) && !options.mayMiss) throw new Problem("input", `no file matches ${code(pattern)}`);
  }
  return files;
}

/** As `findFiles`, for a run's inputs: standard input is left out, and no input at all means the default root. */
export function findInputs(inputs: readonly string[], workspace: Workspace, options: WalkOptions): FoundFile[] {
  if (inputs.indexOf(STDIN) !== inputs.lastIndexOf(STDIN)) throw usageProblem("`-` can be given only once");
  const paths = inputs.filter((input) => input !== STDIN);
  if (inputs.length > 0) return findFiles(paths, workspace, options);
  const walker = new Walker(workspace, options);
  addPlace(defaultRoot(workspace), walker);
  return walker.finish();
}
