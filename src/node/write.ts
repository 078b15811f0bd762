import fs from "node:fs";
import path from "node:path";
import type { Replacement, WriteFailure } from "../workspace/host.js";
import { pathOf } from "./paths.js";
import { realPathOf, reasonOf, statOf } from "./read.js";

/** Why a file can't be replaced, if that shows beforehand. */
export function whyReadOnly(file: string): string | undefined {
  const stats = statOf(file);
  if (stats && !stats.isFile()) return "it is no regular file";
  // The superuser may write anything, but a file without write bits is meant to stay.
  if (stats && ((stats.mode & 0o222) === 0 || !canWrite(file))) return "it is read-only";
  const folder = path.dirname(realPathOf(file));
  if (!statOf(folder)) return "its folder doesn't exist";
  return canWrite(folder) ? undefined : "its folder is read-only";
}

function canWrite(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function keepOwner(fd: number, { uid, gid }: fs.Stats): void {
  // Only the superuser may give a file away, but others may still keep its group.
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(fd, owner, gid);
    } catch {
      continue;
    }
  }
}

/** Writes the bytes to a new file beside the target, and notes its path in `staged` as soon as it exists. */
function stage(target: string, bytes: Uint8Array, staged: string[]): string {
  const temporary = path.join(path.dirname(target), `.jsonschema-${Math.random().toString(36).slice(2)}.tmp`);
  const stats = statOf(target);
  const fd = fs.openSync(temporary, "wx", stats ? 0o600 : 0o666);
  staged.push(temporary);
  try {
    fs.writeFileSync(fd, bytes);
    if (stats) {
      keepOwner(fd, stats);
      fs.fchmodSync(fd, stats.mode & 0o7777);
    }
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
  return temporary;
}

/** Replaces all of the files or none. A symbolic link stays, and its target is replaced. */
export function replaceTogether(replacements: readonly Replacement[]): WriteFailure | undefined {
  const files = replacements.map((replacement) => ({ ...replacement, target: realPathOf(pathOf(replacement.uri)!) }));
  const staged: string[] = [];
  const replaced: { backup: string | undefined; target: string }[] = [];
  let current = "";
  try {
    const ready = files.map((file, index) => {
      current = file.uri;
      const obstacle = whyReadOnly(file.target);
      if (obstacle) throw new Error(obstacle);
      // Going back must not need disk space. No rename can fail after the last.
      const backup = file.before && index < files.length - 1 ? stage(file.target, file.before, staged) : undefined;
      return { ...file, backup, temporary: stage(file.target, file.after, staged) };
    });
    for (const file of ready) {
      current = file.uri;
      if (file.before && !fs.readFileSync(file.target).equals(file.before))
        throw new Error("it changed since it was read");
    }
    for (const file of ready) {
      current = file.uri;
      fs.renameSync(file.temporary, file.target);
      replaced.push(file);
    }
    return undefined;
  } catch (error) {
    for (const { backup, target } of replaced) if (backup) fs.renameSync(backup, target);
    return { uri: current, reason: reasonOf(error) };
  } finally {
    for (const temporary of staged) fs.rmSync(temporary, { force: true });
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Two turns of the event loop, since one may skip the phase in which signals arrive. */
const letSignalsIn = (): Promise<void> => new Promise((resolve) => setImmediate(() => setImmediate(resolve)));

/**
 * Replaces each group of files all or none, and answers with what stopped each one. A listener can't run during
 * synchronous code, so having one holds an interrupt back until the group at hand is whole and tidied up.
 */
export async function replaceFiles(groups: readonly (readonly Replacement[])[]): Promise<(WriteFailure | undefined)[]> {
  if (groups.length === 0) return [];
  const release = (): void => SIGNALS.forEach((signal) => process.off(signal, stop));
  const stop = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    const failures = [];
    for (const group of groups) {
      failures.push(replaceTogether(group));
      await letSignalsIn();
    }
    return failures;
  } finally {
    release();
  }
}
