import type { JsonType, JsonValue, Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";

/** What a question can ask of an instance: that it passes a subschema, or something built with `that`. */
export type Constraint = Subschema | BuiltConstraint;

export type BuiltConstraint =
  | { asks: "keywords"; node: Subschema; applies: (keyword: string) => boolean }
  | { asks: "type"; types: readonly JsonType[] }
  | { asks: "values"; values: readonly JsonValue[] }
  | { asks: "pattern"; pattern: string; node: Subschema }
  | { asks: "property"; name: string; value: Constraint }
  | { asks: "some-property"; name: Constraint; value: Constraint }
  | { asks: "item"; index: number; value: Constraint }
  | { asks: "some-item"; from: number; value: Constraint }
  | { asks: "all"; parts: readonly Constraint[] }
  | { asks: "any"; parts: readonly Constraint[] }
  | { asks: "not"; inner: Constraint }
  | { asks: "later"; get: () => Constraint };

const all = (...parts: Constraint[]): Constraint => ({ asks: "all", parts });
const any = (...parts: Constraint[]): Constraint => ({ asks: "any", parts });
const fails = (inner: Constraint): Constraint => ({ asks: "not", inner });
const anything = all();

const hasProperty = (name: string, value = anything): Constraint => ({ asks: "property", name, value });
const hasItem = (index: number, value = anything): Constraint => ({ asks: "item", index, value });
const hasSomeProperty = (name: Constraint, value = anything): Constraint => ({ asks: "some-property", name, value });

/**
 * Builds constraints. Unlike keywords, those that start with `has` also ask for the type: only an object has a
 * property. So their opposites, such as `lacksProperty`, hold for every other type.
 */
export const that = {
  anything,
  all,
  any,
  fails,

  /** Passes one keyword, which still sees its siblings. `if` stands for `then` and `else` too, as `contains` does for its counts. */
  passesKeyword: (node: Subschema, keyword: string): Constraint => {
    return { asks: "keywords", node, applies: (name) => name === keyword };
  },
  /** Passes the subschema's other keywords. Where a reference leads back to the subschema, all of them apply. */
  passesWithout: (node: Subschema, ...keywords: string[]): Constraint => {
    return { asks: "keywords", node, applies: (name) => !keywords.includes(name) };
  },

  hasType: (...types: JsonType[]): Constraint => ({ asks: "type", types }),
  equals: (value: JsonValue): Constraint => ({ asks: "values", values: [value] }),
  isAmong: (values: readonly JsonValue[]): Constraint => ({ asks: "values", values }),
  /** Is a string that the pattern matches. It runs under the time limits of the project of `node`. */
  matches: (pattern: string, node: Subschema): Constraint => ({ asks: "pattern", pattern, node }),

  hasProperty,
  lacksProperty: (name: string): Constraint => fails(hasProperty(name)),
  /** Has a property whose name passes one constraint, and whose value passes the other. */
  hasSomeProperty,
  /** Has no property whose name fails the constraint. */
  namesOnly: (name: Constraint): Constraint => fails(hasSomeProperty(fails(name))),

  hasItem,
  hasSomeItem: (value = anything, from = 0): Constraint => ({ asks: "some-item", from, value }),

  /** Has a value at the path, which passes. A number is the index of an item. */
  hasAt: (path: Path, value = anything): Constraint =>
    path.reduceRight<Constraint>(
      (inner, step) => (typeof step === "number" ? hasItem(step, inner) : hasProperty(step, inner)),
      value,
    ),

  /** Is built on first use, so that a constraint can hold itself below a property or an item. */
  later: (build: () => Constraint): Constraint => {
    let built: Constraint | undefined;
    return { asks: "later", get: () => (built ??= build()) };
  },
};
