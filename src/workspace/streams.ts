import type { Chunks } from "./host.js";

const MOST_PEEKED = 64 * 1024;

export const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

export function concatenated(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export async function* chunksOf(text: string): Chunks {
  yield new TextEncoder().encode(text);
}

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
    start = concatenated([start, next.value]);
  }
  async function* whole(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { start, chunks: whole() };
}
