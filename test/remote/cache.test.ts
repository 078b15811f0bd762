import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { BIN } from "../support/cli.js";
import { answer, inTurn, redirect, serve } from "../support/server.js";
import { CLEAN, lint, PORT, referring } from "./support.js";

async function cached(route, http = {}) {
  const server = await serve({ "/a": route, "/b": PORT });
  const box = referring(server.url("/a"), { cache: "cache", retries: 0, ...http });
  return { server, box, entries: () => fs.readdirSync(box.path("cache")).map((name) => box.path(`cache/${name}`)) };
}

const ok = (headers = {}, body = PORT) => answer(200, headers, body);

test.each([
  [{}, 1],
  [{ "cache-control": "public, max-age=600", etag: '"1"' }, 1],
  [{ expires: "Fri, 01 Jan 2100 00:00:00 GMT" }, 1],
  [{ expires: "0" }, 2],
  [{ "cache-control": "max-age=600", age: "600" }, 2],
  [{ "cache-control": "max-age=0" }, 2],
  [{ "cache-control": "no-cache, max-age=600" }, 2],
  [{ "cache-control": "no-store" }, 2],
  [{ etag: '"1"' }, 2],
])("two runs of a response with %j make %i requests", async (headers, count) => {
  const { server, box } = await cached(ok(headers));
  expect([await lint(box), await lint(box)]).toEqual([CLEAN, CLEAN]);
  expect(server.requests).toHaveLength(count);
});

test.each([
  [301, ["/a", "/b"]],
  [302, ["/a", "/b", "/a"]],
])("remembers a redirect only if it is permanent: %i", async (status, paths) => {
  const { server, box } = await cached(redirect("/b", status));
  expect([await lint(box), await lint(box)]).toEqual([CLEAN, CLEAN]);
  expect(server.paths()).toEqual(paths);
});

test.each([
  ["etag", "if-none-match", '"1"'],
  ["last-modified", "if-modified-since", "Sun, 06 Nov 1994 08:49:37 GMT"],
])("revalidates by %s, and takes a new version", async (name, condition, value) => {
  const { server, box } = await cached(inTurn(ok({ [name]: value }), answer(304), ok({}, { type: "string" })));
  const verdict = async () => (await box.run("validate s.json 80.json --http")).code;
  expect([await verdict(), await verdict(), await verdict()]).toEqual([0, 0, 2]);
  expect(server.requests.map(({ headers }) => headers[condition])).toEqual([undefined, value, value]);
});

test.each([
  ["max-age=0", 503, 0, "warning: using the copy"],
  ["max-age=0, must-revalidate", 503, 2, "503"],
  ["max-age=0", 404, 2, "404"],
])("a stale copy with %s, after %i, gives exit code %i", async (control, status, code, words) => {
  const { box } = await cached(inTurn(ok({ "cache-control": control }), answer(status)));
  await lint(box);
  expect(await lint(box)).toEqual({ code, text: expect.stringContaining(words) });
});

test.each([answer(404), ok({}, "<html>")])("keeps no failure (%#)", async (first) => {
  const { box } = await cached(inTurn(first, ok()));
  expect([(await lint(box)).code, (await lint(box)).code]).toEqual([2, 0]);
});

test.each([
  ["emptied", () => ""],
  ["cut", (text) => text.slice(0, -5)],
  ["altered", (text) => text.replace("integer", "boolean")],
])("replaces an entry that was %s", async (_name, damage) => {
  const { server, box, entries } = await cached(PORT);
  await lint(box);
  fs.writeFileSync(entries()[0], damage(fs.readFileSync(entries()[0], "utf8")));
  for (const _ of [1, 2]) expect((await box.run("validate s.json 80.json --http")).code).toBe(0);
  expect(server.requests).toHaveLength(2);
});

test("serves what a header opened only to runs with that header, and writes down no secret", async () => {
  const guarded = (request, response) =>
    (request.headers["x-key"] === "s3cret" ? ok({ "set-cookie": "id=s3cret" }) : answer(401))(request, response);
  const { server, box, entries } = await cached(guarded);
  const codes = [];
  for (const flags of [["-H", "X-Key: s3cret"], [], ["-H", "X-Key: other"], ["-H", "x-key:s3cret"]]) {
    codes.push((await lint(box, flags)).code);
  }
  expect([codes, server.requests.length, entries().length]).toEqual([[0, 2, 2, 0], 3, 1]);
  expect(fs.readFileSync(entries()[0], "utf8")).not.toContain("s3cret");
  expect(fs.statSync(entries()[0]).mode & 0o077).toBe(0);
});

test("holds a cached response to the hosts and the size limit of the run", async () => {
  const { server, box } = await cached(PORT);
  await lint(box);
  expect((await lint(box, ["--block-host", server.host])).text).toContain("is blocked");
  box.write("jsonschema.json", { http: { cache: "cache", maxBytes: 10 } });
  expect((await lint(box)).text).toContain("larger than the limit");
});

test.each([
  [{}, [], { HOME: "home", XDG_CACHE_HOME: "xdg" }, "xdg"],
  [{}, [], { HOME: "home" }, "home"],
  [{ cache: "own" }, [], { HOME: "home" }, "own"],
  [{ cache: "own" }, [], { JSONSCHEMA_HTTP_CACHE: "env" }, "env"],
  [{ cache: "own" }, ["--http-cache", "flag"], { JSONSCHEMA_HTTP_CACHE: "env" }, "flag"],
  [{ cache: false }, [], { HOME: "home" }, undefined],
  [{ cache: "own" }, ["--http-cache", "off"], { HOME: "home" }, undefined],
])("with %j, %j and %j lies in %s", async (http, flags, folders, expected) => {
  const box = referring((await serve({ "/a": PORT })).url("/a"), http);
  const env = Object.fromEntries(Object.entries(folders).map(([name, folder]) => [name, box.path(folder)]));
  expect(await lint(box, flags, { env })).toEqual(CLEAN);
  expect(fs.readdirSync(box.root).filter((name) => !name.endsWith(".json"))).toEqual(expected ? [expected] : []);
});

test("only warns if it can't be written", async () => {
  const { box } = await cached(PORT, { cache: "80.json/cache" });
  expect(await lint(box)).toEqual({ code: 0, text: expect.stringContaining("can't be written") });
});

test("drops its own old files, and no others", async () => {
  const { box, entries } = await cached(PORT);
  for (const name of [`cache/${"0".repeat(64)}.response`, "cache/notes.txt"]) {
    box.write(name, "old");
    fs.utimesSync(box.path(name), 0, 0);
  }
  await lint(box);
  expect(entries().filter((file) => fs.readFileSync(file, "utf8") === "old")).toEqual([box.path("cache/notes.txt")]);
});

test("is shared by runs at the same time", async () => {
  const waiting = [];
  const together = (_request, response) => {
    if (waiting.push(response) < 4) return;
    for (const each of waiting.splice(0)) each.end(JSON.stringify({ ...PORT, description: "a".repeat(500_000) }));
  };
  const { server, box, entries } = await cached(together);
  const run = () =>
    promisify(execFile)(process.execPath, [BIN, "validate", "s.json", "80.json", "-h"], { cwd: box.root, env: {} });
  await Promise.all([run(), run(), run(), run()]);
  await server.stop();
  expect((await run()).stderr).not.toContain("warning");
  expect(entries()).toHaveLength(1);
});
