import { createRequire } from "node:module";
import type { Io } from "./stdio.js";

/** A commit hook sets these for its own repository, which may not be the one that is asked about. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;
/** `core.fsmonitor` names a program, which a repository that is only being read must not start. */
const ARGUMENTS = ["-c", "core.fsmonitor=", "ls-files", "-z", "--cached", "--ignored", "--exclude-standard"];
const TIMEOUT_MS = 30_000;

/** The paths, from a repository's root, that Git tracks although an ignore file names them. */
export function trackedDespiteIgnore(root: string, env: Io["env"]): string[] | { reason: string } {
  const { spawnSync }: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", ["-C", root, ...ARGUMENTS], {
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLE.test(name))),
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: TIMEOUT_MS,
  });
  if (status === 0) return stdout.split("\0").filter(Boolean);
  return { reason: error?.message ?? stderr.split("\n")[0]! };
}
