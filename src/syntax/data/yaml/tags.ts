import { setOwn, UnknownValue, type JsonValue } from "../../../json/index.js";
import type { MappingNode, Member, Node } from "../../yaml/tree.js";
import type { Written } from "../document.js";

const STANDARD = "(?:str|int|float|bool|null|map|seq|binary|timestamp|set|omap|pairs|merge)";
const STANDARD_TAG = new RegExp(`^!(?:|!${STANDARD}|<tag:yaml\\.org,2002:${STANDARD}>)$`);

const isUnknown = (value: JsonValue | undefined): boolean => value instanceof UnknownValue;

function hide(node: Node, tag: string): void {
  (node as { value: JsonValue }).value = new UnknownValue(tag, node.value);
}

function refill(mapping: MappingNode): void {
  for (const [name, { node }] of mapping.named) setOwn(mapping.value, name, node.value);
  // Nobody knows what `<<: !include base.yaml` brings in.
  const merges = mapping.members.filter(({ name }) => name === undefined || name === "<<");
  if (merges.some(({ node }) => [node.value].flat().some(isUnknown))) return hide(mapping, "!!merge");
  for (const [name, source] of mapping.merged ?? []) {
    if (!mapping.named.has(name)) setOwn(mapping.value, name, source.value[name]!);
  }
}

/** Puts an `UnknownValue` in the place of each value that has a custom tag, and answers with the first such tag. */
export function hideTagged(text: string, root: Member): Written | undefined {
  let first: Written | undefined;

  function visit({ node, properties }: Member): void {
    const written = properties.map((span) => ({ text: text.slice(span.start, span.end), span }));
    const tag = written.find((property) => property.text.startsWith("!") && !STANDARD_TAG.test(property.text));
    first ??= tag;
    if (node.kind === "alias") node.value = node.target.value;
    else if (node.kind !== "scalar") for (const member of node.members) visit(member);
    if (node.kind === "mapping") refill(node);
    else if (node.kind === "sequence") node.value = node.members.map((member) => member.node.value);
    if (tag) hide(node, tag.text);
  }

  visit(root);
  return first;
}
