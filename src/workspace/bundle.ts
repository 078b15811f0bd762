import { BundleFailure, bundleSchema, type BundleSettings } from "../bundle/index.js";
import { placeOfValue, Problem, STDIN, STDIN_URI, syntaxProblem, usageProblem } from "../diagnostic/index.js";
import { equal } from "../json/index.js";
import { rootIdOf } from "../schema/graph/relative-ids.js";
import type { DocumentInput, SchemaDocument, Subschema } from "../schema/index.js";
import { SyntaxFault, type Source } from "../syntax/index.js";
import { code, isAbsoluteUri, splitFragment } from "../text/index.js";
import type { Obstacle } from "../validate/obstacle.js";
import { idLookupAround, type OnRival } from "./data/ids.js";
import { namedSchemaUri } from "./data/schema-uri.js";
import { faultIn, Validator } from "./data/validator.js";
import { findReferences, readStdinFile } from "./discovery/schemas.js";
import { readParsed, type ParsedFile } from "./file-text.js";
import type { Host } from "./host.js";
import type { Workspace } from "./workspace.js";

export interface Bundled {
  text: string;
  /** The files and addresses that were read for it. */
  inputs: string[];
}

async function entryAt(uri: string, validator: Validator): Promise<Subschema> {
  const entry = await validator.schemaAt(uri);
  if (entry instanceof Problem) throw entry;
  if (!entry.parent) return entry;
  throw usageProblem("a bundle starts at a whole schema, not at a place inside one", "leave the `#` and the rest out");
}

/** Its id, if that is absolute. */
async function idOfEntry(schema: ParsedFile | string, host: Host): Promise<string | undefined> {
  if (typeof schema === "string" && host.kindAt(schema) !== "file") return undefined;
  const { uri, parsed } = typeof schema === "string" ? await readParsed(host, schema) : schema;
  const id = parsed instanceof SyntaxFault ? undefined : rootIdOf({ uri, value: parsed.value });
  return id && isAbsoluteUri(id) ? id : undefined;
}

/** The text of standard input can't be read again for a position. */
async function placed(obstacle: Obstacle, validator: Validator, given: ParsedFile | undefined): Promise<Problem> {
  const [problem, { at, message }] = [await validator.problemOf(obstacle), obstacle];
  if (!given || at?.node.document.uri !== given.uri || given.parsed instanceof SyntaxFault) return problem;
  return new Problem(problem.kind, message, problem.help, placeOfValue(given.uri, given.parsed, at.path));
}

/** A part that doesn't parse is bad input, and no mere dead reference. */
async function problemOf(
  failure: BundleFailure,
  validator: Validator,
  given: ParsedFile | undefined,
): Promise<Problem> {
  const { kind, obstacle, help } = failure;
  const { at } = obstacle;
  const dead = kind === "schema" ? at?.node.references.find(({ keyword }) => keyword === at.path.at(-1)) : undefined;
  const fault = dead && (await faultIn(dead.uri, validator.workspace.host));
  const problem = fault ?? (await placed(obstacle, validator, given));
  const lacksPlace = dead?.resolution.kind === "no-document" && dead.from.document.uri === STDIN_URI;
  const ofStdin = lacksPlace ? validator.workspace.words.nameStdin : undefined;
  return new Problem(fault?.kind ?? kind, problem.message, help ?? problem.help ?? ofStdin, problem.place);
}

/** Bundles the schema in a file that has been read, or at a URI. Its notes go to the log. */
export async function bundleOf(
  schema: ParsedFile | string,
  references: readonly DocumentInput[],
  workspace: Workspace,
  settings: BundleSettings,
): Promise<Bundled> {
  const { host, log } = workspace;
  const [uri, given] = typeof schema === "string" ? [schema] : [schema.uri, schema];
  const own: DocumentInput[] = [];
  if (given) {
    if (given.parsed instanceof SyntaxFault) throw syntaxProblem(given, given.parsed);
    own.push({ uri, value: given.parsed.value, defaultDialect: workspace.defaultDialectOf(uri) });
  }
  const warnOfRival: OnRival = (id, chosen, rival) => {
    const message = `${workspace.nameOf(rival)} has the id ${code(id)} too, and the bundle takes this file`;
    log.warn(message, "choose one with `--resolve`", { uri: chosen });
  };
  const [address] = splitFragment(uri);
  const ownId = await idOfEntry(given ?? address, host);
  // An earlier bundle has the id of the entry and those of all its parts, and must not stand in for them.
  const others = references.filter((each) => !ownId || each.uri === address || rootIdOf(each) !== ownId);
  const validator = new Validator(workspace, [...own, ...others], idLookupAround(address, workspace, warnOfRival));

  // A project keeps values only, so a file is read again.
  async function textOf(document: SchemaDocument): Promise<Source | undefined> {
    if (validator.fetched.has(document.uri)) return validator.fetched.get(document.uri);
    const isFile = host.kindAt(document.uri) === "file";
    const file = document.uri === given?.uri ? given : isFile ? await readParsed(host, document.uri) : undefined;
    const parsed = file?.parsed instanceof SyntaxFault ? undefined : file?.parsed;
    return parsed && equal(parsed.value, document.value) ? parsed : undefined;
  }

  try {
    const { text, documents, notes } = await bundleSchema(await entryAt(uri, validator), settings, textOf);
    for (const note of notes) {
      const { message, place } = await placed(note, validator, given);
      log.warn(message, note.help, place);
    }
    for (const document of documents.slice(1)) log.verbose(`embedded ${workspace.nameOf(document.uri)}`);
    const metaschemas = documents.flatMap(({ resources }) => resources.flatMap((each) => each.metaschemaUri ?? []));
    return { text, inputs: [...documents.map((document) => document.uri), ...metaschemas] };
  } catch (error) {
    throw error instanceof BundleFailure ? await problemOf(error, validator, given) : error;
  }
}

/** Bundles the schema that a user names. It refuses if `output`, a path, is one of the files that it needs. */
export async function bundleNamed(
  name: string,
  output: string | undefined,
  workspace: Workspace,
  settings: BundleSettings,
): Promise<string> {
  const { host, options } = workspace;
  const target = output === undefined ? undefined : workspace.uriOf(output);
  const isTarget = (uri: string): boolean =>
    target !== undefined && host.isLocal(uri) && host.realUriOf(uri) === host.realUriOf(target);
  const schema = name === STDIN ? await readStdinFile(workspace) : namedSchemaUri(name, workspace);
  const references = (await findReferences(workspace)).filter(({ uri }) => !isTarget(uri));
  const { text, inputs } = await bundleOf(schema, references, workspace, settings);
  const configurations = inputs.flatMap((uri) => workspace.configurationOf(uri)?.uri ?? []);
  const named = (options.resolve ?? []).map((path) => workspace.uriOf(path));
  if (![...inputs, ...configurations, ...named].some(isTarget)) return text;
  throw new Problem("usage", "the bundle would overwrite one of its inputs", "write it to another file", {
    uri: target!,
  });
}
