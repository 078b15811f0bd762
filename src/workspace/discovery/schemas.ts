import { STDIN, syntaxProblem } from "../../diagnostic/index.js";
import { referredNames } from "../../engine/index.js";
import { isObject, type JsonValue } from "../../json/index.js";
import { dialectOfUri, type DocumentInput } from "../../schema/index.js";
import { formatOf, loadSyntax, SyntaxFault } from "../../syntax/index.js";
import { fileNameOf, lastSegment, quote, resolveUri, splitFragment } from "../../text/index.js";
import { readParsed, textOfStream, unreadable, type FileText, type ParsedFile } from "../file-text.js";
import type { Workspace } from "../workspace.js";
import { defaultRoot, findFiles, findInputs } from "./files.js";
import { glanceAt, glanceAtJson, glanceAtSifted, glanceSieve, type Glance } from "./glance.js";
import { Mentions } from "./mentions.js";
import {
  DESCRIPTION,
  hasSchemaStructure,
  isBrokenSchema,
  isMetaschema,
  kindIfBroken,
  mightBeSchema,
  opensWithDialect,
  recognise,
  recogniseExample,
  whyPlainlyData,
  type Recognition,
} from "./recognise.js";
import { relatedAmong, type Neighbourhood } from "./related.js";
import { Skipped, type OnSkip } from "./skipped.js";
import type { FoundFile } from "./walk.js";

export const SCHEMA_EXTENSIONS = [".json", ".jsonc", ".yaml", ".yml"];

/** A file that was read and parsed, or whose `parsed` says why it couldn't be. */
export interface SchemaFile extends ParsedFile {
  /** What reports call it. */
  name: string;
  isStdin: boolean;
  /** `parsed`, if it has been asked for. The engine parses the other files one by one, and needn't keep their values. */
  parsedSoFar: ParsedFile["parsed"] | undefined;
}

interface Candidate {
  file: SchemaFile;
  found: FoundFile;
  recognition: Recognition;
  /** What showed it to be an API description, which has not been parsed. */
  glance?: Glance;
}

/** A file that is passed over. One with a `glance` gets a closer look if another file turns out to name it. */
interface Passed {
  found: FoundFile;
  kind: "data" | "description";
  reason: string;
  glance?: Glance;
}

type DescriptionTest = (uri: string) => boolean;

const isCandidate = (examined: Candidate | Passed): examined is Candidate => "file" in examined;

const valueOf = ({ parsed }: ParsedFile): JsonValue => (parsed instanceof SyntaxFault ? null : parsed.value);

export async function schemaFileOf(uri: string, read: FileText, workspace: Workspace): Promise<SchemaFile> {
  const format = formatOf(uri, read.text);
  const syntax = await loadSyntax(format);
  const schemaFile: SchemaFile = {
    text: read.text,
    encoding: read.encoding,
    fault: read.fault,
    isUnreadable: read.isUnreadable,
    format,
    uri,
    name: workspace.nameOf(uri),
    isStdin: false,
    parsedSoFar: read.fault,
    get parsed() {
      return (this.parsedSoFar ??= syntax.parse(read.text));
    },
  };
  return schemaFile;
}

const AN_API_DESCRIPTION = "it is an API description";

/** Reads the whole file, unless a few lines show it to be a template or an API description that isn't taken. */
function readFound(
  { uri, isNamed, folderError }: FoundFile,
  { host }: Workspace,
  takes?: DescriptionTest,
): FileText | Glance {
  if (folderError) return unreadable("folder", folderError);
  const read = host.readText(uri, takes && !isNamed && /\.ya?ml$/.test(uri) ? glanceSieve(uri) : undefined);
  if (read.firstGap === undefined) return read;
  const glance = whyPlainlyData(uri, read.text) ? undefined : glanceAtSifted(uri, read.text, read.firstGap);
  return glance && (glance.kind === "data" || !takes!(uri)) ? glance : host.readText(uri);
}

function passedAtGlance(found: FoundFile, glance: Glance): Passed {
  if (glance.kind === "description") return { found, kind: "description", reason: AN_API_DESCRIPTION, glance };
  return { found, kind: "data", reason: "it is no schema at a glance", ...(glance.kind === "unlikely" && { glance }) };
}

