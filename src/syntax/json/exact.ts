import { createScanner } from "jsonc-parser";
import { LIMITS, parseNumber, setOwn, type JsonObject, type JsonValue, type Step } from "../../json/index.js";
import { noteValues, spareComments } from "../repeated-keys.js";
import { SyntaxFault, type DuplicateKey, type Layout, type Span } from "../source.js";
import { malformedToken, tooDeep, unexpectedToken, type Expectation } from "./faults.js";
import { BOM } from "./scan.js";

// jsonc-parser's `SyntaxKind` is a const enum, which can't be imported.
const OPEN_BRACE = 1;
const CLOSE_BRACE = 2;
const OPEN_BRACKET = 3;
const CLOSE_BRACKET = 4;
const COMMA = 5;
const COLON = 6;
const NULL = 7;
const TRUE = 8;
const FALSE = 9;
const STRING = 10;
const NUMBER = 11;
const LINE_COMMENT = 12;
const BLOCK_COMMENT = 13;
const LINE_BREAK = 14;
const WHITESPACE = 15;
const END = 17;

/** Reads JSON or JSONC with exact numbers, and notes what `JSON.parse` would hide or refuse. */
export function parseExact(text: string): { value: JsonValue; layout: Layout } | SyntaxFault {
  const hasBom = text.startsWith(BOM);
  const duplicateKeys: DuplicateKey[] = [];
  const comments: Span[] = [];
  const trailingCommas: Span[] = [];
  const path: Step[] = [];
  const scanner = createScanner(text);
  let token: number = END;
  let previous: Span | undefined;

  const span = (): Span => ({ start: scanner.getTokenOffset(), end: Math.min(scanner.getPosition(), text.length) });

  function scan(): void {
    for (;;) {
      token = scanner.scan();
      if (scanner.getTokenError()) throw malformedToken(text, span());
      if (token === LINE_COMMENT || token === BLOCK_COMMENT) comments.push(span());
      else if (token !== LINE_BREAK && token !== WHITESPACE) return;
    }
  }

  function advance(): void {
    previous = span();
    scan();
  }

  function fail(expected: Expectation, opener?: Span): never {
    throw unexpectedToken(text, { expected, found: span(), previous, opener });
  }

  function open(): Span {
    const opener = span();
    if (path.length >= LIMITS.nesting) throw tooDeep(opener);
    advance();
    return opener;
  }

  function endMember(closer: number, opener: Span): void {
    path.pop();
    if (token === closer) return;
    if (token !== COMMA) fail("comma", opener);
    advance();
    if (token === closer) trailingCommas.push(previous!);
  }

  // These two call `readValue` themselves: with more frames to a level, the stack ends before the limit on nesting.
  function readObject(): JsonObject {
    const object: JsonObject = {};
    const firstUses = new Map<string, Span>();
    const opener = open();
    let lastEnd = opener.end;
    while (token !== CLOSE_BRACE) {
      if (token !== STRING) fail("key", opener);
      const key = scanner.getTokenValue();
      const first = firstUses.get(key);
      const repeat: DuplicateKey | undefined = first && { path: [...path, key], span: span(), first, isSame: false };
      if (repeat) duplicateKeys.push(repeat);
      else firstUses.set(key, span());
      advance();
      if ((token as number) !== COLON) fail("colon", opener);
      advance();
      path.push(key);
      const value = readValue(opener);
      if (repeat) noteValues(repeat, object[key]!, value, { start: lastEnd, end: previous!.end });
      lastEnd = previous!.end;
      setOwn(object, key, value);
      endMember(CLOSE_BRACE, opener);
    }
    return object;
  }

  function readArray(): JsonValue[] {
    const items: JsonValue[] = [];
    const opener = open();
    while (token !== CLOSE_BRACKET) {
      path.push(items.length);
      items.push(readValue(opener));
      endMember(CLOSE_BRACKET, opener);
    }
    return items;
  }

  function readValue(opener?: Span): JsonValue {
    let value: JsonValue;
    if (token === STRING) value = scanner.getTokenValue();
    else if (token === OPEN_BRACE) value = readObject();
    else if (token === OPEN_BRACKET) value = readArray();
    else if (token === NUMBER) value = parseNumber(scanner.getTokenValue());
    else if (token === TRUE || token === FALSE) value = token === TRUE;
    else if (token === NULL) value = null;
    else fail("value", opener);
    advance();
    return value;
  }

  try {
    scanner.setPosition(hasBom ? 1 : 0);
    scan();
    const value = readValue();
    if (token !== END) fail("end");
    spareComments(text, duplicateKeys, comments);
    return { value, layout: { hasBom, duplicateKeys, comments, trailingCommas } };
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    throw error;
  }
}
