import type { EvaluationPlugin } from "@hyperjump/json-schema/experimental";
import { entryOf } from "../../collections/maps.js";
import { memoized, type Resource, type Subschema } from "../../schema/index.js";
import { doubt } from "../direct/outcome.js";
import { callback, handlerOf, Undecided, type CompiledKeyword } from "./keywords.js";
import { anchorKey, lower, type Linker } from "./lower.js";

/** The keywords that need a plugin of Hyperjump's to watch the whole evaluation. */
const WATCHED = new Map([
  ["unevaluatedProperties", "unevaluatedProperties"],
  ["unevaluatedItems", "unevaluatedItems"],
  ["$dynamicRef", "draft-2020-12/dynamicRef"],
  ["$recursiveRef", "draft-2020-12/dynamicRef"],
]);

/** The compiled form of the subschemas of one document that were asked for, and of all that they reach. */
export class Program implements Linker {
  readonly metaData: Record<string, { dynamicAnchors: Record<string, string> }> = {};
  readonly schemas: Record<string, CompiledKeyword[] | boolean> = {};
  readonly plugins = new Set<EvaluationPlugin>();
  readonly nodes = new Map<string, Subschema>();
  #addresses = new Map<Subschema, string>();
  #bases = new Map<Resource, string>();
  #pending: Subschema[] = [];
  #unanchored: Resource[] = [];

  constructor(readonly asAjv: boolean) {}

  get hasDynamicReferences(): boolean {
    return this.plugins.has(handlerOf(WATCHED.get("$dynamicRef")!).plugin!);
  }

  /** Compiles what is missing, without recursion, and answers with the subschema's address. */
  compile(entry: Subschema): string {
    const address = this.addressOf(entry);
    while (this.#pending.length > 0) {
      const node = this.#pending.pop()!;
      const compiled = lower(node, this);
      this.schemas[this.addressOf(node)] = compiled;
      for (const [, keyword] of typeof compiled === "boolean" ? [] : compiled) {
        if (WATCHED.has(keyword)) this.plugins.add(handlerOf(WATCHED.get(keyword)!).plugin!);
      }
      for (const resource of this.#unanchored.splice(0)) this.#addAnchors(resource);
    }
    return address;
  }

  addressOf(node: Subschema): string {
    let address = this.#addresses.get(node);
    if (address !== undefined) return address;
    address = this.#newAddress(node);
    this.#addresses.set(node, address);
    this.#pending.push(node);
    return address;
  }

  deadEnd(node: Subschema, keyword: string): string {
    const address = this.#newAddress(node);
    this.schemas[address] = [
      callback(keyword, () => {
        throw new Undecided(doubt(node, keyword));
      }),
    ];
    return address;
  }

  baseOf({ resource }: Subschema): string {
    let base = this.#bases.get(resource);
    if (base !== undefined) return base;
    // Not the resource's URI, which two files may share.
    base = `urn:resource:${this.#bases.size}`;
    this.#bases.set(resource, base);
    this.#unanchored.push(resource);
    return base;
  }

  #newAddress(node: Subschema): string {
    const address = `${this.baseOf(node)}#${this.nodes.size}`;
    this.nodes.set(address, node);
    return address;
  }

  #addAnchors({ root, dialect, anchors }: Resource): void {
    const dynamicAnchors: Record<string, string> = {};
    if (dialect.keywords.has("$recursiveAnchor") && root.schema.$recursiveAnchor === true) {
      dynamicAnchors[anchorKey("")] = this.addressOf(root);
    }
    for (const [name, node] of dialect.keywords.has("$dynamicAnchor") ? anchors : []) {
      if (node.schema.$dynamicAnchor === name) dynamicAnchors[anchorKey(name)] = this.addressOf(node);
    }
    this.metaData[this.baseOf(root)] = { dynamicAnchors };
  }
}

const programsOf = memoized(() => new Map<boolean, Program>());

export function programFor({ document }: Subschema, asAjv: boolean): Program {
  return entryOf(programsOf(document.root), asAjv, () => new Program(asAjv));
}
