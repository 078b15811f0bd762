// A concrete syntax tree that is opened only along the paths of edits. What stays closed prints as it was written.
import { GapBuffer, type Step } from "../../json/index.js";
import { outlineOf, type Outline, type Row } from "./outline.js";
import { unquote } from "./scan.js";
import { firstBreak, hasComment, indexOutsideComments, lastMargin, upToLastComment } from "./trivia.js";

/** A value as text. It comes with its outline, unless an edit wrote it. */
export interface Closed {
  text: string;
  outline?: Outline;
  row?: Row;
}

/** Written as `lead key colon value gap , trail`. An item has no key and no colon. */
export interface Member {
  lead: string;
  key: string;
  colon: string;
  value: Closed | Container;
  gap: string;
  /** The comments that end its line. */
  trail: string;
  /** That of the line on which it starts. */
  margin: string;
  startsLine: boolean;
  /** Set once it is removed: it stays in the chain, to print these comments and those of its lead. */
  remains?: string[];
  /** An earlier member with the same key. */
  shadowed?: Member | undefined;
  previous?: Member | undefined;
  next?: Member | undefined;
}

/** Written as `{ head members tail }`. */
export class Container {
  /** The comments that end the opening bracket's line. */
  head = "";
  tail = "";
  hasTrailingComma = false;
  first: Member | undefined;
  last: Member | undefined;
  readonly keys = new Map<string, Member>();
  readonly items = new GapBuffer<Member>();

  constructor(
    readonly isArray: boolean,
    readonly margin: string,
  ) {}

  get(step: Step): Member | undefined {
    return typeof step === "number" ? this.items.at(step) : this.keys.get(step);
  }

  /** Adds a member under `step`, written in front of `next` or else last. */
  add(step: Step, member: Member, next?: Member): void {
    if (typeof step === "number") this.items.insert(step, member);
    else {
      member.shadowed = this.keys.get(step);
      this.keys.set(step, member);
    }
    member.next = next;
    member.previous = next ? next.previous : this.last;
    if (member.previous) member.previous.next = member;
    else this.first = member;
    if (next) next.previous = member;
    else this.last = member;
  }

  /** Frees `step`. Its member stays in the chain. */
  forget(step: Step): void {
    if (typeof step === "number") this.items.remove(step);
    else this.keys.delete(step);
  }
}

/** The whole text, as a member whose lead and trail are what surrounds the value. */
export function rootOf(outline: Outline): Member {
  const { text } = outline;
  const [start, end] = [outline.start(0), outline.end(0)];
  const lead = text.slice(0, start);
  const margin = lastMargin((firstBreak(text) ?? "\n") + lead)!;
  const value = { text: text.slice(start, end), outline, row: 0 };
  return { lead, key: "", colon: "", value, gap: "", trail: text.slice(end), margin, startsLine: true };
}

/** The comments with which the trivia ends its first line. */
function lineEnding(trivia: string): string {
  if (!hasComment(trivia)) return "";
  return upToLastComment(trivia.slice(0, Math.max(0, indexOutsideComments(trivia, "\r\n"))));
}

/** Gives a member its share of the text that follows its value, and returns the rest. */
function claimTrivia(member: Member, after: string, comma: number): string {
  if (comma >= 0) member.gap = after.slice(0, comma);
  const rest = after.slice(comma + 1);
  member.trail = lineEnding(rest);
  if (comma >= 0 || lastMargin(rest)) return rest.slice(member.trail.length);
  member.gap = upToLastComment(rest);
  return rest.slice(member.gap.length);
}

function readContainer(outline: Outline, parent: Row, outerMargin: string): Container {
  const { text } = outline;
  const container = new Container(text[outline.start(parent)] === "[", outerMargin);
  const rows = outline.members(parent);
  const startOf = (at: number): number => (at < rows.length ? outline.memberStart(rows[at]!) : outline.end(parent) - 1);

  let lead = text.slice(outline.start(parent) + 1, startOf(0));
  container.head = lineEnding(lead);
  lead = lead.slice(container.head.length);
  let margin = outerMargin;
  rows.forEach((row, at) => {
    const [keySpan, start, end] = [outline.key(row), outline.start(row), outline.end(row)];
    const key = keySpan ? text.slice(keySpan.start, keySpan.end) : "";
    const colon = keySpan ? text.slice(keySpan.end, start) : "";
    const ownMargin = lastMargin(lead);
    margin = ownMargin ?? margin;
    const value = { text: text.slice(start, end), outline, row };
    const member = { lead, key, colon, value, gap: "", trail: "", margin, startsLine: ownMargin !== undefined };
    container.add(keySpan ? unquote(key) : at, member);

    const after = text.slice(end, startOf(at + 1));
    const comma = indexOutsideComments(after, ",");
    container.hasTrailingComma = comma >= 0;
    lead = claimTrivia(member, after, comma);
  });
  container.tail = lead;
  return container;
}

/** The member's value as a container, or nothing if it is a scalar. */
export function open(member: Member): Container | undefined {
  const { value } = member;
  if (value instanceof Container) return value;
  if (value.text[0] !== "{" && value.text[0] !== "[") return undefined;
  const outline = value.outline ?? outlineOf(value.text, Infinity);
  return (member.value = readContainer(outline, value.row ?? 0, member.margin));
}
