import { parse, type Node, type ValueNode } from "@humanwhocodes/momoa";
import { LIMITS, setOwn, type JsonObject, type Step } from "../../json/index.js";
import { tooDeep } from "../json/faults.js";
import { readNumberLiteral } from "../number-literal.js";
import { SyntaxFault, type Parsed, type Span } from "../source.js";
import { parseJsonData } from "./json.js";
import { faultAt, overflowed, toParsed, withoutBom, type Located } from "./located.js";
import { tooLarge } from "./size.js";

const spanOf = ({ loc }: Node): Span => ({ start: loc.start.offset, end: loc.end.offset });

function read(text: string, node: ValueNode, depth: number, key?: Span): Located {
  const span = spanOf(node);
  const place = key ? { key, value: span } : { value: span };
  switch (node.type) {
    case "Null":
      return { value: null, place };
    case "NaN":
      return { value: NaN, place };
    case "Infinity":
      return { value: node.sign === "-" ? -Infinity : Infinity, place };
    case "Number":
      return { value: readNumberLiteral(text.slice(span.start, span.end)), place };
    case "Boolean":
    case "String":
      return { value: node.value, place };
  }
  if (depth >= LIMITS.otherNesting) throw tooDeep({ start: span.start, end: span.start + 1 }, LIMITS.otherNesting);
  const members = new Map<Step, Located>();
  if (node.type === "Array") {
    for (const element of node.elements) members.set(members.size, read(text, element.value, depth + 1));
    return { value: Array.from(members.values(), ({ value }) => value), place, members };
  }
  const object: JsonObject = {};
  for (const { name, value } of node.members) {
    const member = read(text, value, depth + 1, spanOf(name));
    const step = name.type === "String" ? name.value : name.name;
    members.set(step, member);
    setOwn(object, step, member.value);
  }
  return { value: object, place, members };
}

/** At the end of the text the parser blames the last token, so it is given one more to stumble over. */
function endsTooEarly(text: string): boolean {
  try {
    parse(`${withoutBom(text)}\n@`, { mode: "json5" });
    return false;
  } catch (error) {
    return ((error as { offset?: number }).offset ?? 0) >= text.length;
  }
}

export function parseJson5(text: string): Parsed | SyntaxFault {
  if (text.length > LIMITS.json5Bytes) {
    const json = parseJsonData(text);
    return json instanceof SyntaxFault ? tooLarge("this JSON5 file", LIMITS.json5Bytes, "write it as JSON") : json;
  }
  try {
    return toParsed(text, read(text, parse(withoutBom(text), { mode: "json5" }).body, 0));
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    if (error instanceof RangeError) return overflowed("thousands of comments in a row");
    const { message, offset = 0 } = error as Error & { offset?: number };
    if (endsTooEarly(text)) return faultAt(text, text.trimEnd().length, "the text ends too early");
    return faultAt(text, offset, message.replace(/(?: found)?\.? \(\d+:\d+\)$/, ""));
  }
}
