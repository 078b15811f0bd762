import { Analysis, Refusal, Selection, type DocumentEdits } from "../engine/index.js";
import type { JsonValue, Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import type { Obstacle } from "../validate/obstacle.js";
import { BundleFailure } from "./failure.js";
import { jsonTextOf, withSpellings } from "./json-text.js";
import type { Part } from "./parts.js";

/** A standalone part, as the edits so far have left it. */
export interface Staged {
  top: Subschema;
  /** For printing. */
  spelt: () => JsonValue;
}

const NO_RULES = new Selection([]);

/** The standalone parts, each at its id, in an analysis that reaches nothing else. */
export class Stage {
  readonly #analysis: Analysis;
  readonly #parts = new Map<string, Part>();

  constructor(entry: Subschema) {
    this.#analysis = new Analysis({ host: { timebox: entry.document.project.host.timebox } });
  }

  add(uri: string, part: Part, schema: JsonValue): void {
    this.#parts.set(uri, part);
    this.#analysis.set({ uri, name: uri, format: "json", text: jsonTextOf(schema), selection: NO_RULES });
  }

  /** The entry comes first. Good until the next edit. */
  async parts(): Promise<Staged[]> {
    const staged: Staged[] = [];
    for (const uri of this.#parts.keys()) {
      const found = await this.#analysis.documentAt(uri);
      if (!found?.source) this.refuse("it nests too deeply", uri, []);
      staged.push({ top: found.document.root, spelt: () => withSpellings(found.source!) });
    }
    return staged;
  }

  async apply(edits: DocumentEdits): Promise<void> {
    if ([...edits.values()].every(({ length }) => length === 0)) return;
    const outcome = await this.#analysis.apply(edits, { allowsNewErrors: true });
    if (outcome instanceof Refusal) this.refuse(outcome.message, outcome.uri, outcome.path);
  }

  /** The place in the user's file, as far as edits haven't moved it. */
  originOf(uri: string, path: Path): Obstacle["at"] {
    const top = this.#parts.get(uri)?.top;
    return top && { node: top, path: [...top.path, ...path] };
  }

  refuse(message: string, uri: string, path: Path, help?: string): never {
    throw new BundleFailure("unsupported", { message, at: this.originOf(uri, path) }, help);
  }
}
