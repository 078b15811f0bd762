// The solver's own language. Every dialect is translated to it, so the search knows no keyword.
import { equalityKey, type JsonNumber, type JsonValue } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { KeywordPlace, Unknown } from "../answer.js";

/** A set of the seven kinds of instance, as bits. A number is either an integer or a fraction. */
export type Kinds = number;

/** What some keywords mark as evaluated, if the instance passes `when`. */
export interface Evaluation {
  when: Formula;
  /** How many leading items are evaluated. */
  prefix: number;
  /** Passed by the names of the evaluated properties, or by the evaluated items themselves. */
  covers: Formula;
}

/** As with keywords, a shape that speaks of one type holds for the instances of all other types. */
type Shape =
  /** Translated on first use, which keeps unused parts free and lets schemas recur. */
  | { is: "lazy"; node: Subschema | undefined; translate: () => Formula }
  | { is: "all"; parts: readonly Formula[] }
  | { is: "any"; parts: readonly Formula[] }
  /** At least two of the parts hold. */
  | { is: "several"; parts: readonly Formula[] }
  | { is: "if"; parts: readonly [condition: Formula, then: Formula, otherwise: Formula] }
  | { is: "not"; inner: Formula }
  | { is: "type"; kinds: Kinds }
  | { is: "values"; values: readonly JsonValue[]; index?: { plain: Set<JsonValue>; keys: Set<string> } }
  /** `side` is 1 for a lower limit. */
  | { is: "bound"; side: 1 | -1; limit: JsonNumber; isExclusive: boolean }
  | { is: "multiple"; divisor: JsonNumber }
  /** Limits the characters, items or properties. */
  | { is: "size"; of: Kinds; side: 1 | -1; limit: number }
  | { is: "pattern"; source: string; test: (text: string) => boolean | undefined }
  | { is: "format"; name: string; test: (text: string) => boolean | undefined }
  | { is: "required"; names: ReadonlySet<string> }
  | { is: "properties"; names: readonly string[]; schemaOf: (name: string) => Formula | undefined }
  /** Each property whose name passes `name` has a value that passes `value`. */
  | { is: "members"; name: Formula; value: Formula }
  | { is: "item"; index: number; value: Formula }
  /** Each item from an index on passes. */
  | { is: "items"; from: number; value: Formula }
  /** Limits how many items pass. */
  | { is: "count"; side: 1 | -1; limit: number; value: Formula }
  | { is: "unique" }
  /** What is left by `settled`, and by those of `open` that apply, passes `value`. */
  | { is: "unevaluated"; of: Kinds; settled: Evaluation; open: readonly Evaluation[]; value: Formula }
  /** Nothing is known of it, except that two with one `key` mean the same. */
  | { is: "opaque"; of: Kinds; why: Unknown; key: string | undefined };

/** All but `id` and `place` are facts that are worked out on first use. */
interface Notes {
  id: number;
  place: KeywordPlace | undefined;
  opposite: Formula | undefined;
  /** The same in other shapes. */
  expansion: Formula | undefined;
  /** The kinds that may pass it and, seven bits higher, those that may fail it. */
  outlook: number | undefined;
  shallowPrint: number | undefined;
  deepPrint: number | undefined;
}

export type Formula = Shape & Notes;
export type FormulaOf<Name extends Shape["is"]> = Extract<Formula, { is: Name }>;

let lastId = 0;

export function formula(shape: Shape): Formula {
  const made = shape as Formula;
  made.id = ++lastId;
  made.place = made.opposite = made.expansion = made.outlook = made.shallowPrint = made.deepPrint = undefined;
  return made;
}

export const all = (parts: readonly Formula[]): Formula => formula({ is: "all", parts });
export const any = (parts: readonly Formula[]): Formula => formula({ is: "any", parts });
export const TRUE = all([]);
export const FALSE = any([]);
TRUE.opposite = FALSE;
FALSE.opposite = TRUE;

export function not(inner: Formula): Formula {
  if (!inner.opposite) (inner.opposite = formula({ is: "not", inner })).opposite = inner;
  return inner.opposite;
}

export const ofKinds = (kinds: Kinds): Formula => formula({ is: "type", kinds });
export const among = (values: readonly JsonValue[]): Formula => formula({ is: "values", values });
export const required = (names: readonly string[]): Formula => formula({ is: "required", names: new Set(names) });
export const atLeast = (of: Kinds, limit: number): Formula => formula({ is: "size", of, side: 1, limit });
export const atMost = (of: Kinds, limit: number): Formula => formula({ is: "size", of, side: -1, limit });
export const members = (name: Formula, value: Formula): Formula => formula({ is: "members", name, value });
export const item = (index: number, value: Formula): Formula => formula({ is: "item", index, value });
export const items = (from: number, value: Formula): Formula => formula({ is: "items", from, value });
export const lazy = (translate: () => Formula, node?: Subschema): Formula => formula({ is: "lazy", node, translate });

export function conditional(condition: Formula, then: Formula, otherwise: Formula): Formula {
  return formula({ is: "if", parts: [condition, then, otherwise] });
}

export function property(name: string, value: Formula): Formula {
  return formula({ is: "properties", names: [name], schemaOf: (other) => (other === name ? value : undefined) });
}

export function matching(source: string, { document }: Subschema): Formula {
  return formula({ is: "pattern", source, test: (text) => document.project.patterns.test(source, text) });
}

export const bodyOf = (wrapper: FormulaOf<"lazy">): Formula => (wrapper.expansion ??= wrapper.translate());

export const placeOf = ({ place, opposite }: Formula): KeywordPlace | undefined => place ?? opposite?.place;

const isPlain = (value: JsonValue): boolean => typeof value !== "object" || value === null;

export function isListed(list: FormulaOf<"values">, value: JsonValue): boolean {
  const { values } = list;
  if (values.length < 8 && isPlain(value)) return values.includes(value);
  list.index ??= { plain: new Set(values), keys: new Set(values.filter((one) => !isPlain(one)).map(equalityKey)) };
  const { plain, keys } = list.index;
  return isPlain(value) ? plain.has(value) : keys.size > 0 && keys.has(equalityKey(value));
}
