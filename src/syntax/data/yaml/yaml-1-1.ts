import { isNumber, toDouble } from "../../../json/index.js";
import type { Member, ScalarNode } from "../../yaml/tree.js";
import type { Misreading } from "../document.js";

export function declaresYaml11(document: string): boolean {
  const at = document.indexOf("%YAML");
  return at >= 0 && !/^\s*[^\s#%]/m.test(document.slice(0, at)) && /^%YAML\s+1\.1\s/.test(document.slice(at, at + 80));
}

// The forms of yaml.org/type/bool.html, int.html and float.html.
const TRUE = /^(?:y|Y|yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:n|N|no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const OCTAL = /^0[0-7_]+$/;
const PREFIXED_OR_DECIMAL =
  /^(?:0b[01_]+|0x[\da-fA-F_]+|0|[1-9][\d_]*|(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?)$/;
const BASE_60 = /^(?:[1-9][\d_]*(?::[0-5]?\d)+|\d[\d_]*(?::[0-5]?\d)+\.[\d_]*)$/;

function valueIn11(written: string): boolean | number | string {
  if (TRUE.test(written) || FALSE.test(written)) return TRUE.test(written);
  const unsigned = written.replace(/^[-+]/, "");
  const [sign, digits] = [written.startsWith("-") ? -1 : 1, unsigned.replaceAll("_", "")];
  if (OCTAL.test(unsigned)) return sign * Number.parseInt(digits, 8);
  if (PREFIXED_OR_DECIMAL.test(unsigned)) return sign * Number(digits);
  if (BASE_60.test(unsigned)) return sign * digits.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  return written;
}

function misreadingOf({ content, value, start, end }: ScalarNode): Misreading | undefined {
  if (value === null || (typeof value === "number" && !Number.isFinite(value))) return undefined;
  const other = valueIn11(content);
  if (other === (isNumber(value) ? toDouble(value) : value)) return undefined;
  const otherwise =
    typeof other === "string" ? "a string" : typeof other === "number" ? `the number ${other}` : `\`${other}\``;
  return { text: content, span: { start, end }, otherwise };
}

/** The values that YAML 1.1 reads in another way than 1.2. */
export function misreadingsIn({ node, properties }: Member, found: Misreading[] = []): Misreading[] {
  if (node.kind === "scalar") {
    const isTagged = properties.length > Number(node.anchor !== undefined);
    const misreading = node.style === "plain" && !isTagged ? misreadingOf(node) : undefined;
    if (misreading) found.push(misreading);
  } else if (node.kind !== "alias") for (const member of node.members) misreadingsIn(member, found);
  return found;
}
