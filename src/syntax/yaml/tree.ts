import type { JsonObject, JsonValue, Path, Step } from "../../json/index.js";
import type { Place, Span } from "../source.js";

/** The span holds neither the node's anchor and tag nor what trails it. An omitted value has an empty one. */
interface Written extends Span {
  anchor?: string | undefined;
  /** Whether an alias refers to this node. */
  isAliased?: boolean;
}

export type ScalarStyle = "plain" | "single" | "double" | "block";

export interface ScalarNode extends Written {
  kind: "scalar";
  style: ScalarStyle;
  value: JsonValue;
  /** The scalar before it is given a type, which is its name as a key. */
  content: string;
}

export interface AliasNode extends Written {
  kind: "alias";
  target: Node;
  value: JsonValue;
}

interface Collection extends Written {
  /** A `pair` is a mapping without braces in a flow sequence: `[a: 1]`. */
  style: "block" | "flow" | "pair";
  /** Of a block collection's keys or dashes. */
  column: number;
  members: Member[];
}

export interface MappingNode extends Collection {
  kind: "mapping";
  value: JsonObject;
  /** The last member of each name, without merge keys. */
  named: Map<string, Member>;
  /** The mapping that supplies each merged name, also where the node overrides it. */
  merged?: Map<string, MappingNode>;
}

export interface SequenceNode extends Collection {
  kind: "sequence";
  value: JsonValue[];
}

export type CollectionNode = MappingNode | SequenceNode;
export type Node = ScalarNode | AliasNode | CollectionNode;

/** A key with its value, an item with its dash, or a document's root. */
export interface Member {
  start: number;
  key?: ScalarNode | AliasNode;
  /** Absent for a merge key. */
  name?: string;
  /** Just after the colon or dash. Without one, where it would stand. */
  indicatorEnd: number;
  /** The value's anchor and tag. */
  properties: readonly Span[];
  node: Node;
}

export const resolved = (node: Node): Exclude<Node, AliasNode> =>
  node.kind === "alias" ? resolved(node.target) : node;

/** The member that is written in `node` itself. */
export function ownMember(node: Node, step: Step): Member | undefined {
  if (typeof step === "number") return node.kind === "sequence" ? node.members[step] : undefined;
  return node.kind === "mapping" ? node.named.get(step) : undefined;
}

function memberOf(node: Node, step: Step): Member | undefined {
  let holder: Node | undefined = resolved(node);
  while (holder) {
    const member = ownMember(holder, step);
    if (member) return member;
    holder = holder.kind === "mapping" && typeof step === "string" ? holder.merged?.get(step) : undefined;
  }
  return undefined;
}

/** A path that goes on past an alias or a merge key leads into the anchor, where the text to change is. */
export function locate(text: string, root: Member, path: Path): Place {
  let member = root;
  for (const step of path) {
    const next = memberOf(member.node, step);
    if (!next) break;
    member = next;
  }
  const { key, node } = member;
  let end = node.end;
  while (end > node.start && " \t\r\n".includes(text[end - 1]!)) end--;
  const value = { start: node.start, end };
  return key ? { key: { start: key.start, end: key.end }, value } : { value };
}
