import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../../..", import.meta.url));

/** A folder that goes when the process ends. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-")));
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The text of each JSON file below a folder, by its relative path with forward slashes. */
export function textsIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"));
  return new Map(
    names
      .map(String)
      .sort()
      .map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

function fix(cwd, args) {
  const command = [path.join(PROJECT, "dist/bin.js"), "lint", "--fix", "--statistics", ...args];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0 && status !== 2) throw new Error(`lint --fix ended with ${status}: ${stderr}`);
  return stderr.split("\n").filter((line) => line.includes(": note: "));
}

export function writableCopy(original, copy) {
  fs.cpSync(original, copy, { recursive: true });
  // The corpus may be read-only, and its copy must not be.
  for (const name of [".", ...fs.readdirSync(copy, { recursive: true })]) fs.chmodSync(path.join(copy, name), 0o755);
}

/** Fixes a copy of a folder twice. Answers with the texts after the first time, and with what went wrong. */
export function fixCopy(original, copy, args) {
  writableCopy(original, copy);
  const notes = fix(copy, args);
  const texts = textsIn(copy);
  notes.push(...fix(copy, args));
  const unsettled = [...textsIn(copy)].filter(([name, text]) => text !== texts.get(name)).map(([name]) => name);
  return { texts, notes: [...new Set(notes)], unsettled };
}
