// Prettier's layout for JSON without comments, in a fraction of its time and memory. Tests hold the two together.
import { outlineOf, type Row } from "./outline.js";

const PRINT_WIDTH = 80;
const EMPTY_LINE = /[, \t]*(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/y;
const NOT_ASCII = /[^ -~]/g;
const NEEDS_PRETTIER = new Error("the layout depends on how wide Prettier takes a character to be");

/** A character outside ASCII takes from none to two columns. */
function fits(line: string, taken: number): boolean {
  const doubt = line.length > 4 * PRINT_WIDTH ? 0 : (line.match(NOT_ASCII)?.length ?? 0);
  const width = taken + line.length;
  if (width + doubt > PRINT_WIDTH && width - doubt <= PRINT_WIDTH) throw NEEDS_PRETTIER;
  return width <= PRINT_WIDTH;
}

/** Nothing if it takes Prettier itself. The text is valid, and has no comment and no byte order mark. */
export function layOut(text: string, indentation: number, lineEnd: string): string | undefined {
  const outline = outlineOf(text);
  const parts: string[] = [];
  const openerOf = (row: Row): string => text[outline.start(row)]!;
  const isContainer = (row: Row): boolean => openerOf(row) === "{" || openerOf(row) === "[";
  const isNumber = (row: Row): boolean => "-0123456789".includes(openerOf(row));
  const literalOf = (row: Row): string => text.slice(outline.start(row), outline.end(row));
  const marginOf = (depth: number): string => lineEnd + " ".repeat(depth * indentation);

  /** Whether an empty line follows a member that isn't the last. After an item, it must follow the comma. */
  function endsParagraph(row: Row): boolean {
    EMPTY_LINE.lastIndex = outline.key(row) ? outline.end(row) : text.indexOf(",", outline.end(row));
    return EMPTY_LINE.test(text);
  }

  /** The value on one line, unless it must take several. Past `room` levels of lists it can't fit anyway. */
  function inline(row: Row, room: number): string | undefined {
    if (!isContainer(row)) return literalOf(row);
    const items = outline.members(row);
    if (openerOf(row) === "{") return items.length === 0 ? "{}" : undefined;
    if (room === 0 || items.length > PRINT_WIDTH) return undefined;
    if (items.length > 1 && items.every((item) => outline.members(item).length > 1)) return undefined;
    if (items.every(isNumber) && items.slice(0, -1).some(endsParagraph)) return undefined;
    const texts = items.map((item) => inline(item, room - 1));
    return texts.includes(undefined) ? undefined : `[${texts.join(", ")}]`;
  }

  /** Numbers fill each line. */
  function fill(items: readonly Row[], depth: number): void {
    let column = Infinity;
    items.forEach((item, at) => {
      const isLast = at === items.length - 1;
      const word = literalOf(item) + (isLast ? "" : ",");
      const startsLine = column + 1 + word.length > PRINT_WIDTH;
      parts.push(startsLine ? marginOf(depth) : " ", word);
      column = (startsLine ? depth * indentation : column + 1) + word.length;
      if (isLast || !endsParagraph(item)) return;
      parts.push(lineEnd);
      column = Infinity;
    });
  }

  function write(row: Row, depth: number, comma: string): void {
    const key = outline.key(row);
    const head = key ? `${text.slice(key.start, key.end)}: ` : "";
    const members = outline.members(row);
    const line = inline(row, PRINT_WIDTH / 2);
    if (line !== undefined && (members.length === 0 || fits(head + line + comma, depth * indentation))) {
      parts.push(head, line, comma);
      return;
    }
    const isArray = openerOf(row) === "[";
    parts.push(head, openerOf(row));
    if (isArray && members.every(isNumber)) fill(members, depth + 1);
    else {
      const margin = marginOf(depth + 1);
      for (let at = 0; at < members.length; at++) {
        parts.push(at > 0 && endsParagraph(members[at - 1]!) ? lineEnd + margin : margin);
        write(members[at]!, depth + 1, at < members.length - 1 ? "," : "");
      }
    }
    parts.push(marginOf(depth), isArray ? "]" : "}", comma);
  }

  try {
    write(0, 0, "");
  } catch (error) {
    if (error === NEEDS_PRETTIER) return undefined;
    throw error;
  }
  return parts.join("") + lineEnd;
}
