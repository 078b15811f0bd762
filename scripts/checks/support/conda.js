import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** The path of a program of conda-forge, which micromamba installs once below the temp folder. */
export function condaProgram(name, version) {
  const prefix = path.join(os.tmpdir(), `jsonschema-tidy-${name}-${version}-${os.userInfo().username}`);
  const program = path.join(prefix, "bin", name);
  if (fs.existsSync(program)) return program;
  const args = ["create", "-y", "-q", "-p", prefix, "--override-channels", "-c", "conda-forge", `${name}=${version}`];
  try {
    execFileSync("micromamba", args, { stdio: ["ignore", "ignore", "inherit"] });
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    throw new Error(`install micromamba, or give the path of ${name} ${version} as an argument`, { cause: error });
  }
  return program;
}
