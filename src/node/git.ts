import fs from "node:fs";
import { createRequire } from "node:module";
import type { Io } from "./stdio.js";

/** A commit hook sets these for its own repository, which may not be the one that is asked about. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;
const TIMEOUT_MS = 60_000;

/** What Git printed, or why it failed. */
export type GitResult = { output: Buffer } | { reason: string };

/** Runs a command of Git that only reads. It touches neither the index nor the network, even in a partial clone. */
export function runGit(folder: string, env: Io["env"], ...args: string[]): GitResult {
  const { spawnSync }: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  const kept = Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  // `core.fsmonitor` names a program, which a repository that is only being read must not start.
  const { status, stdout, stderr, error } = spawnSync("git", ["-C", folder, "-c", "core.fsmonitor=", ...args], {
    env: { ...Object.fromEntries(kept), GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1" },
    maxBuffer: Infinity,
    timeout: TIMEOUT_MS,
  });
  if (status === 0) return { output: stdout };
  return {
    reason:
      error?.message ??
      stderr
        .toString()
        .split("\n")[0]!
        .replace(/^fatal: /, ""),
  };
}

/** Starting Git takes longer than searching an index up to this size. */
const SMALL_INDEX_BYTES = 1024 * 1024;

/** Versions 2 and 3 of the index spell out each path, unless it is split over files or leaves out folders. */
export function mayTrack(root: string, path: string): boolean {
  try {
    const file = `${root}/.git/index`;
    if (!fs.statSync(file).isFile() || fs.statSync(file).size > SMALL_INDEX_BYTES) return true;
    if (fs.readdirSync(`${root}/.git`).some((name) => name.startsWith("sharedindex."))) return true;
    const index = fs.readFileSync(file);
    return (
      ![2, 3].includes(index.readUInt32BE(4)) || ["sdir", `${path}/`, `${path}\0`].some((part) => index.includes(part))
    );
  } catch {
    return true;
  }
}

/** The paths, from a repository's root, that Git tracks although an ignore file names them. */
export function trackedDespiteIgnore(root: string, env: Io["env"]): string[] | { reason: string } {
  const result = runGit(root, env, "ls-files", "-z", "--cached", "--ignored", "--exclude-standard");
  return "reason" in result ? result : result.output.toString().split("\0").filter(Boolean);
}
