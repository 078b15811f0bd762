import path from "node:path";
import { toPointer } from "../../json/index.js";
import { pathOf, uriOf } from "../../node/paths.js";
import { parseText, readText, statOf } from "../../node/read.js";
import { Project, type DocumentInput, type Subschema } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { code, isRemoteUri, maskCredentials, resolveUri, splitFragment } from "../../text/index.js";
import { deadEnd, dialectObstacle, obstacleOf, reachableObstacle, type Obstacle } from "../../validate/obstacle.js";
import {
  validateInstances,
  type InstanceOptions,
  type InstanceResult,
  type Undecided,
} from "../../validate/validate-instance.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import { isUri } from "../config/dialect.js";
import { CliError, EXIT, inputError, placeAt, placeOf } from "../errors.js";
import type { Workspace } from "../workspace.js";
import { placed } from "./diagnostics.js";
import { idLookup } from "./ids.js";
import type { DataFile, Instance } from "./instances.js";

/** What came of an instance. An `error` is a file that doesn't parse, or a schema that gives no verdict. */
export type Outcome = Exclude<InstanceResult, Undecided> | { kind: "error"; error: CliError };

/** The URI of a schema that a user names by a URI, or by a path with an optional fragment. */
export function schemaUriOf(given: string, folder: string): string {
  if (isUri(given)) return given;
  if (statOf(path.resolve(folder, given))) return uriOf(path.resolve(folder, given));
  const [address, fragment] = splitFragment(given);
  const file = path.resolve(folder, address);
  // It may be percent-encoded, as a URI reference is.
  const uri =
    statOf(file) || path.isAbsolute(address) ? uriOf(file) : resolveUri(address, uriOf(path.join(folder, path.sep)));
  return fragment === "" ? uri : `${uri}#${fragment}`;
}

/** As `schemaUriOf`, for a schema on the command line: a file that isn't there is an input error. */
export function namedSchemaUri(given: string, cwd: string): string {
  const uri = schemaUriOf(given, cwd);
  const filePath = isUri(given) ? undefined : pathOf(splitFragment(uri)[0]);
  if (filePath === undefined || statOf(filePath)?.isFile()) return uri;
  throw inputError(statOf(filePath) ? "the schema must be a regular file" : "no such file", { filePath });
}

export function faultError({ file, excerpt }: Instance, fault: SyntaxFault): CliError {
  const position = excerpt.lines.position(fault.span.start);
  return inputError(fault.message, { filePath: file.path ?? file.name, ...position }, fault.help);
}

/** Why the file at a URI doesn't parse, if it is there. */
async function faultIn(uri: string): Promise<CliError | undefined> {
  const filePath = uri.startsWith("file:") ? pathOf(uri) : undefined;
  if (filePath === undefined || !statOf(filePath)?.isFile()) return undefined;
  const { parsed, text, isUnreadable } = await parseText(filePath, readText(filePath));
  if (!(parsed instanceof SyntaxFault)) return undefined;
  const place = isUnreadable ? { filePath } : placeAt(filePath, text, parsed.span.start);
  return inputError(parsed.message, place, parsed.help);
}

/** The schemas of a run. Each is loaded and compiled once, when a file first asks for it. */
export class Validator {
  readonly project: Project;
  readonly #schemas = new Map<string, Subschema | CliError>();
  readonly #errors = new Map<string, CliError>();
  #fileWithId: ReturnType<typeof idLookup> | undefined;

