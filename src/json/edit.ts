import { nextEditAt } from "./edit-index.js";
import { GapBuffer } from "./gap-buffer.js";
import { joinPaths, startsWith, stepInto, toPointer, type Path, type Step } from "./pointer.js";
import { isObject, setOwn, type JsonObject, type JsonValue } from "./value.js";

/**
 * A change to a value, which `src/syntax` lowers to text. In a list of edits, each sees the result of those before it.
 * `before` names the key in front of which a new key is written; without it, or if it is absent, the key goes last.
 */
export type Edit =
  | { kind: "set"; path: Path; value: JsonValue; before?: string | undefined }
  | { kind: "insert"; path: Path; value: JsonValue }
  | { kind: "remove"; path: Path }
  | { kind: "rename"; path: Path; key: string }
  | { kind: "move"; from: Path; path: Path; inserts: boolean; before?: string | undefined };

/** Replaces the value at `path`, or adds the key that it ends in. */
export const set = (path: Path, value: JsonValue, before?: string): Edit => ({ kind: "set", path, value, before });

/** Adds an item to an array, so that it gets the index that `path` ends in. */
export const insert = (path: Path, value: JsonValue): Edit => ({ kind: "insert", path, value });

export const remove = (path: Path): Edit => ({ kind: "remove", path });

/** Renames a key where it stands. The new name must be free. */
export const rename = (path: Path, key: string): Edit => ({ kind: "rename", path, key });

/** Takes the value at `from` out, with its spelling and comments, and then sets `path` to it. `path` may hold `from`. */
export function move(from: Path, path: Path, before?: string): Edit {
  return { kind: "move", from, path, inserts: false, before };
}

/** Takes the value at `from` out, and then inserts it into an array at `path`. */
export const moveInto = (from: Path, path: Path): Edit => ({ kind: "move", from, path, inserts: true });

/** Removes items by their ascending indexes, last first so that the indexes hold. */
export function removeItems(array: Path, indexes: readonly number[]): Edit[] {
  return indexes.map((index) => remove([...array, index])).reverse();
}

/** The same edit, for a value that stands at `base`. */
export function rebase(edit: Edit, base: Path): Edit {
  const path = joinPaths(base, edit.path);
  switch (edit.kind) {
    case "set":
      return set(path, edit.value, edit.before);
    case "remove":
      return remove(path);
    case "move":
      return { ...edit, path, from: joinPaths(base, edit.from) };
    default:
      return { ...edit, path };
  }
}

/** Every location that an edit reads or writes. */
export function pathsOf(edit: Edit): Path[] {
  if (edit.kind === "rename") return [edit.path, [...edit.path.slice(0, -1), edit.key]];
  return edit.kind === "move" ? [edit.from, edit.path] : [edit.path];
}

/** Most fixes have one edit, and `flatMap` is slow. */
export function pathsOfAll(edits: readonly Edit[]): Path[] {
  return edits.length === 1 ? pathsOf(edits[0]!) : edits.flatMap(pathsOf);
}

/** An edit that doesn't fit the value, such as a rename onto a key that exists. */
export class EditError extends Error {}

type Container = JsonObject | GapBuffer<JsonValue>;

function read(container: Container, step: Step): JsonValue | undefined {
  return container instanceof GapBuffer ? container.at(step as number) : stepInto(container, step);
}

function write(container: Container, step: Step, value: JsonValue): void {
  if (container instanceof GapBuffer) container.set(step as number, value);
  else setOwn(container, step as string, value);
}

/** The value that the edits describe. `root` is not changed, and what they don't touch is shared with it. */
export function applyEdits(root: JsonValue, edits: Iterable<Edit>): JsonValue {
  const top = new GapBuffer([root]);
  /** The objects and arrays that were copied for editing, each with what its edits go through. */
  const copies = new Map<JsonValue | undefined, Container>();
  const misfit = (path: Path): EditError => new EditError(`an edit doesn't fit the value at "${toPointer(path)}"`);

  function open(path: Path): [Container, Step] {
    let container: Container = top;
    let last: Step = 0;
    for (const step of path) {
      const inner = read(container, last);
      const fits = typeof step === "number" ? Array.isArray(inner) && step >= 0 : isObject(inner);
      if (!fits) throw misfit(path);
      let opened = copies.get(inner);
      if (!opened) {
        const copy = Array.isArray(inner) ? [...inner] : { ...(inner as JsonObject) };
        copies.set(copy, (opened = Array.isArray(copy) ? new GapBuffer(copy) : copy));
        write(container, last, copy);
      }
      container = opened;
      last = step;
    }
    return [container, last];
  }

  function take(path: Path): JsonValue {
    const [container, step] = open(path);
    const value = read(container, step);
    if (value === undefined || container === top) throw misfit(path);
    if (container instanceof GapBuffer) container.remove(step as number);
    else delete container[step];
    return value;
  }

  function put(path: Path, value: JsonValue, inserts: boolean): void {
    const [container, step] = open(path);
    if (!inserts) {
      if (container instanceof GapBuffer && (step as number) >= container.length) throw misfit(path);
      return write(container, step, value);
    }
    if (!(container instanceof GapBuffer) || container === top || (step as number) > container.length)
      throw misfit(path);
    container.insert(step as number, value);
  }

  for (const edit of edits) {
    if (edit.kind === "remove") take(edit.path);
    else if (edit.kind === "move") put(edit.path, take(edit.from), edit.inserts);
    else if (edit.kind !== "rename") put(edit.path, edit.value, edit.kind === "insert");
    else {
      const [container] = open(edit.path);
      if (container instanceof GapBuffer || Object.hasOwn(container, edit.key)) throw misfit(edit.path);
      setOwn(container, edit.key, take(edit.path));
    }
  }
  for (const container of copies.values()) if (container instanceof GapBuffer) container.close();
  return top.at(0)!;
}

function shifted(location: Path, item: Path, by: 1 | -1): Path {
  const depth = item.length - 1;
  const [index, from] = [location[depth], item[depth]];
  if (typeof index !== "number" || typeof from !== "number" || index < from) return location;
  return startsWith(location, item.slice(0, depth)) ? location.with(depth, index + by) : location;
}

function afterPut(location: Path, path: Path, inserts: boolean): Path | undefined {
  if (inserts) return shifted(location, path, 1);
  return startsWith(location, path) ? undefined : location;
}

function afterEdit(location: Path, edit: Edit): Path | undefined {
  switch (edit.kind) {
    case "remove":
      return startsWith(location, edit.path) ? undefined : shifted(location, edit.path, -1);
    case "rename":
      return startsWith(location, edit.path) ? location.with(edit.path.length - 1, edit.key) : location;
    case "move":
      if (startsWith(location, edit.from)) return [...edit.path, ...location.slice(edit.from.length)];
      return afterPut(shifted(location, edit.from, -1), edit.path, edit.inserts);
    default:
      return afterPut(location, edit.path, edit.kind === "insert");
  }
}

/** Where the value at `location` stands after the edits, or nothing if one removes or replaces it, unless it `survives`. */
export function locationAfter(
  location: Path,
  edits: readonly Edit[],
  survives?: (edit: Edit, location: Path) => boolean,
): Path | undefined {
  let current = location;
  for (let at = 0; (at = nextEditAt(current, edits, at)) < edits.length; at++) {
    const next = afterEdit(current, edits[at]!);
    if (next) current = next;
    else if (!survives?.(edits[at]!, current)) return undefined;
  }
  return current;
}
