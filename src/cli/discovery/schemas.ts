import path from "node:path";
import { uriOf } from "../../host/paths.js";
import { parseText, readText, textOf, unreadable, type ParsedFile } from "../../host/read.js";
import { readStdin } from "../../host/stdio.js";
import { isObject, type JsonValue } from "../../json/index.js";
import { decodeFragment, lastSegment, resolveUri, splitFragment, type DocumentInput } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { inputError, placeAt, usageError } from "../errors.js";
import type { Workspace } from "../workspace.js";
import { defaultInputs, findFiles } from "./files.js";
import {
  hasSchemaStructure,
  isBrokenSchema,
  isMetaschema,
  mightBeSchema,
  recognise,
  whyPlainlyData,
  type Recognition,
} from "./recognise.js";
import type { FoundFile } from "./walk.js";

export const SCHEMA_EXTENSIONS = [".json", ".jsonc", ".yaml", ".yml"];
export const STDIN_URI = "tag:jsonschema-tidy,2026:stdin";

/** A file that was read and parsed, or whose `parsed` says why it couldn't be. */
export interface SchemaFile extends ParsedFile {
  uri: string;
  /** What reports call it. */
  name: string;
  /** Absolute. Standard input has one only with `--stdin-filename`. */
  path: string | undefined;
  isStdin: boolean;
}

interface Candidate {
  file: SchemaFile;
  found: FoundFile;
  recognition: Recognition;
}

const valueOf = ({ parsed }: ParsedFile): JsonValue => (parsed instanceof SyntaxFault ? null : parsed.value);

async function examine(found: FoundFile, workspace: Workspace): Promise<Candidate | string> {
  const read = found.folderError ? unreadable("folder", found.folderError) : readText(found.path);
  const isCertain = found.isNamed || (read.isUnreadable && mightBeSchema(found.path));
  const reason = isCertain ? undefined : whyPlainlyData(found.path, read.text);
  if (reason) return reason;
  const parsed = await parseText(found.path, read);
  const file = {
    ...parsed,
    uri: uriOf(found.path),
    name: workspace.terminal.nameOf(found.path),
    path: found.path,
    isStdin: false,
  };
  if (isCertain) return { file, found, recognition: { kind: "schema" } };
  if (parsed.parsed instanceof SyntaxFault) {
    if (isBrokenSchema(found.path, read.text)) return { file, found, recognition: { kind: "schema" } };
    return `it doesn't look like a schema, and ${parsed.parsed.message}`;
  }
  const recognition = recognise(found.path, parsed.parsed.value);
  return recognition.kind === "data" ? recognition.reason : { file, found, recognition };
}

function valuesByUri(documents: readonly { uri: string; value: JsonValue }[]): Map<string, JsonValue> {
  const values = new Map<string, JsonValue>();
  for (const { uri, value } of documents) {
    const id = isObject(value) ? (value.$id ?? value.id) : undefined;
    if (typeof id === "string") values.set(resolveUri(splitFragment(id)[0], uri), value);
    values.set(uri, value);
  }
  return values;
}

/** A file whose `$schema` is unofficial is a schema if that is a metaschema, and else an instance of it. */
async function hasMetaschema(file: SchemaFile, declared: string, known: Map<string, JsonValue>, { host }: Workspace) {
  const named = resolveUri(splitFragment(declared)[0], file.uri);
  const uri = host.redirect(named, file.uri) ?? named;
  // Telling what a file is must not cost a request.
  if (!known.has(uri) && uri.startsWith("file:")) {
    const loaded = await host.load(uri);
    known.set(uri, loaded && "value" in loaded ? loaded.value : null);
  }
  const metaschema = known.get(uri);
  return metaschema ? isMetaschema(metaschema) : hasSchemaStructure(valueOf(file));
}

