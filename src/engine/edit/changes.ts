import type { Source, Span } from "../../syntax/source.js";
import { diffLines, splitLines } from "../../text/line-diff.js";
import { replacementBetween } from "../../text/replacement.js";
import type { LintInput } from "../result.js";
import type { RunFile } from "../run-file.js";
import type { Moves } from "./moves.js";

/** Puts `text` in the place of `span`. */
export interface TextEdit {
  span: Span;
  text: string;
}

/** A new text for a document. */
export interface Change {
  /** The document as it was. */
  input: LintInput;
  text: string;
  /** What makes the new text of the old: in order, not overlapping, and with spans into the old one. */
  edits: TextEdit[];
  /** For the suppressions and baseline entries that must follow. */
  moves: Moves;
}

/** A piece ends after a line end or a comma, so that a text of one long line has many too. */
const piecesOf = (text: string): string[] => splitLines(text).flatMap((line) => line.split(/(?<=,)(?=\s*\S)/));

function startsOf(pieces: readonly string[]): number[] {
  const starts = [0];
  for (const piece of pieces) starts.push(starts.at(-1)! + piece.length);
  return starts;
}

/** Edits that leave alone what the two texts share, so that an editor keeps its cursors and folds. */
export async function textEditsBetween(before: string, after: string): Promise<TextEdit[]> {
  const [oldPieces, newPieces] = [piecesOf(before), piecesOf(after)];
  const [oldStarts, newStarts] = [startsOf(oldPieces), startsOf(newPieces)];
  return (await diffLines(oldPieces, newPieces)).map(({ oldStart, oldEnd, newStart, newEnd }) => {
    const offset = oldStarts[oldStart]!;
    const { span, text } = replacementBetween(
      before.slice(offset, oldStarts[oldEnd]),
      after.slice(newStarts[newStart], newStarts[newEnd]),
    );
    return { span: { start: offset + span.start, end: offset + span.end }, text };
  });
}

export async function changesOf(sources: Iterable<readonly [RunFile, Source]>): Promise<Change[]> {
  const changes: Change[] = [];
  for (const [{ input, moves }, { text }] of sources) {
    if (text !== input.text) changes.push({ input, text, moves, edits: await textEditsBetween(input.text, text) });
  }
  return changes;
}
