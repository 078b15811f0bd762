import { inputProblem, placeOfValue, Problem, syntaxProblem } from "../../diagnostic/index.js";
import { toPointer, type JsonValue } from "../../json/index.js";
import { quickTestOf } from "../../regex/effort.js";
import { PatternMatcher } from "../../regex/matcher.js";
import { Project, type DocumentInput, type Subschema } from "../../schema/index.js";
import { SyntaxFault, type Source } from "../../syntax/index.js";
import { fileNameOf, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import { deadEnd, dialectObstacle, obstacleOf, reachableObstacle, type Obstacle } from "../../validate/obstacle.js";
import {
  validateInstances,
  type InstanceOptions,
  type InstanceResult,
  type Undecided,
} from "../../validate/validate-instance.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import { findReferences } from "../discovery/schemas.js";
import { readParsed } from "../file-text.js";
import type { Host } from "../host.js";
import type { Workspace } from "../workspace.js";
import { idLookup, projectIdLookup, type IdLookup } from "./ids.js";
import type { DataFile, Instance } from "./instances.js";
import { Warnings } from "./warnings.js";

/** From here on, analysing a pattern costs less than the time limits that it spares. */
const MANY_MATCHES = 100;

/** What came of an instance. An `error` is a file that doesn't parse, or a schema that gives no verdict. */
export type Outcome = Exclude<InstanceResult, Undecided> | { kind: "error"; error: Problem };

export function faultProblem({ file, excerpt }: Instance, fault: SyntaxFault): Problem {
  return inputProblem(fault.message, { uri: file.uri, ...excerpt.lines.position(fault.span.start) }, fault.help);
}

/** Why the file at a URI doesn't parse, if it is there. */
export async function faultIn(uri: string, host: Host): Promise<Problem | undefined> {
  if (host.kindAt(uri) !== "file") return undefined;
  const file = await readParsed(host, uri);
  return file.parsed instanceof SyntaxFault ? syntaxProblem(file, file.parsed) : undefined;
}

/** The schemas of a run. Each is loaded and compiled once, when a file first asks for it. */
export class Validator {
  readonly project: Project;
  /** The texts of the remote documents, by URI. */
  readonly fetched = new Map<string, Source>();
  readonly #schemas = new Map<string, Subschema | Problem>();
  readonly #errors = new Map<string, Problem>();
  readonly #warnings: Warnings;
  #inputWithId: IdLookup | undefined;

  constructor(
    readonly workspace: Workspace,
    references: readonly DocumentInput[],
    schemaWithId = projectIdLookup(workspace),
  ) {
    const { host, loader, log } = workspace;
    this.#warnings = new Warnings(workspace);
    const load: typeof loader.load = async (uri, from) => {
      // A remote schema never reaches a local file.
      const isFixed = uri.startsWith("file:") || (from !== undefined && isRemoteUri(from));
      const place = isFixed ? uri : ((await this.#inputWithId?.(uri)) ?? (await schemaWithId(uri)) ?? uri);
      const loaded = await loader.load(place, from);
      if (loaded && "value" in loaded) log.verbose(`loaded ${workspace.nameOf(place)}`);
      if (loaded && "value" in loaded && loaded.source) this.fetched.set(loaded.uri, loaded.source);
      const fault = loaded && "reason" in loaded ? await faultIn(place, host) : undefined;
      return fault ? { reason: workspace.placed(fault) } : loaded;
    };
    const patterns = new PatternMatcher(loader.timebox, (pattern) => quickTestOf(pattern, MANY_MATCHES));
    this.project = new Project({ ...loader, load }, { patterns });
    for (const reference of references) this.project.add(reference);
  }

  /** Lets an id lead to the schema among these files that has it, whether or not another file has loaded that yet. */
  findIdsAmong(files: readonly DataFile[]): void {
    this.#inputWithId = idLookup(() => files, this.workspace.host);
  }

  /**
   * The subschema at an absolute URI, as the file at `from` means it. Its dead references show when they are used.
   * `referrer` is the document in which the URI is written.
   */
  async schemaAt(uri: string, from?: string, referrer = from): Promise<Subschema | Problem> {
    const [address, fragment] = splitFragment(uri);
    const redirected = this.workspace.loader.redirect(resolveUri(address), from);
    const wanted = redirected === undefined ? uri : `${splitFragment(redirected)[0]}#${fragment}`;
    const known = this.#schemas.get(wanted);
    // Another referrer may have the headers or the hosts that a fetch needs.
    if (known && !(known instanceof Problem && isRemoteUri(wanted))) return known;
    const schema = await this.#load(wanted, referrer);
    if (!(known && schema instanceof Problem && schema.message === known.message)) this.#schemas.set(wanted, schema);
    return this.#schemas.get(wanted)!;
  }

  /** As `schemaAt`, but every reference that an instance could follow must resolve. Throws if it is unusable. */
  async wholeSchemaAt(uri: string, from?: string): Promise<Subschema> {
    const schema = await this.schemaAt(uri, from);
    if (schema instanceof Problem) throw schema;
    const obstacle = reachableObstacle(schema);
    if (obstacle) throw await this.problemOf(obstacle);
    return schema;
  }

  /** A folder may hold the configuration, and the schemas that are loaded so far, beside the data. */
  isData({ isNamed, uri }: DataFile): boolean {
    return isNamed || (!this.project.documents.has(uri) && fileNameOf(uri) !== CONFIGURATION_NAME);
  }

  async judge(instance: Instance, schema: Subschema | Problem, options: InstanceOptions): Promise<Outcome> {
    if (!(schema instanceof Problem)) return (await this.judgeAll([instance], schema, options))[0]!;
    const { parsed } = instance;
    return { kind: "error", error: parsed instanceof SyntaxFault ? faultProblem(instance, parsed) : schema };
  }

  /** Many small instances are cheaper together than one by one. */
  async judgeAll(instances: readonly Instance[], schema: Subschema, options: InstanceOptions): Promise<Outcome[]> {
    const values: JsonValue[] = [];
    for (const { parsed } of instances) if (!(parsed instanceof SyntaxFault)) values.push(parsed.value);
    const checkFormat = instances[0] && (await this.workspace.plugins.formatCheckFor(instances[0].file.uri));
    const results = (
      await validateInstances(schema, values, checkFormat ? { ...options, checkFormat } : options)
    ).reverse();
    const outcomes: Outcome[] = [];
    for (const instance of instances) {
      if (instance.parsed instanceof SyntaxFault) {
        outcomes.push({ kind: "error", error: faultProblem(instance, instance.parsed) });
        continue;
      }
      const result = results.pop()!;
      outcomes.push(
        result.kind === "undecided" ? { kind: "error", error: await this.problemOf(obstacleOf(result)) } : result,
      );
    }
    return outcomes;
  }

  warnAbout(instance: Instance, outcome: Outcome): void {
    this.#warnings.aboutText(instance);
    if (outcome.kind === "valid" && outcome.deprecated) this.#warnings.aboutDeprecated(instance, outcome.deprecated);
  }

  async #load(uri: string, referrer: string | undefined): Promise<Subschema | Problem> {
    const resolution = await this.project.locate(uri, referrer);
    if (resolution.kind === "found" && resolution.node) {
      const obstacle = dialectObstacle(resolution.node);
      return obstacle ? this.problemOf(obstacle) : resolution.node;
    }
    const [address] = splitFragment(uri);
    const fault = resolution.kind === "no-document" ? await faultIn(address, this.workspace.host) : undefined;
    return fault ?? this.problemOf(deadEnd(this.workspace.nameOf(uri), address, resolution));
  }

  /** A project keeps values only, so the file is read again for the position. */
  async problemOf({ message, at, unfetched }: Obstacle): Promise<Problem> {
    const help = unfetched && this.workspace.words.allowNetworkOrCopy;
    if (!at) return new Problem("schema", message, help);
    const where = `${at.node.document.uri}#${toPointer(at.path)}`;
    const known = this.#errors.get(`${where} ${message}`);
    if (known) return known;
    const [{ uri }, { host }] = [at.node.document, this.workspace];
    const parsed = host.kindAt(uri) === "file" ? (await readParsed(host, uri)).parsed : undefined;
    const place = parsed && !(parsed instanceof SyntaxFault) ? placeOfValue(uri, parsed, at.path) : undefined;
    const error = new Problem("schema", place ? message : `${message} (at ${where})`, help, place);
    this.#errors.set(`${where} ${message}`, error);
    return error;
  }
}

/** A validator that knows the workspace's references. */
export async function openValidator(workspace: Workspace): Promise<Validator> {
  return new Validator(workspace, await findReferences(workspace));
}