/** The names, without folders, of the files that these texts have a `$ref` to. */
function referredNames(files: readonly SchemaFile[]): Set<string> {
  const names = new Set<string>();
  for (const { text } of files) {
    for (const [, address] of text.matchAll(/\$ref["']?\s*:\s*["']?([^"'#\s][^"'#\r\n]*)/g)) {
      names.add(decodeFragment(lastSegment(address!.trim())));
    }
  }
  return names;
}

async function readSchemas(found: readonly FoundFile[], workspace: Workspace, others: readonly DocumentInput[]) {
  const { terminal } = workspace;
  const skip = (file: string, reason: string): void => terminal.verbose(`skipped ${terminal.nameOf(file)}: ${reason}`);
  const candidates: Candidate[] = [];
  for (const [done, each] of found.entries()) {
    terminal.progress("Reading", done, found.length);
    const examined = await examine(each, workspace);
    if (typeof examined === "string") skip(each.path, examined);
    else candidates.push(examined);
  }

  const schemas: Candidate[] = [];
  let known: Map<string, JsonValue> | undefined;
  let referred: Set<string> | undefined;
  for (const candidate of candidates) {
    const { file, found, recognition } = candidate;
    if (recognition.kind === "declared") {
      known ??= valuesByUri([...others, ...candidates.map(({ file }) => ({ uri: file.uri, value: valueOf(file) }))]);
      if (await hasMetaschema(file, recognition.metaschema, known, workspace)) schemas.push(candidate);
      else skip(found.path, `it is an instance of ${recognition.metaschema}`);
    } else if (recognition.kind === "doubtful") {
      referred ??= referredNames(candidates.map(({ file }) => file));
      if (referred.has(path.basename(found.path))) schemas.push(candidate);
      else skip(found.path, "it isn't plainly a schema, and none refers to it");
    } else schemas.push(candidate);
  }
  return schemas;
}

export async function readStdinFile(workspace: Workspace): Promise<SchemaFile> {
  const { args, cwd, terminal } = workspace;
  const file = args["stdin-filename"] && path.resolve(cwd, args["stdin-filename"]);
  const parsed = await parseText(file ?? "", textOf(await readStdin(terminal.io)));
  if (!file) return { ...parsed, uri: STDIN_URI, name: "<stdin>", path: undefined, isStdin: true };
  return { ...parsed, uri: uriOf(file), name: terminal.nameOf(file), path: file, isStdin: true };
}

/**
 * The schemas that a command's inputs stand for. A named file always counts; in folders and globs, data is passed
 * over. `references` may hold the metaschemas that tell which is which.
 */
export async function findSchemas(
  inputs: readonly string[],
  workspace: Workspace,
  references: readonly DocumentInput[] = [],
): Promise<SchemaFile[]> {
  const paths = inputs.length > 0 ? inputs.filter((input) => input !== "-") : defaultInputs(workspace);
  if (inputs.length - paths.length > 1) throw usageError("`-` can be given only once");
  const found = findFiles(paths, workspace, { extensions: SCHEMA_EXTENSIONS });
  const stdin = inputs.includes("-") ? [await readStdinFile(workspace)] : [];
  const onDisk = found.filter((file) => file.path !== stdin[0]?.path);
  const schemas = await readSchemas(onDisk, workspace, references);
  for (const { file, found } of schemas) workspace.uris.set(found.realPath, file.uri);
  if (schemas.length + stdin.length === 0) {
    const { terminal } = workspace;
    const where = paths.length === 1 ? ` in ${terminal.nameOf(path.resolve(workspace.cwd, paths[0]!))}` : "";
    const help = terminal.isVerbose ? undefined : "`--verbose` says what was skipped, and why";
    terminal.warn(`found no schema${where.replace(/ in \.$/, " in the working directory")}`, help);
  }
  return [...stdin, ...schemas.map(({ file }) => file)];
}

/** The schemas of `--resolve`, which answer references and are not checked. */
export async function findReferences(workspace: Workspace): Promise<DocumentInput[]> {
  const found = findFiles(workspace.args.resolve, workspace, { extensions: SCHEMA_EXTENSIONS, seesIgnored: true });
  const documents: DocumentInput[] = [];
  for (const each of found) {
    const { parsed, text, isUnreadable } = await parseText(each.path, readText(each.path));
    if (!(parsed instanceof SyntaxFault)) {
      const { value } = parsed;
      const hasId = isObject(value) && typeof (value.$id ?? value.id) === "string";
      // A file without an id is found by its path when a reference asks for it.
      if (!each.isNamed && !hasId && recognise(each.path, value).kind === "data") continue;
      documents.push({ uri: uriOf(each.path), value, defaultDialect: workspace.defaultDialectOf(each.path) });
      continue;
    }
    const place = isUnreadable ? { filePath: each.path } : placeAt(each.path, text, parsed.span.start);
    if (each.isNamed) throw inputError(parsed.message, place, parsed.help);
    if (isBrokenSchema(each.path, text)) workspace.terminal.warn(parsed.message, "references can't reach it", place);
  }
  return documents;
}
