import { SyntaxFault } from "./source.js";

/** A byte order mark is no part of it: that stays in the text, as U+FEFF. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface Decoded {
  text: string;
  encoding: Encoding;
}

const REPLACEMENT = "\uFFFD";
const SAVE_AS_UTF_8 = "save the file as UTF-8";
/** As far as Git looks for a zero byte. */
const SNIFFED_CHARACTERS = 8000;

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

const hex = (byte: number): string => `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;

/** By the byte order mark, or else by the zeros of a first character in ASCII (YAML 1.2, section 5.2). */
function encodingOf(bytes: Uint8Array): Encoding {
  const [a, b] = [bytes[0], bytes[1]];
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a && b === 0) return "utf-16le";
  return a === 0 && b ? "utf-16be" : "utf-8";
}

function isUtf32(bytes: Uint8Array): boolean {
  if (bytes.length < 4 || bytes.length % 4 !== 0) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, 4);
  return [view.getUint32(0, true), view.getUint32(0, false)].some(
    (code) => code === 0xfeff || (code > 8 && code < 0x80),
  );
}

/** The text with U+FFFD for what can't be read. The span of a fault of `decode` lies in it. */
export function decodeLossily(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes);
}

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return (encoding === "utf-8" ? strictUtf8 : new TextDecoder(encoding, { fatal: true, ignoreBOM: true })).decode(
      bytes,
    );
  } catch {
    return undefined;
  }
}

function invalidBytes(bytes: Uint8Array, text: string, encoding: Encoding): SyntaxFault {
  const replacement = encode(REPLACEMENT, encoding);
  let start = 0;
  let offset = 0;
  // The file may hold replacement characters of its own before the first that stands for bad bytes.
  for (let next = text.indexOf(REPLACEMENT); next >= 0; next = text.indexOf(REPLACEMENT, next + 1)) {
    offset += encode(text.slice(start, next), encoding).length;
    start = next;
    if (replacement.some((byte, at) => bytes[offset + at] !== byte)) break;
  }
  const name = encoding === "utf-8" ? "UTF-8" : "UTF-16";
  const message = `the byte ${hex(bytes[offset] ?? 0)} at offset ${offset} is not valid ${name}`;
  return new SyntaxFault(message, { start, end: start + 1 }, SAVE_AS_UTF_8);
}

export function decode(bytes: Uint8Array): Decoded | SyntaxFault {
  if (isUtf32(bytes))
    return new SyntaxFault("the file is UTF-32, which is not supported", { start: 0, end: 0 }, SAVE_AS_UTF_8);
  const encoding = encodingOf(bytes);
  const strict = decodeStrictly(bytes, encoding);
  const text = strict ?? decodeLossily(bytes);
  const zero = text.slice(0, SNIFFED_CHARACTERS).indexOf("\0");
  if (zero >= 0) {
    const offset = encoding === "utf-8" ? bytes.indexOf(0) : 2 * zero;
    const message = `the file is binary data, not text: it has the byte 0x00 at offset ${offset}`;
    return new SyntaxFault(message, { start: zero, end: zero + 1 });
  }
  return strict === undefined ? invalidBytes(bytes, text, encoding) : { text, encoding };
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  const bytes = new Uint8Array(2 * text.length);
  const view = new DataView(bytes.buffer);
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), encoding === "utf-16le");
  return bytes;
}
