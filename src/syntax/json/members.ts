// The spacing and the comments of members that an edit adds or changes.
import type { Step } from "../../json/index.js";
import { isPlainColon, type Style } from "./style.js";
import type { Container, Member } from "./tree.js";
import { firstBreak, hasBreak, indentOf, lastMargin, leadingSpace } from "./trivia.js";

type Position = Pick<Member, "lead" | "margin" | "startsLine">;

const onNewLine = (margin: string): Position => ({ lead: margin, margin, startsLine: true });

function positionInEmpty(container: Container, style: Style, expands: boolean): Position {
  const { margin, tail } = container;
  if (expands || hasBreak(tail)) {
    if (!hasBreak(tail)) container.tail = tail.trimEnd() + margin;
    return onNewLine(margin + style.unit);
  }
  const padding = container.isArray ? style.inBrackets : style.inBraces;
  if (tail.trim() === "") container.tail = padding;
  return { lead: padding, margin, startsLine: false };
}

function positionAmong(container: Container, style: Style, next: Member | undefined): Position {
  const first = container.first!;
  const neighbour = next ?? container.last!;
  // In `{ "a": 1,⏎ "b": 2 }` the first member doesn't show the layout.
  const model = neighbour === first ? (first.startsLine ? first : (first.next ?? first)) : neighbour;
  if (model.startsLine && (neighbour !== first || first.startsLine)) {
    const lineEnd = firstBreak(next ? next.lead : container.tail) ?? firstBreak(model.margin)!;
    return onNewLine(lineEnd + indentOf(model.margin));
  }
  const space = model === first ? style.afterComma : model.startsLine ? model.margin : leadingSpace(model.lead);
  if (next !== first) return { lead: space, margin: model.margin, startsLine: false };
  const lead = leadingSpace(first.lead);
  first.lead = space + first.lead.slice(lead.length);
  return { lead, margin: first.margin, startsLine: false };
}

/** Adds a member without a value, spaced like its neighbours. `expands` picks the layout if there are none. */
export function addMember(
  container: Container,
  step: Step,
  next: Member | undefined,
  style: Style,
  expands: boolean,
): Member {
  const neighbour = next ?? container.last;
  const position = neighbour ? positionAmong(container, style, next) : positionInEmpty(container, style, expands);
  const key = typeof step === "number" ? "" : JSON.stringify(step);
  const colon = key && (neighbour && isPlainColon(neighbour.colon) ? neighbour.colon : style.colon);
  const member = { ...position, key, colon, value: { text: "" }, gap: "", trail: "" };
  container.add(step, member, next);
  return member;
}

/** Writes comments in front of a member: on lines of their own if it starts a line. */
export function addLeadingComments(member: Member, comments: readonly string[]): void {
  if (comments.length === 0) return;
  const sharesLine = !member.startsLine || (lastMargin(member.lead) !== undefined && /\*\/[ \t]*$/.test(member.lead));
  for (const comment of comments) member.lead += comment + (sharesLine && comment[1] === "*" ? " " : member.margin);
}
