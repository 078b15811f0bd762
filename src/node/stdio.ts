import fs from "node:fs";
import type { Workload } from "./tuning.js";

export interface Output {
  write(data: string | Uint8Array): void;
  readonly isTerminal: boolean;
  /** The reader has gone, so there is no point in writing more. */
  readonly isClosed?: boolean;
}

/** All that a command knows of its process. Tests pass their own. */
export interface Io {
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
  stdout: Output;
  stderr: Output;
  stdin(): AsyncIterable<Uint8Array>;
  /** Tells the process what it is about to do. */
  expect?: ((work: Workload) => void) | undefined;
  /** To be awaited before any of the project's own code runs. */
  shield?: ((warn: (message: string) => void) => Promise<void>) | undefined;
}

const RETRY_MS = 2;

const SHARED_BYTES = 2 ** 18;
let shared: Buffer | undefined;

/** Good until the next call. With room to spare, Node needn't measure the text first. */
function bytesOf(text: string): Uint8Array {
  if (3 * text.length > SHARED_BYTES) return Buffer.from(text);
  shared ??= Buffer.allocUnsafeSlow(SHARED_BYTES);
  return shared.subarray(0, shared.write(text));
}

/** Writes synchronously: a slow reader holds the writer back, and nothing is left in a buffer at exit. */
export class Descriptor implements Output {
  isClosed = false;
  #terminal: NodeJS.WriteStream | false | undefined;

  constructor(readonly fd: number) {}

  get isTerminal(): boolean {
    return this.findTerminal() !== false;
  }

  findTerminal(): NodeJS.WriteStream | false {
    if (this.#terminal === undefined) {
      // Touching `process.stdout` loads Node's streams, which a pipe or a file has no need of.
      const isDevice = this.fd <= 2 && fs.fstatSync(this.fd).isCharacterDevice();
      const stream = isDevice && (this.fd === 1 ? process.stdout : process.stderr);
      this.#terminal = stream && stream.isTTY ? stream : false;
    }
    return this.#terminal;
  }

  write(data: string | Uint8Array): void {
    // Only Node's own stream translates UTF-8 for a Windows console.
    if (this.isTerminal && this.#terminal) return void this.#terminal.write(data);
    const bytes = typeof data === "string" ? bytesOf(data) : data;
    for (let done = 0; done < bytes.length && !this.isClosed;) {
      try {
        done += fs.writeSync(this.fd, bytes, done);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
        else if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") this.isClosed = true;
        else throw error;
      }
    }
  }
}

export function processIo(expect?: Io["expect"]): Io {
  const [stdout, stderr] = [new Descriptor(1), new Descriptor(2)];
  return {
    get cwd() {
      return process.cwd();
    },
    env: process.env,
    stdout,
    stderr,
    stdin: () => process.stdin,
    expect,
    async shield(warn) {
      // Afterwards `process.stdout` is no longer the real one.
      stdout.findTerminal();
      (await import("./project-code.js")).shieldFromProjectCode(warn);
    },
  };
}

const CHUNK_CHARACTERS = 64 * 1024;

/** Writes small pieces in large chunks, and stops asking for them once the reader has gone. */
export function writePieces(output: Output, pieces: Iterable<string>): void {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    output.write(chunk);
    if (output.isClosed) return;
    chunk = "";
  }
  if (chunk) output.write(chunk);
}
