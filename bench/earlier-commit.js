import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The path of the command as a commit of this repository had it. It is built once, below the temp folder. */
export function commandAt(commit) {
  // Its code cache holds only for the Node that built it.
  const folder = path.join(os.tmpdir(), `jsonschema-tidy-${commit}-${process.version}-${os.userInfo().username}`);
  const command = path.join(folder, "dist/bin.js");
  if (fs.existsSync(path.join(folder, "dist/bundle.cache"))) return command;

  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  const there = { cwd: folder, stdio: ["ignore", "ignore", "inherit"] };
  execFileSync("git", ["archive", "--output", path.join(folder, "source.tar"), commit], { ...there, cwd: root });
  execFileSync("tar", ["-xf", "source.tar"], there);
  execFileSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], there);
  execFileSync(process.execPath, ["scripts/build.js"], there);
  return command;
}