/** Without `takes`, it parses whatever isn't plainly data. */
async function examine(found: FoundFile, workspace: Workspace, takes?: DescriptionTest): Promise<Candidate | Passed> {
  const { uri } = found;
  const read = readFound(found, workspace, takes);
  if ("kind" in read) return passedAtGlance(found, read);
  const { text } = read;
  const data = (reason: string): Passed => ({ found, kind: "data", reason });
  const isCertain = found.isNamed || (read.isUnreadable && mightBeSchema(uri));
  const reason = isCertain ? undefined : whyPlainlyData(uri, text);
  if (reason) return data(reason);
  const isSchema = isCertain || opensWithDialect(uri, text);

  const glance = isSchema || read.fault || !takes ? undefined : (glanceAtJson(uri, text) ?? glanceAt(uri, text));
  if (glance?.kind === "description" && takes!(uri))
    return { file: await schemaFileOf(uri, read, workspace), found, recognition: DESCRIPTION, glance };
  // What a doubtful file refers to counts too.
  const mayRefer = glance?.kind === "unlikely" && text.includes("$ref") && referredNames(text).length > 0;
  if (glance && !mayRefer) return passedAtGlance(found, glance);

  const file = await schemaFileOf(uri, read, workspace);
  if (isSchema) return { file, found, recognition: { kind: "schema" } };
  const { parsed } = file;
  if (parsed instanceof SyntaxFault) {
    const kind = kindIfBroken(uri, text);
    if (kind === "description") return { file, found, recognition: DESCRIPTION };
    if (kind === "data") return data(`it doesn't look like a schema, and ${parsed.message}`);
  }
  const value = parsed instanceof SyntaxFault ? undefined : parsed.value;
  let recognition: Recognition = value === undefined ? { kind: "schema" } : recognise(uri, value);
  if (found.isAmongExamples) recognition = recogniseExample(text, value, recognition);
  return recognition.kind === "data" ? data(recognition.reason) : { file, found, recognition };
}

function idOf(value: JsonValue): string | undefined {
  const id = isObject(value) ? (value.$id ?? value.id) : undefined;
  return typeof id === "string" ? splitFragment(id)[0] : undefined;
}

function valuesByUri(documents: readonly { uri: string; value: JsonValue }[]): Map<string, JsonValue> {
  const values = new Map<string, JsonValue>();
  for (const { uri, value } of documents) {
    const id = idOf(value);
    if (id !== undefined) values.set(resolveUri(id, uri), value);
    values.set(uri, value);
  }
  return values;
}

function metaschemaUriOf({ uri }: SchemaFile, declared: string, { loader }: Workspace): string {
  const named = resolveUri(splitFragment(declared)[0], uri);
  return loader.redirect(named, uri) ?? named;
}

/** The last segments of the unofficial `$schema`s. */
function metaschemaNames(candidates: readonly Candidate[], workspace: Workspace): Set<string> {
  const names = candidates.flatMap(({ file, recognition }) =>
    recognition.kind === "declared" ? lastSegment(metaschemaUriOf(file, recognition.metaschema, workspace)) : [],
  );
  return new Set(names);
}

const isAmong = (names: ReadonlySet<string>, uri: string, ids: readonly (string | undefined)[]): boolean =>
  names.has(lastSegment(uri)) || ids.some((id) => id !== undefined && names.has(lastSegment(resolveUri(id, uri))));

