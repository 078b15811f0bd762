import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** The program on PATH, if it has at least this version. */
function installed(name, version) {
  const file = spawnSync("which", [name], { encoding: "utf8" }).stdout?.trim();
  const [found] = (file && /(?<=^|v)\d+\.\d+/m.exec(spawnSync(file, ["--version"], { encoding: "utf8" }).stdout)) || [];
  return found?.localeCompare(version, "en", { numeric: true }) >= 0 ? file : undefined;
}

/** The path of a program. If it is missing, micromamba installs it from conda-forge, once, below the temp folder. */
export function condaProgram(name, version) {
  return installed(name, version) ?? fromCondaForge(name, version);
}

function fromCondaForge(name, version) {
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
