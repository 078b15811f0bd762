import zlib from "node:zlib";
import { describe, expect, test } from "vitest";
import { redirectTarget } from "../../src/node/http/index.js";
import { askedWaitMs } from "../../src/node/http/retry.js";
import { answer, inTurn, redirect, serve } from "../support/server.js";
import { CLEAN, lint, PORT, referring } from "./support.js";

const TEXT = JSON.stringify(PORT);
const YAML = "# A port\ntype: integer\n";
const encoded = (name, bytes) => answer(200, { "content-encoding": name }, bytes);

test("makes no request without --http, whatever the configuration says", async () => {
  const server = await serve({ "/a": PORT });
  const box = referring(server.url("/a"), { allowedHosts: [server.host] });
  await box.run("lint");
  expect((await box.run("validate s.json 80.json")).stderr).toContain("--http");
  expect(server.requests).toEqual([]);
});

test.each([
  ["JSON", "/a", TEXT],
  ["a BOM", "/a", `\uFEFF${TEXT}`],
  ["UTF-16LE", "/a", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", "/a", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["YAML by its text", "/a", YAML],
  ["YAML by its name", "/a.yaml?v=1", "{type: integer}"],
  ["YAML by its media type", "/a.json", answer(200, { "content-type": "application/yaml" }, YAML)],
  ["gzip", "/a", encoded("gzip", zlib.gzipSync(TEXT))],
  ["deflate", "/a", encoded("deflate", zlib.deflateSync(TEXT))],
  ["Brotli", "/a", encoded("br", zlib.brotliCompressSync(TEXT))],
])("reads %s", async (_name, path, route) => {
  const box = referring((await serve({ [path]: route })).url(path));
  expect((await box.run("validate s.json 80.json --http")).code).toBe(0);
  expect((await box.run("validate s.json word.json --http")).code).toBe(2);
});

const bomb = zlib.gzipSync(" ".repeat(500_000));
const endless = (_request, response) => {
  const timer = setInterval(() => response.write(" ".repeat(1000)), 1);
  response.on("close", () => clearInterval(timer));
};
const cutShort = (request, response) => response.write("{", () => request.socket.destroy());

test.each([
  ["404", answer(404), "the server answered 404 Not Found"],
  ["an unasked 304", answer(304), "304 Not Modified"],
  ["a switch of protocol", answer(101, { connection: "upgrade", upgrade: "x" }), "not valid HTTP"],
  ["no HTTP", (request) => request.socket.end("hello\r\n\r\n"), "not valid HTTP"],
  ["no body", "", "the response is empty"],
  ["a login page", "<!doctype html>\n<p>Log in: here", "HTML"],
  ["broken JSON", '{\n  "type": }', "doesn't parse as JSON at line 2"],
  ["bad bytes", Buffer.from([0x22, 0xff, 0x22]), "not valid UTF-8"],
  ["broken gzip", encoded("gzip", "hello"), "can't be decompressed"],
  ["broken Brotli", encoded("br", "hello, hello"), "can't be decompressed"],
  ["an unknown encoding", encoded("constructor", TEXT), "unknown `Content-Encoding`"],
  ["a cut body", cutShort, "closed before the response was complete"],
  ["a stated size", answer(200, { "content-length": 5000 }), "larger than the limit of 2000 bytes"],
  ["an endless body", endless, "larger than the limit"],
  ["a decompressed size", encoded("gzip", bomb), "larger than the limit"],
  ["a loop", redirect("/a"), "redirects more than 10 times"],
  ["a redirect to nowhere", answer(302), "no valid URL"],
  ["a failure behind a redirect", redirect("/gone"), "/gone, and the server answered 404"],
])("names the cause of %s in a finding, after one request", async (_name, route, cause) => {
  const server = await serve({ "/a": route, "/b": PORT });
  const { code, text } = await lint(referring([server.url("/a"), server.url("/b")], { maxBytes: 2000, retries: 0 }));
  expect([code, text]).toEqual([2, expect.stringContaining(cause)]);
  expect(text).toContain("1 error");
  expect(server.paths().filter((path) => path === "/a")).toHaveLength(1);
});

test("names a refused connection", async () => {
  const server = await serve();
  await server.stop();
  expect((await lint(referring(server.url("/a")))).text).toContain("the connection was refused");
});

test.each([
  ["headers", () => {}],
  ["body", endless],
])("times out on %s", async (_name, route) => {
  const server = await serve({ "/a": route });
  expect((await lint(referring(server.url("/a")), "--http-timeout 0.2")).text).toContain("timed out after 0.2 s");
});

test("reports what a remote schema fails to reach, unless nothing leads there", async () => {
  const definitions = { bad: { items: { $ref: "gone" } }, good: {} };
  const server = await serve({ "/a": { definitions } });
  expect(await lint(referring(server.url("/a#/definitions/good")))).toEqual(CLEAN);
  const { text } = await lint(referring(server.url("/a#/definitions/bad")));
  expect(text).toMatch(/^s\.json:5:\d+: error: .* leads to `gone`, .*404 Not Found/);
});

test("resolves relative references from where the redirects end", async () => {
  const server = await serve({ "/a": redirect("/v2/a"), "/v2/a": { $ref: "b" }, "/v2/b": PORT });
  expect((await referring(server.url("/a")).run("validate s.json word.json --http")).code).toBe(2);
});

test("refuses a redirect from HTTPS to HTTP", () => {
  expect(() => redirectTarget("http://localhost/a", new URL("https://localhost/a"))).toThrow("HTTPS to HTTP");
  expect(redirectTarget("https://localhost/a#b", new URL("http://localhost/a")).href).toBe("https://localhost/a#b");
});

test("fetches each document once, through cycles, fragments, redirects and failures", async () => {
  const server = await serve({ "/a": { items: { $ref: "b" } }, "/b": { items: { $ref: "a" } }, "/c": redirect("/a") });
  const box = referring(["/a", "/a#/items", "/b", "/c", "/gone"].map(server.url));
  box.write("t.json", box.read("s.json"));
  await lint(box, "--fix");
  expect(server.paths()).toEqual(["/a", "/b", "/c", "/gone"]);
});

test("ends an endless chain of documents", async () => {
  const next = (request, response) => response.end(JSON.stringify({ items: { $ref: `${request.url}x` } }));
  const server = await serve(new Proxy({}, { get: () => next }));
  const { text } = await lint(referring(server.url("/x"), { maxDocuments: 7 }));
  expect(text).toContain("its limit of 7 remote documents");
  expect(server.requests).toHaveLength(7);
});

describe("retries", () => {
  test.each([408, 425, 429, 500, 503])("after %i", async (status) => {
    const server = await serve({ "/a": inTurn(answer(status), answer(200, {}, PORT)) });
    expect(await lint(referring(server.url("/a")))).toEqual(CLEAN);
    expect(server.requests).toHaveLength(2);
  });

  test("after a dropped connection", async () => {
    const server = await serve({ "/a": inTurn(cutShort, answer(200, {}, PORT)) });
    expect(await lint(referring(server.url("/a")))).toEqual(CLEAN);
  });

  test.each([
    [answer(503), 3, "503 Service Unavailable (tried 3 times)"],
    [answer(403), 1, "403 Forbidden"],
    [answer(429, { "retry-after": "3600" }), 1, "asks to wait 3600 s"],
  ])("are bounded (%#)", async (route, count, cause) => {
    const server = await serve({ "/a": route });
    expect((await lint(referring(server.url("/a")))).text).toContain(cause);
    expect(server.requests).toHaveLength(count);
  });

  test("wait as long as the server asks", async () => {
    const server = await serve({ "/a": inTurn(answer(429, { "retry-after": "1" }), answer(200, {}, PORT)) });
    expect((await lint(referring(server.url("/a")), "-v")).text).toMatch(/trying again in 1 s\n.*200 OK/);
  });

  test.each([
    ["7", 7000],
    ["Sun, 06 Nov 1994 08:49:42 GMT", 5000],
    ["Sunday, 06-Nov-94 08:49:42 GMT", 5000],
    ["Sun Nov  6 08:49:42 1994", 5000],
    ["Sun, 06 Nov 1994 08:00:00 GMT", 0],
    ["-3", 0],
    ["1.5", 0],
    ["soon", 0],
  ])("read Retry-After: %s by the server's clock", (asked, ms) => {
    expect(askedWaitMs({ "retry-after": asked, date: "Sun, 06 Nov 1994 08:49:37 GMT" })).toBe(ms);
  });

  test("stop at a server that keeps failing", async () => {
    const server = await serve(new Proxy({}, { get: () => answer(500) }));
    const urls = Array.from({ length: 8 }, (_, index) => server.url(`/${index}`));
    expect((await lint(referring(urls, { retries: 0 }))).text).toContain("not tried after 5 failures in a row");
    expect(server.requests).toHaveLength(5);
  });
});
