import type { Loaded } from "../host/schema-host.js";
import { usageError } from "./errors.js";
import type { CommonArguments } from "./flags.js";
import type { Terminal } from "./terminal.js";

/** The one place where a reference meets the network. Without `--http`, nothing is tried. */
export function remoteLoader(args: CommonArguments, terminal: Terminal): (uri: string) => Promise<Loaded> {
  // The header may hold a secret, so the message doesn't quote it.
  if (args.header.some((header) => !/^[\w!#$%&'*+.^`|~-]+:[^\r\n\0]*$/.test(header))) {
    throw usageError('`--header` must have the form "Name: value"');
  }
  return async (uri) => {
    if (args.http) return { reason: "this build can't fetch remote schemas" };
    terminal.debug(`not fetched without --http: ${uri}`);
    return undefined;
  };
}
