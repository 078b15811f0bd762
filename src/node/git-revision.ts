// Reads a revision from Git. Most files are the same there, so only those that differ are taken from the repository.
import { entryOf } from "../collections/maps.js";
import { Problem } from "../diagnostic/index.js";
import { ancestorsOf, childOf, code, didYouMean, fileNameOf, parentOf, uriOfPath } from "../text/index.js";
import type { Revision } from "../workspace/compat/match-files.js";
import { textOf, unreadable, type FileText } from "../workspace/file-text.js";
import type { EntryKind, FolderEntry, Host } from "../workspace/host.js";
import { runGit, type GitResult } from "./git.js";
import { uriOf } from "./paths.js";
import type { Io } from "./stdio.js";

const [NO_FILE, LINK, SUBMODULE] = ["000000", "120000", "160000"];

type Git = (...args: string[]) => GitResult;

function outputOf(git: Git, ...args: string[]): string {
  const result = git(...args);
  if ("output" in result) return result.output.toString();
  const isMissing = result.reason.includes("ENOENT");
  throw new Problem("input", isMissing ? "Git is not installed" : `Git can't read the repository: ${result.reason}`);
}

function treeOf(git: Git, name: string): string {
  const resolved = (revision: string): string | undefined => {
    const result = git("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{tree}`);
    return "output" in result ? result.output.toString().trim() : undefined;
  };
  const tree = resolved(name);
  if (tree) return tree;
  const message = `Git has no revision ${code(name)}`;
  if (resolved(`origin/${name}`)) throw new Problem("input", message, `did you mean ${code(`origin/${name}`)}?`);
  if (outputOf(git, "rev-parse", "--is-shallow-repository").trim() === "true") {
    const help = "run `git fetch --unshallow`, or check out with `fetch-depth: 0` in GitHub Actions";
    throw new Problem("input", `${message}, and the clone is shallow`, help);
  }
  const known = outputOf(git, "for-each-ref", "--format=%(refname:short)").split("\n");
  throw new Problem("input", message, didYouMean(name, known) ?? "`git fetch` may bring it");
}

/** How a revision differs from the working tree. */
interface Difference {
  /** The mode and object that each file had, of those that have changed or gone since. */
  blobs: Map<string, { mode: string; id: string }>;
  added: Set<string>;
  renamed: Map<string, string>;
}

function differenceOf(git: Git, tree: string, root: string): Difference {
  const difference: Difference = { blobs: new Map(), added: new Set(), renamed: new Map() };
  const raw = outputOf(
    git,
    "diff",
    "--raw",
    "-z",
    "--no-abbrev",
    "--find-renames",
    "--no-relative",
    "--no-ext-diff",
    tree,
    "--",
  );
  const fields = raw.split("\0").reverse();
  while (fields.length > 1) {
    const [mode, , id, , status] = fields.pop()!.slice(1).split(" ") as [string, string, string, string, string];
    const uri = uriOfPath(fields.pop()!, root);
    if (mode === NO_FILE) difference.added.add(uri);
    else if (mode !== SUBMODULE) difference.blobs.set(uri, { mode, id });
    if (!/^[RC]/.test(status)) continue;
    const now = uriOfPath(fields.pop()!, root);
    difference.added.add(now);
    if (status.startsWith("R")) difference.renamed.set(uri, now);
  }
  const untracked = outputOf(git, "ls-files", "-z", "--others", "--exclude-standard", "--full-name", "--", ":/");
  for (const name of untracked.split("\0")) if (name) difference.added.add(uriOfPath(name, root));
  return difference;
}

function hostOf({ blobs, added }: Difference, git: Git, present: Host): Host {
  const children = new Map<string, Set<string>>();
  for (const child of [...blobs.keys()].flatMap((uri) => [...ancestorsOf(uri)])) {
    if (parentOf(child) !== child) entryOf(children, parentOf(child), () => new Set()).add(child);
  }
  const isHidden = (uri: string): boolean => added.has(uri) && !blobs.has(uri);
  const kindAt = (uri: string): EntryKind | undefined =>
    blobs.has(uri) ? "file" : children.has(uri) ? "folder" : isHidden(uri) ? undefined : present.kindAt(uri);
  const readText = (uri: string, links = 0): FileText => {
    const blob = blobs.get(uri);
    if (!blob) return isHidden(uri) ? unreadable("file", "no such file") : present.readText(uri);
    const result = git("cat-file", "blob", blob.id);
    if ("reason" in result) return unreadable("file", result.reason);
    const { output } = result;
    if (blob.mode !== LINK) return textOf(output);
    return links < 40
      ? readText(uriOfPath(output.toString(), parentOf(uri)), links + 1)
      : unreadable("file", "its symbolic links form a loop");
  };
  return {
    ...present,
    kindAt,
    whyAbsent: (uri) => (kindAt(uri) ? undefined : (present.whyAbsent(uri) ?? "no such file")),
    readText: (uri) => readText(uri),
    list(folder) {
      const now = present.list(folder);
      const own = [...(children.get(folder) ?? [])];
      if (!Array.isArray(now) && own.length === 0) return now;
      const isKept = ({ name }: FolderEntry): boolean =>
        !added.has(childOf(folder, name)) && !children.get(folder)?.has(childOf(folder, name));
      return [
        ...(Array.isArray(now) ? now.filter(isKept) : []),
        ...own.map((uri) => ({ name: fileNameOf(uri), kind: kindAt(uri)! })),
      ];
    },
  };
}

/** The working directory's repository at a revision. What Git ignores, such as installed packages, is as it is now. */
export function gitRevision(name: string, present: Host, { cwd, env }: Pick<Io, "cwd" | "env">): Revision {
  const git: Git = (...args) => runGit(cwd, env, ...args);
  const root = uriOfPath(outputOf(git, "rev-parse", "--show-cdup").trim(), uriOf(cwd));
  const difference = differenceOf(git, treeOf(git, name), root);
  return { host: hostOf(difference, git, present), renamed: difference.renamed };
}
