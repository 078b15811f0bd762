import type { JsonObject } from "../json/index.js";
import type { Subschema } from "../schema/index.js";

/** A name in `required` that the sibling `properties` lacks. */
export interface Need {
  node: Subschema;
  name: string;
  index: number;
}

/** Larger sets are linked, not copied, so that many references to one large definition stay cheap. */
const MOST_COPIED = 32;

/** The property names that Ajv has met so far for one instance. Few are ever asked for, so they are gathered late. */
export class SeenNames {
  #unread: (string | JsonObject | SeenNames)[] | undefined;
  #names: Set<string> | undefined;
  #linked: Set<ReadonlySet<string>> | undefined;

  /** With `needs`, the set stands in for one that each user of a subschema brings, and notes what it is asked in vain. */
  constructor(public needs?: Need[]) {}

  /** Adds a name, the keys of a `properties`, or a set that no longer changes. */
  add(names: string | JsonObject | SeenNames): void {
    (this.#unread ??= []).push(names);
  }

  has(name: string): boolean {
    if (this.#read().has(name)) return true;
    for (const names of this.#linked ?? []) if (names.has(name)) return true;
    return false;
  }

  #read(): ReadonlySet<string> {
    const own = (this.#names ??= new Set());
    for (const part of this.#unread ?? []) {
      if (typeof part === "string") own.add(part);
      else if (part instanceof SeenNames) {
        const names = part.#read();
        if (names.size <= MOST_COPIED) for (const name of names) own.add(name);
        else (this.#linked ??= new Set()).add(names);
        for (const linked of part.#linked ?? []) (this.#linked ??= new Set()).add(linked);
      } else for (const name of Object.keys(part)) if (name !== "__proto__") own.add(name);
    }
    this.#unread = undefined;
    return own;
  }
}
