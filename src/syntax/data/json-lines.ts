import { LIMITS } from "../../json/index.js";
import { decode, decodeLossily, type Encoding } from "../encoding.js";
import { jsonSyntax } from "../json/index.js";
import { SyntaxFault, type Parsed } from "../source.js";

export interface JsonLine {
  /** From 1, counting blank lines too. */
  line: number;
  /** Without its line end, and empty if it is too long. The result's spans lie in it. */
  text: string;
  result: Parsed | SyntaxFault;
}

const LINE_FEED = 0x0a;
const LINE_START = { start: 0, end: 0 };

function joined(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0]!;
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

/** The same bytes in chunks of even length, but for the last, so that none splits a UTF-16 code unit. */
async function* evenChunks(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let odd: Uint8Array | undefined;
  for await (const chunk of chunks) {
    const bytes = odd ? joined([odd, chunk]) : chunk;
    odd = bytes.length % 2 === 1 ? Uint8Array.of(bytes.at(-1)!) : undefined;
    if (bytes.length > 1) yield odd ? bytes.subarray(0, -1) : bytes;
  }
  if (odd) yield odd;
}

/** Where the next line feed's code unit starts, or -1. */
function findLineFeed(bytes: Uint8Array, from: number, encoding: Encoding): number {
  for (let at = bytes.indexOf(LINE_FEED, from); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) {
    if (encoding === "utf-8") return at;
    const isLowByte = at % 2 === (encoding === "utf-16le" ? 0 : 1);
    if (isLowByte && bytes[at ^ 1] === 0) return at & ~1;
  }
  return -1;
}

function readLine(bytes: Uint8Array, encoding: Encoding): Omit<JsonLine, "line"> | undefined {
  const decoded = decode(bytes);
  if (decoded instanceof SyntaxFault) return { text: decodeLossily(bytes), result: decoded };
  const text = decoded.text.endsWith("\r") ? decoded.text.slice(0, -1) : decoded.text;
  if (text.trim() === "") return undefined;
  if (decoded.encoding !== encoding)
    return { text: "", result: new SyntaxFault(`the line is not JSON in ${encoding.toUpperCase()}`, LINE_START) };
  const result = jsonSyntax.parse(text);
  if (!(result instanceof SyntaxFault)) return { text, result };
  return { text, result: new SyntaxFault(result.message.replace(/^the file/, "the line"), result.span, result.help) };
}

/** Reads JSON Lines, holding one line at a time. A line that can't be read is a fault, and reading goes on. */
export async function* jsonLines(chunks: AsyncIterable<Uint8Array>): AsyncIterable<JsonLine> {
  let encoding: Encoding | undefined;
  let parts: Uint8Array[] = [];
  let length = 0;
  let line = 0;

  function collect(bytes: Uint8Array): void {
    length += bytes.length;
    if (length > LIMITS.fileBytes) parts = [];
    else parts.push(bytes);
  }

  function finishLine(): JsonLine | undefined {
    const [bytes, isTooLong] = [joined(parts), length > LIMITS.fileBytes];
    parts = [];
    length = 0;
    line++;
    if (isTooLong) {
      const message = `the line is longer than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;
      return { line, text: "", result: new SyntaxFault(message, LINE_START) };
    }
    const read = readLine(bytes, encoding ?? "utf-8");
    return read && { line, ...read };
  }

  for await (const chunk of evenChunks(chunks)) {
    if (!encoding) {
      const start = decode(chunk.subarray(0, 2));
      encoding = start instanceof SyntaxFault ? "utf-8" : start.encoding;
    }
    let from = 0;
    for (let end = findLineFeed(chunk, from, encoding); end >= 0; end = findLineFeed(chunk, from, encoding)) {
      collect(chunk.subarray(from, end));
      from = end + (encoding === "utf-8" ? 1 : 2);
      const finished = finishLine();
      if (finished) yield finished;
    }
    // A copy, as the source may fill its buffer again.
    collect(new Uint8Array(chunk.subarray(from)));
  }
  const last = finishLine();
  if (last) yield last;
}
