import fc from "fast-check";
import {
  applyEdits,
  insert,
  isObject,
  move,
  moveInto,
  parseNumber,
  remove,
  rename,
  set,
  valueAt,
} from "../../src/json/index.js";

export const keys = fc.constantFrom(
  "a",
  "b",
  "c",
  "d",
  "10",
  "2",
  "",
  "__proto__",
  "constructor",
  "a/b~",
  'é"\\',
  "//",
);

export const NUMBERS = [
  "0",
  "-0",
  "1",
  "1.0",
  "-2.50",
  "1E+3",
  "9007199254740993",
  "1e400",
  "0.1000000000000000000001",
];

export const strings = fc.constantFrom(
  "",
  "x",
  "xy",
  "/* no */",
  "// no",
  "a\\",
  '"',
  "é😀",
  "é😁",
  "\n",
  ",]}:",
  "\ud83d",
);

export const values = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constantFrom(null, true, false), fc.constantFrom(...NUMBERS).map(parseNumber), strings),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(keys, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value;

export function pathsIn(value, path = []) {
  const steps = Array.isArray(value) ? [...value.keys()] : isObject(value) ? Object.keys(value) : [];
  return [path, ...steps.flatMap((step) => pathsIn(value[step], [...path, step]))];
}

const pick = (list, choice) => list[choice % list.length];

/** Dice for `editsFor`, which can only tell what fits once it has the value. */
export const editPlans = fc.array(
  fc.record({
    kind: fc.constantFrom("set", "add", "remove", "rename", "move", "moveOver"),
    first: fc.nat(),
    second: fc.nat(),
    key: keys,
    before: fc.option(keys, { nil: undefined }),
    value: values,
  }),
  { minLength: 1, maxLength: 6 },
);

function freePath(root, { second, key }) {
  const containers = pathsIn(root).filter(
    (path) => Array.isArray(valueAt(root, path)) || isObject(valueAt(root, path)),
  );
  if (containers.length === 0) return [];
  const path = pick(containers, second);
  const container = valueAt(root, path);
  return [...path, Array.isArray(container) ? (second >> 4) % (container.length + 1) : key];
}

function editFor(root, plan) {
  const { kind, key, before, value } = plan;
  const path = pick(pathsIn(root), plan.first);
  if (kind === "add") {
    const free = freePath(root, plan);
    return typeof free.at(-1) === "number" ? insert(free, value) : set(free, value, before);
  }
  if (kind === "set" || path.length === 0) return set(path, value);
  const parent = valueAt(root, path.slice(0, -1));
  if (kind === "rename" && isObject(parent) && !Object.hasOwn(parent, key)) return rename(path, key);
  if (kind === "remove" || kind === "rename") return remove(path);
  const rest = applyEdits(root, [remove(path)]);
  if (kind === "moveOver") return move(path, pick(pathsIn(rest), plan.second));
  const free = freePath(rest, plan);
  return typeof free.at(-1) === "number" ? moveInto(path, free) : move(path, free, before);
}

/** Edits that fit `root` when applied in order. */
export function editsFor(root, plans) {
  return plans.map((plan) => {
    const edit = editFor(root, plan);
    root = applyEdits(root, [edit]);
    return edit;
  });
}
