import { ParseError, parseTOML, type AST } from "toml-eslint-parser";
import { LIMITS, setOwn, type JsonObject, type JsonValue, type Step } from "../../../json/index.js";
import { tooDeep } from "../../json/faults.js";
import { readNumberLiteral } from "../../number-literal.js";
import { SyntaxFault, type Parsed, type Place, type Span } from "../../source.js";
import { faultAt, overflowed, toParsed, withoutBom, type Located } from "../located.js";

interface Container extends Located {
  value: JsonObject | JsonValue[];
  members: Map<Step, Located>;
  depth: number;
}

const spanOf = ({ range }: AST.TOMLNode): Span => ({ start: range[0], end: range[1] });
const nameOf = (key: AST.TOMLBare | AST.TOMLQuoted): string => (key.type === "TOMLBare" ? key.name : key.value);

function attach({ value, members }: Container, step: Step, member: Located): void {
  members.set(step, member);
  if (Array.isArray(value)) value.push(member.value);
  else setOwn(value, step as string, member.value);
}

/** The table or array at `step`, which is made at its first mention. The parser has refused every clash. */
function open(parent: Container, step: Step, value: Container["value"], place: Place): Container {
  const present = parent.members.get(step);
  if (present) return present as Container;
  if (parent.depth >= LIMITS.otherNesting) throw tooDeep(place.key ?? place.value, LIMITS.otherNesting);
  const container: Container = { value, place, members: new Map(), depth: parent.depth + 1 };
  attach(parent, step, container);
  return container;
}

function scalarOf(node: AST.TOMLValue): JsonValue {
  switch (node.kind) {
    case "string":
    case "boolean":
      return node.value;
    case "integer":
    case "float":
      return /\d/.test(node.number) ? readNumberLiteral(node.number) : node.value;
    default:
      // TOML lets a space stand for the `T` that the format `date-time` asks for, and lets seconds be left out.
      return node.datetime.replace(" ", "T").replace(/(?<=(?:^|T)\d\d:\d\d)(?!:)/i, ":00");
  }
}

function addValue(parent: Container, step: Step, node: AST.TOMLContentNode, key?: Span): void {
  const place = key ? { key, value: spanOf(node) } : { value: spanOf(node) };
  if (node.type === "TOMLValue") return attach(parent, step, { value: scalarOf(node), place });
  const container = open(parent, step, node.type === "TOMLArray" ? [] : {}, place);
  if (node.type === "TOMLArray") node.elements.forEach((element, at) => addValue(container, at, element));
  else for (const pair of node.body) addPair(container, pair);
}

function addPair(table: Container, pair: AST.TOMLKeyValue): void {
  const { keys } = pair.key;
  let parent = table;
  for (const key of keys.slice(0, -1))
    parent = open(parent, nameOf(key), {}, { key: spanOf(key), value: spanOf(pair) });
  addValue(parent, nameOf(keys.at(-1)!), pair.value, spanOf(keys.at(-1)!));
}

function addTable(root: Container, table: AST.TOMLTable): void {
  const { resolvedKey: path } = table;
  let container = root;
  let written = -1;
  path.forEach((step, at) => {
    if (typeof step === "string") written++;
    const place = { key: spanOf(table.key.keys[written]!), value: spanOf(table) };
    container = open(container, step, typeof path[at + 1] === "number" ? [] : {}, place);
    // Its own header says more than an earlier mention in that of a table below it.
    if (at === path.length - 1) container.place = place;
  });
  for (const pair of table.body) addPair(container, pair);
}

export function parseTomlTree(text: string): Parsed | SyntaxFault {
  try {
    const [top] = parseTOML(withoutBom(text), { tomlVersion: "1.1" }).body;
    const root: Container = { value: {}, place: { value: spanOf(top) }, members: new Map(), depth: 1 };
    for (const node of top.body) {
      if (node.type === "TOMLTable") addTable(root, node);
      else addPair(root, node);
    }
    return toParsed(text, root);
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    if (error instanceof ParseError) return faultAt(text, error.index, error.message);
    if (error instanceof RangeError) return overflowed("a string of over 100,000 characters");
    throw error;
  }
}
