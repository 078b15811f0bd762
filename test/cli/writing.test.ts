import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { replaceTogether } from "../../src/node/write.js";
import { BIN, sandbox, schema, UNPRIVILEGED } from "../support/cli.js";

const BAD = '{"$schema": "http://json-schema.org/draft-07/schema#", "title": "Größe 😀", "enum": [1]}\n';
const FIXED = BAD.replace('"enum": [1]', '"const": 1');
const FIX = "lint --fix -o enum_to_const";

afterEach(() => vi.restoreAllMocks());

describe("--fix", () => {
  test("keeps the mode, the owner and a link, and leaves a clean file alone", async () => {
    const box = sandbox({ "real/a.json": BAD, "clean.json": FIXED });
    fs.symlinkSync("real/a.json", box.path("link.json"));
    fs.chmodSync(box.path("real/a.json"), 0o764);
    if (process.getuid() === 0) fs.chownSync(box.path("real/a.json"), 1234, 4321);
    const [{ mode, uid, gid }, { ino }] = ["real/a.json", "clean.json"].map((name) => fs.statSync(box.path(name)));
    expect(await box.run(`${FIX} link.json clean.json`)).toMatchObject({
      code: 0,
      stdout: "",
      stderr: "Fixed 1 finding in 1 file.\n",
    });
    expect(box.read("real/a.json")).toBe(FIXED);
    expect(fs.statSync(box.path("real/a.json"))).toMatchObject({ mode, uid, gid });
    expect(fs.readlinkSync(box.path("link.json"))).toBe("real/a.json");
    expect(fs.statSync(box.path("clean.json")).ino).toBe(ino);
    expect(fs.readdirSync(box.path("real"))).toEqual(["a.json"]);
  });

  test.each([
    ["a byte order mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replace("\n", "\r\n")}`)],
    ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ])("keeps %s", async (_, saved) => {
    const box = sandbox({ "a.json": saved(BAD) });
    expect((await box.run(FIX)).code).toBe(0);
    expect(fs.readFileSync(box.path("a.json"))).toEqual(saved(FIXED));
  });

  test("names bytes that are no text, and never rewrites them", async () => {
    const bytes = Buffer.from(BAD.replace("😀", ""), "latin1");
    const box = sandbox({ "a.json": bytes });
    expect(await box.run(`${FIX} --format`)).toMatchObject({ code: 2, stdout: expect.stringContaining("0xF6") });
    expect(fs.readFileSync(box.path("a.json"))).toEqual(bytes);
  });

  test("leaves a read-only file or folder, says so, and fixes the rest", () => {
    const box = sandbox({ "a.json": BAD, "b/b.json": BAD, "c.json": BAD });
    fs.chmodSync(box.path("a.json"), 0o444);
    fs.chmodSync(box.path("b"), 0o555);
    const { code, stdout, stderr } = box.spawn(FIX, UNPRIVILEGED);
    fs.chmodSync(box.path("b"), 0o755);
    expect([code, ...["a.json", "b/b.json", "c.json"].map(box.read)]).toEqual([2, BAD, BAD, FIXED]);
    expect(stderr).toMatch(
      /a.json: warning: not fixed: it is read-only\nb\/b.json: warning: .*its folder is read-only/,
    );
    expect(stdout).toContain("2 warnings in 2 of 3 files");
  });

  test("refuses a file that changed since it was read, and still reports its findings", async () => {
    const box = sandbox({ "a.json": BAD, "b.json": BAD });
    const { fsyncSync } = fs;
    vi.spyOn(fs, "fsyncSync").mockImplementationOnce((fd) => (box.write("a.json", "edited"), fsyncSync(fd)));
    const { code, stdout, stderr } = await box.run(FIX);
    expect([code, box.read("a.json"), box.read("b.json")]).toEqual([6, "edited", FIXED]);
    expect(stderr).toMatch(/a.json: error: .*it changed since it was read\nFixed 1 finding in 1 file/);
    expect(stdout).toContain("1 warning in 1 of 2 files");
    expect(fs.readdirSync(box.root)).toEqual(["a.json", "b.json"]);
  });

  test("loses nothing when the disk takes only part of a file", () => {
    const large = schema({ description: "x".repeat(20_000), enum: [1] });
    const box = sandbox({ "a.json": large, "b.json": BAD });
    const limited = ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, BIN, ...FIX.split(" ")];
    const { status, stderr } = spawnSync("sh", limited, { cwd: box.root, encoding: "utf8" });
    expect([status, box.read("a.json"), box.read("b.json")]).toEqual([6, large, FIXED]);
    expect(stderr).toContain("a.json: error: the file was left as it is");
    expect(fs.readdirSync(box.root)).toEqual(["a.json", "b.json"]);
  });

  test("an interrupt in the middle of a write leaves whole files and nothing else", async () => {
    const interrupt = `const fs = require("node:fs"), { fsyncSync } = fs;
      fs.fsyncSync = (fd) => (process.kill(process.pid, "SIGINT"), fsyncSync(fd));`;
    const box = sandbox({ "s/a.json": BAD, "s/b.json": BAD, "interrupt.cjs": interrupt });
    const child = spawn(process.execPath, ["-r", "./interrupt.cjs", BIN, ...FIX.split(" "), "s"], { cwd: box.root });
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([box.read("s/a.json"), box.read("s/b.json")]).toEqual([FIXED, BAD]);
    expect(fs.readdirSync(box.path("s"))).toEqual(["a.json", "b.json"]);
  });
});

