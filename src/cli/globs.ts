import { createRequire } from "node:module";
import path from "node:path";
import type Picomatch from "picomatch";
import { ancestorsOf, isWithin, relativePath } from "../node/paths.js";
import { statOf } from "../node/read.js";

export type PathTest = (file: string) => boolean;

const picomatch = (): typeof Picomatch => createRequire(import.meta.url)("picomatch");

/** Whether a name is to be read as a glob. A path that exists is just itself, whatever is in its name. */
export function isGlob(folder: string, name: string): boolean {
  return /[*?[{]|[!+@]\(/.test(name) && !statOf(path.resolve(folder, name));
}

export interface Glob {
  /** The folder that all matches lie in. */
  base: string;
  /** How many levels below `base` a match may be. */
  depth: number;
  matches: PathTest;
}

export function compileGlob(folder: string, pattern: string): Glob {
  const steps = (path.sep === "/" ? pattern : pattern.replaceAll(path.sep, "/")).replace(/\/+$/, "").split("/");
  // Leading folders are taken as written where they exist, so that `[id]/*.json` works.
  let literal = 0;
  while (literal < steps.length - 1 && !isGlob(folder, steps.slice(0, literal + 1).join("/"))) literal++;
  const base = path.resolve(folder, literal === 0 ? "" : `${steps.slice(0, literal).join("/")}/`);
  const glob = steps.slice(literal).join("/");
  const test = picomatch()(glob, { dot: true, nonegate: true });
  return {
    base,
    depth: glob.includes("**") ? Infinity : steps.length - literal,
    matches: (file) => file !== base && isWithin(base, file) && test(relativePath(base, file)),
  };
}

function patternTest(folder: string, pattern: string): PathTest {
  if (!isGlob(folder, pattern)) {
    const literal = path.resolve(folder, pattern);
    return (file) => isWithin(literal, file);
  }
  const { matches } = compileGlob(folder, pattern);
  return (file) => [...ancestorsOf(file)].some(matches);
}

/**
 * Tests absolute paths against paths and globs that start at `folder`. What names a folder names all in it, and a
 * pattern after `!` takes matches back.
 */
export function pathMatcher(folder: string, patterns: readonly string[]): PathTest {
  let tests: { takesBack: boolean; test: PathTest }[] | undefined;
  return (file) => {
    tests ??= patterns.map((pattern) => {
      const takesBack = /^![^(]/.test(pattern) && !statOf(path.resolve(folder, pattern));
      return { takesBack, test: patternTest(folder, takesBack ? pattern.slice(1) : pattern) };
    });
    return tests.findLast(({ test }) => test(file))?.takesBack === false;
  };
}
