import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

/** Without what `npm run` or a Git hook sets, which would tie a child to this checkout. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GIT_(DIR|INDEX_FILE|WORK_TREE)|npm_config_local_prefix|FORCE_COLOR)$/.test(name),
  ),
);

/** A folder outside the checkout, in which to write files and run programs. */
export class Scratch {
  constructor(root, env = {}) {
    fs.mkdirSync(root, { recursive: true });
    this.root = root;
    this.env = { ...ENV, npm_config_prefer_offline: "true", npm_config_audit: "false", ...env };
  }

  /** One that goes when the process ends. */
  static temporary() {
    const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-")));
    process.on("exit", () => fs.rmSync(root, { recursive: true, force: true }));
    return new Scratch(root);
  }

  path = (name) => path.join(this.root, name);
  read = (name) => fs.readFileSync(this.path(name), "utf8");
  folder = (name, env) => new Scratch(this.path(name), env);

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(
        this.path(name),
        typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`,
      );
    }
  }

  run(program, ...args) {
    const options = { cwd: this.root, env: this.env, encoding: "utf8", timeout: 300_000 };
    const { status, stdout, stderr, error } = spawnSync(program, args, options);
    return { code: status, stdout: stdout ?? "", text: error?.message ?? stdout + stderr };
  }

  /** For a step without which nothing can be checked. */
  must(program, ...args) {
    const { code, stdout, text } = this.run(program, ...args);
    if (code !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${text}`);
    return stdout.trim();
  }

  commitAll() {
    this.must("git", "init", "-q");
    this.must("git", "add", "-A");
    const identity = ["-c", "user.name=check", "-c", "user.email=check@example.com", "-c", "commit.gpgsign=false"];
    this.must("git", ...identity, "commit", "-q", "--no-verify", "--allow-empty", "-m", "Commit");
    return this.must("git", "rev-parse", "HEAD");
  }
}

/** Makes `target` a repository of what a clone would hold if the working tree were committed. Answers with its commit. */
export function snapshotInto(target) {
  const names = new Scratch(CHECKOUT).must("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of names.split("\0")) {
    if (name && fs.existsSync(path.join(CHECKOUT, name))) fs.cpSync(path.join(CHECKOUT, name), target.path(name));
  }
  return target.commitAll();
}

/** What is wrong with the outcome of a program, if anything. */
export function outcomeFault({ code, text }, expected, pattern = /(?:)/) {
  if (code === expected && pattern.test(text)) return undefined;
  return `expected exit code ${expected} and ${pattern}, but got ${code}:\n${text.slice(-2000)}`;
}