/** Of the files that aren't parsed yet, only those whose name or id ends as an unofficial `$schema` does. */
function possibleMetaschemas(candidates: readonly Candidate[], workspace: Workspace): DocumentInput[] {
  const wanted = metaschemaNames(candidates, workspace);
  const mayBeWanted = ({ file: { uri, text, format, parsedSoFar }, glance }: Candidate): boolean => {
    if (glance) return isAmong(wanted, uri, [glance.id]);
    if (parsedSoFar || format === "yaml") return true;
    return isAmong(
      wanted,
      uri,
      Array.from(text.matchAll(/"\$?id"\s*:\s*"([^"#]*)/g), ([, id]) => id),
    );
  };
  return candidates.filter(mayBeWanted).map(({ file }) => ({ uri: file.uri, value: valueOf(file) }));
}

/** A file whose `$schema` is unofficial is a schema if that is a metaschema, and else an instance of it. */
async function hasMetaschema(file: SchemaFile, declared: string, known: Map<string, JsonValue>, workspace: Workspace) {
  const uri = metaschemaUriOf(file, declared, workspace);
  if (dialectOfUri(uri)) return true;
  // Telling what a file is must not cost a request.
  if (!known.has(uri) && workspace.host.isLocal(uri)) {
    const loaded = await workspace.loader.load(uri);
    known.set(uri, loaded && "value" in loaded ? loaded.value : null);
  }
  const metaschema = known.get(uri);
  return metaschema ? isMetaschema(metaschema) : hasSchemaStructure(valueOf(file));
}

/** What the found files refer to. The texts of data files were not kept, so they are read again. */
function mentionsIn(found: readonly FoundFile[], candidates: readonly Candidate[], { host }: Workspace): Mentions {
  const texts = new Map(candidates.map(({ file }) => [file.uri, file.text]));
  const mentions = new Mentions((uri) => host.isLocal(uri) && host.kindAt(uri) === "file");
  for (const { uri } of found) mentions.read(uri, texts.get(uri) ?? host.readText(uri).text);
  return mentions;
}

const isLeftOut = ({ found, recognition }: Candidate, takes: DescriptionTest): boolean =>
  recognition.kind === "description" && !takes(found.uri);

const namesReferredBy = (candidates: readonly Candidate[], takes: DescriptionTest): Set<string> =>
  new Set(candidates.flatMap((each) => (isLeftOut(each, takes) ? [] : referredNames(each.file.text))));

async function examineAll(
  found: readonly FoundFile[],
  workspace: Workspace,
  takes: DescriptionTest,
): Promise<(Candidate | Passed)[]> {
  const { log } = workspace;
  const all: (Candidate | Passed)[] = [];
  for (const each of found) {
    log.progress("Reading", all.length, found.length);
    // The verbose log says just why each file is no schema, which takes its value or its syntax error.
    all.push(await examine(each, workspace, log.isVerbose ? undefined : takes));
  }

  const candidates = all.filter(isCandidate);
  const metaschemas = metaschemaNames(candidates, workspace);
  let referred: Set<string> | undefined;
  // A search that finds no schema names the first file that is data beyond doubt.
  let needsExample = !candidates.some(({ recognition }) => recognition.kind === "schema");
  for (const [at, examined] of all.entries()) {
    if (isCandidate(examined)) continue;
    const { glance, found: each } = examined;
    const matters =
      (glance && isAmong(metaschemas, each.uri, [glance.id])) ||
      (glance?.kind === "unlikely" &&
        (needsExample || (referred ??= namesReferredBy(candidates, takes)).has(fileNameOf(each.uri))));
    const final = (all[at] = matters ? await examine(each, workspace) : examined);
    if (!isCandidate(final) && final.kind === "data") needsExample = false;
  }
  return all;
}

async function readSchemas(
  found: readonly FoundFile[],
  workspace: Workspace,
  others: readonly DocumentInput[],
  onSkip: OnSkip,
  takes: DescriptionTest = () => false,
  /** All files of the search, if only some are read. */
  around = found,
): Promise<Candidate[]> {
  const skip = (uri: string, reason: string): void => onSkip(uri, "data", reason);
  const all = await examineAll(found, workspace, takes);
  for (const each of all) if (!isCandidate(each) && each.kind === "data") skip(each.found.uri, each.reason);

  const candidates = all.filter(isCandidate);
  const schemas: Candidate[] = [];
  let known: Map<string, JsonValue> | undefined;
  let mentions: Mentions | undefined;
  let referred: Set<string> | undefined;
  for (const candidate of all) {
    if (!isCandidate(candidate)) {
      if (candidate.kind === "description") onSkip(candidate.found.uri, candidate.kind, candidate.reason);
      continue;
    }
    const { file, recognition } = candidate;
    if (recognition.kind === "declared") {
      known ??= valuesByUri([...others, ...possibleMetaschemas(candidates, workspace)]);
      if (await hasMetaschema(file, recognition.metaschema, known, workspace)) schemas.push(candidate);
      else skip(file.uri, `it is an instance of ${recognition.metaschema}`);
    } else if (recognition.kind === "doubtful") {
      referred ??= namesReferredBy(candidates, takes);
      if (referred.has(fileNameOf(file.uri))) schemas.push(candidate);
      else skip(file.uri, `${recognition.reason}, and no schema refers to it`);
    } else if (recognition.kind === "likely") {
      mentions ??= mentionsIn(around, candidates, workspace);
      if (mentions.has(file.uri, idOf(valueOf(file)))) schemas.push(candidate);
      else skip(file.uri, `${recognition.reason}, and nothing refers to it`);
    } else if (isLeftOut(candidate, takes)) {
      onSkip(file.uri, "description", AN_API_DESCRIPTION);
    } else schemas.push(candidate);
  }
  return schemas;
}

export async function readStdinFile(workspace: Workspace): Promise<SchemaFile> {
  const read = await textOfStream(workspace.host.stdin());
  return Object.assign(await schemaFileOf(workspace.stdinUri, read, workspace), { isStdin: true });
}

/** Such as `.schema`, or nothing for a name without an ending, as `--extension` takes it. */
export const endingOf = (uri: string): string => /\.[^.]*$/.exec(fileNameOf(uri))?.[0].toLowerCase() ?? "";

/** The schemas that a search passes over because their names have no ending, or one such as `.schema`. */
export async function findOddlyNamed(inputs: readonly string[], workspace: Workspace): Promise<SchemaFile[]> {
  const alsoFinds = (uri: string): boolean => /^$|schema/.test(endingOf(uri));
  const found = findInputs(inputs, workspace, { extensions: [], findsData: true, alsoFinds, onSkip() {} });
  const odd = found.filter(({ uri, isNamed, folderError }) => alsoFinds(uri) && !isNamed && !folderError);
  const schemas = await readSchemas(odd, workspace, [], () => {});
  return schemas.map(({ file }) => file).filter(({ parsed }) => !(parsed instanceof SyntaxFault));
}

async function warnOfNoSchema(inputs: readonly string[], { summary }: Skipped, workspace: Workspace): Promise<void> {
  const { log, words } = workspace;
  const name = workspace.nameOf(inputs[0] === undefined ? defaultRoot(workspace) : workspace.uriOf(inputs[0]));
  const where = inputs.length > 1 ? "" : ` in ${name === "." ? "the working directory" : name}`;
  const [odd] = await findOddlyNamed(inputs, workspace);
  const help = odd
    ? `${odd.name} looks like a schema: to find such names, add ${quote(endingOf(odd.uri))} to ${words.extensionOption}`
    : summary && !log.isVerbose && words.seeSkipped;
  log.warn(`found no schema${where}${summary && `; passed over ${summary}`}`, help || undefined);
}

/**
 * The schemas that a command's inputs stand for. A named file always counts; in folders and globs, data is passed
 * over, and so is an API description unless `takesDescription` says otherwise. `references` may hold the metaschemas
 * that tell which is which.
 */
export async function findSchemas(
  inputs: readonly string[],
  workspace: Workspace,
  references: readonly DocumentInput[] = [],
  takesDescription?: DescriptionTest,
): Promise<SchemaFile[]> {
  const skipped = new Skipped(workspace);
  const found = findInputs(inputs, workspace, { extensions: SCHEMA_EXTENSIONS, onSkip: skipped.add });
  const stdin = inputs.includes(STDIN) ? [await readStdinFile(workspace)] : [];
  const onDisk = found.filter((file) => file.uri !== stdin[0]?.uri);
  const schemas = await readSchemas(onDisk, workspace, references, skipped.add, takesDescription);
  for (const { file, found } of schemas) workspace.schemaUris.set(found.realUri, file.uri);
  if (schemas.length + stdin.length === 0) await warnOfNoSchema(inputs, skipped, workspace);
  return [...stdin, ...schemas.map(({ file }) => file)];
}

/**
 * Those of the schemas that a run without inputs finds which may bear on some files. Nothing if it takes the whole
 * search to tell whether the project has any.
 */
export async function findSchemasAround(
  given: Neighbourhood["given"],
  workspace: Workspace,
  references: readonly DocumentInput[],
  takesDescription: DescriptionTest = () => false,
): Promise<SchemaFile[] | undefined> {
  const found = findInputs([], workspace, { extensions: SCHEMA_EXTENSIONS, onSkip() {} });
  const neighbourhood = { given, references: references.map(({ uri }) => uri), takesDescription };
  const { related, witness } = await relatedAmong(found, neighbourhood, workspace);
  const read = (files: FoundFile[]): Promise<Candidate[]> =>
    readSchemas(files, workspace, references, () => {}, takesDescription, found);
  const schemas = await read(related);
  if (schemas.length === 0 && !(witness && (await read([witness]))[0]?.recognition.kind === "schema")) return undefined;
  for (const { file, found: each } of schemas) workspace.schemaUris.set(each.realUri, file.uri);
  return schemas.map(({ file }) => file);
}

/** The schemas and API descriptions among the inputs, in one version of a project. That may well have none. */
export async function findVersions(inputs: readonly string[], workspace: Workspace): Promise<SchemaFile[]> {
  const { add: onSkip } = new Skipped(workspace);
  const found = findInputs(inputs, workspace, { extensions: SCHEMA_EXTENSIONS, onSkip, mayMiss: true });
  return (await readSchemas(found, workspace, [], onSkip, () => true)).map(({ file }) => file);
}

/** The schemas of the option `resolve`, which answer references and are not checked. */
export async function findReferences(workspace: Workspace, { mayMiss = false } = {}): Promise<DocumentInput[]> {
  const found = findFiles(workspace.options.resolve ?? [], workspace, {
    extensions: SCHEMA_EXTENSIONS,
    seesIgnored: true,
    mayMiss,
  });
  const documents: DocumentInput[] = [];
  for (const each of found) {
    const file = await readParsed(workspace.host, each.uri);
    const { parsed, text } = file;
    if (!(parsed instanceof SyntaxFault)) {
      const { value } = parsed;
      // A file without an id is found by its path when a reference asks for it.
      if (!each.isNamed && idOf(value) === undefined && /^(data|description)$/.test(recognise(each.uri, value).kind))
        continue;
      documents.push({ uri: each.uri, value, defaultDialect: workspace.defaultDialectOf(each.uri) });
      continue;
    }
    const problem = syntaxProblem(file, parsed);
    if (each.isNamed) throw problem;
    if (isBrokenSchema(each.uri, text)) workspace.log.warn(parsed.message, "references can't reach it", problem.place);
  }
  return documents;
}
