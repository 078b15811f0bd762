import { Container, type Member } from "./tree.js";
import { endsInLineComment, firstBreak, hasBreak, hasComment, leadingSpace, upToLastComment } from "./trivia.js";

/** Joins tokens and trivia, and sees to it that no line comment swallows what follows it. */
class Writer {
  text = "";
  private isInComment = false;

  constructor(public margin: string) {}

  token(token: string): void {
    this.text += this.isInComment ? this.margin + token : token;
    this.isInComment = false;
  }

  trivia(trivia: string): void {
    if (this.isInComment) trivia = trivia.replace(/^[ \t]+/, "");
    if (trivia === "") return;
    if (trivia[0] === "\n" || trivia[0] === "\r") this.isInComment = false;
    this.token(trivia);
    this.isInComment = endsInLineComment(trivia);
  }
}

const countBreaks = (space: string): number => space.split(/\r\n?|\n/).length - 1;

/** The line before a removed one keeps its line end, which matters where line ends are mixed. */
function withBreakOf(removed: string, trivia: string): string {
  const lineEnd = firstBreak(removed);
  return lineEnd ? trivia.replace(/^[ \t]*(\r\n?|\n)/, (/^[ \t]*/.exec(removed)?.[0] ?? "") + lineEnd) : trivia;
}

/** The lead of a member that follows a removed one, whose own lead was `removed`. */
function closeUp(removed: string | undefined, lead: string, isFirst: boolean): string {
  if (removed === undefined) return lead;
  const space = leadingSpace(lead);
  if (isFirst && !(hasBreak(space) && hasComment(lead))) return removed + lead.slice(space.length);
  // A blank line that set a group apart outlives the group's first member.
  return countBreaks(removed) > countBreaks(space) ? removed + lead.slice(space.length) : withBreakOf(removed, lead);
}

function writeRemains(out: Writer, { margin, startsLine, remains }: Member, lead: string): void {
  const own = upToLastComment(lead);
  out.trivia(own);
  remains!.forEach((comment, at) => {
    const space = at === 0 && own === "" ? lead : startsLine ? margin : " ";
    out.trivia(space + comment);
  });
}

function writeMember(out: Writer, member: Member, lead: string, hasComma: boolean): void {
  out.trivia(lead);
  out.token(member.key + member.colon + printValue(member));
  out.trivia(hasComma ? member.gap : upToLastComment(member.gap));
  if (hasComma) out.token(",");
  out.trivia(member.trail);
}

function printContainer(container: Container): string {
  const [opener, closer] = container.isArray ? ["[", "]"] : ["{", "}"];
  const out = new Writer(container.margin);
  let last = container.last;
  while (last?.remains) last = last.previous;

  out.token(opener);
  out.trivia(container.head);
  let isBlank = container.head === "";
  let removed: string | undefined;
  for (let member = container.first; member; member = member.next) {
    const lead = closeUp(removed, member.lead, isBlank);
    if (member.remains?.length === 0 && !hasComment(lead)) {
      removed = lead;
      continue;
    }
    out.margin = member.margin;
    if (member.remains) writeRemains(out, member, lead);
    else writeMember(out, member, lead, member !== last || container.hasTrailingComma);
    removed = undefined;
    isBlank = false;
  }
  if (isBlank && container.first && !hasComment(container.tail)) return opener + closer;
  out.margin = container.margin;
  out.trivia(withBreakOf(removed ?? "", container.tail));
  out.token(closer);
  return out.text;
}

export function printValue({ value }: Member): string {
  return value instanceof Container ? printContainer(value) : value.text;
}

export function printRoot(root: Member): string {
  return root.lead + printValue(root) + root.trail;
}
