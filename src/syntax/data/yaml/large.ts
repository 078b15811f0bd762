// Reads a large document a few entries at a time, and keeps only their values.
import { partitionPoint } from "../../../collections/search.js";
import {
  equal,
  LIMITS,
  setOwn,
  UnknownValue,
  type JsonObject,
  type JsonValue,
  type Path,
  type Step,
} from "../../../json/index.js";
import { SyntaxFault, type DuplicateKey, type Place, type Span } from "../../source.js";
import { readStream, type Anchors } from "../../yaml/read.js";
import { locate, type CollectionNode, type Member, type Node } from "../../yaml/tree.js";
import type { DataDocument } from "../document.js";
import { after, placeAfter } from "../located.js";
import { collectionsIn, tooManyCollections } from "../size.js";
import {
  columnOf,
  contentFrom,
  holdsBlockScalar,
  lineEndOf,
  runsOf,
  startsItem,
  startsPair,
  valueStartOf,
} from "./entries.js";
import { PieceReader, tooManyEntries } from "./piece.js";

/** Each level goes over its text once more. */
const MOST_LEVELS = 16;
const IRREGULAR = new Error("this YAML can't be read in pieces");

type Locate = (path: Path) => Place;

const NOTHING: Node = { kind: "scalar", style: "plain", start: 0, end: 0, value: null, content: "" };

/** For finding a place, which stops at an alias whose anchor is in another piece. */
class LenientAnchors extends Map<string, { node?: Node }> implements Anchors {
  override get(name: string): { node?: Node } {
    return super.get(name) ?? { node: NOTHING };
  }
}

/** Some entries of a collection: their values, and a way to their places. */
interface Entries {
  value: JsonObject | JsonValue[];
  /** The names that a `<<` key brought in. */
  isMerged: (name: string) => boolean;
  locate: Locate;
}

class LargeReader {
  readonly duplicateKeys: DuplicateKey[] = [];
  #collections = 0;
  #lastLocated: { run: Span; piece: string; root: Member } | undefined;

  constructor(
    readonly pieces: PieceReader,
    readonly size: number,
  ) {}