function failing(method, failingCall, code) {
  const real = fs[method];
  let calls = 0;
  vi.spyOn(fs, method).mockImplementation((...args) => {
    if (++calls === failingCall) throw Object.assign(new Error(code), { code });
    return real(...args);
  });
}

describe("a fix across files", () => {
  const $schema = "https://json-schema.org/draft/2020-12/schema";
  const BEFORE = [
    schema({ $schema, definitions: { name: { type: "string" } } }),
    schema({ $schema, $ref: "../a.json#/definitions/name", description: "x".repeat(20_000) }),
  ];
  const AFTER = BEFORE.map((text) => text.replace("definitions", "$defs"));
  const RENAME = "lint --fix --unsafe -o definitions_to_defs";
  const pair = (more) => sandbox({ "a.json": BEFORE[0], "b/b.json": BEFORE[1], ...more });
  const texts = (box) => ["a.json", "b/b.json"].map(box.read);
  const leftovers = (box) => fs.readdirSync(box.root, { recursive: true }).filter((name) => name.endsWith(".tmp"));

  test("changes both", async () => {
    const box = pair();
    expect([(await box.run(RENAME)).code, texts(box)]).toEqual([0, AFTER]);
  });

  test.each(["b/b.json", "b"])("changes neither if %s is read-only", (name) => {
    const box = pair();
    fs.chmodSync(box.path(name), 0o555);
    const { code, stdout } = box.spawn(RENAME, UNPRIVILEGED);
    fs.chmodSync(box.path(name), 0o755);
    expect([code, texts(box), stdout]).toEqual([2, BEFORE, expect.stringContaining("[definitions_to_defs]")]);
  });

  test("changes neither if the disk has no room for the second", () => {
    const box = pair();
    const { code, stderr } = box.spawn(RENAME, { wrapper: ["sh", "-c", 'ulimit -f 8; exec "$@"', "sh"] });
    expect([code, texts(box), leftovers(box)]).toEqual([6, BEFORE, []]);
    expect(stderr).toMatch(/b\/b.json: error: the file was left as it is[^]*1 other file/);
  });

  test("puts the first back if the second can't be replaced", async () => {
    const box = pair();
    failing("renameSync", 2, "EPERM");
    const { code, stdout } = await box.run(RENAME);
    expect([code, texts(box), leftovers(box)]).toEqual([6, BEFORE, []]);
    expect(stdout).toContain("[definitions_to_defs]");
  });

  test("changes neither if the second changed meanwhile", async () => {
    const box = pair();
    const { fsyncSync } = fs;
    vi.spyOn(fs, "fsyncSync").mockImplementationOnce((fd) => (box.write("b/b.json", "edited"), fsyncSync(fd)));
    expect([(await box.run(RENAME)).code, texts(box), leftovers(box)]).toEqual([6, [BEFORE[0], "edited"], []]);
  });

  const signalledAt = (method, signal) => {
    const box = pair({
      "signal.cjs": `const fs = require("node:fs"), real = fs.${method};
        fs.${method} = (...args) => (real(...args), process.kill(process.pid, "${signal}"));`,
    });
    expect(box.spawn(RENAME, { env: { NODE_OPTIONS: "-r ./signal.cjs" } }).code).toBe(null);
    return box;
  };

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("is finished before %s takes effect", (signal) => {
    const box = signalledAt("renameSync", signal);
    expect([texts(box), leftovers(box)]).toEqual([AFTER, []]);
  });

  test("has changed neither if the process is killed while it writes", () => {
    expect(texts(signalledAt("fsyncSync", "SIGKILL"))).toEqual(BEFORE);
  });

  test("is written although nobody reads the report", () => {
    const box = pair();
    const { code } = box.spawn(`${RENAME} --json`, {
      wrapper: ["bash", "-c", 'set -o pipefail; "$@" 2>&1 | true', "bash"],
    });
    expect([code, texts(box)]).toEqual([0, AFTER]);
  });
});

