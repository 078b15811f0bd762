import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { canonicalFileUri, fileNameOf, isWithin, parentOf, relativePath, uriOfPath } from "../../src/text/index.js";

const step = fc.oneof(
  fc.constantFrom("a", "b", ".", "..", "%2e", "%41", " ", "é", "😀"),
  fc.string({ unit: fc.constantFrom(..."ab .%#?\\[]^~\t\n&;=é".split("")), minLength: 1, maxLength: 4 }),
);
const relative = fc.array(step, { minLength: 1, maxLength: 5 }).map((steps) => steps.join("/"));
const SEEDED = { seed: 7, numRuns: 500 };

describe.skipIf(process.platform === "win32")("on a POSIX system, URIs do as paths do", () => {
  test("a path leads to the same file", () => {
    fc.assert(
      fc.property(relative, fc.constantFrom("", "/", "//"), (name, start) => {
        const [uri, file] = [uriOfPath(start + name, "file:///work/x"), path.resolve("/work/x", start + name)];
        expect(fileURLToPath(uri)).toBe(file);
        expect(canonicalFileUri(pathToFileURL(file).href)).toBe(uri);
        expect([fileURLToPath(parentOf(uri)), fileNameOf(uri)]).toEqual([path.dirname(file), path.basename(file)]);
      }),
      SEEDED,
    );
  });

  test("the way between two files is the same", () => {
    fc.assert(
      fc.property(relative, relative, (from, to) => {
        const [folder, uri] = [uriOfPath(from, "file:///w"), uriOfPath(to, "file:///w")];
        const way = path.relative(path.resolve("/w", from), path.resolve("/w", to));
        expect(relativePath(folder, uri)).toBe(way);
        expect(isWithin(folder, uri)).toBe(!/^\.\.(\/|$)/.test(way));
      }),
      SEEDED,
    );
  });
});

describe("on Windows", () => {
  test.each([
    ["schemas\\a b.json", "file:///C:/work/schemas/a%20b.json", "schemas/a b.json"],
    ["..\\other\\", "file:///C:/other", "../other"],
    ["\\top.json", "file:///C:/top.json", "../top.json"],
    ["D:\\a.json", "file:///D:/a.json", "D:/a.json"],
    ["\\\\server\\share\\a.json", "file://server/share/a.json", "//server/share/a.json"],
  ])("%s", (name, uri, shown) => {
    expect(uriOfPath(name, "file:///C:/work")).toBe(uri);
    expect(relativePath("file:///C:/work", uri)).toBe(shown);
  });
});
