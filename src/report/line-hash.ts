// The fingerprint by which GitHub's code scanning knows an alert again. Its upload action works out the same value from
// the file, and warns about every result that has another.

const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = "\uFFFF";

function hashOf(window: string): string {
  let hash = 0n;
  for (let at = 0; at < WINDOW; at++) hash = BigInt.asUintN(64, hash * BASE + BigInt(window.charCodeAt(at) || 0));
  return hash.toString(16);
}

/**
 * The `primaryLocationLineHash` of each line, by its number: a hash of the 100 characters from the line's start on,
 * without spaces and tabs, and then a count that tells lines with the same hash apart.
 */
export function lineHasher(text: string): (line: number) => string {
  const dense = text.replace(/\r\n?/g, "\n").replace(/[ \t]+/g, "") + END_OF_FILE;
  const uses = new Map<string, number>();
  const lines: { window: string; use: number }[] = [];
  let start = 0;
  do {
    const window = dense.slice(start, start + WINDOW);
    const use = (uses.get(window) ?? 0) + 1;
    uses.set(window, use);
    lines.push({ window, use });
    start = dense.indexOf("\n", start) + 1;
  } while (start > 0);
  return (line) => {
    const { window, use } = lines[line - 1]!;
    return `${hashOf(window)}:${use}`;
  };
}
