import fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex } from "../../src/syntax/index.js";

test("lines end in LF, CRLF or CR, and a byte order mark counts for nothing", () => {
  const index = new LineIndex("\uFEFFa\r\nb\rc\n\n");
  const lines = [1, 2, 3, 4, 5]
    .map((line) => index.lineSpan(line))
    .map(({ start, end }) => index.text.slice(start, end));
  expect(lines).toEqual(["a", "b", "c", "", ""]);
  expect([index.position(0), index.position(1, "bytes")]).toEqual(Array(2).fill({ line: 1, column: 1 }));
});

test("positions agree with counting from the start, on long lines too", () => {
  const pieces = fc.array(fc.constantFrom("a", "é", "漢", "😀", "\n", "\r\n", "\r", "x😀é".repeat(260)), {
    maxLength: 20,
  });
  fc.assert(
    fc.property(pieces, pieces, (before, after) => {
      const lines = before.join("").split(/\r\n?|\n/);
      const [line, last, offset] = [lines.length, lines.at(-1), before.join("").length];
      const index = new LineIndex(`${before.join("")}.${after.join("")}`);
      expect(index.position(offset, "characters")).toEqual({ line, column: 1 + Array.from(last).length });
      expect(index.position(offset, "utf-16")).toEqual({ line, column: 1 + last.length });
      expect(index.position(offset, "bytes")).toEqual({ line, column: 1 + Buffer.byteLength(last) });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a line is the same whichever were asked for before", () => {
  const text = "ab\n\n".repeat(150);
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -150, max: 200 }), { maxLength: 20 }), (steps) => {
      const index = new LineIndex(text);
      let offset = 0;
      for (const step of steps) {
        offset = Math.min(text.length, Math.max(0, offset + step));
        expect(index.lineAt(offset)).toBe(text.slice(0, offset).split("\n").length);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
