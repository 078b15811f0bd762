import { EditError, isObject, toPointer, type Edit, type JsonValue, type Path, type Step } from "../../json/index.js";
import type { KeyOrder } from "../source.js";
import { addLeadingComments, addMember } from "./members.js";
import type { Outline } from "./outline.js";
import { printRoot, printValue } from "./print.js";
import { fitsLine, renderBlock, renderExpanded, renderInline, respell } from "./render.js";
import { commentsIn, unquote } from "./scan.js";
import { styleOf, type Style } from "./style.js";
import { open, rootOf, type Container, type Member } from "./tree.js";
import { hasBreak, indentOf, leadingSpace, reindent } from "./trivia.js";

/** A value on its way to another place, with the comments that belong to it. */
interface Cargo {
  text: string;
  indent: string;
  key: string;
  comments: string[];
  trail: string;
}

const misfit = (path: Path): EditError => new EditError(`an edit doesn't fit the value at "${toPointer(path)}"`);

const isComposite = (text: string): boolean => text[0] === "{" || text[0] === "[";

/** Marks a member as removed, and with it the earlier uses of its key, which would otherwise come to light. */
function bury(member: Member | undefined): void {
  for (; member; member = member.shadowed) {
    const parts = [member.colon, printValue(member), member.gap, member.trail];
    member.remains = parts.flatMap(commentsIn);
  }
}

/** Applies edits to a text, one after another. */
export class Editor {
  private readonly root: Member;
  private readonly style: Style;

  constructor(outline: Outline) {
    this.root = rootOf(outline);
    this.style = styleOf(outline);
  }

  print(): string {
    return printRoot(this.root);
  }

  apply(edit: Edit): void {
    switch (edit.kind) {
      case "remove":
        return bury(this.detach(edit.path));
      case "rename":
        return this.rename(edit.path, edit.key);
      case "move":
        return this.unload(this.load(edit.from), edit.path, edit.inserts, edit.before);
      case "insert":
        return this.write(edit.value, edit.path, true);
      case "set":
        return this.write(edit.value, edit.path, false, edit.before);
    }
  }

  /** Members change places with their comments, and the white space between them stays. Keys not named go last. */
  reorder({ path, keys }: KeyOrder): void {
    const member = this.find(path);
    const container = member && open(member);
    if (!container || container.isArray) return;
    const members = [...container.keys.values()];
    if (members.some(({ shadowed }) => shadowed)) return;
    const names = new Set([...keys.filter((key) => container.keys.has(key)), ...container.keys.keys()]);
    const sorted = [...names].map((name) => ({ name, moved: container.keys.get(name)! }));
    const spaces = members.map(({ lead }) => leadingSpace(lead));
    container.keys.clear();
    container.first = container.last = undefined;
    sorted.forEach(({ name, moved }, at) => {
      moved.lead = spaces[at]! + moved.lead.trimStart();
      container.add(name, moved);
    });
  }

  private find(path: Path, depth = path.length): Member | undefined {
    let member: Member | undefined = this.root;
    for (let at = 0; member && at < depth; at++) member = open(member)?.get(path[at]!);
    return member;
  }

  private parentOf(path: Path): { owner: Member; container: Container; step: Step } {
    const step = path.at(-1);
    const owner = this.find(path, path.length - 1);
    const container = owner && open(owner);
    if (step === undefined || !container || container.isArray !== (typeof step === "number")) throw misfit(path);
    return { owner, container, step };
  }

  private detach(path: Path): Member {
    const { container, step } = this.parentOf(path);
    const member = container.get(step);
    if (!member) throw misfit(path);
    container.forget(step);
    return member;
  }

  private rename(path: Path, key: string): void {
    const { container } = this.parentOf(path);
    if (container.isArray || container.keys.has(key)) throw misfit(path);
    const member = this.detach(path);
    container.keys.set(key, member);
    for (let use: Member | undefined = member; use; use = use.shadowed) use.key = respell(use.key, key);
  }

  /** The member at `path`. It is new, and its text empty, if the edit inserts or the key was free. */
  private target(path: Path, inserts: boolean, before: string | undefined, isScalar: boolean): Member {
    if (path.length === 0 && !inserts) return this.root;
    const { owner, container, step } = this.parentOf(path);
    const existing = container.get(step);
    if (existing && !inserts) return existing;
    if (inserts !== container.isArray) throw misfit(path);
    if (typeof step === "number" && !(step >= 0 && step <= container.items.length)) throw misfit(path);
    const next = inserts ? existing : before === undefined ? undefined : container.get(before);
    const expands = owner.startsLine && !this.style.isOneLine && !(inserts && isScalar);
    return addMember(container, step, next, this.style, expands);
  }

  private write(value: JsonValue, path: Path, inserts: boolean, before?: string): void {
    const member = this.target(path, inserts, before, !Array.isArray(value) && !isObject(value));
    const old = printValue(member);
    addLeadingComments(member, commentsIn(old));
    member.value = { text: this.render(value, member, old) };
  }

  private render(value: JsonValue, member: Member, old: string): string {
    if (typeof value === "string" && old[0] === '"') return respell(old, value);
    const { style } = this;
    const { margin, startsLine } = member;
    const prefix = member.key + member.colon;
    if (hasBreak(old)) return renderExpanded(value, style, margin);
    const inline = renderInline(value, style);
    const wasInline = old[0] === "{" && old !== "{}" && fitsLine(margin + prefix + inline);
    return !startsLine || style.isOneLine || wasInline ? inline : renderBlock(value, style, margin, prefix);
  }

  private load(path: Path): Cargo {
    const member = this.detach(path);
    const { lead, key, colon, gap, trail, margin } = member;
    bury(member.shadowed);
    member.remains = [];
    member.lead = leadingSpace(lead);
    const comments = [lead, colon, gap].flatMap(commentsIn);
    return { text: printValue(member), indent: indentOf(margin), key, comments, trail };
  }

  private unload(cargo: Cargo, path: Path, inserts: boolean, before: string | undefined): void {
    const member = this.target(path, inserts, before, !isComposite(cargo.text));
    const old = printValue(member);
    if (old === "" && cargo.key && unquote(cargo.key) === path.at(-1)) member.key = cargo.key;
    const keepsTrail = member !== this.root && member.trail === "";
    if (keepsTrail) member.trail = cargo.trail;
    addLeadingComments(member, [...commentsIn(old), ...cargo.comments, ...commentsIn(keepsTrail ? "" : cargo.trail)]);
    member.value = { text: reindent(cargo.text, cargo.indent, indentOf(member.margin)) };
  }
}
