import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export function uriOf(file: string): string {
  return pathToFileURL(file).href;
}

/** The path that a URI names, if it is a file of this machine. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** With `/` on every system. */
export function relativePath(folder: string, file: string): string {
  const relative = path.relative(folder, file);
  return path.sep === "/" ? relative : relative.replaceAll(path.sep, "/");
}

/** Whether `file` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** A folder, then each one above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let last; folder !== last; last = folder, folder = path.dirname(folder)) yield folder;
}

/** Remembers, for each folder, the answer of the nearest folder at or above it that has one. */
export function nearestAbove<T>(find: (folder: string) => T | undefined): (folder: string) => T | undefined {
  const answers = new Map<string, T | undefined>();
  return function nearest(folder): T | undefined {
    if (answers.has(folder)) return answers.get(folder);
    const parent = path.dirname(folder);
    const answer = find(folder) ?? (parent === folder ? undefined : nearest(parent));
    answers.set(folder, answer);
    return answer;
  };
}
