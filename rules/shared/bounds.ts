import {
  code,
  compareNumbers,
  equal,
  isInteger,
  isNumber,
  quote,
  remove,
  set,
  toDouble,
  type Edit,
  type Finding,
  type JsonObject,
  type Subschema,
} from "../../src/rule/kit.js";
import { redundantKeyword, pedanticUnlessSafe, withoutFix, withUnsafeFix } from "./drop-keyword.js";

/** One end of a range of numbers. `inward` is the sign of a step into the range. */
export interface End {
  inclusive: "minimum" | "maximum";
  exclusive: "exclusiveMinimum" | "exclusiveMaximum";
  inward: 1 | -1;
}

export const LOWER: End = { inclusive: "minimum", exclusive: "exclusiveMinimum", inward: 1 };
export const UPPER: End = { inclusive: "maximum", exclusive: "exclusiveMaximum", inward: -1 };

export function isNumeric({ type }: JsonObject): boolean {
  return type === "integer" || type === "number";
}

/** The finding for an inclusive and an exclusive bound at one end, if there are both. */
export function doubleBound(node: Subschema, { inclusive, exclusive, inward }: End): Finding[] {
  const [closed, open] = [node.schema[inclusive], node.schema[exclusive]];
  if (!isNumber(closed) || !isNumber(open)) return [];
  const [tighter, looser] = compareNumbers(closed, open) === inward ? [inclusive, exclusive] : [exclusive, inclusive];
  const finding = {
    ...redundantKeyword(node, looser, `${code(looser)} adds nothing to ${code(tighter)}`),
    also: [[tighter]],
  };
  const isRoundedTie = tighter === inclusive && toDouble(closed) === toDouble(open);
  return [
    isRoundedTie ? pedanticUnlessSafe(withUnsafeFix(finding, "validators that round the two see a tie")) : finding,
  ];
}

/** The finding for a bound with a fraction on integers, if there is one. */
export function fractionalBound({ schema, dialect }: Subschema, { inclusive, exclusive, inward }: End): Finding[] {
  const bound = schema[inclusive];
  if (schema.type !== "integer" || !isNumber(bound) || isInteger(bound)) return [];
  const finding = { at: [inclusive], message: `${code(inclusive)} is ${quote(bound)}, which no integer is` };
  const isFlagged = schema[exclusive] === true;
  // Validators disagree on a number that no double holds, and on a flag in a dialect that has none.
  if (typeof bound !== "number" || (isFlagged && !dialect.exclusiveIsFlag))
    return [{ ...finding, help: "write an integer" }];
  // Adding zero turns -0 into 0.
  const rounded = (inward > 0 ? Math.ceil(bound) : Math.floor(bound)) + 0;
  const edits = [set([inclusive], rounded), ...(isFlagged ? [remove([exclusive])] : [])];
  const help = `write ${quote(rounded)}${isFlagged ? `, without ${code(exclusive)}` : ""}`;
  return [{ ...finding, help, fix: { safety: "safe", edits } }];
}

/** The finding for a range of one number, if it is one. `replaceMinimum` turns `minimum` into `keyword`. */
export function equalBounds(node: Subschema, keyword: "const" | "enum", replaceMinimum: readonly Edit[]): Finding[] {
  const { schema, dialect } = node;
  const { minimum, maximum } = schema;
  if (!isNumber(minimum) || !equal(minimum, maximum) || !isNumeric(schema)) return [];
  const flags = [LOWER.exclusive, UPPER.exclusive].filter((flag) => node.has(flag));
  if (flags.some((flag) => !dialect.exclusiveIsFlag || schema[flag] !== false)) return [];
  // `type` stays, since it may be what refuses the number.
  const edits = [...["maximum", ...flags].map((name) => remove([name])), ...replaceMinimum];
  const finding: Finding = {
    at: ["minimum"],
    also: [["maximum"]],
    message: `\`minimum\` and \`maximum\` allow only ${quote(minimum)}`,
    help: `write it as ${code(keyword)}`,
    fix: { safety: "safe", edits },
  };
  if (node.has(keyword)) return [pedanticUnlessSafe(withoutFix(finding, `say it with ${code(keyword)} alone`))];
  return [node.has("nullable") ? pedanticUnlessSafe(withUnsafeFix(finding, "Ajv then refuses null")) : finding];
}
