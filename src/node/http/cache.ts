import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { reasonOf, statOf } from "../read.js";
import type { Answer } from "./answer.js";

export interface Entry extends Answer {
  /** When the server last vouched for it. */
  time: number;
}

const FORMAT = "jsonschema-tidy cache 1";
const DIGEST_LENGTH = 64;
/** Cookies and the like stay off the disk. */
const KEPT_HEADERS = /^(age|cache-control|content-type|date|etag|expires|last-modified|location|vary)$/;
const OWN_FILE = /^[\da-f]{64}\.response(\.[\da-f-]{36})?$/;
const KEPT_FOR_MS = 30 * 24 * 3_600_000;

const digestOf = (data: string | Uint8Array): string => createHash("sha256").update(FORMAT).update(data).digest("hex");

/**
 * Answers on disk, one file each: a digest of the rest, a line of JSON, and the body. A file appears whole, by a
 * rename, so runs may share the folder. A damaged file is a miss, and no fault of the cache fails a run.
 */
export class Cache {
  #isPruned = false;

  constructor(
    readonly folder: string,
    readonly warn: (message: string) => void,
  ) {}

  get(key: string): Entry | undefined {
    try {
      const bytes = fs.readFileSync(this.#fileOf(key));
      const rest = bytes.subarray(DIGEST_LENGTH);
      if (bytes.toString("latin1", 0, DIGEST_LENGTH) !== digestOf(rest)) return undefined;
      const end = rest.indexOf("\n");
      return { ...(JSON.parse(rest.toString("utf8", 0, end)) as Entry), body: rest.subarray(end + 1) };
    } catch {
      return undefined;
    }
  }

  set(key: string, { status, headers, body }: Answer): void {
    const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => KEPT_HEADERS.test(name)));
    const rest = Buffer.concat([Buffer.from(`${JSON.stringify({ status, headers: kept, time: Date.now() })}\n`), body]);
    const temporary = `${this.#fileOf(key)}.${randomUUID()}`;
    try {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      fs.writeFileSync(temporary, Buffer.concat([Buffer.from(digestOf(rest)), rest]), { mode: 0o600, flag: "wx" });
      fs.renameSync(temporary, this.#fileOf(key));
      this.#prune();
    } catch (error) {
      remove(temporary);
      this.warn(`the cache in ${this.folder} can't be written: ${reasonOf(error)}`);
    }
  }

  delete(key: string): void {
    remove(this.#fileOf(key));
  }

  #fileOf(key: string): string {
    return path.join(this.folder, `${digestOf(key)}.response`);
  }

  #prune(): void {
    if (this.#isPruned) return;
    this.#isPruned = true;
    for (const name of fs.readdirSync(this.folder).filter((each) => OWN_FILE.test(each))) {
      const file = path.join(this.folder, name);
      if (Date.now() - (statOf(file)?.mtimeMs ?? Infinity) > KEPT_FOR_MS) remove(file);
    }
  }
}

function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // Another run was first, or the folder is read-only.
  }
}
