import {
  CHANGE_SUMMARIES,
  compareSchemas,
  verdictOfChanges,
  type ChangeId,
  type CompatSettings,
  type SchemaChange,
  type SchemaPlace,
} from "../../compat/index.js";
import {
  diagnosticAt,
  FILE_START,
  locationOf,
  type ChangeReport,
  type ComparisonReport,
  type Diagnostic,
  type DiagnosticKind,
} from "../../diagnostic/index.js";
import { stringify, toPointer, type Path } from "../../json/index.js";
import { Subschema, type DocumentInput } from "../../schema/index.js";
import type { Source } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import { reachableObstacles, type Obstacle } from "../../validate/obstacle.js";
import { withFormats } from "../../validate/verdict.js";
import { ownersAround } from "../discovery/owners.js";
import type { SchemaFile } from "../discovery/schemas.js";
import type { Workspace } from "../workspace.js";
import { acceptanceIn } from "./accepted.js";
import type { FilePair, MatchedFiles } from "./match-files.js";
import { Side, type Fault } from "./side.js";

const LONGEST_WITNESS = 400;
const SEVERITIES = { break: "error", unknown: "warning", note: "note" } as const;

type Place = Pick<ChangeReport, "file"> & Pick<Diagnostic, "path" | "range" | "mark">;

const kindOf = (id: ChangeId): DiagnosticKind => ({ id, summary: CHANGE_SUMMARIES[id], why: "", severity: "error" });

function helpOf({ witness, direction, entryPoint }: SchemaChange): string | undefined {
  if (!witness) return undefined;
  const text = stringify(witness.value);
  const shown =
    text.length > LONGEST_WITNESS ? `${text.slice(0, LONGEST_WITNESS)}… (the JSON report has all of it)` : text;
  const subject = entryPoint ? code(toPointer(entryPoint)) : "schema";
  const [accepting, refusing] = direction === "backward" ? ["old", "new"] : ["new", "old"];
  return `the ${accepting} ${subject} accepts this, and the ${refusing} one refuses it: ${shown}`;
}

function placeIn(file: SchemaFile, path: Path): Place {
  const { key, value } = (file.parsed as Source).locate(path);
  return {
    file,
    ...locationOf(path, file.parsed as Source),
    mark: key ?? (path.length > 0 ? value : { start: value.start, end: value.start + 1 }),
  };
}

/** Where a schema can't be read further. A remote reference is no obstacle: both versions mean the same by it. */
function obstaclesOf(top: Subschema): Obstacle[] {
  const { roots, embedding } = top.document;
  return [...reachableObstacles(embedding ? roots : [top])].filter(({ unfetched }) => unfetched === undefined);
}

export interface Sides {
  older: Side;
  newer: Side;
}

class FileComparer {
  readonly #whyAccepted: ReturnType<typeof acceptanceIn>;

  constructor(
    private readonly sides: Sides,
    private readonly settings: CompatSettings,
  ) {
    this.#whyAccepted = acceptanceIn(sides.newer.workspace);
  }

