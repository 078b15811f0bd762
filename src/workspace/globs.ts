import picomatch from "picomatch";
import { ancestorsOf, isWithin, relativePath, uriOfPath, withSlashes } from "../text/index.js";
import type { Host } from "./host.js";

export type UriTest = (uri: string) => boolean;

/** Whether a name is to be read as a glob. A path that exists is just itself, whatever is in its name. */
export function isGlob(host: Host, folder: string, name: string): boolean {
  return /[*?[{]|[!+@]\(/.test(name) && !host.kindAt(uriOfPath(name, folder));
}

export interface Glob {
  /** The folder that all matches lie in. */
  base: string;
  /** How many levels below `base` a match may be. */
  depth: number;
  matches: UriTest;
}

export function compileGlob(host: Host, folder: string, pattern: string): Glob {
  const steps = withSlashes(pattern, folder).replace(/\/+$/, "").split("/");
  // Leading folders are taken as written where they exist, so that `[id]/*.json` works.
  let literal = 0;
  while (literal < steps.length - 1 && !isGlob(host, folder, steps.slice(0, literal + 1).join("/"))) literal++;
  const base = literal === 0 ? folder : uriOfPath(`${steps.slice(0, literal).join("/")}/`, folder);
  const glob = steps.slice(literal).join("/");
  const test = picomatch(glob, { dot: true, nonegate: true });
  return {
    base,
    depth: glob.includes("**") ? Infinity : steps.length - literal,
    matches: (uri) => uri !== base && isWithin(base, uri) && test(relativePath(base, uri)),
  };
}

/** A path or glob that starts at `folder`. What names a folder names all in it. After `!`, it takes matches back. */
export function compilePattern(host: Host, folder: string, written: string): { takesBack: boolean; test: UriTest } {
  const takesBack = /^![^(]/.test(written) && !host.kindAt(uriOfPath(written, folder));
  const pattern = takesBack ? written.slice(1) : written;
  if (!isGlob(host, folder, pattern)) {
    const literal = uriOfPath(pattern, folder);
    return { takesBack, test: (uri) => isWithin(literal, uri) };
  }
  const { matches } = compileGlob(host, folder, pattern);
  return { takesBack, test: (uri) => [...ancestorsOf(uri)].some(matches) };
}
