import { applyEdits, remove, rename, type Edit, type JsonObject, type Path } from "../json/index.js";
import type { Dialect, Reference, SchemaDocument, Subschema } from "../schema/index.js";
import { code } from "../text/index.js";
import type { Reading } from "../schema/dialect/ajv-reading.js";

export interface UpgradeSettings {
  target: Dialect;
  reading?: Reading | undefined;
  /** The pointers into a document that nobody can rewrite, each with the place that it leads to and its file's name. */
  fixedPointers?: ((document: SchemaDocument) => readonly { path: Path; holder: { name: string } }[]) | undefined;
}

/** What an upgrade has to say about a place in an old document. */
export interface UpgradeRemark {
  /** A `choice` waits for a reading, and a `refusal` for a change to the schema. Either stops the upgrade. */
  kind: "note" | "choice" | "refusal";
  uri: string;
  path: Path;
  /** No capital, no full stop. */
  message: string;
}

/** What the rewrites of one upgrade share. */
export interface Upgrade extends UpgradeSettings {
  documents: ReadonlySet<SchemaDocument>;
  remarks: UpgradeRemark[];
  /** References that need a new text for another reason than a moved place, such as a renamed anchor. */
  repointed: Map<Reference, string>;
  /** References to an anchor that must name its new place instead. */
  byPointer: Set<Reference>;
}

/** The changes to one subschema's own keywords. Paths start at the subschema. */
export class Rewrite {
  readonly edits: Edit[] = [];
  /** The subschema after the edits so far. */
  schema: JsonObject;
  /** The keywords that were put out of the way, by their old names. */
  readonly parked = new Set<string>();
  readonly from: Dialect;
  readonly to: Dialect;

  constructor(
    readonly node: Subschema,
    readonly upgrade: Upgrade,
  ) {
    this.schema = node.value as JsonObject;
    this.from = node.dialect;
    this.to = upgrade.target;
  }

  has(key: string): boolean {
    return Object.hasOwn(this.schema, key);
  }

  /** Whether the new dialect has a keyword that the old one lacks. */
  gains(keyword: string): boolean {
    return this.to.keywords.has(keyword) && !this.from.keywords.has(keyword);
  }

  loses(keyword: string): boolean {
    return this.from.keywords.has(keyword) && !this.to.keywords.has(keyword);
  }

  /** In the order of the text, in which a renamed key stays where it was. */
  get keys(): string[] {
    const keys = Object.keys(this.node.value as JsonObject);
    for (const edit of this.edits) {
      const [key, inner] = edit.path as string[];
      if (inner !== undefined) continue;
      if (edit.kind === "rename") keys[keys.indexOf(key!)] = edit.key;
      else if (edit.kind === "remove") keys.splice(keys.indexOf(key!), 1);
      else if (!keys.includes(key!)) {
        const at = "before" in edit ? keys.indexOf(edit.before!) : -1;
        keys.splice(at < 0 ? keys.length : at, 0, key!);
      }
    }
    return keys.filter((key) => this.has(key));
  }

  keyAfter(key: string): string | undefined {
    const { keys } = this;
    return keys[keys.indexOf(key) + 1];
  }

  edit(...edits: Edit[]): void {
    this.editAll(edits);
  }

  editAll(edits: readonly Edit[]): void {
    this.schema = applyEdits(this.schema, edits) as JsonObject;
    for (const edit of edits) this.edits.push(edit);
  }

  rename(key: string, name: string): void {
    this.edit(rename([key], name));
  }

  remove(key: string): void {
    this.edit(remove([key]));
  }

  /** Renames a key to one that no dialect will ever give a meaning. */
  park(key: string, why: string): void {
    let name = `x-${key}`;
    while (this.has(name)) name = `x-${name}`;
    this.rename(key, name);
    this.parked.add(key);
    this.say("note", key, `${code(key)} is now ${code(name)}, since ${why}`);
  }

  say(kind: UpgradeRemark["kind"], key: string | undefined, message: string): void {
    const { document, path } = this.node;
    this.upgrade.remarks.push({ kind, uri: document.uri, path: key === undefined ? path : [...path, key], message });
  }

  /** The reading for a place where the two differ. If none was chosen it asks, and goes on as Ajv, which sees more. */
  readingAt(key: string, difference: string): Reading {
    if (!this.upgrade.reading) this.say("choice", key, difference);
    return this.upgrade.reading ?? "ajv";
  }
}