  /** With spaces for the dashes that may stand in front of it. */
  #pieceOf({ start, end }: Span, column: number): string {
    return " ".repeat(column) + this.pieces.text.slice(start, end);
  }

  #read(run: Span, column: number): { node: CollectionNode; duplicateKeys: DuplicateKey[] } {
    const read = this.pieces.read(this.#pieceOf(run, column), run.start - column);
    if (read instanceof SyntaxFault) throw read;
    const [root, second] = read.roots;
    const node = root?.node;
    if (!node || second || root.properties.length > 0 || !("members" in node) || node.style !== "block")
      throw IRREGULAR;
    return { node, duplicateKeys: read.duplicateKeys };
  }

  /** Reads the piece again. Errors come in the order of the text, so one piece is kept. */
  #locatorOf(run: Span, column: number): Locate {
    return (path) => {
      if (this.#lastLocated?.run !== run) {
        const piece = this.#pieceOf(run, column);
        const stream = readStream(piece, 0, new LenientAnchors());
        if (stream instanceof SyntaxFault) return { value: run };
        this.#lastLocated = { run, piece, root: stream.roots[0]! };
      }
      return placeAfter(run.start - column, locate(this.#lastLocated.piece, this.#lastLocated.root, path));
    };
  }

  /** One entry that is too long for a piece. Nothing unless its value is a block collection without anchor or tag. */
  #longEntry(run: Span, column: number, path: Path, firstIndex: number): Entries | undefined {
    const { text } = this.pieces;
    const isItem = startsItem(text, run.start);
    const headEnd = isItem ? run.start + 1 : lineEndOf(text, run.start);
    const body = { start: contentFrom(text, headEnd), end: run.end };
    if (path.length >= MOST_LEVELS || body.start >= body.end) return undefined;
    const head = isItem ? undefined : readStream(text.slice(run.start, headEnd));
    const mapping = head instanceof SyntaxFault ? undefined : head?.roots[0]?.node;
    const member = mapping?.kind === "mapping" ? mapping.members[0] : undefined;
    const isBare = member && member.node.start === member.node.end && member.properties.length === 0;
    if (!isItem && (!isBare || member.name === "<<" || /[&!?]/.test(text[run.start]!))) return undefined;
    const inner = this.collection(body, [...path, member?.name ?? firstIndex], column);
    if (!inner) return undefined;
    const key = member && after(run.start, member.key!);
    return {
      value: member ? Object.fromEntries([[member.name, inner.value]]) : [inner.value],
      isMerged: () => false,
      locate: ([, ...rest]) => {
        const place = inner.locate(rest);
        return key && place.value === inner.span ? { key, value: place.value } : place;
      },
    };
  }

  #entries(run: Span, column: number, path: Path, firstIndex: number): Entries {
    const long = run.end - run.start > this.size && this.#longEntry(run, column, path, firstIndex);
    if (long) return long;
    const { text } = this.pieces;
    const refusal = tooManyEntries(text, run, "write it as a block list or mapping, without an anchor or tag");
    if (refusal && !holdsBlockScalar(text, run.start)) throw refusal;
    const { node, duplicateKeys } = this.#read(run, column);
    if (node.value instanceof UnknownValue) throw IRREGULAR;
    for (const {
      path: [step, ...rest],
      ...spans
    } of duplicateKeys) {
      this.duplicateKeys.push({
        path: [...path, typeof step === "number" ? firstIndex + step : step!, ...rest],
        ...spans,
      });
    }
    if ((this.#collections += collectionsIn(node.value)) > LIMITS.collections) throw tooManyCollections();
    const isMerged = (name: string): boolean => node.kind === "mapping" && !node.named.has(name);
    return { value: node.value, isMerged, locate: this.#locatorOf(run, column) };
  }

  /** Nothing if no block collection starts the span. `outer` is the column of the one around it. */
  collection(span: Span, path: Path, outer: number): { value: JsonValue; span: Span; locate: Locate } | undefined {
    const { text } = this.pieces;
    const column = columnOf(text, span.start);
    const isList = startsItem(text, span.start);
    if (column < outer + Number(!isList) || !(isList || startsPair(text, span.start))) return undefined;
    const [items, object]: [JsonValue[], JsonObject] = [[], {}];
    const lists: { firstIndex: number; locate: Locate }[] = [];
    const named = new Map<Step, Locate>();
    for (const run of runsOf(text, span, column, this.size)) {
      const { value, isMerged, locate } = this.#entries(run, column, path, items.length);
      if (Array.isArray(value) !== isList) throw IRREGULAR;
      if (Array.isArray(value)) {
        lists.push({ firstIndex: items.length, locate });
        for (const item of value) items.push(item);
        continue;
      }
      for (const [name, member] of Object.entries(value)) {
        if (isMerged(name) && Object.hasOwn(object, name)) continue;
        const earlier = named.get(name);
        // Only the first is reported, and its places cost two more readings.
        if (earlier && this.duplicateKeys.length === 0) {
          const [first, span] = [earlier([name]).key!, locate([name]).key!];
          this.duplicateKeys.push({ path: [...path, name], first, span, isSame: equal(object[name], member) });
        }
        setOwn(object, name, member);
        if (!isMerged(name)) named.set(name, locate);
      }
    }
    const locateIn: Locate = ([step, ...rest]) => {
      if (typeof step !== "number" || step >= items.length)
        return named.get(step!)?.([step!, ...rest]) ?? { value: span };
      const { firstIndex, locate } = lists[partitionPoint(lists, (list) => list.firstIndex <= step) - 1]!;
      return locate([step - firstIndex, ...rest]);
    };
    return { value: isList ? items : object, span, locate: locateIn };
  }
}

/** Nothing if the document is no block collection, or is written in a way that hides where its entries start. */
export function readInPieces(text: string, section: Span, size: number): DataDocument | SyntaxFault | undefined {
  const start = valueStartOf(text, section);
  if (start === undefined) return undefined;
  const reader = new LargeReader(new PieceReader(text, section), size);
  try {
    const root = reader.collection({ start, end: section.end }, [], -1);
    return root && reader.pieces.documentOf(root, reader.duplicateKeys);
  } catch (error) {
    if (error === IRREGULAR) return undefined;
    if (error instanceof SyntaxFault) return error;
    throw error;
  }
}
