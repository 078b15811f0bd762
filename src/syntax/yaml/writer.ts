import { isComment, type Habits, type Note } from "./draft.js";

export const spaces = (count: number): string => " ".repeat(Math.max(count, 0));

/** Moves every line but the first and the empty ones sideways, yet not left of `minimum`. */
export function shifted(text: string, by: number, minimum = 0): string {
  if (!text.includes("\n")) return text;
  return text.replace(/\n( *)(?=([^]?))/g, (line, indent: string, next: string) => {
    if (indent === "" && (next === "\r" || next === "\n")) return line;
    const isFree = next === "#" || next === "\r" || next === "\n";
    return `\n${spaces(Math.max(indent.length + by, isFree ? 0 : minimum))}`;
  });
}

/** A block scalar that was just written. It would take in the lines that follow, if they were indented as its own. */
export interface OpenScalar {
  parent: number;
  column: number;
  keepsEmptyLines: boolean;
}

/** Collects text, and keeps comments and empty lines from changing the meaning of what is around them. */
export class Writer {
  private readonly parts: string[] = [];
  /** Dashes that wait for the first entry on their line. That entry's comments go in front of them. */
  private dashes: { column: number; text: string } | undefined;
  private endsInComment = false;
  openScalar: OpenScalar | undefined;

  constructor(readonly habits: Habits) {}

  write(text: string): void {
    this.parts.push(text);
  }

  startLine(column: number, text: string): void {
    this.write((this.dashes?.text ?? spaces(column)) + text);
    this.dashes = this.openScalar = undefined;
  }

  holdDash(column: number, text: string): void {
    if (this.dashes) this.dashes.text += text;
    else this.dashes = { column, text: spaces(column) + text };
  }

  notes(notes: readonly Note[], column: number): void {
    for (const note of notes) {
      const scalar = this.openScalar;
      const eol = note.eol ?? this.habits.eol;
      if (isComment(note)) {
        const indent = this.dashes?.column ?? column + note.offset;
        this.write(spaces(scalar && indent >= scalar.column ? scalar.parent : indent) + note.text + eol);
        this.openScalar = undefined;
      } else if (!this.dashes && !scalar?.keepsEmptyLines) {
        const isContent = scalar && (note.text.length > scalar.column || note.text.includes("\t"));
        this.write(isContent ? eol : note.text + eol);
      }
    }
  }

  /** Text between brackets. After a comment it goes on the next line, at `column`. */
  flow(text: string, column: number): void {
    if (text === "") return;
    const mustBreak = this.endsInComment && !/^\r?\n/.test(text);
    const rest = mustBreak ? text.trimStart() : text;
    if (rest === "") return;
    this.write(mustBreak ? this.habits.eol + spaces(column) + rest : rest);
    this.endsInComment = false;
  }

  /** A comment between brackets, with the white space that leads it. */
  flowComment(text: string, column: number): void {
    this.flow(text, column);
    this.endsInComment = true;
  }

  toString(): string {
    return this.parts.join("");
  }
}