describe("a group of files", () => {
  const names = ["a", "b", "c"];

  test.each([
    ["the disk fills", () => failing("fsyncSync", 4, "ENOSPC"), "the disk is full"],
    ["the last rename fails", () => failing("renameSync", 3, "EPERM"), "permission denied"],
    ["one is read-only", (box) => fs.chmodSync(box.path("c"), 0o444), "it is read-only"],
  ])("stays whole when %s", (_, obstruct, reason) => {
    const box = sandbox({ a: "old", b: "old", c: "old" });
    obstruct(box);
    const group = names.map((name) => ({
      uri: box.uri(name),
      before: Buffer.from("old"),
      after: Buffer.from("new"),
    }));
    expect(replaceTogether(group)).toMatchObject({ reason });
    expect(names.map(box.read)).toEqual(["old", "old", "old"]);
    expect(fs.readdirSync(box.root)).toEqual(names);
  });
});

describe("--diff", () => {
  test.each(["--diff", "--fix --diff"])("%s writes nothing, and prints a patch that Git applies", async (flags) => {
    const box = sandbox({
      "a b.json": BAD,
      "s/crlf.json": BAD.replace("\n", "\r\n"),
      "clean.json": FIXED,
      "real.txt": BAD,
    });
    fs.symlinkSync("real.txt", box.path("link.json"));
    const { code, stdout, stderr } = await box.run(`lint -o enum_to_const ${flags}`);
    expect([code, stderr, box.read("a b.json")]).toEqual([2, "Would fix 3 findings in 3 files.\n", BAD]);
    execFileSync("git", ["apply"], { cwd: box.root, input: stdout, stdio: "pipe" });
    expect(["a b.json", "s/crlf.json", "link.json"].map(box.read)).toEqual([FIXED, FIXED.replace("\n", "\r\n"), FIXED]);
    expect(await box.run(`lint -o enum_to_const ${flags}`)).toMatchObject({ code: 0, stdout: "" });
  });
});

describe("standard input", () => {
  test("is fixed to stdout, with the report on stderr", () => {
    const stdin = BAD.replace("{", '{"minimum": "1", ');
    const { code, stdout, stderr } = sandbox().spawn(`${FIX} - --json`, { stdin });
    expect([code, stdout]).toEqual([2, FIXED.replace("{", '{"minimum": "1", ')]);
    expect(JSON.parse(stderr).errors).toMatchObject([{ id: "invalid_schema", path: expect.stringMatching(/^tag:/) }]);
  });

  test.each(["enum: [1, 2] # two\n", '{"enum": '])("comes back as it is if nothing is fixed: %j", async (stdin) => {
    expect((await sandbox().run(`${FIX} -`, { stdin })).stdout).toBe(stdin);
  });

  test("takes the configuration of --stdin-filename, and never writes that file", async () => {
    const box = sandbox({
      "old/jsonschema.json": { defaultDialect: "draft-04" },
      "new/jsonschema.json": { defaultDialect: "2020-12" },
      "new/a.yaml": "saved",
    });
    const fixedAs = async (name) =>
      (await box.run(`${FIX} - --stdin-filename ${name}`, { stdin: "enum: [1]\n" })).stdout;
    expect([await fixedAs("old/a.yaml"), await fixedAs("new/a.yaml")]).toEqual(["enum: [1]\n", "const: 1\n"]);
    expect(box.read("new/a.yaml")).toBe("saved");
  });
});