  async compare({ older, newer, uri }: FilePair): Promise<ComparisonReport> {
    const names = { uri, name: this.sides.newer.workspace.nameOf(uri), oldUri: older.uri };
    if (!newer) {
      const changes = this.settings.mode === "forward" ? [] : [this.#removal(names)];
      return { ...names, verdict: changes.length > 0 ? "breaking" : "compatible", wasCompared: true, changes };
    }
    const [oldTop, newTop] = [this.sides.older.topOf(older), this.sides.newer.topOf(newer)];
    const unusable = (fault: Fault, side: "old" | "new"): ComparisonReport => {
      const { file, mark, help } = fault;
      const diagnostic = diagnosticAt(
        mark,
        kindOf("unusable_schema"),
        `the ${side} schema doesn't load: ${fault.message}`,
        { help },
      );
      const change: ChangeReport = {
        file,
        diagnostic,
        direction: "backward",
        witness: undefined,
        entryPoint: undefined,
        accepted: undefined,
      };
      return { ...names, verdict: "unknown", wasCompared: false, changes: [change] };
    };
    if (!(newTop instanceof Subschema)) return unusable(newTop, "new");
    if (!(oldTop instanceof Subschema)) return unusable(oldTop, "old");
    if (oldTop.document.isSchema !== newTop.document.isSchema) {
      return unusable({ message: "only one of the two is an API description", file: newer, mark: FILE_START }, "new");
    }
    const [oldObstacles, newObstacles] = [obstaclesOf(oldTop), obstaclesOf(newTop)];
    const inNew = await this.#ownFault(newObstacles, oldObstacles, newer, this.sides.newer);
    if (inNew) return unusable(inNew, "new");
    const inOld = await this.#ownFault(oldObstacles, newObstacles, older, this.sides.older);
    if (inOld) return unusable(inOld, "old");

    const found = compareSchemas(oldTop, newTop, this.settings);
    const changes: ChangeReport[] = [];
    for (const change of found) changes.push(await this.#reportOf(change, newer));
    return { ...names, verdict: verdictOfChanges(found), wasCompared: true, changes };
  }

  /** What both versions have alike is no change, and `lint` reports it. */
  async #ownFault(
    own: readonly Obstacle[],
    others: readonly Obstacle[],
    top: SchemaFile,
    side: Side,
  ): Promise<Fault | undefined> {
    const shared = new Set(others.map(({ message }) => message));
    const { message, at } = own.find((obstacle) => !shared.has(obstacle.message)) ?? {};
    if (message === undefined) return undefined;
    const file = at && (await side.fileAt(at.node.document.uri));
    return file ? { message, file, mark: placeIn(file, at.path).mark } : { message, file: top, mark: FILE_START };
  }

  #removal({ uri, name }: { uri: string; name: string }): ChangeReport {
    const place = { file: { uri, name, text: "" }, path: [], range: FILE_START, mark: FILE_START };
    const change = {
      id: "schema_removed",
      direction: "backward",
      weight: "break",
      message: "the schema is gone",
    } as const;
    return this.#accepting(change, place, "data and other schemas may still name it");
  }

  async #reportOf(change: SchemaChange, top: SchemaFile): Promise<ChangeReport> {
    const { node, at } = change;
    const file = await this.sides.newer.fileAt(node.document.uri);
    return this.#accepting(change, file ? placeIn(file, [...node.path, ...at]) : placeIn(top, []), helpOf(change));
  }

  #accepting(
    change: Omit<SchemaChange, keyof SchemaPlace>,
    { file, path, range, mark }: Place,
    help: string | undefined,
  ): ChangeReport {
    const { id, weight, direction, witness, entryPoint } = change;
    const accepted = weight === "note" ? undefined : this.#whyAccepted(file.uri, id, path);
    const message = accepted === undefined ? change.message : `${change.message} (accepted: ${accepted})`;
    const severity = accepted === undefined ? SEVERITIES[weight] : "note";
    const diagnostic = diagnosticAt(mark, kindOf(id), message, { path, range, help, severity });
    return { file, diagnostic, direction, witness, entryPoint, accepted };
  }
}

export interface Version {
  workspace: Workspace;
  references: readonly DocumentInput[];
}

/** Compares each pair of files. One that doesn't load is reported, and the others are still compared. */
export async function compareFiles(
  { pairs, added }: MatchedFiles,
  { older, newer }: { older: Version; newer: Version },
  given: CompatSettings,
): Promise<ComparisonReport[]> {
  const oldFiles = pairs.map((pair) => pair.older);
  const newFiles = [...pairs.flatMap((pair) => pair.newer ?? []), ...added];
  // Read without its description, a fragment that is a map of schemas would accept everything in both versions.
  const [before, after] = [
    await ownersAround(oldFiles, older.workspace),
    await ownersAround(newFiles, newer.workspace),
  ];
  // An old copy that was saved elsewhere has no description, and both must be read alike.
  const agree = pairs.every(
    (pair) => !pair.newer || before.fragments.has(pair.older.uri) === after.fragments.has(pair.newer.uri),
  );
  const sides: Sides = {
    older: new Side(older.workspace, [...older.references, ...(agree ? before.descriptions : [])], oldFiles),
    newer: new Side(newer.workspace, [...newer.references, ...(agree ? after.descriptions : [])], newFiles),
  };
  await sides.older.link();
  await sides.newer.link();
  const comparer = new FileComparer(sides, given.assertFormats ? await withFormats(given) : given);
  const reports: ComparisonReport[] = [];
  for (const pair of pairs) {
    newer.workspace.log.progress("Comparing", reports.length, pairs.length);
    reports.push(await comparer.compare(pair));
  }
  return reports;
}
