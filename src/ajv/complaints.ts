import type { JsonType, Step } from "../json/index.js";
import type { Subschema } from "../schema/index.js";

/** Why Ajv would pass over a keyword. */
export type Ignored = "lone-if" | "no-if" | "no-tuple" | "no-contains" | "crossed" | "no-minimum" | "false-anchor";

/** What stops Ajv from compiling, strict or not. */
export type CompileFault =
  | { fault: "old-id" | "untyped-nullable" | "denied-null" | "empty-enum" | "ref-ring" | "async" | "no-format" }
  | { fault: "unordered-format" | "dynamic-uri" | "id-clash" | "recursive-anchor" }
  | { fault: "repeated-value"; index: number }
  | { fault: "pattern"; pattern: string; reason: string }
  | { fault: "shape"; wanted: string };

/** What each kind of complaint says, beside its subschema and keyword. */
export interface Details {
  unknownKeyword: object;
  unknownFormat: { format: string };
  /** `context` holds the types in force, the subschema's own included. */
  missingType: { use: number; context: readonly JsonType[] };
  /** `context` holds the types that the subschema inherits. */
  foreignType: { types: readonly JsonType[]; context: readonly JsonType[] };
  unionType: { types: readonly JsonType[] };
  openTuple: { length: number };
  undeclared: { name: string; index: number };
  matchingProperty: { pattern: string; name: string };
  ignored: { why: Ignored };
  compile: CompileFault;
  /** A `$ref` that Ajv must find outside the file. Other rules know whether it can. */
  outwardReference: object;
}

export type Kind = keyof Details;
export type Complaint<K extends Kind> = Details[K] & { keyword: string };

const NONE = new Map<never, never>();

/** Complaints by kind and subschema. Ajv may compile a subschema several times, but each complaint counts once. */
export class Complaints {
  #kinds = new Map<Kind, Map<Subschema, Map<string, unknown>>>();

  /** `part` tells apart several complaints about one keyword. */
  add<K extends Kind>(kind: K, node: Subschema, keyword: string, details: Details[K], part: Step = ""): void {
    let nodes = this.#kinds.get(kind);
    if (!nodes) this.#kinds.set(kind, (nodes = new Map()));
    let known = nodes.get(node);
    if (!known) nodes.set(node, (known = new Map()));
    const key = `${keyword}/${part}`;
    if (!known.has(key)) known.set(key, { keyword, ...details });
  }

  of<K extends Kind>(kind: K): [Subschema, Complaint<K>[]][] {
    const nodes = this.#kinds.get(kind) ?? NONE;
    return Array.from(nodes, ([node, known]) => [node, [...known.values()] as Complaint<K>[]]);
  }
}
