import { FILE_START } from "../diagnostic/index.js";
import { LIMITS } from "../json/index.js";
import {
  decode,
  decodeLossily,
  formatOf,
  loadSyntax,
  SyntaxFault,
  type Encoding,
  type SchemaFormat,
  type Source,
} from "../syntax/index.js";
import type { Chunks, Host } from "./host.js";
import { concatenated } from "./streams.js";

/** A file's text. With a `fault`, it is as much as could be made out, and must never be written back. */
export interface FileText {
  text: string;
  encoding: Encoding;
  fault?: SyntaxFault;
  /** The system refused to open or read it. */
  isUnreadable?: boolean;
  /** Where the first lines are missing, if a sieve left any out. */
  firstGap?: number | undefined;
  /** If the host knows better than the name and the text do. */
  format?: SchemaFormat | undefined;
}

/** Whether a run of whole lines may matter. It gets each byte as a character, so it can only look for ASCII. */
export type LinesTest = (lines: string) => boolean;

/** Which lines of a large file a search needs. */
export interface Sieve {
  matter: LinesTest;
  /** Whether the first few thousand bytes, in whole lines, are all that matters. The rest needn't be read then. */
  isToldBy: (opening: string) => boolean;
}

export interface ParsedFile extends FileText {
  uri: string;
  format: SchemaFormat;
  parsed: Source | SyntaxFault;
}

/** Enough of an oversized file to tell what it is. */
export const SAMPLE_BYTES = 64 * 1024;

export function unreadable(what: "file" | "folder", reason: string): FileText {
  const fault = new SyntaxFault(`the ${what} can't be read: ${reason}`, FILE_START);
  return { text: "", encoding: "utf-8", fault, isUnreadable: true };
}

export function oversized(start: Uint8Array): FileText {
  const message = `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;
  const fault = new SyntaxFault(message, FILE_START, "split it, or skip it with `--ignore`");
  return { text: decodeLossily(start.subarray(0, SAMPLE_BYTES)), encoding: "utf-8", fault };
}

export function textOf(bytes: Uint8Array): FileText {
  if (bytes.length > LIMITS.fileBytes) return oversized(bytes);
  const decoded = decode(bytes);
  return decoded instanceof SyntaxFault ? { text: decodeLossily(bytes), encoding: "utf-8", fault: decoded } : decoded;
}

/** Reads a stream to its end, or to just past the limit on a file's size. */
export async function textOfStream(chunks: Chunks): Promise<FileText> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    if ((size += chunk.length) > LIMITS.fileBytes) break;
  }
  return textOf(concatenated(parts));
}

/** Parses JSON, JSONC or YAML, whichever the name or the text says. */
export async function parseText(uri: string, file: FileText): Promise<ParsedFile> {
  const format = file.format ?? formatOf(uri, file.text);
  return { ...file, uri, format, parsed: file.fault ?? (await loadSyntax(format)).parse(file.text) };
}

export function readParsed(host: Host, uri: string): Promise<ParsedFile> {
  return parseText(uri, host.readText(uri));
}
