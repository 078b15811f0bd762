// V8 takes a code cache only from its own version under the same flags. The build writes one for the Node that runs the
// build. Any other Node writes its own among the user's caches, at the end of a command's first run.
import fs from "node:fs";
import path from "node:path";
import { cacheFolderOf } from "./cache-folder.js";
import type { Io } from "./stdio.js";

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/** All that decides whether V8 takes a cache. */
export function engineOf(env: Io["env"]): string {
  return [process.version, process.arch, env.NODE_OPTIONS ?? "", ...process.execArgv].join(" ").trim();
}

/** A digest for a file's name, without the cost of loading `node:crypto`. A clash only makes V8 refuse a cache. */
function digestOf(text: string): string {
  let digest = 0;
  for (let at = 0; at < text.length; at++) digest = (Math.imul(digest, 31) + text.charCodeAt(at)) >>> 0;
  return digest.toString(36);
}

/** A cache is code that will run, so nobody else may have had a hand in it. On Windows, the user's folders see to that. */
function isPrivate({ uid, mode }: fs.Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
}

/** A cache only saves time, so no fault of a disk is worth a word. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function withFile<T>(file: string, flags: "r" | "wx", work: (fd: number) => T): T {
  const fd = fs.openSync(file, flags, 0o600);
  try {
    return work(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** Makes no folder in another user's, as a run under `sudo` would. */
function makePrivate(folder: string): boolean {
  let nearest = folder;
  while (!fs.existsSync(nearest) && nearest !== path.dirname(nearest)) nearest = path.dirname(nearest);
  if (process.geteuid && fs.statSync(nearest).uid !== process.geteuid()) return false;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  return isPrivate(fs.statSync(folder));
}

/** V8 checks little of a cache, so the file gets its name only once it is whole and on the disk. */
function writeWhole(file: string, bytes: Buffer): void {
  const draft = `${file}.${process.pid}`;
  withFile(draft, "wx", (fd) => {
    try {
      fs.writeFileSync(fd, bytes);
      fs.fsyncSync(fd);
      fs.renameSync(draft, file);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

function removeOld(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    if (Date.now() - fs.statSync(file).mtimeMs > KEPT_MS) fs.rmSync(file);
  }
}

export interface Build {
  folder: string;
  /** Of its scripts. V8 itself compares only their length. */
  digest: string;
  /** What `engineOf` said when its caches were written. */
  engine: string;
}

export class CodeCaches {
  /** In the user's folder, if this run may need that. */
  readonly #prefix: string | undefined;
  readonly #missed = new Map<string, () => Buffer>();

  /** A cache holds the functions that have run, so each `command` has its own. Without one, only the build's are used. */
  constructor(
    private readonly build: Build,
    env: Io["env"],
    command: string | undefined,
  ) {
    const engine = engineOf(env);
    const isWanted = engine !== build.engine && !env.NODE_DISABLE_COMPILE_CACHE && /^[a-z][a-z-]*$/.test(command ?? "");
    const folder = isWanted ? cacheFolderOf("code", env) : undefined;
    this.#prefix = folder && path.join(folder, `${build.digest}-${digestOf(engine)}-${command}`);
  }

  read(part: string): Buffer | undefined {
    const ifPrivate = (fd: number): Buffer | undefined =>
      isPrivate(fs.fstatSync(fd)) ? fs.readFileSync(fd) : undefined;
    const own = this.#prefix ? quietly(() => withFile(`${this.#prefix}-${part}`, "r", ifPrivate)) : undefined;
    return own ?? quietly(() => fs.readFileSync(`${this.build.folder}/${part}.cache`));
  }

  /** Notes that a part had to be compiled, and how to get its cache. */
  missed(part: string, create: () => Buffer): void {
    this.#missed.set(part, create);
  }

  saveMissed(): void {
    if (!this.#prefix || this.#missed.size === 0) return;
    const folder = path.dirname(this.#prefix);
    quietly(() => {
      if (!makePrivate(folder)) return;
      fs.accessSync(folder, fs.constants.W_OK);
      for (const [part, create] of this.#missed) writeWhole(`${this.#prefix}-${part}`, create());
      removeOld(folder);
    });
  }
}
