const BLOCK = 1024;

/** Whether an offset lies inside a surrogate pair or a CRLF, where no line and column can point. */
function splits(text: string, offset: number): boolean {
  return offset > 0 && /^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}

/** The shortest span of `before`, and the text in its place, that give `after`. */
export function replacementBetween(
  before: string,
  after: string,
): { span: { start: number; end: number }; text: string } {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start + BLOCK <= shortest && before.slice(start, start + BLOCK) === after.slice(start, start + BLOCK))
    start += BLOCK;
  while (start < shortest && before[start] === after[start]) start++;
  if (splits(before, start) || splits(after, start)) start--;

  let [end, afterEnd] = [before.length, after.length];
  for (const step of [BLOCK, 1]) {
    while (
      Math.min(end, afterEnd) - step >= start &&
      before.slice(end - step, end) === after.slice(afterEnd - step, afterEnd)
    ) {
      end -= step;
      afterEnd -= step;
    }
  }
  const widening = splits(before, end) || splits(after, afterEnd) ? 1 : 0;
  return { span: { start, end: end + widening }, text: after.slice(start, afterEnd + widening) };
}
