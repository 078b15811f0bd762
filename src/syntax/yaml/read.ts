import {
  isAlias,
  isMap,
  isScalar,
  type Alias,
  type CST,
  type Pair,
  type ParsedNode,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { isObject, LIMITS, setOwn, type JsonObject, type JsonValue, type Step } from "../../json/index.js";
import { tooDeep } from "../json/faults.js";
import { noteValues, spareComments } from "../repeated-keys.js";
import { SyntaxFault, type DuplicateKey, type Span } from "../source.js";
import { compose, type Composed } from "./compose.js";
import { withoutLoneCr } from "./line-ends.js";
import { readScalar } from "./scalar.js";
import { readSimple } from "./simple.js";
import {
  resolved,
  type AliasNode,
  type CollectionNode,
  type MappingNode,
  type Member,
  type Node,
  type SequenceNode,
} from "./tree.js";

/** A text's documents, and what was met on the way, each in the order of the text. */
export interface Stream {
  /** Without a lone carriage return. */
  text: string;
  roots: Member[];
  comments: Span[];
  duplicateKeys: DuplicateKey[];
  aliases: AliasNode[];
  anchored: Node[];
  hasMerges: boolean;
  /** How many values the aliases have expanded to. */
  copied: number;
  /** The first `.inf` or `.nan`. */
  nonFinite?: Span;
}

/** An anchor has no node until its end is read. */
export type Anchors = Map<string, { node?: Node }>;

interface Reader {
  stream: Stream;
  grafts: Composed["grafts"];
  anchors: Anchors;
  path: Step[];
}

type Tokens = readonly CST.SourceToken[];

const NO_PROPERTIES: readonly Span[] = [];
const spanOf = ({ start, end }: Span): Span => ({ start, end });
const isProperty = ({ type }: CST.SourceToken): boolean => type === "anchor" || type === "tag";

function copy(reader: Reader, value: JsonValue, depth: number, alias: Span): JsonValue {
  if (++reader.stream.copied > LIMITS.aliasExpansion) {
    throw new SyntaxFault(`aliases expand to more than ${LIMITS.aliasExpansion.toLocaleString("en")} values`, alias);
  }
  if (!Array.isArray(value) && !isObject(value)) return value;
  if (depth >= LIMITS.otherNesting) throw tooDeep(alias, LIMITS.otherNesting);
  if (Array.isArray(value)) return value.map((item) => copy(reader, item, depth + 1, alias));
  const object: JsonObject = {};
  for (const key of Object.keys(value)) setOwn(object, key, copy(reader, value[key]!, depth + 1, alias));
  return object;
}

function readAlias(reader: Reader, { source, range }: Alias.Parsed): AliasNode {
  const span = { start: range[0], end: range[1] };
  const anchor = reader.anchors.get(source);
  if (!anchor) {
    throw new SyntaxFault("this alias has no anchor before it", span, "quote the value if `*` is part of a string");
  }
  const target = anchor.node;
  if (!target) throw new SyntaxFault("this alias is recursive: it stands inside its own anchor", span);
  target.isAliased = true;
  const alias: AliasNode = {
    kind: "alias",
    ...span,
    target,
    value: copy(reader, target.value, reader.path.length, span),
  };
  reader.stream.aliases.push(alias);
  return alias;
}

function readNode(reader: Reader, written: ParsedNode | null, omittedAt: number): Node {
  if (isAlias(written)) return readAlias(reader, written);
  const name = written?.anchor;
  const anchor: { node?: Node } = {};
  if (name) reader.anchors.set(name, anchor);
  const parsed = (written?.srcToken && reader.grafts.get(written.srcToken)) ?? written;
  let node: Node;
  if (!parsed || isScalar(parsed)) node = readScalar(reader.stream.text, parsed, omittedAt);
  else if (reader.path.length >= LIMITS.otherNesting)
    throw tooDeep({ start: parsed.range[0], end: parsed.range[0] + 1 }, LIMITS.otherNesting);
  else node = isMap(parsed) ? readMapping(reader, parsed) : readSequence(reader, parsed as YAMLSeq.Parsed);
  if (name) {
    node.anchor = name;
    anchor.node = node;
    reader.stream.anchored.push(node);
  }
  return node;
}

/** `before` holds the colon or dash, if there is one, and the value's anchor and tag. */
function readMember(reader: Reader, value: ParsedNode | null, before: Tokens, keyEnd?: number): Member {
  const indicator = before.find(({ type }) => type === "map-value-ind" || type === "seq-item-ind");
  const properties = before.some(isProperty)
    ? before.filter(isProperty).map(({ offset, source }) => ({ start: offset, end: offset + source.length }))
    : NO_PROPERTIES;
  const start = indicator?.offset ?? keyEnd ?? properties[0]?.start ?? value?.range[0] ?? 0;
  const indicatorEnd = indicator ? start + 1 : start;
  const node = readNode(reader, value, properties.at(-1)?.end ?? indicatorEnd);
  if (typeof node.value === "number" && !Number.isFinite(node.value)) reader.stream.nonFinite ??= spanOf(node);
  return indicator || keyEnd !== undefined || properties.length > 0
    ? { start, indicatorEnd, properties, node }
    : { start: node.start, indicatorEnd: node.start, properties, node };
}

function readPair(reader: Reader, pair: Pair<ParsedNode, ParsedNode | null>): Member {
  const { start: before, sep = [] } = pair.srcToken!;
  const marks = before.filter((token) => isProperty(token) || token.type === "explicit-key-ind");
  const last = marks.at(-1);
  const key = readNode(
    reader,
    pair.key,
    last
      ? last.offset + last.source.length
      : (sep.find(({ type }) => type === "map-value-ind")?.offset ?? pair.key.range[0]),
  );
  const scalar = resolved(key);
  if (scalar.kind !== "scalar") {
    const help = "quote the key, or the whole value if it is a template such as `{{ name }}`";
    throw new SyntaxFault(`a key must be a string, not a ${scalar.kind}`, spanOf(key), help);
  }
  reader.path.push(scalar.content);
  const member = readMember(reader, pair.value, sep, key.end);
  reader.path.pop();
  member.start = marks[0]?.offset ?? key.start;
  member.key = key as Member["key"] & Node;
  member.name = scalar.content;
  return member;
}

/** The mappings that a `<<` key merges, first the one that wins. With another value it is an ordinary key. */
function mergedBy({ key, name, node }: Member): MappingNode[] | undefined {
  if (name !== "<<" || key?.kind !== "scalar" || key.style !== "plain") return undefined;
  const value = resolved(node);
  const sources = value.kind === "sequence" ? value.members.map((item) => resolved(item.node)) : [value];
  return sources.every((source) => source.kind === "mapping") ? sources : undefined;
}

function merge(mapping: MappingNode, member: Member, sources: MappingNode[]): void {
  const merged = (mapping.merged ??= new Map());
  const copies = [member.node.value].flat() as JsonObject[];
  delete member.name;
  copies.forEach((object, at) => {
    for (const name of Object.keys(object)) {
      if (merged.has(name)) continue;
      merged.set(name, sources[at]!);
      if (!mapping.named.has(name)) setOwn(mapping.value, name, object[name]!);
    }
  });
}

function frameOf({ srcToken, range, flow }: YAMLMap.Parsed | YAMLSeq.Parsed, members: Member[]) {
  const style: CollectionNode["style"] = !flow ? "block" : srcToken ? "flow" : "pair";
  const column = !flow && srcToken && "indent" in srcToken ? srcToken.indent : 0;
  const [start, end] = style === "flow" ? range : [members[0]!.start, members.at(-1)!.node.end];
  return { start, end, style, column, members };
}

/** Only a repeat that is spelt the same can go, since YAML 1.1 tells `on` from `"on"`. */
function cutOf(text: string, earlier: Member, previous: Member, repeat: Member): Span | undefined {
  const textOf = ({ start, node }: Member): string => text.slice(start, node.end).trimEnd();
  const endOf = (member: Member): number => member.start + textOf(member).length;
  return textOf(earlier) === textOf(repeat) ? { start: endOf(previous), end: endOf(repeat) } : undefined;
}

function readMapping(reader: Reader, parsed: YAMLMap.Parsed): MappingNode {
  const members: Member[] = [];
  for (const pair of parsed.items) members.push(readPair(reader, pair));
  const mapping: MappingNode = { kind: "mapping", value: {}, named: new Map(), ...frameOf(parsed, members) };
  let firstUses: Map<string, Span> | undefined;
  for (const [at, member] of members.entries()) {
    const sources = mergedBy(member);
    if (sources) {
      reader.stream.hasMerges = true;
      merge(mapping, member, sources);
      continue;
    }
    const name = member.name!;
    const earlier = mapping.named.get(name);
    if (earlier) {
      const first = (firstUses ??= new Map()).get(name) ?? spanOf(earlier.key!);
      firstUses.set(name, first);
      const repeat = { path: [...reader.path, name], span: spanOf(member.key!), first, isSame: false };
      noteValues(
        repeat,
        earlier.node.value,
        member.node.value,
        cutOf(reader.stream.text, earlier, members[at - 1]!, member),
      );
      reader.stream.duplicateKeys.push(repeat);
    }
    mapping.named.set(name, member);
    setOwn(mapping.value, name, member.node.value);
  }
  return mapping;
}

function readSequence(reader: Reader, parsed: YAMLSeq.Parsed): SequenceNode {
  const { items } = parsed.srcToken as { items: CST.CollectionItem[] };
  const tokens = parsed.flow ? items : items.filter(({ start }) => start.some(({ type }) => type === "seq-item-ind"));
  // After a comment that ends a block scalar, the package takes an indented mapping for one more item.
  const stray = parsed.flow ? undefined : parsed.items[tokens.length];
  if (stray)
    throw new SyntaxFault("an item of this list has no `-`", { start: stray.range[0], end: stray.range[0] + 1 });
  const members: Member[] = [];
  for (const item of parsed.items) {
    // In `[&a k: v]` the anchor is the key's.
    const isPair = isMap(item) && !item.srcToken;
    reader.path.push(members.length);
    members.push(readMember(reader, item, isPair ? [] : tokens[members.length]!.start));
    reader.path.pop();
  }
  return { kind: "sequence", value: members.map(({ node }) => node.value), ...frameOf(parsed, members) };
}

function streamOf(text: string, roots: Member[], comments: Span[], copied: number): Stream {
  return { text, roots, comments, duplicateKeys: [], aliases: [], anchored: [], hasMerges: false, copied };
}

/**
 * Reads every document of a text by YAML 1.2's core schema. A tag that it doesn't know is passed over. The pieces of one
 * document share their `anchors`.
 */
export function readStream(written: string, copied = 0, anchors?: Anchors): Stream | SyntaxFault {
  const text = withoutLoneCr(written);
  const simple = readSimple(text);
  return simple ? streamOf(text, [simple.root], simple.comments, copied) : readFully(text, copied, anchors);
}

export function readFully(text: string, copied = 0, anchors: Anchors = new Map()): Stream | SyntaxFault {
  try {
    const { documents, comments, grafts } = compose(text);
    const stream = streamOf(text, [], comments, copied);
    const reader: Reader = { stream, grafts, anchors, path: [] };
    for (const { contents, before } of documents) {
      if (stream.roots.length > 0) anchors.clear();
      stream.roots.push(readMember(reader, contents, before));
    }
    stream.anchored.sort((a, b) => a.start - b.start);
    stream.duplicateKeys.sort((a, b) => a.span.start - b.span.start);
    spareComments(text, stream.duplicateKeys, comments);
    return stream;
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    if (error instanceof RangeError)
      return new SyntaxFault("the YAML is too deep or too large to read", { start: 0, end: 0 });
    throw error;
  }
}

/** Whether nothing is written for a document, as after a final `---`. */
export const isBlank = ({ node, properties }: Member): boolean => node.start === node.end && properties.length === 0;
