// Pointers in files that hold no schema: the configuration, tests, data, and whatever doesn't parse.
import { entryOf } from "../../collections/maps.js";
import { placeAfter, textAfter, type DocumentEdits, type OutsidePointer } from "../../engine/index.js";
import type { SchemaDocument } from "../../schema/index.js";
import { code } from "../../text/index.js";
import type { UpgradeRemark } from "../../upgrade/index.js";
import type { Change } from "../changes.js";
import { schemaFileOf, type SchemaFile } from "../discovery/schemas.js";
import type { FileText } from "../file-text.js";
import { pointerSearch } from "../lint/outside-pointers.js";
import { withPointersReplaced } from "../lint/pointers-in-text.js";
import type { Workspace } from "../workspace.js";

export class TextPointers {
  readonly #known = new Map<SchemaDocument, OutsidePointer[]>();
  readonly #texts = new Map<string, FileText>();
  readonly #search: ReturnType<typeof pointerSearch>;
  readonly #analysed: Set<string>;

  /** The references of `analysed` are rewritten as such, and what else looks like a pointer in them is data or prose. */
  constructor(
    private readonly workspace: Workspace,
    analysed: readonly SchemaFile[],
    private readonly whyUntouchable: (uri: string) => string | undefined,
  ) {
    this.#search = pointerSearch(workspace, new Map(analysed.map(({ uri, text }) => [uri, text])));
    this.#analysed = new Set(analysed.map(({ uri }) => workspace.host.realUriOf(uri)));
  }

  /** Those that must stay as they are written. */
  fixedInto(document: SchemaDocument): OutsidePointer[] {
    return this.#into(document).filter((pointer) => this.#whyFixed(pointer) !== undefined);
  }

  /** The files with their pointers moved, on top of the changes that they have `already`. */
  async follow(
    documents: readonly SchemaDocument[],
    edits: DocumentEdits,
    already: readonly Change[],
  ): Promise<{ changes: Change[]; remarks: UpgradeRemark[] }> {
    const { workspace } = this;
    const remarks: UpgradeRemark[] = [];
    const byHolder = new Map<string, Map<string, string>>();
    for (const document of documents) {
      const own = edits.get(document.uri) ?? [];
      for (const pointer of own.length > 0 ? this.#into(document) : []) {
        const { holder, text, path, resourcePath, isCertain } = pointer;
        const next = textAfter({ text, resourcePath, targetPath: path }, own);
        const why = placeAfter(path, own) ? next && this.#whyFixed(pointer) : "its target goes";
        if (why) {
          const message = `this moves, and ${code(text)} in ${holder.name} can't follow: ${why}`;
          remarks.push({ kind: isCertain ? "refusal" : "note", uri: document.uri, path, message });
        } else if (next) entryOf(byHolder, workspace.host.realUriOf(holder.uri), () => new Map()).set(text, next);
      }
    }
    const changes = new Map(already.map((change) => [workspace.host.realUriOf(change.file.uri), change]));
    for (const [uri, replacements] of byHolder) {
      const file = changes.get(uri)?.file ?? (await schemaFileOf(uri, workspace.host.readText(uri), workspace));
      changes.set(uri, { file, text: withPointersReplaced(changes.get(uri)?.text ?? file.text, replacements) });
    }
    return { changes: [...changes.values()], remarks };
  }

  #into(document: SchemaDocument): OutsidePointer[] {
    const isOutside = ({ holder }: OutsidePointer): boolean =>
      !this.#analysed.has(this.workspace.host.realUriOf(holder.uri));
    return entryOf(this.#known, document, () => this.#search(document).filter(isOutside));
  }

  #whyFixed({ holder: { uri }, text, isCertain }: OutsidePointer): string | undefined {
    if (!isCertain) return "it may mean another file of that name";
    const read = entryOf(this.#texts, uri, () => this.workspace.host.readText(uri));
    const isPlain = read.text.includes(text) || read.text.includes(text.replaceAll("/", "\\/"));
    return read.fault?.message ?? this.whyUntouchable(uri) ?? (isPlain ? undefined : "it is written with escapes");
  }
}
