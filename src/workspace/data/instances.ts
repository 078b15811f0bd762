import { Excerpt, STDIN } from "../../diagnostic/index.js";
import { dataFormatOf, jsonLines, parseData, type DataFormat } from "../../syntax/data/index.js";
import { decodeLossily, SyntaxFault, type DuplicateKey, type Parsed } from "../../syntax/index.js";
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
  parsed: Parsed | SyntaxFault;
  format: DataFormat;
  /** Which one it is, as in "line 3", if the file holds several. */
  part?: string | undefined;
  /** The first key that hides an earlier one's value. */
  repeatedKey?: DuplicateKey | undefined;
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

async function* linesOf(file: DataFile, chunks: Chunks): AsyncIterable<Instance> {
  let last = 0;
  try {
    for await (const { line, text, result } of jsonLines(chunks)) {
      last = line;
      yield { file, excerpt: new Excerpt(text, line), parsed: result, format: "jsonl", part: `line ${line}` };
    }
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    yield {
      file,
      excerpt: new Excerpt("", last + 1),
      parsed: unreadable("file", error.message).fault!,
      format: "jsonl",
    };
  }
}

/** Whether the start of a text tells if it is JSON Lines. */
const holdsTwoLines = (start: Uint8Array): boolean =>
  decodeLossily(start)
    .split("\n")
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

/** Reads a data file's instances. JSON Lines is streamed. */
export async function* instancesOf(file: DataFile, workspace: Workspace, given?: DataFormat): AsyncIterable<Instance> {
  const opened = await open(file, workspace, given);
  if (!("text" in opened)) return yield* linesOf(file, opened);
  const { text, fault } = opened;
  if (!fault && !file.isNamed && text.trim() === "") return workspace.log.verbose(`skipped ${file.name}: it is empty`);
  const format = given ?? dataFormatOf(file.name, text);
  if (format === "jsonl" && !fault) return yield* linesOf(file, chunksOf(text));
  const documents = fault ?? (await parseData(text, format as Exclude<DataFormat, "jsonl">));
  const excerpt = new Excerpt(text);
  if (documents instanceof SyntaxFault) return yield { file, excerpt, parsed: documents, format };
  for (const [index, parsed] of documents.entries()) {
    const part = documents.length > 1 ? `document ${index + 1}` : undefined;
    yield { file, excerpt, parsed, format, part, repeatedKey: parsed.layout?.duplicateKeys[0] };
  }
}

const BATCH_CHARACTERS = 16 * 1024;

/** Gathers short lines of a file. Standard input may be slow to come, so none of its lines waits for the next. */
export async function* inBatches(instances: AsyncIterable<Instance>): AsyncIterable<Instance[]> {
  let [batch, characters]: [Instance[], number] = [[], 0];
  for await (const instance of instances) {
    batch.push(instance);
    characters += instance.excerpt.text.length + 1;
    if (characters < BATCH_CHARACTERS && !instance.file.isStdin) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
