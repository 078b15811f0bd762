import path from "node:path";
import { uriOf } from "../../node/paths.js";
import { statOf } from "../../node/read.js";
import { ALL_DIALECTS, DIALECTS } from "../../schema/index.js";
import { code, isAbsoluteUri, listed } from "../../text/index.js";
import { didYouMean } from "../errors.js";

/** A Windows drive letter is no scheme. */
export function isUri(text: string): boolean {
  return isAbsoluteUri(text) && !/^[a-z]:[\\/]/i.test(text);
}

/** The URI for a default dialect that is given as a URI, as a name such as `draft-07`, or as a metaschema's path. */
export function dialectUriOf(given: string, folder: string): string | undefined {
  if (isUri(given)) return given;
  const file = path.resolve(folder, given);
  return statOf(file)?.isFile() ? uriOf(file) : DIALECTS.find(({ name }) => name === given)?.uri;
}

export function unknownDialect(given: string): { message: string; help: string } {
  return {
    message: `the default dialect ${code(given)} is no URI, no dialect's name and no file`,
    help: didYouMean(given, ALL_DIALECTS) ?? `the names are ${listed(ALL_DIALECTS.map(code))}`,
  };
}
