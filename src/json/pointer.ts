import { isObject, own, type JsonValue } from "./value.js";

/** A string is a key of an object, and a number an index of an array. */
export type Step = string | number;
export type Path = readonly Step[];

/** Several times faster than `concat` on lists this short. */
export function joinPaths(first: Path, second: Path): Path {
  // oxlint-disable-next-line unicorn/no-new-array -- Growing a list would allocate several times as much.
  const path = new Array<Step>(first.length + second.length);
  for (let at = 0; at < first.length; at++) path[at] = first[at]!;
  for (let at = 0; at < second.length; at++) path[first.length + at] = second[at]!;
  return path;
}

export function toPointer(path: Path): string {
  let pointer = "";
  for (const step of path) {
    const isPlain = typeof step === "number" || !(step.includes("~") || step.includes("/"));
    pointer += `/${isPlain ? step : step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  }
  return pointer;
}

/** The tokens of an RFC 6901 pointer, or nothing if it isn't one. */
export function parsePointer(pointer: string): string[] | undefined {
  if (pointer === "") return [];
  if (!pointer.startsWith("/")) return undefined;
  const tokens = pointer.slice(1).split("/");
  return pointer.includes("~") ? tokens.map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~")) : tokens;
}

export function stepInto(value: JsonValue | undefined, step: Step): JsonValue | undefined {
  if (typeof step === "number") return Array.isArray(value) ? value[step] : undefined;
  return isObject(value) ? own(value, step) : undefined;
}

export function valueAt(root: JsonValue, path: Path): JsonValue | undefined {
  let value: JsonValue | undefined = root;
  for (const step of path) value = stepInto(value, step);
  return value;
}

/** Follows a pointer's tokens as far as they exist. It got there if `path` is as long as `tokens`. */
export function followTokens(root: JsonValue, tokens: readonly string[]): { path: Path; value: JsonValue } {
  const path: Step[] = [];
  let value = root;
  for (const token of tokens) {
    const step = Array.isArray(value) && /^(0|[1-9]\d*)$/.test(token) ? Number(token) : token;
    const next = stepInto(value, step);
    if (next === undefined) break;
    path.push(step);
    value = next;
  }
  return { path, value };
}

export function startsWith(path: Path, prefix: Path): boolean {
  if (prefix.length > path.length) return false;
  for (let at = prefix.length - 1; at >= 0; at--) if (path[at] !== prefix[at]) return false;
  return true;
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** Whether one of the two locations holds the other. */
export function overlaps(a: Path, b: Path): boolean {
  return startsWith(a, b) || startsWith(b, a);
}