  constructor(
    readonly workspace: Workspace,
    references: readonly DocumentInput[],
  ) {
    const { host, terminal } = workspace;
    const load: typeof host.load = async (uri, from) => {
      // A remote schema never reaches a local file.
      const isFixed = uri.startsWith("file:") || (from !== undefined && isRemoteUri(from));
      const place = isFixed ? uri : ((await this.#fileWithId?.(uri)) ?? uri);
      const loaded = await host.load(place, from);
      if (loaded && "value" in loaded) terminal.verbose(`loaded ${this.nameOf(place)}`);
      const fault = loaded && "reason" in loaded ? await faultIn(place) : undefined;
      return fault ? { reason: placed(fault, terminal) } : loaded;
    };
    this.project = new Project({ ...host, load });
    for (const reference of references) this.project.add(reference);
  }

  /** Lets an id lead to the schema among these files that has it, whether or not another file has loaded that yet. */
  findIdsAmong(files: readonly DataFile[]): void {
    this.#fileWithId = idLookup(files);
  }

  nameOf(uri: string): string {
    const [address, fragment] = splitFragment(uri);
    const file = address.startsWith("file:") ? pathOf(address) : undefined;
    return file === undefined
      ? maskCredentials(uri)
      : this.workspace.terminal.nameOf(file) + (fragment && `#${fragment}`);
  }

  /**
   * The subschema at an absolute URI, as the file at `from` means it. Its dead references show when they are used.
   * `referrer` is the document in which the URI is written.
   */
  async schemaAt(uri: string, from?: string, referrer = from): Promise<Subschema | CliError> {
    const [address, fragment] = splitFragment(uri);
    const redirected = this.workspace.host.redirect(resolveUri(address), from);
    const wanted = redirected === undefined ? uri : `${splitFragment(redirected)[0]}#${fragment}`;
    const known = this.#schemas.get(wanted);
    // Another referrer may have the headers or the hosts that a fetch needs.
    if (known && !(known instanceof CliError && isRemoteUri(wanted))) return known;
    const schema = await this.#load(wanted, referrer);
    if (!(known && schema instanceof CliError && schema.message === known.message)) this.#schemas.set(wanted, schema);
    return this.#schemas.get(wanted)!;
  }

  /** As `schemaAt`, but every reference that an instance could follow must resolve. Throws if it is unusable. */
  async wholeSchemaAt(uri: string, from?: string): Promise<Subschema> {
    const schema = await this.schemaAt(uri, from);
    if (schema instanceof CliError) throw schema;
    const obstacle = reachableObstacle(schema);
    if (obstacle) throw await this.#errorOf(obstacle);
    return schema;
  }

  /** A folder may hold the configuration, and the schemas that are loaded so far, beside the data. */
  isData({ isNamed, uri, name }: DataFile): boolean {
    return isNamed || (!this.project.documents.has(uri) && path.basename(name) !== CONFIGURATION_NAME);
  }

  async judge(instance: Instance, schema: Subschema | CliError, options: InstanceOptions): Promise<Outcome> {
    if (!(schema instanceof CliError)) return (await this.judgeAll([instance], schema, options))[0]!;
    const { parsed } = instance;
    return { kind: "error", error: parsed instanceof SyntaxFault ? faultError(instance, parsed) : schema };
  }

  /** Many small instances are cheaper together than one by one. */
  async judgeAll(instances: readonly Instance[], schema: Subschema, options: InstanceOptions): Promise<Outcome[]> {
    const values = instances.flatMap(({ parsed }) => (parsed instanceof SyntaxFault ? [] : [parsed.value]));
    const results = (await validateInstances(schema, values, options)).reverse();
    const outcomes: Outcome[] = [];
    for (const instance of instances) {
      if (instance.parsed instanceof SyntaxFault) {
        outcomes.push({ kind: "error", error: faultError(instance, instance.parsed) });
        continue;
      }
      this.#warnOfRepeatedKey(instance);
      const result = results.pop()!;
      outcomes.push(
        result.kind === "undecided" ? { kind: "error", error: await this.#errorOf(obstacleOf(result)) } : result,
      );
    }
    return outcomes;
  }

  #warnOfRepeatedKey({ file, excerpt, repeatedKey }: Instance): void {
    if (!repeatedKey) return;
    const message = `the key ${code(String(repeatedKey.path.at(-1)))} is repeated, and only its last value is validated`;
    const place = { filePath: file.path ?? file.name, ...excerpt.lines.position(repeatedKey.span.start) };
    this.workspace.terminal.warn(message, undefined, place);
  }

  async #load(uri: string, referrer: string | undefined): Promise<Subschema | CliError> {
    const resolution = await this.project.locate(uri, referrer);
    if (resolution.kind === "found" && resolution.node) {
      const obstacle = dialectObstacle(resolution.node);
      return obstacle ? this.#errorOf(obstacle) : resolution.node;
    }
    const [address] = splitFragment(uri);
    const fault = resolution.kind === "no-document" ? await faultIn(address) : undefined;
    return fault ?? this.#errorOf(deadEnd(this.nameOf(uri), address, resolution));
  }

  /** A project keeps values only, so the file is read again for the position. */
  async #errorOf({ message, at, unfetched }: Obstacle): Promise<CliError> {
    const help = unfetched && "allow the network with `--http`, or give a copy with `--resolve`";
    if (!at) return new CliError(EXIT.schema, message, help);
    const where = `${at.node.document.uri}#${toPointer(at.path)}`;
    const known = this.#errors.get(`${where} ${message}`);
    if (known) return known;
    const filePath = pathOf(at.node.document.uri);
    const parsed =
      filePath && statOf(filePath)?.isFile() ? (await parseText(filePath, readText(filePath))).parsed : undefined;
    const place = parsed && !(parsed instanceof SyntaxFault) ? placeOf(filePath!, parsed, at.path) : undefined;
    const error = new CliError(EXIT.schema, place ? message : `${message} (at ${where})`, help, place);
    this.#errors.set(`${where} ${message}`, error);
    return error;
  }
}
