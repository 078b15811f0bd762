import { ALL_DIALECTS, DIALECTS } from "../../schema/index.js";
import { code, didYouMean, isUri, listed, uriOfPath } from "../../text/index.js";
import type { Host } from "../host.js";

/** The URI for a default dialect that is given as a URI, as a name such as `draft-07`, or as a metaschema's path. */
export function dialectUriOf(given: string, host: Host, folder: string): string | undefined {
  if (isUri(given)) return given;
  const uri = uriOfPath(given, folder);
  return host.kindAt(uri) === "file" ? uri : DIALECTS.find(({ name }) => name === given)?.uri;
}

export function unknownDialect(given: string): { message: string; help: string } {
  return {
    message: `the default dialect ${code(given)} is no URI, no dialect's name and no file`,
    help: didYouMean(given, ALL_DIALECTS) ?? `the names are ${listed(ALL_DIALECTS.map(code))}`,
  };
}
