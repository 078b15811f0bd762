import { fileURLToPath, pathToFileURL } from "node:url";
import { canonicalFileUri, PLAIN_FILE_URI } from "../text/index.js";

/** The URI of an absolute path. */
export function uriOf(file: string): string {
  return canonicalFileUri(pathToFileURL(file).href);
}

const IS_POSIX = process.platform !== "win32";

/** The path that a URI names, if it is a file of this machine. */
export function pathOf(uri: string): string | undefined {
  if (!uri.startsWith("file:")) return undefined;
  // A search asks for thousands of paths.
  if (IS_POSIX && PLAIN_FILE_URI.test(uri)) return uri.slice("file://".length);
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** What reports for programs call a file: its path, or its URI if it has none. */
export const absolutePath = (uri: string): string => pathOf(uri) ?? uri;
