import fs from "node:fs";
import path from "node:path";
import { uriOf } from "../../node/paths.js";
import { readText, textOf, unreadable, type FileText } from "../../node/read.js";
import { readStdin } from "../../node/stdio.js";
import { dataFormatOf, jsonLines, parseData, type DataFormat } from "../../syntax/data/index.js";
import { decodeLossily, LineIndex, SyntaxFault, type DuplicateKey, type Parsed } from "../../syntax/index.js";
import { defaultInputs, findFiles } from "../discovery/files.js";
import { STDIN_URI } from "../discovery/schemas.js";
import type { FoundFile, WalkOptions } from "../discovery/walk.js";
import type { Workspace } from "../workspace.js";
import { gunzipped, isGzip, peek, type Chunks } from "./streams.js";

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
  /** Absolute. Standard input has one only with `--stdin-filename`. */
  path: string | undefined;
  isStdin: boolean;
  /** The user gave its very name. */
  isNamed: boolean;
  folderError?: unknown;
}

/** A text and its lines, which are only indexed if something is wrong. A line of JSON Lines is a text of its own. */
export class Excerpt {
  #lines: LineIndex | undefined;

  constructor(
    readonly text: string,
    readonly firstLine = 1,
  ) {}

  get lines(): LineIndex {
    return (this.#lines ??= new LineIndex(this.text, this.firstLine));
  }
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

export function dataFileOf(
  { path, isNamed, folderError }: Omit<FoundFile, "realPath">,
  { terminal }: Workspace,
): DataFile {
  return { uri: uriOf(path), name: terminal.nameOf(path), path, isStdin: false, isNamed, folderError };
}

function stdinFile(workspace: Workspace): DataFile {
  const name = workspace.args["stdin-filename"];
  if (!name) return { uri: STDIN_URI, name: "<stdin>", path: undefined, isStdin: true, isNamed: true };
  return { ...dataFileOf({ path: path.resolve(workspace.cwd, name), isNamed: true }, workspace), isStdin: true };
}

/** The data files that a command's inputs stand for. Standard input comes first. */
export function findData(
  inputs: readonly string[],
  workspace: Workspace,
  alsoFinds?: WalkOptions["alsoFinds"],
): DataFile[] {
  const paths = inputs.length > 0 ? inputs.filter((input) => input !== "-") : defaultInputs(workspace);
  const found = findFiles(paths, workspace, { extensions: DATA_EXTENSIONS, findsData: true, alsoFinds });
  return [...(inputs.includes("-") ? [stdinFile(workspace)] : []), ...found.map((file) => dataFileOf(file, workspace))];
}

async function* linesOf(file: DataFile, chunks: Chunks): AsyncIterable<Instance> {
  let last = 0;
  try {
    for await (const { line, text, result } of jsonLines(chunks)) {
      last = line;
      yield { file, excerpt: new Excerpt(text, line), parsed: result, format: "jsonl", part: `line ${line}` };
    }
  } catch (error) {
    if (!(error instanceof Error && "errno" in error)) throw error;
    yield { file, excerpt: new Excerpt("", last + 1), parsed: unreadable("file", error).fault!, format: "jsonl" };
  }
}

async function* once(text: string): Chunks {
  yield Buffer.from(text);
}

/** Whether the start of a text tells if it is JSON Lines. */
const holdsTwoLines = (start: Uint8Array): boolean =>
  decodeLossily(start)
    .split("\n")
    .slice(0, -1)
    .filter((line) => line.trim() !== "").length >= 2;

/** A file's text, or its bytes if it is JSON Lines. Standard input has no ending, so its start tells. */
async function open(file: DataFile, { terminal }: Workspace, given?: DataFormat): Promise<FileText | Chunks> {
  if (file.folderError) return unreadable("folder", file.folderError);
  const isLines = (start = ""): boolean => (given ?? dataFormatOf(file.name, start)) === "jsonl";
  if (!file.isStdin) {
    if (!isLines()) return readText(file.path!);
    const bytes = fs.createReadStream(file.path!);
    return /\.gz$/i.test(file.name) ? gunzipped(bytes) : bytes;
  }
  const { start, chunks } = await peek(terminal.io.stdin(), (bytes) => isGzip(bytes) || holdsTwoLines(bytes));
  if (isGzip(start) && (given ?? "jsonl") === "jsonl") return gunzipped(chunks);
  return isLines(decodeLossily(start)) ? chunks : textOf(await readStdin({ ...terminal.io, stdin: () => chunks }));
}

/** Reads a data file's instances. JSON Lines is streamed. */
export async function* instancesOf(file: DataFile, workspace: Workspace, given?: DataFormat): AsyncIterable<Instance> {
  const opened = await open(file, workspace, given);
  if (!("text" in opened)) return yield* linesOf(file, opened);
  const { text, fault } = opened;
  if (!fault && !file.isNamed && text.trim() === "")
    return workspace.terminal.verbose(`skipped ${file.name}: it is empty`);
  const format = given ?? dataFormatOf(file.name, text);
  if (format === "jsonl" && !fault) return yield* linesOf(file, once(text));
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
