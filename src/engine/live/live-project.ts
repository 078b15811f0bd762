import { PatternMatcher } from "../../regex/matcher.js";
import { Project, type DocumentInput, type ProjectHost, type SchemaDocument } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/source.js";
import { linkAll, runFileOf, type ParsedEntry } from "../batch.js";
import type { RunFile } from "../run-file.js";
import { outlineOf } from "./outline.js";

/** What a project should hold, by URI and in order. */
export interface Contents {
  entries: ReadonlyMap<string, ParsedEntry>;
  references: ReadonlyMap<string, DocumentInput>;
}

/** A project that follows changes to its files, and is then linked just as a new one would be. */
export class LiveProject {
  readonly project: Project;
  readonly files = new Map<string, RunFile>();

  constructor(host: ProjectHost) {
    this.project = new Project(host, { splicesAlways: true });
  }

  /** Takes in what is now at the URIs that changed. Answers whether anything had to be linked again. */
  async catchUp(changed: ReadonlySet<string>, contents: Contents): Promise<boolean> {
    const { project } = this;
    // A matcher holds every pattern that it has seen, and which of them were slow.
    project.patterns = new PatternMatcher(project.host.timebox);
    const unlinked = new Set([...changed].filter((uri) => !this.#editInPlace(contents.entries.get(uri))));
    if (unlinked.size === 0) return false;
    while (await this.#relink(unlinked, contents));
    return true;
  }

  /** False if the edit may bear on how other documents are linked. */
  #editInPlace(entry: ParsedEntry | undefined): boolean {
    const file = entry && this.files.get(entry.input.uri);
    if (!file || entry.source instanceof SyntaxFault) return false;
    const { document } = file;
    const before = outlineOf(document);
    if (before === undefined || entry.input.defaultDialect !== document.defaultDialect) return false;
    this.project.update(new Map([[document, entry.source.value]]));
    this.files.set(document.uri, runFileOf(entry, entry.source, document));
    return outlineOf(document) === before;
  }

  /**
   * Links anew all that has to do with the URIs, and adds those documents' URIs to them. Answers whether that met
   * other documents, which must then be linked together with them, since order decides between equal ids.
   */
  async #relink(uris: Set<string>, { entries, references }: Contents): Promise<boolean> {
    const { project, files } = this;
    for (const uri of uris) {
      const cluster = project.clusterAt(uri);
      if (!cluster) continue;
      for (const document of cluster.documents) uris.add(document.uri);
      for (const sought of cluster.uris) project.unload(sought);
      project.remove(cluster);
    }
    for (const uri of uris) files.delete(uri);
    const untouched = new Set(project.documents.values());

    const added: SchemaDocument[] = [];
    for (const [uri, entry] of entries) {
      const { source, input } = entry;
      if (!uris.has(uri) || source instanceof SyntaxFault) continue;
      const document = project.add({ uri, value: source.value, defaultDialect: input.defaultDialect });
      files.set(uri, runFileOf(entry, source, document));
      added.push(document);
    }
    for (const [uri, reference] of references) if (uris.has(uri)) added.push(project.add(reference));
    await linkAll(project);
    const clusters = new Set(added.map(({ cluster }) => cluster));
    return [...clusters].some(({ documents }) => documents.some((document) => untouched.has(document)));
  }
}
