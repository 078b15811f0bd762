import { LIMITS, type JsonValue, type Step } from "../../json/index.js";
import { SyntaxFault, type Parsed, type Place, type Span } from "../source.js";

/** A value with its place, and those of its members. */
export interface Located {
  value: JsonValue;
  place: Place;
  members?: Map<Step, Located>;
}

export function toParsed(text: string, root: Located): Parsed {
  return {
    text,
    value: root.value,
    locate(path) {
      let located = root;
      for (const step of path) {
        const member = located.members?.get(step);
        if (!member) break;
        located = member;
      }
      return located.place;
    },
  };
}

/** A parser's complaint about the character at `offset`, worded as ours are. */
export function faultAt(text: string, offset: number, message: string): SyntaxFault {
  const start = Math.min(offset, text.length);
  const span = { start, end: Math.min(start + 1, text.length) };
  return new SyntaxFault(message.charAt(0).toLowerCase() + message.slice(1), span);
}

/** A parser ran out of stack, which nesting does only well past the limit. */
export function overflowed(otherCause: string): SyntaxFault {
  return new SyntaxFault(
    `the file nests deeper than the limit of ${LIMITS.otherNesting} levels, or has ${otherCause}`,
    {
      start: 0,
      end: 0,
    },
  );
}

/** A space for the byte order mark keeps every offset. */
export const withoutBom = (text: string): string => text.replace(/^\uFEFF/, " ");

export const after = (offset: number, { start, end }: Span): Span => ({ start: offset + start, end: offset + end });

export function placeAfter(offset: number, { key, value }: Place): Place {
  return key ? { key: after(offset, key), value: after(offset, value) } : { value: after(offset, value) };
}
