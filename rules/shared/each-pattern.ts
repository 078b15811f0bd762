import { isObject, type Path, type PatternMatcher, type Subschema } from "../../src/rule/kit.js";

export interface Analysed<T> {
  pattern: string;
  at: Path;
  /** It is a key of `patternProperties`, not the value of `pattern`. */
  isKey: boolean;
  result: T;
}

/** POSIX classes, flags, anchors and quoting that ECMA-262 would read as something else. */
const ONLY_IN_RE2 = /\[:\^?[a-z]+:\]|\(\?[imsUP-]|\\[AzQpP]/;

/** Lists the patterns of a subschema about which `analyse` has something to say. It sees each once in a run. */
export function eachPattern<T>(analyse: (pattern: string) => T | undefined): (node: Subschema) => Analysed<T>[] {
  const caches = new WeakMap<PatternMatcher, Map<string, T | undefined>>();
  return ({ schema, dialect, document: { project } }) => {
    const cache = caches.get(project.patterns) ?? new Map<string, T | undefined>();
    caches.set(project.patterns, cache);
    const found: Analysed<T>[] = [];
    const visit = (pattern: string, isKey: boolean): void => {
      if (dialect.patternSyntax === "re2" && ONLY_IN_RE2.test(pattern)) return;
      if (!cache.has(pattern)) cache.set(pattern, analyse(pattern));
      const result = cache.get(pattern);
      if (result !== undefined)
        found.push({ pattern, at: isKey ? ["patternProperties", pattern] : ["pattern"], isKey, result });
    };
    if (typeof schema.pattern === "string") visit(schema.pattern, false);
    if (isObject(schema.patternProperties)) for (const key of Object.keys(schema.patternProperties)) visit(key, true);
    return found;
  };
}
