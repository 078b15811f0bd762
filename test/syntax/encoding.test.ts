import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, decodeLossily, encode, SyntaxFault } from "../../src/syntax/index.js";

const BYTES = {
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
};

test.each(Object.keys(BYTES))("%s is read and written, with a byte order mark and without", (encoding) => {
  fc.assert(
    fc.property(fc.constantFrom("", "\uFEFF"), fc.string({ unit: "binary" }), (bom, content) => {
      const text = `${bom}{"${content.replaceAll("\0", "")}"}`;
      expect(decode(BYTES[encoding](text))).toEqual({ text, encoding });
      expect(Buffer.from(encode(text, encoding))).toEqual(BYTES[encoding](text));
    }),
    { seed: 1 },
  );
});

test("no bytes are an empty text", () => {
  expect(decode(new Uint8Array())).toEqual({ text: "", encoding: "utf-8" });
});

test.each([
  [Buffer.from('"caf\xe9"', "latin1"), "the byte 0xE9 at offset 4 is not valid UTF-8", 4],
  [Buffer.concat([Buffer.from("é\uFFFD"), Buffer.from([0xc3])]), "the byte 0xC3 at offset 5 is not valid UTF-8", 2],
  [Buffer.from('\uFEFF"\ud83d"', "utf16le"), "the byte 0x3D at offset 4 is not valid UTF-16", 2],
  [Buffer.from([0xff, 0xfe, 0x31, 0, 0x0a]), "the byte 0x0A at offset 4 is not valid UTF-16", 2],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), "UTF-32", 0],
  [Buffer.from([0, 0, 0, 0x31]), "UTF-32", 0],
  [Buffer.from([0x1f, 0x8b, 8, 0, 0]), "binary data", 3],
])("refuses %j: %s", (bytes, words, start) => {
  expect(decode(bytes)).toMatchObject({ message: expect.stringContaining(words), span: { start } });
});

test("any bytes are written back as they were, or refused at a place in the lossy text", () => {
  const byte = fc.constantFrom(0, 0x31, 0x7b, 0xc3, 0xa9, 0xd8, 0xdc, 0xef, 0xbb, 0xbf, 0xbd, 0xfe, 0xff);
  fc.assert(
    fc.property(fc.array(byte), (list) => {
      const bytes = Uint8Array.from(list);
      const decoded = decode(bytes);
      if (decoded instanceof SyntaxFault) expect(decoded.span.end).toBeLessThanOrEqual(decodeLossily(bytes).length);
      else expect(encode(decoded.text, decoded.encoding)).toEqual(bytes);
    }),
    { seed: 2, numRuns: 2000 },
  );
});
