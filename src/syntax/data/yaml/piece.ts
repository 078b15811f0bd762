import { LIMITS } from "../../../json/index.js";
import { SyntaxFault, type DuplicateKey, type Span } from "../../source.js";
import { isBlank, readStream, type Anchors } from "../../yaml/read.js";
import { locate, type Member } from "../../yaml/tree.js";
import type { DataDocument, Misreading, Written } from "../document.js";
import { after, placeAfter } from "../located.js";
import { hideTagged } from "./tags.js";
import { declaresYaml11, misreadingsIn } from "./yaml-1-1.js";

export function movedBy(offset: number, key: DuplicateKey): DuplicateKey {
  return { ...key, span: after(offset, key.span), first: after(offset, key.first) };
}

/** Reads one document, whole or a piece at a time, and gathers what there is to say about it. */
export class PieceReader {
  /** How many values its aliases have expanded to. */
  copied = 0;
  readonly #anchors: Anchors = new Map();
  readonly #isYaml11: boolean;
  #customTag: Written | undefined;
  readonly #misreadings: Misreading[] = [];

  constructor(
    readonly text: string,
    readonly section: Span,
  ) {
    this.#isYaml11 = declaresYaml11(text.slice(section.start, section.end));
  }

  /** The spans of `roots` are those in the piece, which stands at `offset`. All others are those in the whole text. */
  read(piece: string, offset: number): { roots: Member[]; duplicateKeys: DuplicateKey[] } | SyntaxFault {
    const stream = readStream(piece, this.copied, this.#anchors);
    if (stream instanceof SyntaxFault) {
      if (stream.message.startsWith("aliases expand")) this.copied = LIMITS.aliasExpansion;
      return new SyntaxFault(stream.message, after(offset, stream.span), stream.help);
    }
    this.copied = stream.copied;
    const roots = stream.roots.filter((root) => !isBlank(root));
    for (const root of roots) {
      for (const found of this.#isYaml11 ? misreadingsIn(root) : []) {
        if (this.#misreadings.length < LIMITS.shownErrors)
          this.#misreadings.push({ ...found, span: after(offset, found.span) });
      }
      // An alias may lead to a tag in an earlier piece.
      const tag = this.#customTag || piece.includes("!") ? hideTagged(piece, root) : undefined;
      this.#customTag ??= tag && { text: tag.text, span: after(offset, tag.span) };
    }
    return { roots, duplicateKeys: stream.duplicateKeys.map((key) => movedBy(offset, key)) };
  }

  documentOf({ value, locate }: Pick<DataDocument, "value" | "locate">, duplicateKeys: DuplicateKey[]): DataDocument {
    const { text } = this;
    return {
      text,
      value,
      locate,
      layout: { duplicateKeys },
      customTag: this.#customTag,
      misreadings: this.#misreadings,
    };
  }

  /** Nothing is in a section that holds only comments. */
  readWhole(): DataDocument[] | SyntaxFault {
    const { start, end } = this.section;
    const piece = this.text.slice(start, end);
    const read = this.read(piece, start);
    if (read instanceof SyntaxFault) return read;
    return read.roots.map((root) =>
      this.documentOf(
        { value: root.node.value, locate: (path) => placeAfter(start, locate(piece, root, path)) },
        read.duplicateKeys,
      ),
    );
  }
}

/** Why a part of the text can't be read at once. Its tree takes up to a kilobyte for each entry. */
export function tooManyEntries(text: string, { start, end }: Span, help: string): SyntaxFault | undefined {
  if (end - start <= LIMITS.yamlEntries) return undefined;
  let count = 0;
  for (let at = start; at < end && count <= LIMITS.yamlEntries; at++) if (",:\n".includes(text[at]!)) count++;
  const message = `this YAML value has more than the limit of ${LIMITS.yamlEntries.toLocaleString("en")} lines, commas and colons`;
  return count > LIMITS.yamlEntries ? new SyntaxFault(message, { start, end: start + 1 }, help) : undefined;
}
