import path from "node:path";
import type { Fetcher } from "../node/http/index.js";
import { statOf } from "../node/read.js";
import type { SchemaHostOptions } from "../node/schema-host.js";
import { fetcherOptionsOf } from "./config/http.js";
import { usageError } from "./errors.js";
import type { Workspace } from "./workspace.js";

/** These would change where a request goes, or how it is framed. */
const RESERVED_HEADER = /^(host|connection|content-length|transfer-encoding|trailer|upgrade|expect)$/;

/** A header may hold a secret, so no message quotes it. */
function headersOf(lines: readonly string[]): Record<string, string> {
  const headers = new Map<string, string>();
  for (const line of lines) {
    const [, given, text] = /^([\w!#$%&'*+.^`|~-]+):([\t -~]*)$/.exec(line) ?? [];
    const [name, value] = [given?.toLowerCase(), text?.trim()];
    // Without its quotes, the value would become an input, and be printed as a missing file.
    if (!name || !value) {
      throw usageError('`--header` must have the form "Name: value"', "put it in quotes, on one line, in ASCII");
    }
    if (RESERVED_HEADER.test(name)) throw usageError(`\`--header\` can't set \`${name}\``);
    headers.set(name, headers.has(name) ? `${headers.get(name)}${name === "cookie" ? ";" : ","} ${value}` : value);
  }
  return Object.fromEntries(headers);
}

/** The one place where a reference meets the network. Without `--http`, nothing is tried, or even loaded. */
export function remoteLoader(workspace: Workspace): SchemaHostOptions["loadRemote"] {
  const { args, cwd, terminal } = workspace;
  const headers = headersOf(args.header);
  if (!args.http) {
    return async (uri) => {
      terminal.debug(`not fetched without --http: ${uri}`);
      return undefined;
    };
  }
  if (args.inputs.some((input) => /^[\w-]+: \S/.test(input) && !statOf(path.resolve(cwd, input)))) {
    throw usageError("an input looks like a header", "`-h` is `--http`; a header follows `-H`");
  }
  const options = { ...fetcherOptionsOf(workspace), headers };
  let fetcher: Promise<Fetcher> | undefined;
  const asked = new Set<string>();
  return async (uri, from) => {
    terminal.progress("Fetching", asked.add(uri).size);
    fetcher ??= import("../node/http/index.js").then(({ Fetcher }) => new Fetcher(options));
    const loaded = await (await fetcher).load(uri, from);
    return "reason" in loaded ? loaded : { ...loaded, defaultDialect: workspace.defaultDialectOf(undefined) };
  };
}
