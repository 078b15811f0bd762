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

function patternTest(host: Host, folder: string, pattern: string): UriTest {
  if (!isGlob(host, folder, pattern)) {
    const literal = uriOfPath(pattern, folder);
    return (uri) => isWithin(literal, uri);
  }
  const { matches } = compileGlob(host, folder, pattern);
  return (uri) => [...ancestorsOf(uri)].some(matches);
}

/**
 * Tests URIs against paths and globs that start at `folder`. What names a folder names all in it, and a pattern after
 * `!` takes matches back.
 */
export function pathMatcher(host: Host, folder: string, patterns: readonly string[]): UriTest {
  let tests: { takesBack: boolean; test: UriTest }[] | undefined;
  return (uri) => {
    tests ??= patterns.map((pattern) => {
      const takesBack = /^![^(]/.test(pattern) && !host.kindAt(uriOfPath(pattern, folder));
      return { takesBack, test: patternTest(host, folder, takesBack ? pattern.slice(1) : pattern) };
    });
    return tests.findLast(({ test }) => test(uri))?.takesBack === false;
  };
}
