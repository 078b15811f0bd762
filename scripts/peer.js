import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import os from "node:os";
import path from "node:path";

export const PEER_VERSION = "16.11.0";

/** The path of Sourcemeta's `jsonschema`: `$PEER`, or else a copy that npm installs once below the temp folder. */
export function peerBinary() {
  if (process.env.PEER) return path.resolve(process.env.PEER);
  const folder = path.join(os.tmpdir(), `jsonschema-tidy-peer-${PEER_VERSION}-${os.userInfo().username}`);
  const isWindows = process.platform === "win32";
  const platform = `${isWindows ? "windows" : process.platform}-${process.arch === "x64" ? "x86_64" : process.arch}`;
  // The package's own command starts Node first, which would count against it in a benchmark.
  const binary = path.join(
    folder,
    "node_modules/@sourcemeta/jsonschema/build/github-releases",
    `jsonschema-${platform}${isWindows ? ".exe" : ""}`,
  );
  if (existsSync(binary)) return binary;

  mkdirSync(folder, { recursive: true });
  const flags = ["--prefix", ".", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["install", ...flags, `@sourcemeta/jsonschema@${PEER_VERSION}`], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
    shell: isWindows,
  });
  if (!existsSync(binary)) throw new Error(`@sourcemeta/jsonschema has no binary for ${platform}: set PEER to one`);
  return binary;
}
