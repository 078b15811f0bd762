import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hostPattern } from "../../src/workspace/remote/hosts.js";
import { maskCredentials } from "../../src/text/index.js";
import { sandbox, schema } from "../support/cli.js";
import { answer, redirect, serve } from "../support/server.js";
import { CLEAN, lint, PORT, referring } from "./support.js";

const SECRET = ["-H", "Authorization: Bearer s3cret", "-H", "X-Key: s3cret"];
const trusted = ({ requests }) =>
  requests.filter(({ headers }) => JSON.stringify(headers).includes("s3cret")).map(({ path }) => path);

describe("headers", () => {
  test("follow any chain of references and redirects until it first leaves the origin", async () => {
    const servers = [await serve(), await serve()];
    const steps = fc.array(fc.record({ server: fc.nat(1), redirects: fc.boolean() }), { minLength: 2, maxLength: 6 });
    const property = fc.asyncProperty(steps, async (chain) => {
      const urls = chain.map(({ server }, at) => servers[server].url(`/${at}`));
      for (const { requests } of servers) requests.length = 0;
      for (const [at, { server, redirects }] of chain.entries()) {
        const next = urls[at + 1];
        servers[server].routes[`/${at}`] = next ? (redirects ? redirect(next) : { items: { $ref: next } }) : PORT;
      }
      expect(await lint(referring(urls[0]), SECRET)).toEqual(CLEAN);
      const left = [...chain, {}].findIndex(({ server }) => server !== chain[0].server);
      expect(servers.flatMap(trusted)).toEqual(chain.slice(0, left).map((_, at) => `/${at}`));
      expect(servers.flatMap(({ requests }) => requests)).toHaveLength(chain.length);
    });
    await fc.assert(property, { seed: 5, numRuns: 25 });
  });

  test("don't go where a remote schema's `$id` or `$schema` points", async () => {
    const other = await serve({ "/b": PORT, "/meta": PORT });
    const server = await serve({ "/a": { $schema: other.url("/meta"), $id: other.url("/a"), items: { $ref: "b" } } });
    await lint(referring(server.url("/a")), SECRET);
    expect([other.paths(), trusted(other)]).toEqual([["/meta", "/b"], []]);
  });

  test("go to the origins of --header-origin, and to no other", async () => {
    const other = await serve({ "/b": PORT });
    const server = await serve({ "/a": { $ref: other.url("/b") } });
    await lint(referring(server.url("/a")), [...SECRET, "--header-origin", other.url()]);
    expect([trusted(server), trusted(other)]).toEqual([[], ["/b"]]);
  });

  test("are said to be withheld when another origin wants them", async () => {
    const other = await serve({ "/b": answer(401) });
    const server = await serve({ "/a": redirect(other.url("/b")) });
    expect((await lint(referring(server.url("/a")), SECRET)).text).toContain("`--header` is not sent");
  });

  test("don't go to another origin that a remote catalog names, until a local file names it", async () => {
    const guarded = (request, response) => answer(request.headers["x-key"] ? 200 : 401, {}, PORT)(request, response);
    const other = await serve({ "/b": guarded });
    const schemas = [
      { url: other.url("/b"), fileMatch: ["b.json"] },
      { url: "a", fileMatch: ["a.json"] },
    ];
    const server = await serve({ "/catalog": { schemas }, "/a": PORT });
    const box = sandbox({ "a.json": "1", "b.json": "1" });
    const check = () => box.run(["check", "--http", "--catalog", server.url("/catalog"), ...SECRET]);
    expect((await check()).stderr).toContain("401");
    expect([trusted(server), trusted(other)]).toEqual([["/catalog", "/a"], []]);
    box.write("c.json", { $schema: other.url("/b") });
    expect([(await check()).code, trusted(other)]).toEqual([2, ["/b"]]);
  });

  test.each([
    [["-H", "Bearer s3cret"]],
    [["-H", "X Key: s3cret"]],
    [["-H", "X-Key: s3cret\r\nX-Other: 1"]],
    [["-H", "X-Key: s3cret\u2603"]],
    [["-H", "X-Key:", "s3cret"]],
    [["-H", "Host: s3cret"]],
    [["-h", "X-Key: s3cret"]],
    [["--headers=X-Key: s3cret"]],
    [["--header-origin", "http://me:s3cret@localhost"]],
  ])("%j is a usage error that quotes no secret", async (flags) => {
    const { code, text } = await lint(sandbox(), [...flags, "--debug"]);
    expect([code, text]).toEqual([5, expect.not.stringContaining("s3cret")]);
  });
});

