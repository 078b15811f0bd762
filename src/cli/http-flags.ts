import path from "node:path";
import { usageProblem } from "../diagnostic/index.js";
import { statOf } from "../node/read.js";
import type { Io } from "../node/stdio.js";
import { code, isRemoteUri } from "../text/index.js";
import type { RemoteOptions } from "../workspace/options.js";
import type { CommonArguments } from "./flags.js";

const LONGEST_TIMEOUT = 3600;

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
      throw usageProblem('`--header` must have the form "Name: value"', "put it in quotes, on one line, in ASCII");
    }
    if (RESERVED_HEADER.test(name)) throw usageProblem(`\`--header\` can't set \`${name}\``);
    headers.set(name, headers.has(name) ? `${headers.get(name)}${name === "cookie" ? ";" : ","} ${value}` : value);
  }
  return Object.fromEntries(headers);
}

function originOf(text: string): string {
  const url = isRemoteUri(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url && url.href === `${url.origin}/` && !text.includes("*")) return url.origin;
  throw usageProblem("`--header-origin` must be a scheme and a host", "write `https://example.com`, with no path");
}

function secondsOf(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= LONGEST_TIMEOUT) return seconds;
  throw usageProblem(`\`--http-timeout\` must be seconds, above 0 and up to ${LONGEST_TIMEOUT}, not ${code(text)}`);
}

/** What the flags and the environment say about fetching. Nothing without `--http`. */
export function remoteOptionsOf(args: CommonArguments, { cwd, env }: Io): RemoteOptions | undefined {
  const headers = headersOf(args.header);
  if (!args.http) return undefined;
  if (args.inputs.some((input) => /^[\w-]+: \S/.test(input) && !statOf(path.resolve(cwd, input)))) {
    throw usageProblem("an input looks like a header", "`-h` is `--http`; a header follows `-H`");
  }
  const cache = args["http-cache"] ?? env.JSONSCHEMA_HTTP_CACHE;
  return {
    headers,
    timeoutSeconds: args["http-timeout"] === undefined ? undefined : secondsOf(args["http-timeout"]),
    headerOrigins: args["header-origin"].map(originOf),
    allowedHosts: args["allow-host"].length > 0 ? args["allow-host"] : undefined,
    blockedHosts: args["block-host"],
    cache: cache === "off" ? false : cache || undefined,
  };
}
