import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { main } from "../../src/cli/main.js";
import { SILENT } from "../../src/diagnostic/index.js";
import { nodeHost } from "../../src/node/host.js";
import { uriOf } from "../../src/node/paths.js";
import { Workspace } from "../../src/workspace/workspace.js";

export const BIN = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
export const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

/** The text of a draft-07 schema with these keywords. */
export function schema(keywords) {
  return `${JSON.stringify({ $schema: DRAFT_07, ...keywords }, undefined, 2)}\n`;
}

/** The text of a custom rule. */
export function rule(title, keywords) {
  return schema({ title, ...keywords });
}

/** Options for `spawn` under which permissions hold, even where the tests run as the superuser. */
export const UNPRIVILEGED = {
  wrapper: process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [],
};

/** The findings of a command line in a sandbox, each as "file rule /location". */
export async function findings(box, line, options) {
  const { json } = await box.run(`${line} --json`, options);
  if (json.error) throw new Error(json.error);
  return json.errors.map(({ path: file, id, schemaLocation }) => {
    return `${path.relative(box.root, file)} ${id} ${schemaLocation.map((step) => `/${step}`).join("")}`;
  });
}

function outcome(code, stdout, stderr) {
  return {
    code,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}

/**
 * A temporary folder that goes when the test ends. `files` maps names to text, bytes, or values to write as JSON.
 * `run` calls the command line in this process, which is fast; `spawn` starts the built one, as users do. Both take
 * a list of arguments or a string to split at spaces, and answer with `{ code, stdout, stderr, json }`.
 */
export function sandbox(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name = ".") => path.join(root, name);
  const words = (args) => (Array.isArray(args) ? args : args.split(" ").filter(Boolean));

  const box = {
    root,
    path: at,
    uri: (name) => uriOf(at(name)),
    host: nodeHost({ env: {} }, SILENT),
    workspace: (options) => new Workspace(box.host, { folder: box.uri(), ...options }),
    read: (name) => fs.readFileSync(at(name), "utf8"),
    write(name, content) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      fs.writeFileSync(at(name), isRaw ? content : `${JSON.stringify(content, undefined, 2)}\n`);
    },

    run: async (args, { cwd, stdin = "", env = {}, isTerminal = false } = {}) => {
      const [out, err] = [[], []];
      const output = (chunks) => ({ isTerminal, write: (data) => void chunks.push(Buffer.from(data)) });
      async function* input() {
        yield Buffer.from(stdin);
      }
      const code = await main(words(args), {
        cwd: at(cwd),
        env,
        stdout: output(out),
        stderr: output(err),
        stdin: input,
      });
      return outcome(code, Buffer.concat(out).toString(), Buffer.concat(err).toString());
    },

    spawn(args, { cwd, stdin = "", env = {}, wrapper = [], ...options } = {}) {
      const [program, ...rest] = [...wrapper, process.execPath, BIN, ...words(args)];
      const { status, stdout, stderr } = spawnSync(program, rest, {
        cwd: at(cwd),
        input: stdin,
        env: { PATH: process.env.PATH, ...env },
        encoding: "utf8",
        maxBuffer: 2 ** 28,
        ...options,
      });
      return outcome(status, stdout, stderr);
    },
  };
  for (const [name, content] of Object.entries(files)) box.write(name, content);
  return box;
}
