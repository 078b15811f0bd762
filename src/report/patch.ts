import { diffLines, splitLines, type Replacement } from "../text/line-diff.js";

export interface LineChange {
  type: "equal" | "delete" | "insert";
  /** Without their line ends. */
  lines: string[];
}

const CONTEXT = 3;

/** Git's spelling: in C quotes if need be, and else with a tab after a name that holds a space. */
function label(name: string): string {
  const escaped = name.replace(/["\\\p{Cc}\p{Cf}]/gu, (character) => {
    if (character === '"' || character === "\\") return `\\${character}`;
    return Array.from(new TextEncoder().encode(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  });
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}

function groupIntoHunks(replacements: readonly Replacement[]): Replacement[][] {
  const hunks: Replacement[][] = [];
  replacements.forEach((replacement, at) => {
    if (at > 0 && replacement.oldStart - replacements[at - 1]!.oldEnd <= 2 * CONTEXT) hunks.at(-1)!.push(replacement);
    else hunks.push([replacement]);
  });
  return hunks;
}

function marked(mark: string, lines: readonly string[], start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at++) text += mark + lines[at]!;
  return end > start && !lines[end - 1]!.endsWith("\n") ? `${text}\n\\ No newline at end of file\n` : text;
}

const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;

function printHunk(hunk: readonly Replacement[], before: readonly string[], after: readonly string[]): string {
  const [first, last] = [hunk[0]!, hunk.at(-1)!];
  const above = Math.min(CONTEXT, first.oldStart);
  const below = Math.min(CONTEXT, before.length - last.oldEnd);
  let done = first.oldStart - above;
  let text = `@@ -${range(done, last.oldEnd + below)} +${range(first.newStart - above, last.newEnd + below)} @@\n`;
  for (const { oldStart, oldEnd, newStart, newEnd } of hunk) {
    text +=
      marked(" ", before, done, oldStart) +
      marked("-", before, oldStart, oldEnd) +
      marked("+", after, newStart, newEnd);
    done = oldEnd;
  }
  return text + marked(" ", before, done, done + below);
}

/**
 * A patch that `git apply` takes, or "" for equal texts. `name` is relative, with `/`. There is no `diff --git` line:
 * with one, Git would read the name from the repository's root, and not from the working directory.
 */
export async function unifiedPatch(name: string, before: string, after: string): Promise<string> {
  if (before === after) return "";
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const hunks = groupIntoHunks(await diffLines(oldLines, newLines)).map((hunk) => printHunk(hunk, oldLines, newLines));
  return `--- ${label(`a/${name}`)}\n+++ ${label(`b/${name}`)}\n${hunks.join("")}`;
}

/** Every line of both texts, in runs. */
export async function lineChanges(before: string, after: string): Promise<LineChange[]> {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const changes: LineChange[] = [];
  const add = (type: LineChange["type"], lines: string[]): void => {
    if (lines.length > 0) changes.push({ type, lines: lines.map((line) => line.replace(/\r?\n$/, "")) });
  };
  let done = 0;
  for (const { oldStart, oldEnd, newStart, newEnd } of await diffLines(oldLines, newLines)) {
    add("equal", oldLines.slice(done, oldStart));
    add("delete", oldLines.slice(oldStart, oldEnd));
    add("insert", newLines.slice(newStart, newEnd));
    done = oldEnd;
  }
  add("equal", oldLines.slice(done));
  return changes;
}