describe("credentials in a URL", () => {
  test("are sent to its origin only", async () => {
    const other = await serve({ "/c": PORT });
    const server = await serve({ "/a": { $ref: "b" }, "/b": redirect(other.url("/c")) });
    expect(await lint(referring(`http://me:p%40ss@${server.host}/a`))).toEqual(CLEAN);
    const basic = `Basic ${btoa("me:p@ss")}`;
    const sent = [...server.requests, ...other.requests].map(({ headers }) => headers.authorization);
    expect(sent).toEqual([basic, basic, undefined]);
  });

  test.each(["/ok", "/gone", "/echo"])("and headers are printed by no command for %s", async (path) => {
    const echo = (request, response) => response.writeHead(200, "s3cret").end(`{${request.headers["x-key"]}`);
    const server = await serve({ "/ok": PORT, "/echo": echo });
    const url = `http://me:s3cret@${server.host}${path}`;
    const box = referring(url);
    box.write("custom.json", { $schema: url, type: "object", properties: { a: { type: "string" } } });
    box.write("t.test.json", { target: url, tests: [{ valid: true, data: "a" }] });
    const lines = ["lint", `validate ${url} word.json`, "validate s.json word.json", "check", "test", "metaschema"];
    for (const line of [...lines, `check --catalog ${url}`]) {
      for (const flags of [
        "--debug",
        "-h --debug",
        ...["json", "sarif", "junit", "github"].map((name) => `-h --reporter ${name}`),
      ]) {
        const { code, stdout, stderr } = await box.run([...`${line} ${flags}`.split(" "), ...SECRET]);
        expect([1, 5]).not.toContain(code);
        expect(stdout + stderr, `${line} ${flags}`).not.toContain("s3cret");
      }
    }
  });

  test.each([
    ["https://me:p@ss@localhost/a@b", "https://*******@localhost/a@b"],
    ["https://localhost/@scope/a", "https://localhost/@scope/a"],
    ['"http://localhost","me@localhost"', '"http://localhost","me@localhost"'],
  ])("%s is shown as %s", (text, shown) => expect(maskCredentials(text)).toBe(shown));
});

describe("hosts", () => {
  test.each([
    ["redirect", (url) => redirect(url)],
    ["reference", (url) => ({ $ref: url })],
  ])("hold across a %s", async (_name, leadingTo) => {
    const other = await serve({ "/b": PORT });
    const server = await serve({ "/a": leadingTo(other.url("/b")) });
    const url = server.url("/a");
    for (const [http, flags, cause] of [
      [{}, ["--block-host", other.host], "is blocked by `--block-host`"],
      [{}, ["--allow-host", server.host], "is not allowed by `--allow-host`"],
      [{ blockedHosts: [other.host] }, ["--allow-host", "127.0.0.1"], "is blocked by jsonschema.json"],
      [{ allowedHosts: [server.host] }, [], "is not allowed by jsonschema.json"],
    ]) {
      expect((await lint(referring(url, http), flags)).text).toContain(cause);
    }
    expect(other.requests).toEqual([]);
    expect(await lint(referring(url, { allowedHosts: [] }), "--allow-host 127.0.0.1")).toEqual(CLEAN);
  });

  test("of a nested configuration hold for its files", async () => {
    const server = await serve({ "/a": PORT });
    const box = sandbox({
      "inner/jsonschema.json": { http: { blockedHosts: ["127.0.0.1"] } },
      "inner/s.json": schema({ $ref: server.url("/a") }),
    });
    expect((await lint(box)).text).toContain("blocked by inner/jsonschema.json");
    expect(server.requests).toEqual([]);
  });

  test.each([
    ["localhost", "http://LOCALHOST.:81/", true],
    ["localhost", "http://a.localhost/", false],
    ["localhost", "http://127.0.0.1/", false],
    ["*.localhost", "http://a.b.localhost/", true],
    ["*.localhost", "http://notlocalhost/", false],
    ["localhost:443", "https://localhost/", true],
    ["localhost:443", "http://localhost/", false],
    ["127.0.0.1", "http://2130706433/", true],
    ["127.0.0.1", "http://[::ffff:127.0.0.1]/", true],
    ["[::1]", "http://[0:0::1]/", true],
  ])("%s against %s: %s", (pattern, url, matches) => expect(hostPattern(pattern)(new URL(url))).toBe(matches));

  test("that could never match are errors", async () => {
    expect((await lint(sandbox(), "--block-host http://localhost")).code).toBe(5);
    const { code, text } = await lint(referring("#", { blockedHosts: ["local*"] }));
    expect([code, text]).toEqual([6, expect.stringContaining("jsonschema.json:4:")]);
    expect((await lint(referring("#", { blockHosts: [] }))).text).toContain("blockedHosts");
  });
});

describe("a remote schema", () => {
  test.each([
    ["a reference", (file) => ({ $ref: file })],
    ["upper case", (file) => ({ $ref: file.replace("file", "FILE") })],
    ["a redirect", (file) => redirect(file)],
    ["an `$id`", (file) => ({ $id: new URL("other.json", file).href, allOf: [{ $ref: "local.json" }] })],
    ["`$schema`", (file) => ({ $schema: file })],
  ])("reaches no local file by %s", async (_name, routeTo) => {
    const server = await serve();
    const box = referring(server.url("/a"));
    box.write("local.json", PORT);
    server.routes["/a"] = routeTo(pathToFileURL(box.path("local.json")).href);
    const unmapped = await box.run("validate s.json 80.json --http -v");
    expect(unmapped.stderr).not.toContain("loaded local.json");
    box.write("jsonschema.json", { resolve: { "local.json": "local.json" } });
    for (const { code, stderr } of [unmapped, await box.run("validate s.json 80.json --http -r local.json")]) {
      expect([code, stderr]).toEqual([4, expect.stringMatching(/can't reach a local file|`file:` URL/)]);
    }
  });

  test("can't stand in for a local file", async () => {
    const server = await serve();
    const box = referring([server.url("/a"), "lib/near.json"]);
    box.write("lib/near.json", { $ref: "far.json" });
    box.write("lib/far.json", PORT);
    server.routes["/a"] = { definitions: { fake: { $id: pathToFileURL(box.path("lib/far.json")).href } } };
    expect((await box.run("validate s.json word.json --http")).code).toBe(2);
  });
});
