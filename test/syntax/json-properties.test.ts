import fc from "fast-check";
import { parse as parseJsonc, stripComments } from "jsonc-parser";
import { expect, test } from "vitest";
import { applyEdits, equalityKey, isObject, stringify, valueAt, withDoubles } from "../../src/json/index.js";
import { jsonSyntax, SyntaxFault } from "../../src/syntax/index.js";
import { parseExact } from "../../src/syntax/json/exact.js";
import { editPlans, editsFor, pathsIn } from "../json/arbitraries.js";
import { commentsOf, documents, parse } from "./json-documents.js";

const check = (property, numRuns) => fc.assert(property, { seed: 1, numRuns });
const anyDocument = fc.oneof(documents(), documents({ jsonc: false }));

const damaged = fc
  .tuple(anyDocument, fc.nat(), fc.nat(2), fc.constantFrom("", ...'"\\/*,:[]{}0-e.\0\u00a0\n'.split("")))
  .map(([text, at, cut, junk]) => text.slice(0, at % text.length) + junk + text.slice((at % text.length) + cut));

test("the fast path reads what the exact parser reads", () => {
  return check(
    fc.property(fc.oneof(documents({ jsonc: false }), damaged), (text) => {
      const source = jsonSyntax.parse(text);
      const read = source instanceof SyntaxFault ? source : { value: source.value, layout: source.layout };
      expect(read).toEqual(parseExact(text));
      expect(stringify(read.value ?? null)).toBe(stringify(parseExact(text).value ?? null));
    }),
    1500,
  );
});

test("a text is refused exactly if jsonc-parser refuses it, at a place within it", () => {
  return check(
    fc.property(damaged, (text) => {
      const errors = [];
      parseJsonc(text.replace(/^\uFEFF/, ""), errors, { allowTrailingComma: true });
      const source = jsonSyntax.parse(text);
      expect(source instanceof SyntaxFault).toBe(errors.length > 0);
      const { start, end } = source.span ?? { start: 0, end: 0 };
      expect(0 <= start && start <= end && end <= text.length).toBe(true);
    }),
    1000,
  );
});

test("the exact parser agrees with JSON.parse", () => {
  return check(
    fc.property(documents({ jsonc: false }), (text) => {
      expect(withDoubles(parseExact(text).value)).toEqual(JSON.parse(text.trim()));
    }),
    300,
  );
});

test("every place holds its key and its value", () => {
  return check(
    fc.property(anyDocument, (text) => {
      const source = parse(text);
      for (const path of pathsIn(source.value)) {
        const { key, value } = source.locate(path);
        const written = text.slice(value.start, value.end);
        expect(written).toBe(written.trim());
        expect(parse(written).value).toEqual(valueAt(source.value, path));
        expect(key && JSON.parse(text.slice(key.start, key.end))).toBe(
          typeof path.at(-1) === "string" ? path.at(-1) : undefined,
        );
      }
    }),
    300,
  );
});

test("in a long text, places are found in any order", () => {
  const members = fc.array(anyDocument, { minLength: 1, maxLength: 4 });
  return check(
    fc.property(members, fc.array(fc.nat(), { minLength: 200, maxLength: 200 }), (some, picks) => {
      const items = Array.from({ length: 150 }, (_, at) => `${some[at % some.length].replace(/^\uFEFF/, "")}\n`);
      const text = `{"list":[${items.join()}],${items.map((item, at) => `"k${at}":${item}`).join()},"n":1e400}`;
      const source = parse(text);
      expect(stringify(source.value)).toBe(stringify(parseExact(text).value));
      const paths = [...pathsIn(source.value)];
      for (const path of picks.map((pick) => paths[pick % paths.length])) {
        const { start, end } = source.locate(path).value;
        expect(stringify(parse(text.slice(start, end)).value)).toBe(stringify(valueAt(source.value, path)));
      }
    }),
    25,
  );
});

test("an edited text holds the edited value and every comment", () => {
  return check(
    fc.property(anyDocument, editPlans, (text, plans) => {
      const source = parse(text);
      const edits = editsFor(source.value, plans);
      const edited = parse(source.edit([edits]));
      expect(equalityKey(edited.value)).toBe(equalityKey(applyEdits(source.value, edits)));
      expect(commentsOf(edited)).toEqual(commentsOf(source));
      expect(edited.layout.hasBom).toBe(source.layout.hasBom);
      if (source.layout.trailingCommas.length === 0) expect(edited.layout.trailingCommas).toEqual([]);
    }),
    2000,
  );
});

const objectsIn = (root) => pathsIn(root).filter((path) => isObject(valueAt(root, path)));

test("opening a text changes no byte", () => {
  return check(
    fc.property(anyDocument, (text) => {
      const source = parse(text);
      expect(source.reorder(pathsIn(source.value).map((path) => ({ path, keys: [] })))).toBe(text);
    }),
    500,
  );
});

test("reordering orders the keys, and keeps the value and every comment", () => {
  return check(
    fc.property(documents({ repeats: false }), (text) => {
      const source = parse(text);
      const orders = objectsIn(source.value).map((path) => ({
        path,
        keys: Object.keys(valueAt(source.value, path)).sort(),
      }));
      const sorted = parse(source.reorder(orders));
      expect(sorted.value).toEqual(source.value);
      expect(commentsOf(sorted)).toEqual(commentsOf(source));
      for (const { path, keys } of orders) {
        const starts = keys.map((key) => sorted.locate([...path, key]).key.start);
        expect(starts).toEqual(starts.toSorted((a, b) => a - b));
      }
    }),
    500,
  );
});

test("formatting keeps every token and comment, and a second run changes nothing", async () => {
  const tokens = (source) => stripComments(source.strip("trailing-commas")).replace(/\s+/g, "");
  const words = (source) =>
    commentsOf(source)
      .map((comment) => comment.replace(/\s+/g, ""))
      .sort();
  await check(
    fc.asyncProperty(
      fc.oneof(documents({ repeats: false }), documents({ jsonc: false, repeats: false })),
      async (text) => {
        const source = parse(text);
        const formatted = parse(await jsonSyntax.format(source, { indentation: 2 }));
        expect(formatted.value).toEqual(source.value);
        expect(tokens(formatted)).toBe(tokens(source));
        expect(words(formatted)).toEqual(words(source));
        expect(await jsonSyntax.format(formatted, { indentation: 2 })).toBe(formatted.text);
      },
    ),
    200,
  );
});
