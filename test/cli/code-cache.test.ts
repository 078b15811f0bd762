import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, expect, test } from "vitest";

const at = (name: string): string => fileURLToPath(new URL(`../../${name}`, import.meta.url));
/** V8 refuses the build's cache under other flags, as it does in another version. */
const OTHER_ENGINE = { NODE_OPTIONS: "--max-old-space-size=999" };
const hasModes = process.platform !== "win32";

let home: string;
const folder = (): string => path.join(home, "jsonschema-tidy/code");
const caches = (): string[] => (fs.existsSync(folder()) ? fs.readdirSync(folder()) : []);
const statOfCache = (): fs.Stats => fs.statSync(path.join(folder(), caches()[0]!));

beforeEach(() => void (home = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-"))));
afterEach(() => fs.rmSync(home, { recursive: true, force: true }));

function lint(env: object, ...words: string[]) {
  const command = [at("dist/bin.js"), "lint", at("fixtures/untidy/user.json"), ...words];
  const options = { env: { XDG_CACHE_HOME: home, ...env }, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, command, options);
  return { status, stdout, stderr };
}

test("writes a cache once where the build's doesn't suit, and prints the same with it", () => {
  const plain = lint({});
  expect(plain.status).toBe(2);
  expect(caches()).toEqual([]);
  expect(lint(OTHER_ENGINE)).toEqual(plain);
  expect(caches()).toHaveLength(1);
  const { ino, mode } = statOfCache();
  if (hasModes) expect([mode & 0o777, fs.statSync(folder()).mode & 0o777]).toEqual([0o600, 0o700]);
  expect(lint(OTHER_ENGINE)).toEqual(plain);
  expect(statOfCache().ino).toBe(ino);
});

test.runIf(hasModes)("replaces a cache that is cut short or that others may write, and removes old ones", () => {
  const first = lint(OTHER_ENGINE);
  const file = path.join(folder(), caches()[0]!);
  fs.truncateSync(file, 5000);
  fs.writeFileSync(`${file}-old`, "");
  fs.utimesSync(`${file}-old`, 0, 0);
  expect(lint(OTHER_ENGINE)).toEqual(first);
  expect(caches()).toHaveLength(1);
  expect(statOfCache().size).toBeGreaterThan(5000);
  fs.chmodSync(file, 0o666);
  expect(lint(OTHER_ENGINE)).toEqual(first);
  expect(statOfCache().mode & 0o777).toBe(0o600);
});

test.runIf(hasModes)("writes none on request, after a usage error or in an open folder, and says nothing", () => {
  const plain = lint({ ...OTHER_ENGINE, NODE_DISABLE_COMPILE_CACHE: "1" });
  expect(lint(OTHER_ENGINE, "--no-such-flag").status).toBe(5);
  fs.writeFileSync(path.join(home, "file"), "");
  expect(lint({ ...OTHER_ENGINE, XDG_CACHE_HOME: path.join(home, "file") })).toEqual(plain);
  fs.mkdirSync(folder(), { recursive: true });
  fs.chmodSync(folder(), 0o777);
  expect(lint(OTHER_ENGINE)).toEqual(plain);
  expect(caches()).toEqual([]);
});
