import { LIMITS, type JsonValue, type Path } from "../../json/index.js";
import { decode, decodeLossily, type Encoding } from "../encoding.js";
import { jsonSyntax } from "../json/index.js";
import { SyntaxFault, type Parsed, type Place } from "../source.js";
import { parseJsonData } from "./json.js";

export interface JsonLine {
  /** From 1, counting blank lines too. */
  line: number;
  /** Without its line end, and empty if it is too long. The result's spans lie in it. */
  text: string;
  result: Parsed | SyntaxFault;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const CHUNK = 64 * 1024;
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

/** The same bytes in short chunks of even length, but for the last, so that none splits a UTF-16 code unit. */
async function* evenChunks(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let odd: Uint8Array | undefined;
  for await (const chunk of chunks) {
    const bytes = odd ? joined([odd, chunk]) : chunk;
    const even = bytes.length & ~1;
    odd = even < bytes.length ? Uint8Array.of(bytes[even]!) : undefined;
    for (let at = 0; at < even; at += CHUNK) yield bytes.subarray(at, Math.min(at + CHUNK, even));
  }
  if (odd) yield odd;
}

const widthOf = (encoding: Encoding): number => (encoding === "utf-8" ? 1 : 2);

function unitAt(bytes: Uint8Array, at: number, encoding: Encoding): number | undefined {
  if (encoding === "utf-8") return bytes[at];
  return encoding === "utf-16le" ? bytes[at]! + 256 * bytes[at + 1]! : 256 * bytes[at]! + bytes[at + 1]!;
}

/** Where the nearest line end from `from` on starts, going forwards or backwards. -1 if there is none. */
function findLineEnd(bytes: Uint8Array, from: number, encoding: Encoding, direction: 1 | -1 = 1): number {
  for (let at = from; at >= 0 && at < bytes.length; at += direction * widthOf(encoding)) {
    const unit = unitAt(bytes, at, encoding);
    if (unit === LINE_FEED || unit === CARRIAGE_RETURN) return at;
  }
  return -1;
}

/** A line whose places are only worked out for an error. */
class PlainLine implements Parsed {
  #located: Parsed | undefined = undefined;

  constructor(
    readonly text: string,
    readonly value: JsonValue,
  ) {}

  locate(path: Path): Place {
    return (this.#located ??= jsonSyntax.parse(this.text) as Parsed).locate(path);
  }
}

/** What may be a number that `JSON.parse` would round. */
const LONG_NUMBER = /(?:^|[:,[])[ \t]*-?(?:[\d.]{16}|[\d.]{1,15}[eE])/m;

function parseLine(text: string, mayRound: boolean): Parsed | SyntaxFault {
  if (text.length <= 2 * LIMITS.nesting && !(mayRound && LONG_NUMBER.test(text))) {
    try {
      return new PlainLine(text, JSON.parse(text) as JsonValue);
    } catch {
      // The other reader knows comments, and says better what is wrong.
    }
  }
  const result = parseJsonData(text);
  if (!(result instanceof SyntaxFault)) return result;
  return new SyntaxFault(result.message.replace(/^the file/, "the line"), result.span, result.help);
}

/** Numbers and reads lines, which it is given without their last line end. */
class LineReader {
  #line = 0;
  #batch: JsonLine[] = [];

  constructor(readonly encoding: Encoding) {}

  take(): JsonLine[] {
    const batch = this.#batch;
    this.#batch = [];
    return batch;
  }

  refuse(result: SyntaxFault, text = ""): void {
    this.#batch.push({ line: ++this.#line, text, result });
  }

  read(bytes: Uint8Array): void {
    const { encoding } = this;
    const decoded = decode(bytes);
    if (!(decoded instanceof SyntaxFault) && (decoded.encoding === encoding || bytes.length === 0)) {
      return this.#readText(decoded.text);
    }
    if (findLineEnd(bytes, 0, encoding) >= 0) return this.#readOneByOne(bytes);
    if (decoded instanceof SyntaxFault) this.refuse(decoded, decodeLossily(bytes));
    else this.refuse(new SyntaxFault(`the line is not JSON in ${encoding.toUpperCase()}`, LINE_START));
  }

  #readText(lines: string): void {
    const mayRound = LONG_NUMBER.test(lines);
    for (const text of lines.split(lines.includes("\r") ? /\r\n?|\n/ : "\n")) {
      const line = ++this.#line;
      if (text.trim() !== "") this.#batch.push({ line, text, result: parseLine(text, mayRound) });
    }
  }

  #readOneByOne(bytes: Uint8Array): void {
    let from = 0;
    for (let end; (end = findLineEnd(bytes, from, this.encoding)) >= 0; from = this.after(bytes, end)) {
      this.read(bytes.subarray(from, end));
    }
    this.read(bytes.subarray(from));
  }

  isCrLf(bytes: Uint8Array, at: number): boolean {
    const { encoding } = this;
    return (
      unitAt(bytes, at, encoding) === CARRIAGE_RETURN && unitAt(bytes, at + widthOf(encoding), encoding) === LINE_FEED
    );
  }

  /** Where the line after the line end at `at` starts. */
  after(bytes: Uint8Array, at: number): number {
    return at + widthOf(this.encoding) * (this.isCrLf(bytes, at) ? 2 : 1);
  }
}

/**
 * Reads JSON Lines, which may end in LF, CRLF or CR, and gives the lines that each chunk completes. A line that can't
 * be read is a fault, and reading goes on.
 */
export async function* jsonLineBatches(chunks: AsyncIterable<Uint8Array>): AsyncIterable<JsonLine[]> {
  let reader: LineReader | undefined;
  let parts: Uint8Array[] = [];
  let length = 0;
  let endedInCr = false;

  function collect(bytes: Uint8Array): void {
    length += bytes.length;
    if (length > LIMITS.fileBytes) parts = [];
    // A copy, as the source may fill its buffer again.
    else parts.push(new Uint8Array(bytes));
  }

  function finishLine(lines: LineReader): void {
    const message = `the line is longer than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;
    if (length > LIMITS.fileBytes) lines.refuse(new SyntaxFault(message, LINE_START));
    else lines.read(joined(parts));
    [parts, length] = [[], 0];
  }

  for await (const chunk of evenChunks(chunks)) {
    if (!reader) {
      const start = decode(chunk.subarray(0, 2));
      reader = new LineReader(start instanceof SyntaxFault ? "utf-8" : start.encoding);
    }
    const { encoding } = reader;
    const width = widthOf(encoding);
    let from: number = endedInCr && unitAt(chunk, 0, encoding) === LINE_FEED ? width : 0;
    endedInCr = unitAt(chunk, chunk.length - width, encoding) === CARRIAGE_RETURN;
    const first = findLineEnd(chunk, from, encoding);
    if (first >= 0) {
      collect(chunk.subarray(from, first));
      finishLine(reader);
      from = reader.after(chunk, first);
      let last = findLineEnd(chunk, chunk.length - width, encoding, -1);
      if (reader.isCrLf(chunk, last - width)) last -= width;
      if (last >= from) reader.read(chunk.subarray(from, last));
      from = Math.max(from, reader.after(chunk, last));
      yield reader.take();
    }
    collect(chunk.subarray(from));
  }
  if (!reader) return;
  finishLine(reader);
  yield reader.take();
}

/** The same lines, one at a time. */
export async function* jsonLines(chunks: AsyncIterable<Uint8Array>): AsyncIterable<JsonLine> {
  for await (const batch of jsonLineBatches(chunks)) yield* batch;
}
