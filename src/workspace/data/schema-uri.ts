import { inputProblem } from "../../diagnostic/index.js";
import { isAbsolutePath, isUri, resolveUri, splitFragment, uriOfPath, withFinalSlash } from "../../text/index.js";
import type { Host } from "../host.js";
import type { Workspace } from "../workspace.js";

/** The URI of a schema that a user names by a URI, or by a path with an optional fragment. */
export function schemaUriOf(given: string, host: Host, folder: string): string {
  if (isUri(given)) return given;
  if (host.kindAt(uriOfPath(given, folder))) return uriOfPath(given, folder);
  const [address, fragment] = splitFragment(given);
  const file = uriOfPath(address, folder);
  // It may be percent-encoded, as a URI reference is.
  const uri = host.kindAt(file) || isAbsolutePath(address, folder) ? file : resolveUri(address, withFinalSlash(folder));
  return fragment === "" ? uri : `${uri}#${fragment}`;
}

/** As `schemaUriOf`, for a schema that a run is about: a file that isn't there is a problem of input. */
export function namedSchemaUri(given: string, { host, folder }: Workspace): string {
  const uri = schemaUriOf(given, host, folder);
  const [address] = splitFragment(uri);
  const kind = isUri(given) || !host.isLocal(address) ? "file" : host.kindAt(address);
  if (kind === "file") return uri;
  throw inputProblem(kind ? "the schema must be a regular file" : "no such file", { uri: address });
}
