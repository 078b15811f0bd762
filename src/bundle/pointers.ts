// The edits that make the parts of a bundle one resource, in which every reference is a pointer from the root.
import { insert, rebase, remove, rename, set, type Edit, type Path } from "../json/index.js";
import type { Reference, SchemaDocument, Subschema } from "../schema/index.js";
import { code } from "../text/index.js";
import { dynamicTargetsFrom } from "./dynamic-targets.js";
import { arrowsFrom, referenceText, type Arrow } from "./links.js";
import type { Stage } from "./stage.js";

const DYNAMIC_ANCHORS = ["$dynamicAnchor", "$recursiveAnchor"];
const HELP = "a bundle with ids keeps it";

/** Where each document stands in the bundle. An official metaschema that stays outside has no place. */
export type Places = ReadonlyMap<SchemaDocument, Path>;

export class Pointers {
  readonly #targets: Map<Reference, Set<Subschema>>;
  /** The anchors that a dynamic reference in an official metaschema finds. */
  readonly #extensions = new Set<Subschema>();

  constructor(
    private readonly root: Subschema,
    private readonly places: Places,
    stage: Stage,
  ) {
    this.#targets = dynamicTargetsFrom(root);
    for (const [{ from, keyword, text }, targets] of this.#targets) {
      if (places.has(from.document)) {
        const message = `${code(text)} leads to ${targets.size} schemas, by the way that it is reached, and a pointer can't`;
        if (targets.size > 1) stage.refuse(message, from.document.uri, [...from.path, keyword], HELP);
        continue;
      }
      for (const target of [...targets].filter(({ document }) => places.has(document))) {
        const message = "this dynamic anchor extends an official metaschema, for which it needs an id";
        if (target.resource !== root.resource) stage.refuse(message, target.document.uri, target.path, HELP);
        this.#extensions.add(target);
      }
    }
  }

  /** Inner subschemas come first, so that no edit moves what a later one names. */
  editsOf(document: SchemaDocument): Edit[] {
    return document.subschemas.toReversed().flatMap((node) => {
      const edits = [...this.#referenceEdits(node), ...this.#namesOf(node).map((key) => remove([key]))];
      return edits.map((edit) => rebase(edit, node.path));
    });
  }

  #namesOf(node: Subschema): string[] {
    const { schema, dialect } = node;
    const ofResource = node === this.root ? [] : [...new Set(["$id", dialect.idKeyword, "$schema", "$vocabulary"])];
    const names = [...ofResource, "$anchor", ...(this.#extensions.has(node) ? [] : DYNAMIC_ANCHORS)];
    // In a collection of schemas that is read as one, such a key may be a schema's name.
    return names.filter((key) => node.has(key) && (key === "$vocabulary" || typeof schema[key] !== "object"));
  }

  #textOf({ reference, from, to, path, text }: Arrow): string {
    // The root keeps its id, so a tool pointer within it still leads there.
    if (!reference && from.resource === this.root.resource && to.resource === from.resource) return text;
    const [dynamic] = (reference && this.#targets.get(reference)) ?? [];
    const [target, end] = dynamic ? [dynamic, dynamic.path] : [to, path];
    const place = this.places.get(target.document);
    if (place) return referenceText("", [...place, ...end]);
    return reference?.keyword === "$ref" ? text : referenceText(target.resource.uri, end);
  }

  #referenceEdits(node: Subschema): Edit[] {
    const edits: Edit[] = [];
    for (const arrow of arrowsFrom(node)) {
      const [text, keyword] = [this.#textOf(arrow), arrow.reference?.keyword ?? "$ref"];
      const { allOf } = node.schema;
      if (keyword === "$ref") edits.push(set(arrow.at, text));
      else if (!node.dialect.keywords.has(keyword)) continue;
      else if (!node.has("$ref")) edits.push(set(arrow.at, text), rename(arrow.at, "$ref"));
      else {
        const added = Array.isArray(allOf) ? insert(["allOf", allOf.length], { $ref: text }) : undefined;
        edits.push(added ?? set(["allOf"], [{ $ref: text }]), remove(arrow.at));
      }
    }
    return edits;
  }
}
