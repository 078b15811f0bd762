import http from "node:http";
import net from "node:net";
import zlib from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { isFresh } from "../../src/node/http/freshness.js";
import { proxyFor } from "../../src/node/http/proxy.js";
import { answer, redirect, serve } from "../support/server.js";
import { CLEAN, lint, PORT, referring } from "./support.js";

const validate = async (box, file, env) => box.run(`validate s.json ${file} --http`, { env });

const ARRIVAL = Date.UTC(2030, 0, 1, 12);
const HOUR_BEFORE = "Tue, 01 Jan 2030 11:00:00 GMT";

test.each([
  [{ "cache-control": "max-age=100" }, true],
  [{ "cache-control": "max-age=100", age: "50" }, false],
  [{ "cache-control": "max-age=100", age: "50, 0" }, false],
  [{ "cache-control": "max-age=10", age: "-500" }, false],
  [{ "cache-control": "max-age=100", age: "soon" }, true],
  [{ "cache-control": "max-age=100x" }, false],
  [{ "cache-control": 'max-age="100"' }, true],
  [{ "cache-control": "max-age=100", date: HOUR_BEFORE }, false],
  [{ "cache-control": "max-age=100", date: "Tue Jan  1 11:00:00 2030" }, false],
  [{ "cache-control": "max-age=100", date: "Tue, 01 Jan 2030 13:00:00 GMT" }, true],
  [{ "cache-control": "max-age=100", date: "0" }, true],
  [{ expires: "Tue, 01 Jan 2030 12:01:40 GMT" }, true],
  [{ expires: "Tue, 01 Jan 2030 12:01:40 GMT", age: "50" }, false],
  [{ expires: "Tue, 01 Jan 2030 11:30:00 GMT", date: HOUR_BEFORE }, false],
])("a minute after its arrival, a response with %j is fresh: %s", (headers, expected) => {
  expect(isFresh({ status: 200, headers, time: ARRIVAL }, ARRIVAL + 60_000)).toBe(expected);
});

test.each([
  ["gzip, br", (bytes) => zlib.brotliCompressSync(zlib.gzipSync(bytes))],
  ["identity,GZIP", zlib.gzipSync],
  ["deflate", zlib.deflateRawSync],
])("decodes the content coding %s", async (coding, encode) => {
  const server = await serve({ "/a": answer(200, { "content-encoding": coding }, encode(JSON.stringify(PORT))) });
  expect(await lint(referring(server.url("/a"), { cache: false }))).toEqual(CLEAN);
});

test.each(["latin1", "utf8"])("reads %s that is sent as ISO-8859-1", async (encoding) => {
  const headers = { "content-type": 'text/plain; charset="ISO-8859-1"' };
  const server = await serve({ "/a": answer(200, headers, Buffer.from('{"const": "é"}', encoding)) });
  const box = referring(server.url("/a"), { cache: false });
  box.write("e.json", '"é"');
  expect((await validate(box, "e.json")).code).toBe(0);
});

test("follows a Location in UTF-8, and one with a fragment to that part", async () => {
  const location = Buffer.from("/é#/definitions/name").toString("latin1");
  const server = await serve({ "/a": redirect(location), "/%C3%A9": redirect("/b"), "/b": PORT });
  const box = referring(server.url("/a"), { cache: false });
  expect([(await validate(box, "word.json")).code, (await validate(box, "80.json")).code]).toEqual([0, 2]);
});

describe("a proxy", () => {
  test("gets the whole URL and its own credentials", async () => {
    const [origin, proxy] = [await serve(), await serve()];
    proxy.routes[origin.url("/a")] = PORT;
    const box = referring(origin.url("/a"), { cache: false });
    expect((await validate(box, "80.json", { HTTP_PROXY: `me:p%40ss@${proxy.host}` })).code).toBe(0);
    expect(proxy.requests[0].headers).toMatchObject({
      host: origin.host,
      "proxy-authorization": `Basic ${btoa("me:p@ss")}`,
    });
    expect(origin.requests).toEqual([]);
  });

  test("is not asked for a host that is exempt or blocked", async () => {
    const [origin, proxy] = [await serve({ "/a": PORT }), await serve()];
    const env = { http_proxy: proxy.url() };
    const exempt = await validate(referring(origin.url("/a"), { cache: false }), "80.json", {
      ...env,
      NO_PROXY: "127.0.0.1",
    });
    const blocked = await validate(referring(origin.url("/a"), { blockedHosts: [origin.host] }), "80.json", env);
    expect([exempt.code, blocked.code, proxy.requests]).toEqual([0, 4, []]);
  });

  test.each([
    ["407 Proxy Authentication Required", "the proxy answered 407"],
    // The server behind the tunnel speaks no TLS.
    ["200 OK", "the TLS handshake failed"],
  ])("that answers %s to CONNECT sees no header of the user's", async (status, message) => {
    const origin = await serve();
    const seen = [];
    const proxy = http.createServer().on("connect", ({ url, headers }, socket) => {
      seen.push([url, headers.authorization]);
      socket.on("error", () => {}).write(`HTTP/1.1 ${status}\r\n\r\n`);
      socket.pipe(net.connect(new URL(origin.url()).port, "127.0.0.1").on("error", () => {})).pipe(socket);
    });
    await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void proxy.close());
    const env = { HTTPS_PROXY: `http://me:secret@127.0.0.1:${proxy.address().port}` };
    const { text } = await lint(referring(`https://${origin.host}/a`, { cache: false }), ["-H", "Authorization: x"], {
      env,
    });
    expect(text).toContain(message);
    expect(text).not.toContain("secret");
    expect(seen).toEqual([[origin.host, undefined]]);
  });

  test.each([
    ["*", "https://a.test/", true],
    ["b.test, A.test", "https://x.a.test/", true],
    [".a.test", "https://a.test./", true],
    ["a.test", "https://ba.test/", false],
    ["a.test:443", "https://a.test/", true],
    ["a.test:8443", "https://a.test/", false],
    ["127.0.0.0/8", "https://127.1.2.3/", true],
    ["127.0.0.0/99", "https://127.1.2.3/", false],
    ["::1", "https://[::1]/", true],
    ["[::1]:443", "https://[::1]/", true],
  ])("with NO_PROXY=%s is skipped for %s: %s", (NO_PROXY, url, isSkipped) => {
    expect(proxyFor(new URL(url), { HTTPS_PROXY: "proxy.test:3128", NO_PROXY }) === undefined).toBe(isSkipped);
  });
});
