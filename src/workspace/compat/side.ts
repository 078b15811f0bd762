import { FILE_START } from "../../diagnostic/index.js";
import { Project, type DocumentInput, type Subschema } from "../../schema/index.js";
import { SyntaxFault, type Span } from "../../syntax/index.js";
import { described } from "../../text/index.js";
import { schemaFileOf, type SchemaFile } from "../discovery/schemas.js";
import type { Workspace } from "../workspace.js";

/** What keeps a version from being compared. */
export interface Fault {
  message: string;
  help?: string | undefined;
  file: SchemaFile;
  mark: Span;
}

/** One version of a project. Its references resolve among its own files, whatever ids the other has. */
export class Side {
  readonly #project: Project;
  readonly #files = new Map<string, SchemaFile>();

  constructor(
    readonly workspace: Workspace,
    references: readonly DocumentInput[],
    files: readonly SchemaFile[],
  ) {
    this.#project = new Project(workspace.loader);
    for (const file of files) {
      const { uri, parsed } = file;
      this.#files.set(uri, file);
      if (!(parsed instanceof SyntaxFault))
        this.#project.add({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) });
    }
    for (const reference of references) this.#project.add(reference);
  }

  link(): Promise<void> {
    return this.#project.link();
  }

  /** The top of a file, once linked. */
  topOf(file: SchemaFile): Subschema | Fault {
    const { parsed, uri } = file;
    if (parsed instanceof SyntaxFault) return { message: parsed.message, help: parsed.help, file, mark: parsed.span };
    const { root, isSchema, embedding } = this.#project.documents.get(uri)!;
    if (isSchema || embedding) return root;
    return { message: `it holds ${described(parsed.value)}, and no schema`, file, mark: FILE_START };
  }

  /** Nothing for a document that is not a file, such as a remote one. */
  async fileAt(uri: string): Promise<SchemaFile | undefined> {
    const { host } = this.workspace;
    if (!this.#files.has(uri) && host.kindAt(uri) === "file")
      this.#files.set(uri, await schemaFileOf(uri, host.readText(uri), this.workspace));
    return this.#files.get(uri);
  }
}
