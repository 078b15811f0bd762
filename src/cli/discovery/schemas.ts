import path from "node:path";
import { referredNames } from "../../engine/index.js";
import { isObject, type JsonValue } from "../../json/index.js";
import { uriOf } from "../../node/paths.js";
import { parseText, readText, textOf, unreadable, type FileText, type ParsedFile } from "../../node/read.js";
import { readStdin } from "../../node/stdio.js";
import type { DocumentInput } from "../../schema/index.js";
import { formatOf, loadSyntax, SyntaxFault } from "../../syntax/index.js";
import { lastSegment, resolveUri, splitFragment } from "../../text/index.js";
import { inputError, placeAt, usageError } from "../errors.js";
import type { Workspace } from "../workspace.js";
import { defaultInputs, findFiles } from "./files.js";
import {
  hasSchemaStructure,
  isBrokenSchema,
  isMetaschema,
  mightBeSchema,
  opensWithDialect,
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
  /** `parsed`, if it has been asked for. The engine parses the other files one by one, and needn't keep their values. */
  parsedSoFar: ParsedFile["parsed"] | undefined;
}

interface Candidate {
  file: SchemaFile;
  found: FoundFile;
  recognition: Recognition;
}

const valueOf = ({ parsed }: ParsedFile): JsonValue => (parsed instanceof SyntaxFault ? null : parsed.value);

async function schemaFileOf(file: string, read: FileText, { terminal }: Workspace): Promise<SchemaFile> {
  const format = formatOf(file, read.text);
  const syntax = await loadSyntax(format);
  const schemaFile: SchemaFile = {
    ...read,
    format,
    uri: uriOf(file),
    name: terminal.nameOf(file),
    path: file,
    isStdin: false,
    parsedSoFar: read.fault,
    get parsed() {
      return (this.parsedSoFar ??= syntax.parse(read.text));
    },
  };
  return schemaFile;
}

async function examine(found: FoundFile, workspace: Workspace): Promise<Candidate | string> {
  const read = found.folderError ? unreadable("folder", found.folderError) : readText(found.path);
  const isCertain = found.isNamed || (read.isUnreadable && mightBeSchema(found.path));
  const reason = isCertain ? undefined : whyPlainlyData(found.path, read.text);
  if (reason) return reason;
  const file = await schemaFileOf(found.path, read, workspace);
  if (isCertain || opensWithDialect(found.path, read.text)) return { file, found, recognition: { kind: "schema" } };
  const { parsed } = file;
  if (parsed instanceof SyntaxFault) {
    if (isBrokenSchema(found.path, read.text)) return { file, found, recognition: { kind: "schema" } };
    return `it doesn't look like a schema, and ${parsed.message}`;
  }
  const recognition = recognise(found.path, parsed.value);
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

function metaschemaUriOf({ uri }: SchemaFile, declared: string, { host }: Workspace): string {
  const named = resolveUri(splitFragment(declared)[0], uri);
  return host.redirect(named, uri) ?? named;
}

/** Of the files that aren't parsed yet, only those whose name or id ends as an unofficial `$schema` does. */
function possibleMetaschemas(candidates: readonly Candidate[], workspace: Workspace): DocumentInput[] {
  const wanted = new Set<string>();
  for (const { file, recognition } of candidates) {
    if (recognition.kind === "declared")
      wanted.add(lastSegment(metaschemaUriOf(file, recognition.metaschema, workspace)));
  }
  const namesOf = ({ uri, text }: SchemaFile): string[] =>
    [uri, ...Array.from(text.matchAll(/"\$?id"\s*:\s*"([^"#]*)/g), ([, id]) => resolveUri(id!, uri))].map(lastSegment);
  return candidates
    .filter(({ file }) => file.parsedSoFar || file.format === "yaml" || namesOf(file).some((name) => wanted.has(name)))
    .map(({ file }) => ({ uri: file.uri, value: valueOf(file) }));
}

/** A file whose `$schema` is unofficial is a schema if that is a metaschema, and else an instance of it. */
async function hasMetaschema(file: SchemaFile, declared: string, known: Map<string, JsonValue>, workspace: Workspace) {
  const uri = metaschemaUriOf(file, declared, workspace);
  // Telling what a file is must not cost a request.
  if (!known.has(uri) && uri.startsWith("file:")) {
    const loaded = await workspace.host.load(uri);
    known.set(uri, loaded && "value" in loaded ? loaded.value : null);
  }
  const metaschema = known.get(uri);
  return metaschema ? isMetaschema(metaschema) : hasSchemaStructure(valueOf(file));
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
      known ??= valuesByUri([...others, ...possibleMetaschemas(candidates, workspace)]);
      if (await hasMetaschema(file, recognition.metaschema, known, workspace)) schemas.push(candidate);
      else skip(found.path, `it is an instance of ${recognition.metaschema}`);
    } else if (recognition.kind === "doubtful") {
      referred ??= new Set(candidates.flatMap(({ file }) => referredNames(file.text)));
      if (referred.has(path.basename(found.path))) schemas.push(candidate);
      else skip(found.path, "it isn't plainly a schema, and none refers to it");
    } else schemas.push(candidate);
  }
  return schemas;
}

export async function readStdinFile(workspace: Workspace): Promise<SchemaFile> {
  const { args, cwd, terminal } = workspace;
  const file = args["stdin-filename"] && path.resolve(cwd, args["stdin-filename"]);
  const read = await parseText(file ?? "", textOf(await readStdin(terminal.io)));
  const parsed = { ...read, parsedSoFar: read.parsed };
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
