// Files and folders are named by URI, so that nothing here depends on a file system. A folder's URI has no final `/`,
// unless it is the root.
import { decodeFragment, isAbsoluteUri, lastSegment, resolveUri } from "./uri.js";

const PLAIN_NAME = /^[\w.@+-]+$/;
/** With nothing to escape, and no `.` or `..` step. */
const PLAIN_STEPS = /^\.?[\w@+-][\w.@+-]*(?:\/\.?[\w@+-][\w.@+-]*)*$/;
/** The URI of such a path. It has nothing to decode. */
export const PLAIN_FILE_URI = /^file:\/\/(?:\/\.?[\w@+-][\w.@+-]*)+$/;
const DRIVE = /^[a-z]:([\\/]|$)/i;

/** A Windows drive letter is no scheme. */
export function isUri(text: string): boolean {
  return isAbsoluteUri(text) && !/^[a-z]:[\\/]/i.test(text);
}

/** Below the root of a POSIX file system, a backslash is part of a name. */
const isPosix = (folder: string): boolean => folder.startsWith("file:///") && !DRIVE.test(folder.slice(8));

/** A path that starts at `folder`, with `/` between its steps. */
export function withSlashes(path: string, folder: string): string {
  return isPosix(folder) ? path : path.replaceAll("\\", "/");
}

export function isAbsolutePath(path: string, folder: string): boolean {
  return withSlashes(path, folder).startsWith("/") || (!isPosix(folder) && DRIVE.test(path));
}

const rootLength = (uri: string): number => uri.indexOf("/", uri.indexOf("://") + 3) + 1;

export const withFinalSlash = (folder: string): string => (folder.endsWith("/") ? folder : `${folder}/`);

/** The URI of a path, which may be relative to `folder`. This is the one way in which a name becomes a URI. */
export function uriOfPath(path: string, folder: string): string {
  const steps = withSlashes(path, folder);
  if (PLAIN_STEPS.test(steps) && PLAIN_FILE_URI.test(folder)) return `${folder}/${steps}`;
  // The URL parser would drop some of these, and read others as syntax.
  const escaped = steps.replace(/[^\x21-\u{10ffff}]|[%#?\\[\]^|]/gu, encodeURIComponent).replace(/\/{2,}/g, "/");
  let reference = escaped.startsWith("/") ? escaped : `./${escaped}`;
  if (!isPosix(folder) && DRIVE.test(steps)) reference = `/${escaped}`;
  else if (!isPosix(folder) && steps.startsWith("//") && folder.startsWith("file:")) reference = `/${escaped}`;
  const uri = resolveUri(reference, withFinalSlash(folder));
  return uri.length > rootLength(uri) ? uri.replace(/\/$/, "") : uri;
}

/** The one spelling of a file's URI, however a reference escaped it. */
export function canonicalFileUri(uri: string): string {
  if (PLAIN_FILE_URI.test(uri)) return uri;
  const [address] = uri.split("?") as [string];
  const start = rootLength(address);
  const steps = address.slice(start).split("/").filter(Boolean);
  return steps.reduce((folder, step) => childOf(folder, decodeFragment(step)), address.slice(0, start));
}

export function childOf(folder: string, name: string): string {
  return PLAIN_NAME.test(name) ? withFinalSlash(folder) + name : uriOfPath(name, folder);
}

/** The folder that holds a file or folder. That of a root is the root. */
export function parentOf(uri: string): string {
  return uri.slice(0, Math.max(uri.lastIndexOf("/"), rootLength(uri))) || uri;
}

/** Without its folders. */
export function fileNameOf(uri: string): string {
  return decodeFragment(lastSegment(uri));
}

/** Whether `uri` is `folder` or lies below it. */
export function isWithin(folder: string, uri: string): boolean {
  return uri === folder || uri.startsWith(withFinalSlash(folder));
}

/** A folder, then each one above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let last; folder !== last; last = folder, folder = parentOf(folder)) yield folder;
}

const driveOf = (uri: string): string => uri.slice(0, rootLength(uri) + (isPosix(uri) ? 0 : 2));

/** With `/` on every system. A file on another drive or server has only an absolute path. */
export function relativePath(folder: string, uri: string): string {
  if (isWithin(folder, uri)) return decodeFragment(uri.slice(withFinalSlash(folder).length));
  if (uri.startsWith("file:") && driveOf(folder) !== driveOf(uri)) {
    return decodeFragment(uri.replace(/^file:(\/\/\/)?/, ""));
  }
  const above = parentOf(folder);
  return above === folder ? uri : `../${relativePath(above, uri)}`.replace(/\/$/, "");
}

/** Remembers, for each folder, the answer of the nearest folder at or above it that has one. */
export function nearestAbove<T>(find: (folder: string) => T | undefined): (folder: string) => T | undefined {
  const answers = new Map<string, T | undefined>();
  return function nearest(folder): T | undefined {
    if (answers.has(folder)) return answers.get(folder);
    const parent = parentOf(folder);
    const answer = find(folder) ?? (parent === folder ? undefined : nearest(parent));
    answers.set(folder, answer);
    return answer;
  };
}
