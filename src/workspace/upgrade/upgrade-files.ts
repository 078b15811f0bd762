import { entryOf } from "../../collections/maps.js";
import { Problem, syntaxProblem, type ProblemPlace } from "../../diagnostic/index.js";
import { Analysis, placeAfter, Refusal, Selection, type DocumentEdits, type Guards } from "../../engine/index.js";
import { toPointer, type Edit, type Path } from "../../json/index.js";
import { Project, type DocumentInput, type SchemaDocument } from "../../schema/index.js";
import { LineIndex, SyntaxFault, type Source } from "../../syntax/index.js";
import {
  changeOfMeaning,
  metaschemaRefusals,
  planUpgrade,
  type UpgradeRemark,
  type UpgradeSettings,
} from "../../upgrade/index.js";
import type { Change } from "../changes.js";
import type { SchemaFile } from "../discovery/schemas.js";
import type { Workspace } from "../workspace.js";
import { withEditorComments } from "./editor-comments.js";
import { inheritedDialects, splitsAround } from "./neighbours.js";
import { faultsOf, needsUpgrade, notesOnDialect, repeatsInTheWay } from "./obstacles.js";
import { referrersOf } from "./referrers.js";
import { suppressionsThatFollow } from "./suppressions.js";
import { TextPointers } from "./text-pointers.js";

export interface PlacedRemark extends UpgradeRemark {
  place: ProblemPlace;
}

export interface Upgraded {
  /** Unreadable files, unknown dialects and dead references. With any, nothing else was tried. */
  problems: Problem[];
  /** Unless all are notes, there are no changes. */
  remarks: PlacedRemark[];
  /** The files that took the new dialect. */
  changes: Change[];
  /** Other files, whose references follow what has moved. They must be written together with `changes`. */
  followers: Change[];
}

export interface Surroundings {
  workspace: Workspace;
  references: readonly DocumentInput[];
  /** Why another file than the inputs may not be changed. By default that it is ignored or read-only. */
  whyUntouchable?: (uri: string) => string | undefined;
}

const NO_RULES = new Selection([]);

const stops = (remarks: readonly UpgradeRemark[]): boolean => remarks.some(({ kind }) => kind !== "note");

/** Tells where a place of the result comes from, as near as it can. */
function originsIn({ subschemas }: SchemaDocument, edits: readonly Edit[]): (path: Path) => Path {
  const origins = new Map<string, Path>();
  for (const { path } of subschemas) {
    const place = placeAfter(path, edits);
    if (place) origins.set(toPointer(place), path);
  }
  return (path) => {
    for (let length = path.length; length > 0; length--) {
      const origin = origins.get(toPointer(path.slice(0, length)));
      if (origin) return [...origin, ...path.slice(length)];
    }
    return path;
  };
}

class Upgrader {
  readonly #files = new Map<string, SchemaFile>();
  /** The documents as they were. The analysis has its own, which the edits change. */
  #project: Project;
  /** For files without `$schema`, the dialects that they have from their referrers. */
  #inherited = new Map<string, string>();
  readonly #remarks: UpgradeRemark[] = [];
  readonly #lines = new Map<string, LineIndex>();

  constructor(
    private readonly workspace: Workspace,
    private readonly references: readonly DocumentInput[],
    private readonly whyUntouchable: (uri: string) => string | undefined,
    private readonly settings: UpgradeSettings,
  ) {
    this.#project = new Project(workspace.loader);
  }

