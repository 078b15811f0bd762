// Drives headless Neovim, set up by the manual's lines, through a finding, its fixes and a renaming.
// Usage: node scripts/checks/neovim.js [path of nvim]. A missing Neovim is installed from conda-forge.
import fs from "node:fs";
import path from "node:path";
import { condaProgram } from "./support/conda.js";
import { faultsIn, PROJECT } from "./support/editor-project.js";
import { CHECKOUT, outcomeFault, Scratch } from "./support/scratch.js";
import { Tally } from "./support/tally.js";

const nvim = process.argv[2] ?? condaProgram("nvim", "0.12");
const scratch = Scratch.temporary();
const [, setup] = /```lua\n([^]*?)```/.exec(fs.readFileSync(path.join(CHECKOUT, "docs/editors.md"), "utf8"));
scratch.write({
  "init.lua": setup,
  "bin/jsonschema": `#!/bin/sh\nexec "${process.execPath}" "${CHECKOUT}/dist/bin.js" "$@"\n`,
});
fs.chmodSync(scratch.path("bin/jsonschema"), 0o755);

const env = {
  PATH: `${scratch.path("bin")}${path.delimiter}${process.env.PATH}`,
  XDG_STATE_HOME: scratch.path("state"),
};
const project = scratch.folder("a project", env);
project.write(PROJECT);
project.commitAll();
const driver = path.join(CHECKOUT, "scripts/checks/support/neovim.lua");
const outcome = project.run(nvim, "--headless", "--clean", "-n", "-l", driver, scratch.path("init.lua"));

const tally = new Tally();
tally.record("Neovim", [outcomeFault(outcome, 0)]);
tally.record("the saved files", faultsIn(project));
tally.finish();
