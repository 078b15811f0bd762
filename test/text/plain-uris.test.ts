import fc from "fast-check";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { canonicalFileUri, resolveUri, uriOfPath } from "../../src/text/index.js";

const RUNS = { seed: 18, numRuns: 3000 };
const step = fc.constantFrom("a", "a", "b.json", "A-1", ".", "..", "...", ".a", "..a", "a+b@c", "", "a b", "é", "%41");
const steps = fc.array(step, { minLength: 1, maxLength: 3 }).map((all) => all.join("/"));

test("a URL that is taken as it stands is what the URL parser makes of it", () => {
  const scheme = fc.constantFrom("https://", "https://", "http://", "HTTP://", "https:/");
  const host = fc.constantFrom("a.com", "a-b.c.org", "A.com", "xn--a.com", "1.2", "a.0x1", "a.com:443", "u@a.com", "a");
  const agrees = (start, name, path) => {
    const text = `${start}${name}/${path}`;
    expect(resolveUri(text, "file:///a")).toBe(URL.canParse(text) ? new URL(text).href : text);
  };
  fc.assert(fc.property(scheme, host, steps, agrees), RUNS);
});

test("a plain path is joined to its folder as any other is", () => {
  const folder = fc.constantFrom("/", "/a", "/a/.b", "/a b").map((path) => pathToFileURL(path).href);
  const agrees = (path, base) => uriOfPath(path, base) === uriOfPath(`./${path}`, base);
  fc.assert(
    fc.property(
      steps.filter((path) => !path.startsWith("/")),
      folder,
      agrees,
    ),
    RUNS,
  );
});

test("a plain file's URI is spelt as any other is", () => {
  const agrees = (path) => canonicalFileUri(`file:///${path}`) === canonicalFileUri(`file:///${path}?`);
  fc.assert(fc.property(steps, agrees), RUNS);
});