  async upgrade(files: readonly SchemaFile[]): Promise<Upgraded> {
    const { workspace, settings } = this;
    const { target } = settings;
    const unreadable = files.flatMap((file) =>
      file.parsed instanceof SyntaxFault ? syntaxProblem(file, file.parsed) : [],
    );
    if (unreadable.length > 0) return this.#outcome({ problems: unreadable });
    let given = await this.#link(files);
    this.#inherited = inheritedDialects(given);
    if (this.#inherited.size > 0) {
      this.#project = new Project(workspace.loader);
      given = await this.#link(files);
    }
    const problems = given.flatMap((document) =>
      faultsOf(document, target).map(
        ({ path, message }) => new Problem("schema", message, undefined, this.#placeOf(document.uri, path)),
      ),
    );
    if (problems.length > 0) return this.#outcome({ problems });
    this.#say(given.flatMap((document) => notesOnDialect(document, target, workspace)));
    const documents = given.filter((document) => needsUpgrade(document, target));
    if (documents.length === 0) return this.#outcome({});

    const referrers = await referrersOf(documents, files, workspace);
    await this.#link(referrers);
    const analysed = [...files, ...referrers.filter(({ uri }) => !this.whyUntouchable(uri))];
    const pointers = new TextPointers(workspace, analysed, this.whyUntouchable);
    const fixedPointers = (document: SchemaDocument) => pointers.fixedInto(document);
    const { edits, remarks } = planUpgrade(documents, { ...settings, fixedPointers });
    const repeats = analysed.flatMap((file) => repeatsInTheWay(file, edits.get(file.uri) ?? []));
    this.#say([...remarks, ...repeats, ...splitsAround(documents, settings, workspace)]);
    if (stops(this.#remarks)) return this.#outcome({});

    const applied = await this.#analysisOf(analysed).apply(edits, this.#guards(documents, edits));
    if (applied instanceof Refusal) {
      const { uri, path, message } = applied;
      if (!stops(this.#remarks)) this.#say([{ kind: "refusal", uri, path, message }]);
      return this.#outcome({});
    }
    const moved = applied.map(({ input, moves }) => ({ document: this.#project.documents.get(input.uri)!, moves }));
    const outside = await pointers.follow(documents, edits, await suppressionsThatFollow(moved, workspace));
    this.#say(outside.remarks);
    if (stops(this.#remarks)) return this.#outcome({});
    const own = new Set(documents.map(({ uri }) => uri));
    const all = applied.map(({ input: { uri, format }, text }) => ({
      file: this.#files.get(uri)!,
      text: own.has(uri) && format === "yaml" ? withEditorComments(text, target) : text,
    }));
    return this.#outcome({
      changes: all.filter(({ file }) => own.has(file.uri)),
      followers: [...all.filter(({ file }) => !own.has(file.uri)), ...outside.changes],
    });
  }

  #inputOf({ uri, parsed }: SchemaFile): DocumentInput {
    return { uri, value: (parsed as Source).value, defaultDialect: this.#defaultDialectOf(uri) };
  }

  #defaultDialectOf(uri: string): string | undefined {
    return this.#inherited.get(uri) ?? this.workspace.defaultDialectOf(uri);
  }

  async #link(files: readonly SchemaFile[]): Promise<SchemaDocument[]> {
    for (const file of files) this.#files.set(file.uri, file);
    const documents = files.map((file) => this.#project.add(this.#inputOf(file)));
    for (const reference of this.references) this.#project.add(reference);
    await this.#project.link();
    return documents;
  }

  /** The files that may not be changed are there to be seen, so that a reference of theirs stops what would break it. */
  #analysisOf(editable: readonly SchemaFile[]): Analysis {
    const { workspace } = this;
    const isEditable = new Set(editable);
    const others = [...this.#files.values()].filter((file) => !isEditable.has(file));
    const references = [...others.map((file) => this.#inputOf(file)), ...this.references];
    const analysis = new Analysis({ host: workspace.loader, references });
    for (const { uri, name, format, text, parsed } of editable) {
      const defaultDialect = this.#defaultDialectOf(uri);
      analysis.set({ uri, name, format, text, parsed, defaultDialect, selection: NO_RULES });
    }
    return analysis;
  }

  #guards(documents: readonly SchemaDocument[], edits: DocumentEdits): Guards {
    const check: Guards["check"] = (project) => {
      const resultOf = ({ uri }: SchemaDocument): SchemaDocument => project.documents.get(uri)!;
      let faults = documents.flatMap((document) => metaschemaRefusals(resultOf(document)));
      if (faults.length === 0) {
        faults = documents.flatMap((document, done) => {
          this.workspace.log.progress("Comparing", done, documents.length);
          return changeOfMeaning(document, resultOf(document), this.settings.reading) ?? [];
        });
      }
      const origins = new Map<string, (path: Path) => Path>();
      for (const { uri, path, message } of faults) {
        const originOf = entryOf(origins, uri, () =>
          originsIn(this.#project.documents.get(uri)!, edits.get(uri) ?? []),
        );
        this.#say([{ kind: "refusal", uri, path: originOf(path), message }]);
      }
      return faults[0] && new Refusal(faults[0].message, faults[0].uri);
    };
    // These checks say more than the rules that guard a fix.
    return { allowsNewErrors: true, editsAnchors: true, check };
  }

  #say(remarks: readonly UpgradeRemark[]): void {
    for (const remark of remarks) this.#remarks.push(remark);
  }

  #placeOf(uri: string, path: Path): ProblemPlace {
    const source = this.#files.get(uri)?.parsed as Source | undefined;
    if (!source) return { uri };
    const { key, value } = source.locate(path);
    const lines = entryOf(this.#lines, uri, () => new LineIndex(source.text));
    return { uri, ...lines.position((key ?? value).start) };
  }

  #outcome({ problems = [], changes = [], followers = [] }: Partial<Upgraded>): Upgraded {
    const order = new Map([...this.#files.keys()].map((uri, at) => [uri, at]));
    const rankOf = ({ uri }: UpgradeRemark): number => order.get(uri) ?? order.size;
    // What would have been done is of no interest when nothing is.
    const isStopped = stops(this.#remarks);
    const remarks = this.#remarks
      .filter(({ kind }) => !isStopped || kind !== "note")
      .map((remark) => ({ ...remark, place: this.#placeOf(remark.uri, remark.path) }))
      .sort((a, b) => rankOf(a) - rankOf(b) || a.place.line! - b.place.line! || a.place.column! - b.place.column!);
    return { problems, remarks, changes, followers };
  }
}

/** Upgrades files together, in memory, with every reference that their project has to a place that moves. */
export function upgradeFiles(
  files: readonly SchemaFile[],
  { workspace, references, whyUntouchable }: Surroundings,
  settings: UpgradeSettings,
): Promise<Upgraded> {
  whyUntouchable ??= (uri) => workspace.whyIgnored(uri) ?? workspace.host.whyReadOnly(uri);
  return new Upgrader(workspace, references, whyUntouchable, settings).upgrade(files);
}
