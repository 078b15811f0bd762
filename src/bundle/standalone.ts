// Makes each part a plain JSON schema of an official draft, whose references need no disk, network or configuration.
import { placeAfter } from "../engine/edit/moved-pointers.js";
import {
  applyEdits,
  isObject,
  parsePointer,
  rebase,
  remove,
  samePath,
  set,
  valueAt,
  type Edit,
  type JsonObject,
  type JsonValue,
} from "../json/index.js";
import { baseOf } from "../schema/graph/walk.js";
import { dialectOfUri, type Dialect, type SchemaDocument, type Subschema } from "../schema/index.js";
import { decodeFragment, isAbsoluteUri, resolveUri, splitFragment } from "../text/index.js";
import { resourceRootsOf, writtenAddressOf, type Ids } from "./ids.js";
import { placeOfText, referenceText } from "./links.js";
import { officialKeywordEdits } from "./official-keywords.js";
import { draftOf, pathIn, type Part, type PartArrow } from "./parts.js";

/** What every validator reads alike. Ours takes more, such as a space. */
const PLAIN_URI = /^(?:[\w\-.~!$&'()*+,;=:@/?]|%[\da-f]{2})*$/i;

/** The same URI if it names the dialect in a way that every validator knows. */
export function officialSpelling(written: JsonValue | undefined, { uri }: Dialect): string {
  return typeof written === "string" && splitFragment(written)[0] === splitFragment(uri)[0] ? written : uri;
}

/** A schema with these keywords in the place of its own, or else before all others. */
export function withKeywords(schema: JsonObject, keywords: JsonObject): JsonObject {
  const isMissing = Object.keys(keywords).some((key) => !Object.hasOwn(schema, key));
  return { ...(isMissing && keywords), ...schema, ...keywords };
}

export class Standalone {
  readonly #conversions = new Map<Part, Edit[]>();

  /** `valueOf` answers with a document's value, its numbers spelt as they are written. */
  constructor(
    parts: readonly Part[],
    private readonly ids: Ids,
    private readonly valueOf: (document: SchemaDocument) => JsonValue,
  ) {
    for (const part of parts) {
      const inner = (node: Subschema): Edit[] =>
        officialKeywordEdits(node).map((edit) => rebase(edit, pathIn(part, node.path)));
      this.#conversions.set(part, part.subschemas.toReversed().flatMap(inner));
    }
  }

  /** With `isAbsolute`, its references to other parts don't rest on its own id. */
  schemaOf(part: Part, dialect: Dialect, isAbsolute: boolean): JsonObject {
    const { top } = part;
    const spliced = applyEdits(valueAt(this.valueOf(top.document), top.path)!, this.#spliceEdits(part));
    const references = part.arrows.flatMap((arrow) => {
      const [path, text] = [pathIn(part, placeOfText(arrow)), this.textOf(arrow, part, isAbsolute)];
      return text !== arrow.text && valueAt(spliced, path) === arrow.text ? [set(path, text)] : [];
    });
    const value = applyEdits(spliced, [...references, ...this.#idEdits(part), ...this.#conversions.get(part)!]);
    const schema: JsonObject = isObject(value) ? value : value ? {} : { not: {} };
    const $schema = officialSpelling(schema.$schema, dialect);
    return withKeywords(schema, { $schema, [dialect.idKeyword]: this.ids.of(part, top) });
  }

  /** The text that leads to the same place among the standalone parts. It is the old one where that does. */
  textOf(arrow: PartArrow, holder: Part, isAbsolute = false): string {
    const { from, text, to, part } = arrow;
    const [address, fragment] = splitFragment(text);
    const id = part ? this.ids.of(part, to) : to.resource.uri;
    const own = this.ids.of(holder, from);
    // Up to draft-07 the specification ignores an id beside `$ref`, and Ajv doesn't.
    const bases = [
      own,
      from !== holder.top && baseOf(from) !== from.resource ? this.ids.of(holder, from.parent!) : own,
    ];
    const isOwn = bases.every((base) => base === id);
    const mayBeRelative = !isAbsoluteUri(address) && !(isAbsolute && part !== holder) && PLAIN_URI.test(address);
    const leadsThere = address === id || (mayBeRelative && bases.every((base) => resolveUri(address, base) === id));
    // Only an id that the file itself has is sure to be in the bundle.
    const mayNameItself = arrow.reference
      ? address === id && !id.startsWith(this.ids.origin)
      : writtenAddressOf(from.resource.root) === id;
    const newAddress = isOwn && !(mayNameItself && leadsThere) ? "" : leadsThere ? address : id;

    const conversions = (part && this.#conversions.get(part)) ?? [];
    const moved = (path: PartArrow["path"]): PartArrow["path"] =>
      part ? (placeAfter(pathIn(part, path), conversions) ?? []) : path;
    const root = part ? this.ids.rootOf(part, to) : to.resource.root;
    const steps = moved(arrow.path).slice(moved(root.path).length);
    const tokens = parsePointer(decodeFragment(fragment));
    // An anchor that is part of a resource's id goes when the id is replaced.
    const isAnchorKept = to !== root || to.dialect.keywords.has("$anchor");
    const isKept = tokens ? samePath(tokens, steps.map(String)) && PLAIN_URI.test(fragment) : isAnchorKept;
    if (!isKept) return referenceText(newAddress, steps);
    return newAddress + text.slice(address.length) || "#";
  }

  #spliceEdits(part: Part): Edit[] {
    const { document } = part.top;
    if (!document.inlinesRefs) return [];
    const inside = new Set(part.subschemas);
    const splices = [...document.splices.values()].filter(({ node, value }) => inside.has(node) && value !== undefined);
    return splices
      .toSorted((a, b) => a.node.path.length - b.node.path.length)
      .map(({ node, keyword, value, source, brought }) => {
        const path = [...node.path, keyword];
        const { $ref: _, ...own } = valueAt(this.valueOf(document), path) as JsonObject;
        if (isObject(value)) return set(pathIn(part, path), { ...value, ...own });
        const isData = brought!.size === 0;
        return set(pathIn(part, path), isData ? valueAt(this.valueOf(source!.document), source!.path)! : value!);
      });
  }

  #idEdits(part: Part): Edit[] {
    const edits: Edit[] = [];
    for (const node of resourceRootsOf(part).slice(1)) {
      const [path, id, address] = [pathIn(part, node.path), this.ids.of(part, node), writtenAddressOf(node)];
      const { idKeyword } = node.dialect;
      const outer = this.ids.of(part, node.parent!);
      const mayStay =
        PLAIN_URI.test(address) && resolveUri(address, outer) === id && node.schema[idKeyword] === address;
      if (!node.has(idKeyword)) edits.push(remove([...path, node.parent!.dialect.idKeyword]));
      if (!mayStay) edits.push(set([...path, idKeyword], id));
      const { $schema } = node.schema;
      if (typeof $schema === "string" && !dialectOfUri($schema))
        edits.push(set([...path, "$schema"], draftOf(node.dialect).uri));
    }
    for (const node of part.subschemas.slice(1)) {
      const { idKeyword, idsSetBase } = node.dialect;
      const id = node.schema[idKeyword];
      // `file.json#name` is an anchor only while the file has that name.
      if (idsSetBase && node.resource.root !== node && typeof id === "string" && id.indexOf("#") > 0)
        edits.push(set([...pathIn(part, node.path), idKeyword], id.slice(id.indexOf("#"))));
    }
    return edits;
  }
}
