import { Excerpt, STDIN } from "../../diagnostic/index.js";
import {
  dataFormatOf,
  documentsOf,
  jsonLineBatches,
  type DataDocument,
  type DataFormat,
} from "../../syntax/data/index.js";
import { decodeLossily, SyntaxFault } from "../../syntax/index.js";
import { findInputs } from "../discovery/files.js";
import type { FoundFile, WalkOptions } from "../discovery/walk.js";
import { textOfStream, unreadable, type FileText } from "../file-text.js";
import { ReadFailure, type Chunks } from "../host.js";
import { chunksOf, isGzip, peek } from "../streams.js";
import type { Workspace } from "../workspace.js";

const DATA_EXTENSIONS = [
  ".json",
  ".jsonc",
  ".json5",
  ".jsonl",
  ".ndjson",
  ".jsonl.gz",
  ".ndjson.gz",
  ".yaml",
  ".yml",
  ".toml",
];

export interface DataFile {
  uri: string;
  /** What reports call it. */
  name: string;
  isStdin: boolean;
  /** The user gave its very name. */
  isNamed: boolean;
  folderError?: string | undefined;
}

/** A document of a data file, or why there is none. */
export interface Instance {
  file: DataFile;
  excerpt: Excerpt;
  parsed: DataDocument | SyntaxFault;
  format: DataFormat;
  /** Which one it is, as in "line 3", if the file holds several. */
  part?: string | undefined;
}

export function dataFileOf({ uri, isNamed, folderError }: Omit<FoundFile, "realUri">, workspace: Workspace): DataFile {
  return { uri, name: workspace.nameOf(uri), isStdin: false, isNamed, folderError };
}

/** The data files that a command's inputs stand for. Standard input comes first. */
export function findData(
  inputs: readonly string[],
  workspace: Workspace,
  alsoFinds?: WalkOptions["alsoFinds"],
): DataFile[] {
  const found = findInputs(inputs, workspace, { extensions: DATA_EXTENSIONS, findsData: true, alsoFinds });
  const files = found.map((file) => dataFileOf(file, workspace));
  if (!inputs.includes(STDIN)) return files;
  return [{ ...dataFileOf({ uri: workspace.stdinUri, isNamed: true }, workspace), isStdin: true }, ...files];
}

async function* linesOf(file: DataFile, chunks: Chunks, { log }: Workspace): AsyncIterable<Instance[]> {
  let last = 0;
  try {
    for await (const lines of jsonLineBatches(chunks)) {
      if (lines.length === 0) continue;
      last = lines.at(-1)!.line;
      yield lines.map(({ line, text, result }) => {
        return { file, excerpt: new Excerpt(text, line), parsed: result, format: "jsonl", part: `line ${line}` };
      });
    }
    if (last === 0) log.verbose(`${file.name} has no lines`);
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    yield [
      { file, excerpt: new Excerpt("", last + 1), parsed: unreadable("file", error.message).fault!, format: "jsonl" },
    ];
  }
}

/** Whether the start of a text tells if it is JSON Lines. */
const holdsTwoLines = (start: Uint8Array): boolean =>
  decodeLossily(start)
    .split(/[\r\n]/)
    .slice(0, -1)
    .filter((line) => line.trim() !== "").length >= 2;

/** A file's text, or its bytes if it is JSON Lines. Standard input has no ending, so its start tells. */
async function open(file: DataFile, { host }: Workspace, given?: DataFormat): Promise<FileText | Chunks> {
  if (file.folderError) return unreadable("folder", file.folderError);
  const isLines = (start = ""): boolean => (given ?? dataFormatOf(file.name, start)) === "jsonl";
  if (!file.isStdin) {
    if (!isLines()) return host.readText(file.uri);
    const bytes = host.stream(file.uri);
    return /\.gz$/i.test(file.name) ? host.gunzip(bytes) : bytes;
  }
  const { start, chunks } = await peek(host.stdin(), (bytes) => isGzip(bytes) || holdsTwoLines(bytes));
  if (isGzip(start) && (given ?? "jsonl") === "jsonl") return host.gunzip(chunks);
  return isLines(decodeLossily(start)) ? chunks : textOfStream(chunks);
}

const BATCH_CHARACTERS = 16 * 1024;

export const endOf = (parsed: Instance["parsed"]): number =>
  parsed instanceof SyntaxFault ? parsed.span.end : parsed.locate([]).value.end;

/** Reads a data file's instances, a few at a time, as many small ones are cheaper together. JSON Lines is streamed. */
export async function* batchesOf(file: DataFile, workspace: Workspace, given?: DataFormat): AsyncIterable<Instance[]> {
  const opened = await open(file, workspace, given);
  if (!("text" in opened)) return yield* linesOf(file, opened, workspace);
  const { text, fault } = opened;
  const format = given ?? dataFormatOf(file.name, text);
  const excerpt = new Excerpt(text);
  if (fault) return yield [{ file, excerpt, parsed: fault, format }];
  if (format === "jsonl") return yield* linesOf(file, chunksOf(text), workspace);
  let batch: Instance[] = [];
  let [count, batchStart] = [0, 0];
  for (const parsed of await documentsOf(text, format)) {
    // Only a second document shows that the first needs a number.
    if (++count === 2) batch[0]!.part = "document 1";
    const end = count > 1 ? endOf(parsed) : 0;
    if (end - batchStart > BATCH_CHARACTERS) {
      yield batch;
      [batch, batchStart] = [[], end];
    }
    batch.push({ file, excerpt, parsed, format, part: count > 1 ? `document ${count}` : undefined });
  }
  yield batch;
}

export async function* instancesOf(file: DataFile, workspace: Workspace, given?: DataFormat): AsyncIterable<Instance> {
  for await (const batch of batchesOf(file, workspace, given)) yield* batch;
}
