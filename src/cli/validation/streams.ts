import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

export type Chunks = AsyncIterable<Uint8Array>;

const MOST_PEEKED = 64 * 1024;

export const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** A failure reaches whoever reads the result. */
export const gunzipped = (chunks: Chunks): Chunks => pipeline(chunks, createGunzip(), () => {});

/** Reads until the start of a stream is enough to tell what it is. `chunks` is still the whole stream. */
export async function peek(
  source: Chunks,
  isEnough: (start: Uint8Array) => boolean,
): Promise<{ start: Uint8Array; chunks: Chunks }> {
  const rest = source[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array();
  while (start.length < MOST_PEEKED && !isEnough(start)) {
    const next = await rest.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* whole(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { start, chunks: whole() };
}
