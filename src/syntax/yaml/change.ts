import { EditError, GapBuffer, toPointer, type Edit, type JsonValue, type Path, type Step } from "../../json/index.js";
import {
  commentsAmong,
  commentsIn,
  commentsOfEntry,
  commentsOfHead,
  commentsOfValue,
  hasComment,
  leadingBlanks,
  type Branch,
  type Draft,
  type DraftDocument,
  type Entry,
  type Habits,
  type Index,
} from "./draft.js";
import { inlined, newEntry, spell, spellKey } from "./spell.js";

function indexOf(branch: Branch): Index {
  if (branch.index) return branch.index;
  const index: Index = { items: new GapBuffer(branch.kind === "sequence" ? [...branch.entries] : []), named: new Map() };
  for (const entry of branch.entries) {
    if (entry.name === undefined) continue;
    const namesakes = index.named.get(entry.name);
    if (namesakes) namesakes.push(entry);
    else index.named.set(entry.name, [entry]);
  }
  return (branch.index = index);
}

function entryIn(draft: Draft, step: Step): Entry | undefined {
  if (draft.kind === "leaf") return undefined;
  const { items, named } = indexOf(draft);
  return typeof step === "number" ? items.at(step) : named.get(step)?.at(-1);
}

/** Nothing for a path through an alias or a merged key. */
export function entryAt({ root }: DraftDocument, path: Path): Entry | undefined {
  let entry: Entry | undefined = root;
  for (const step of path) entry &&= entryIn(entry.value, step);
  return entry;
}

const misfit = (path: Path): EditError => new EditError(`an edit doesn't fit the YAML at "${toPointer(path)}"`);

function holderOf(document: DraftDocument, path: Path): [Branch, Step] {
  const step = path.at(-1);
  const holder = entryAt(document, path.slice(0, -1))?.value;
  if (step === undefined || holder?.kind !== (typeof step === "number" ? "sequence" : "mapping")) throw misfit(path);
  return [holder, step];
}

function discard(entry: Entry): void {
  commentsOfEntry(entry, entry.above);
  entry.isRemoved = true;
}

/** Takes an entry out of the index. Earlier uses of its key go, or they would count again. */
function unlist(document: DraftDocument, path: Path): Entry {
  const [holder, step] = holderOf(document, path);
  const entry = entryIn(holder, step);
  if (!entry) throw misfit(path);
  const { items, named } = indexOf(holder);
  if (typeof step === "number") items.remove(step);
  else {
    named.get(step)!.slice(0, -1).forEach(discard);
    named.delete(step);
  }
  return entry;
}

/** A new entry with the value and the comments of this one, which is removed. */
function lift(entry: Entry, habits: Habits): Entry {
  const { value, name, key, trailing, below, beforeComma } = entry;
  const above = commentsIn(beforeComma, commentsOfHead(entry, commentsAmong(entry.above)));
  entry.above.length = leadingBlanks(entry.above);
  entry.isRemoved = true;
  if (value.style === "pair") value.style = "flow";
  const isOmitted = value.kind === "leaf" && value.text === "";
  const isSimpleKey = key && key.style !== "alias" && key.style !== "block" && /^[^\n]+$/.test(key.text);
  return {
    above,
    name,
    key: isSimpleKey ? { ...key, before: "", after: ":" } : undefined,
    value: isOmitted ? inlined(value, habits) : value,
    trailing: hasComment(trailing) ? trailing : "",
    below,
  };
}

const isInline = (draft: Draft): boolean => draft.style !== "block" && (draft.kind !== "leaf" || draft.text !== "");

/** Gives `entry` the value and the comments of `incoming`. The comments in its old value go above it. */
function refill(entry: Entry, incoming: Entry, habits: Habits): void {
  const { value: old, key, gap = "" } = entry;
  const { value } = incoming;
  if (key && (/[?#]/.test(key.before) || !/^[ \t]*:$/.test(key.after))) {
    commentsIn(key.after, commentsIn(key.before, entry.above));
    entry.key = spellKey(entry.name!, habits, { ...key, before: "", after: ":" });
  }
  commentsOfValue(old, commentsIn(gap, entry.above));
  for (const note of incoming.above) entry.above.push(note);
  if (incoming.trailing) {
    commentsIn(entry.trailing, entry.above);
    entry.trailing = incoming.trailing;
  }
  entry.below = [...incoming.below, ...entry.below];

  const anchor = old.properties.find((property) => property.startsWith("&"));
  if (anchor && value.style !== "alias" && value.properties.length === 0) value.properties = [anchor];
  const keepsGap = /^\s+$/.test(gap) && isInline(old) && isInline(value) && value.properties.length === 0;
  if (!keepsGap) entry.gap = undefined;
  if (old.kind !== value.kind || entry.isCompact) entry.offset = undefined;
  entry.isCompact = false;
  entry.value = value;
}

function add(holder: Branch, entry: Entry, next: Entry | undefined): void {
  if (holder.style === "pair") holder.style = "flow";
  if (next) holder.entries.splice(holder.entries.indexOf(next), 0, entry);
  else holder.entries.push(entry);
}

function insert(document: DraftDocument, path: Path, entry: Entry): void {
  const [holder, step] = holderOf(document, path);
  const { items } = indexOf(holder);
  if (typeof step !== "number" || step > items.length) throw misfit(path);
  entry.name = entry.key = undefined;
  add(holder, entry, items.at(step));
  items.insert(step, entry);
}

function put(document: DraftDocument, path: Path, entry: Entry, before: string | undefined): void {
  const present = entryAt(document, path);
  if (present) return refill(present, entry, document.habits);
  const [holder, name] = holderOf(document, path);
  if (typeof name !== "string") throw misfit(path);
  if (entry.name !== name || !entry.key) entry.key = spellKey(name, document.habits);
  entry.name = name;
  add(holder, entry, before === undefined ? undefined : entryIn(holder, before));
  indexOf(holder).named.set(name, [entry]);
}

function set(document: DraftDocument, path: Path, value: JsonValue, before: string | undefined): void {
  const old = entryAt(document, path)?.value;
  if (old?.kind === "leaf" && old.value === value) return;
  put(document, path, newEntry(spell(value, document.habits, old)), before);
}

function rename(document: DraftDocument, path: Path, name: string): void {
  const [holder] = holderOf(document, path);
  const { named } = indexOf(holder);
  if (holder.kind !== "mapping" || named.has(name)) throw misfit(path);
  const entry = unlist(document, path);
  const key = spellKey(name, document.habits, entry.key);
  // An omitted key leaves no space after its `?`, anchor or tag.
  if (/\S$/.test(key.before)) key.before += " ";
  entry.key = key;
  entry.name = name;
  named.set(name, [entry]);
}

/** Throws an `EditError` if the edit doesn't fit what is written. */
export function change(document: DraftDocument, edit: Edit): void {
  switch (edit.kind) {
    case "remove":
      return discard(unlist(document, edit.path));
    case "rename":
      return rename(document, edit.path, edit.key);
    case "set":
      return set(document, edit.path, edit.value, edit.before);
    case "insert":
      return insert(document, edit.path, newEntry(spell(edit.value, document.habits)));
    case "move": {
      const entry = lift(unlist(document, edit.from), document.habits);
      return edit.inserts ? insert(document, edit.path, entry) : put(document, edit.path, entry, edit.before);
    }
  }
}
