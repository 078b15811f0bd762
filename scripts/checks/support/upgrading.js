import { spawnSync } from "node:child_process";
import path from "node:path";
import { PROJECT } from "./fixing.js";

function upgrade(cwd, args) {
  const command = [path.join(PROJECT, "dist/bin.js"), "upgrade", "--write", "--json", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (![0, 2, 4].includes(status)) throw new Error(`upgrade ended with ${status}: ${stdout}${stderr}`);
  return JSON.parse(stdout);
}

/**
 * Upgrades the named files of a folder in place. As that is all or none, those that stop it are left out until it
 * succeeds. Answers with the reason for each of them, and with the files that a second upgrade changes.
 */
export function upgradeInPlace(folder, names, flags) {
  const refused = new Map();
  for (;;) {
    const args = [...flags, ...names.filter((name) => !refused.has(name))];
    const { valid, upgraded, errors, remarks } = upgrade(folder, args);
    if (valid) {
      const again = upgrade(folder, args);
      return { refused, upgraded, unsettled: again.valid ? [...again.upgraded, ...again.repointed] : names };
    }
    const known = refused.size;
    for (const { filePath, error, message = error } of errors ?? remarks) {
      const name = path.relative(folder, filePath).replaceAll(path.sep, "/");
      if (!refused.has(name)) refused.set(name, message);
    }
    if (refused.size === known) throw new Error(`leaving files out doesn't help: ${JSON.stringify(errors ?? remarks)}`);
  }
}
