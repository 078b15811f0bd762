// Random YAML in many layouts, with its value, and random edits that fit it.
import { applyEdits, insert, isObject, move, moveInto, remove, rename, set, valueAt } from "../../src/json/index.js";

export function randomOf(seed) {
  let state = seed | 0;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

const NAMES = ["a", "b", "c", "type", "$ref", "on", "x y", "1", "__proto__", "k,v"];
const SCALARS = ["x", "no", "1.50", "-3", "true", "null", "'it''s'", '"a: b # c"', "a#b", "!!str 5", "http://h/p#f"];
const NEW_STRINGS = [
  "v",
  "",
  "yes",
  "1",
  "a: b",
  "a, b",
  "#/x",
  "two\nlines\n",
  " lead",
  "it's",
  "\t\u0085",
  "- x",
  "<<",
  "one two",
  "a?",
  "---",
];
const BLOCK_HEADERS = ["|", ">", "|-", ">-", "|+", ">+", "|2", "|2+"];

const spaces = (count) => " ".repeat(Math.max(count, 0));

export function randomYaml(random, { anchors = false } = {}) {
  const { below, chance, pick } = random;
  const finished = [];
  let count = 0;
  const comment = () => `# c${count++}, [x]: y`;
  const trailing = () => (chance(0.2) ? spaces(1 + below(2)) + comment() : chance(0.05) ? " " : "");
  const notes = (column) => {
    let text = "";
    while (chance(0.2))
      text += chance(0.4) ? "\n" : `${spaces(chance(0.7) ? column : below(column + 1))}${comment()}\n`;
    return text;
  };
  const names = (size) => [...new Set(Array.from({ length: size }, () => pick(NAMES)))];
  const key = (name, isFlow) => (chance(0.15) || (isFlow && name.includes(",")) ? JSON.stringify(name) : name);

  function anchored(write, isMapping = false) {
    if (!chance(anchors ? 0.2 : 0.03)) return write("");
    const name = anchors && chance(0.1) ? "same" : `n${count++}`;
    finished.splice(0, Infinity, ...finished.filter((anchor) => anchor.name !== name));
    const text = write(`&${name} `);
    finished.push({ name, isMapping });
    return text;
  }

  function flow(depth, parent, isInside) {
    if (anchors && finished.length > 0 && chance(0.15)) return `*${pick(finished).name}`;
    if (depth <= 0 || chance(0.55)) {
      if (chance(0.1)) return pick([`one\n${spaces(parent + 1)}two`, `"one\n\n${spaces(parent + 3)}two"`]);
      return anchored((anchor) => anchor + (!isInside && chance(0.1) ? "a, [b]" : pick(SCALARS)));
    }
    const isMapping = chance(0.5);
    return anchored((anchor) => {
      const indent = spaces(parent + 1 + below(3));
      const breaks = pick([0, 0, 0.4, 1]);
      const lead = (inline) => (chance(breaks) ? `${trailing()}\n${notes(indent.length)}${indent}` : inline);
      const padding = pick(["", " "]);
      const members = names(below(4)).map((name) => {
        if (isMapping && chance(0.05)) return key(name, true);
        const head =
          isMapping || chance(0.05) ? `${key(name, true)}:${chance(0.1) && isMapping ? lead(" ") : " "}` : "";
        return head + flow(depth - 1, parent, true);
      });
      const body = members.map(
        (member, at) => (at ? `${chance(0.1) ? lead("") : ""},${lead(" ")}` : lead(padding)) + member,
      );
      const end = members.length > 0 && chance(0.2) ? "," : "";
      return `${anchor}${isMapping ? "{" : "["}${body.join("")}${end}${lead(padding)}${isMapping ? "}" : "]"}`;
    }, isMapping);
  }

  function blockScalar(parent) {
    const indent = spaces(parent + 2);
    const lines = ["text", ...Array.from({ length: below(3) }, () => pick(["", "# no comment", "  deep", "k: v"]))];
    return ` ${pick(BLOCK_HEADERS)}${trailing()}\n${lines.map((line) => `${line && indent + line}\n`).join("")}`;
  }

  // What follows a colon or dash, to the end of its last line.
  function value(depth, parent, isItem) {
    if (chance(0.1)) return blockScalar(parent);
    if (chance(0.04)) return `${trailing()}\n`;
    if (depth <= 0 || chance(0.4)) {
      const gap = chance(0.1) ? `${trailing()}\n${spaces(parent + 2)}` : " ";
      const indented = chance(0.05) ? `${spaces(parent + 2)}${comment()}\n` : "";
      return `${gap}${flow(depth, parent, false)}${trailing()}\n${indented}`;
    }
    const isMapping = chance(0.6);
    const column = parent + (isItem ? pick([2, 2, 4]) : pick(isMapping ? [1, 2, 4] : [0, 2]));
    if (isItem && chance(0.8)) return block(depth, column, isMapping).slice(parent + 1);
    return anchored(
      (anchor) => `${anchor && ` ${anchor.trim()}`}${trailing()}\n${notes(column)}${block(depth, column, isMapping)}`,
      isMapping,
    );
  }

  function block(depth, column, isMapping) {
    const indent = spaces(column);
    const mergeable = finished.filter((anchor) => anchor.isMapping);
    const merge =
      anchors && isMapping && mergeable.length > 0 && chance(0.3) ? `${indent}<<: *${pick(mergeable).name}\n` : "";
    const entries = names(1 + below(4)).map((name, at) => {
      const head = !isMapping ? "-" : chance(0.03) ? `? ${name}${trailing()}\n${indent}:` : `${key(name, false)}:`;
      return (at ? notes(column) : "") + indent + head + value(depth - 1, column, !isMapping);
    });
    return merge + entries.join("");
  }

  const prologue = pick(["", "", "---\n", "%YAML 1.2\n---\n"]) + notes(0);
  const body = chance(0.1) ? `{ a: ${flow(3, -1, true)} }${trailing()}\n` : block(3, pick([0, 0, 0, 2]), chance(0.9));
  let text = prologue + body + notes(0) + pick(["", "", "", "...\n"]);
  if (chance(0.1)) text = text.replace(/(?<=\S)\n$/, "");
  if (chance(0.15)) text = text.replaceAll("\n", "\r\n");
  return chance(0.1) ? `\uFEFF${text}` : text;
}

export function pathsIn(value, path = []) {
  const members = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
  return [path, ...members.flatMap(([step, member]) => pathsIn(member, [...path, step]))];
}

function randomValue(random, depth) {
  const { below, chance, pick } = random;
  if (depth === 0 || chance(0.7)) return chance(0.7) ? pick(NEW_STRINGS) : pick([0, 1e21, -2.5, true, null]);
  const items = Array.from({ length: below(3) }, () => randomValue(random, depth - 1));
  return chance(0.5) ? items : Object.fromEntries(items.map((item) => [pick(NEW_STRINGS), item]));
}

/** Where a value can be put: over another, under a new key, or between items. */
function randomTarget({ below, chance, pick }, root) {
  const path = pick(pathsIn(root));
  const value = valueAt(root, path);
  if (Array.isArray(value) && chance(0.7)) return { path: [...path, below(value.length + 1)], inserts: true };
  if (isObject(value) && chance(0.7)) return { path: [...path, pick(NEW_STRINGS)], before: pick(NAMES) };
  return { path };
}

function randomEdit(random, root) {
  const { chance, pick } = random;
  const from = pick(pathsIn(root));
  if (from.length === 0 || chance(0.25)) {
    const { path, inserts, before } = randomTarget(random, root);
    return inserts ? insert(path, randomValue(random, 2)) : set(path, randomValue(random, 2), before);
  }
  const value = valueAt(root, from);
  if (typeof value === "string" && chance(0.2)) return set(from, value.trim());
  const name = pick(NEW_STRINGS);
  const holder = valueAt(root, from.slice(0, -1));
  if (isObject(holder) && !Object.hasOwn(holder, name) && chance(0.2)) return rename(from, name);
  if (chance(0.4)) return remove(from);
  if (chance(0.3)) return move(from, from.slice(0, -1));
  const { path, inserts, before } = randomTarget(random, applyEdits(root, [remove(from)]));
  return inserts ? moveInto(from, path) : move(from, path, before);
}

export function randomEdits(random, root) {
  const edits = [];
  for (let left = 1 + random.below(4); left > 0; left--) edits.push(randomEdit(random, applyEdits(root, edits)));
  return edits;
}
