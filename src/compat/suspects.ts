// The ways in which one subschema's own keywords may refuse data, each with the words for it.
import { equal, equalityKey, isObject, stringify, type JsonValue, type Path } from "../json/index.js";
import { that, type Constraint } from "../reason/index.js";
import { appliedDialect } from "../schema/dialect/ajv-reading.js";
import { decidesVerdicts, listedValues, TYPE_NAMES } from "../schema/index.js";
import { aType, code, listed, quote } from "../text/index.js";
import type { ChangeId, Direction, SchemaPlace } from "./change.js";
import { Counterparts, UNIONS } from "./counterparts.js";
import { usesFreeName } from "./growth.js";
import type { Edge, Pair, Parts } from "./pairs.js";
import type { Reading } from "./reading.js";

/** Values and types that are tried one by one, to name those that went. */
const MOST_NAMED = 100;
const LONGEST_SHOWN = 50;

export interface Suspect {
  id: ChangeId;
  /** Passed by the values that are refused in this way. */
  refuses: Constraint;
  /** The way from the refusing subschema to what refuses. */
  at: Path;
  /** What the accepting schema has in its place. */
  counterpart: SchemaPlace;
  /** Parts of `refuses` that have a name. */
  cases?: { name: string; holds: Constraint }[];
  /** `names` are those of the cases that are really refused. */
  words(names: readonly string[]): Record<Direction, string>;
}

function counterpartOf({ counterparts }: Pair, keyword: string): SchemaPlace {
  const holder = counterparts.holderOf(keyword);
  return holder ? { node: holder, at: [keyword] } : { node: counterparts.nearest, at: [] };
}

function allowedWords(names: readonly string[]): Record<Direction, string> {
  const subject = `${listed(names)} ${names.length > 1 ? "are" : "is"}`;
  return { backward: `${subject} no longer allowed`, forward: `${subject} now allowed` };
}

function keywordWords({ node, counterparts }: Pair, keyword: string): Record<Direction, string> {
  const [name, own, other] = [code(keyword), node.schema[keyword]!, counterparts.holderOf(keyword)?.schema[keyword]];
  const isShown = (value: JsonValue): boolean =>
    !isObject(value) && (!Array.isArray(value) || keyword === "type") && stringify(value).length <= LONGEST_SHOWN;
  if (other === undefined) {
    const subject = isShown(own) ? `${name} ${quote(own)}` : name;
    return { backward: `${subject} is new`, forward: `${subject} is gone` };
  }
  if (!isShown(own) || !isShown(other) || equal(own, other)) {
    return { backward: `${name} now refuses more`, forward: `${name} now allows more` };
  }
  const changed = (from: JsonValue, to: JsonValue): string => `${name} changed from ${quote(from)} to ${quote(to)}`;
  return { backward: changed(other, own), forward: changed(own, other) };
}

export function keywordSuspect(pair: Pair, keyword: string | undefined): Suspect {
  const { node, counterparts } = pair;
  if (keyword === undefined) {
    const isProperty = node.keyword === "properties";
    const words = (): Record<Direction, string> => allowedWords([isProperty ? "the property" : "a value"]);
    const counterpart = { node: counterparts.nearest, at: [] };
    return {
      id: isProperty ? "property_forbidden" : "constraint_changed",
      refuses: that.anything,
      at: [],
      counterpart,
      words,
    };
  }
  // What counts as evaluated depends on the other keywords passing.
  const refuses = keyword.startsWith("unevaluated")
    ? that.all(that.passesWithout(node, keyword), that.fails(node))
    : that.fails(that.passesKeyword(node, keyword));
  const id = keyword === "format" ? "format_changed" : "constraint_changed";
  return {
    id,
    refuses,
    at: [keyword],
    counterpart: counterpartOf(pair, keyword),
    words: () => keywordWords(pair, keyword),
  };
}

function typeSuspect(pair: Pair): Suspect {
  const suspect = keywordSuspect(pair, "type");
  const fraction = that.all(that.hasType("number"), that.fails(that.hasType("integer")));
  const cases = TYPE_NAMES.map((type) => {
    return type === "number"
      ? { name: "a fraction", holds: fraction }
      : { name: aType(type), holds: that.hasType(type) };
  });
  const words: Suspect["words"] = (found) => {
    const isAnyNumber = found.includes("an integer") && found.includes("a fraction");
    const names = isAnyNumber ? ["a number", ...found.filter((name) => !/integer|fraction/.test(name))] : found;
    return names.length === 0 || names.length > 3 ? suspect.words([]) : allowedWords(names);
  };
  return { ...suspect, id: "type_changed", cases, words };
}

function valuesSuspect(pair: Pair, keyword: string): Suspect {
  const { node, counterparts } = pair;
  const suspect = keywordSuspect(pair, keyword);
  const holder = counterparts.holderOf("const") ?? counterparts.holderOf("enum");
  const kept = new Set(listedValues(node.schema)?.map(equalityKey));
  const lists = (holder ? [holder] : counterparts.possible).flatMap(({ schema }) => listedValues(schema) ?? []);
  const gone = new Map(lists.filter((value) => !kept.has(equalityKey(value))).map((value) => [quote(value), value]));
  return {
    ...suspect,
    id: "values_changed",
    counterpart: holder ? { node: holder, at: [holder.has("const") ? "const" : "enum"] } : suspect.counterpart,
    cases: [...gone].slice(0, MOST_NAMED).map(([name, value]) => ({ name, holds: that.equals(value) })),
    words(names) {
      if (names.length === 0) return suspect.words([]);
      return allowedWords(gone.size > MOST_NAMED ? [...names.slice(0, 5), "other values"] : names);
    },
  };
}

function requiredSuspects(pair: Pair, names: readonly JsonValue[], at: Path, cause?: string): Suspect[] {
  const keyword = String(at[0]);
  const known = cause === undefined ? pair.counterparts.certain.flatMap(({ schema }) => schema.required ?? []) : [];
  const present = cause === undefined ? that.hasType("object") : that.hasProperty(cause);
  const beside = cause === undefined ? "" : ` beside ${code(cause)}`;
  const already = new Set(known);
  return names.flatMap((name, index) => {
    if (typeof name !== "string" || already.has(name)) return [];
    const words = {
      backward: `${code(name)} is now required${beside}`,
      forward: `${code(name)} is no longer required${beside}`,
    };
    const refuses = that.all(present, that.lacksProperty(name));
    return {
      id: "required_changed",
      refuses,
      at: [...at, index],
      counterpart: counterpartOf(pair, keyword),
      words: () => words,
    };
  });
}

/** Each property that is gone from a closed object is a break of its own. */
function closedSuspects(pair: Pair, keyword: string, reading: Reading): Suspect[] {
  const { node, counterparts } = pair;
  const { refuses, at, counterpart } = keywordSuspect(pair, keyword);
  const declared = [...counterparts.certain, ...counterparts.possible].flatMap((other) =>
    reading.children(other, "properties"),
  );
  const around = keyword === "additionalProperties" ? [node] : new Counterparts(reading, [node], [], node).certain;
  const isKept = (name: string): boolean => around.some((own) => reading.declarationsOf(own, name).length > 0);
  const gone = new Map(declared.map((one) => [String(one.key), one] as const).filter(([name]) => !isKept(name)));
  const byName = [...gone].map(([name, declaration]): Suspect => {
    const only = that.namesOnly(that.any(that.equals(name), that.fails(that.isAmong([...gone.keys()]))));
    const blames = keyword === "additionalProperties" ? that.anything : only;
    const words = (): Record<Direction, string> => allowedWords([`the property ${code(name)}`]);
    return {
      id: "property_forbidden",
      refuses: that.all(that.hasProperty(name), refuses, blames),
      at,
      counterpart: { node: declaration, at: [] },
      words,
    };
  });
  const words = {
    backward: `${code(keyword)} now refuses properties that are not declared`,
    forward: `${code(keyword)} no longer refuses properties that are not declared`,
  };
  const lacksThose = [...gone.keys()].map(that.lacksProperty);
  const others =
    keyword === "additionalProperties"
      ? that.hasSomeProperty(that.all(reading.undeclaredNames(node), that.fails(that.isAmong([...gone.keys()]))))
      : that.all(refuses, ...lacksThose);
  return [...byName, { id: "object_closed", refuses: others, at, counterpart, words: () => words }];
}

function unionSuspects(pair: Pair, keyword: string, { unmatched }: Parts): Suspect[] {
  const { refuses, at, counterpart } = keywordSuspect(pair, keyword);
  const passesSome = that.any(...pair.node.childrenOf(keyword));
  const suspects = unmatched
    .filter((one) => one.keyword === keyword)
    .map(({ accepting }): Suspect => {
      const label = accepting?.schema.$ref ?? accepting?.schema.title;
      const branch = accepting && `the branch ${typeof label === "string" ? code(label) : accepting.key}`;
      const words = {
        backward: `no branch of ${code(keyword)} accepts all that ${branch ? `${branch} did` : "passed before"}`,
        forward: branch
          ? `${branch} accepts more than the old ${code(keyword)} did`
          : `the old ${code(keyword)} accepted less`,
      };
      const own = accepting ? { node: accepting, at: [] } : counterpart;
      return {
        id: "branch_changed",
        refuses: that.all(accepting ?? that.anything, that.fails(passesSome)),
        at,
        counterpart: own,
        words: () => words,
      };
    });
  if (keyword !== "oneOf") return suspects;
  const words = {
    backward: "some data now passes several branches of `oneOf`, and so fails it",
    forward: "some data that passed several branches of `oneOf`, and so failed it, is now allowed",
  };
  return [
    ...suspects,
    { id: "branches_overlap", refuses: that.all(passesSome, refuses), at, counterpart, words: () => words },
  ];
}

function suspectsOfKeyword(pair: Pair, keyword: string, parts: Parts, reading: Reading): Suspect[] {
  const value = pair.node.schema[keyword]!;
  if (UNIONS.includes(keyword) && parts.keywords.has(keyword)) return unionSuspects(pair, keyword, parts);
  if ((keyword === "dependencies" || keyword === "dependentRequired") && isObject(value)) {
    return Object.entries(value).flatMap(([name, needs]) =>
      Array.isArray(needs) ? requiredSuspects(pair, needs, [keyword, name], name) : [],
    );
  }
  if (parts.keywords.has(keyword) || (keyword === "if" && (parts.keywords.has("then") || parts.keywords.has("else"))))
    return [];
  if (keyword === "type") return [typeSuspect(pair)];
  if (keyword === "enum" || keyword === "const") return [valuesSuspect(pair, keyword)];
  if (keyword === "required" && Array.isArray(value)) return requiredSuspects(pair, value, [keyword]);
  if (keyword.endsWith("Properties") && value === false) return closedSuspects(pair, keyword, reading);
  return [keywordSuspect(pair, keyword)];
}

/** All that the subschema may refuse, bar what the pairs inside it account for. */
export function suspectsOf(pair: Pair, parts: Parts, reading: Reading): Suspect[] {
  const { node } = pair;
  if (node.value === false) return [keywordSuspect(pair, undefined)];
  const { keywords } = appliedDialect(node.dialect, reading.asAjv);
  return node.keys
    .filter((key) => reading.applies(node, key) && (key === "format" || decidesVerdicts(keywords.get(key))))
    .flatMap((keyword) => suspectsOfKeyword(pair, keyword, parts, reading));
}

/** The suspect for a property that the edge declares, and that was free. */
export function declarationSuspect(pair: Pair, edge: Edge): Suspect | undefined {
  const isFree = usesFreeName(pair, edge);
  if (!isFree) return undefined;
  const { node: declared } = edge.pair;
  const name = code(String(declared.key));
  return {
    id: "property_declared",
    refuses: that.all(isFree, edge.wrap(that.fails(declared))),
    at: declared.steps,
    counterpart: counterpartOf(pair, "properties"),
    words: () => ({
      backward: `${name} is now declared, where any value could have that name`,
      forward: `${name} is no longer declared, so any value can have that name`,
    }),
  };
}

/** Its place in the new schema. */
export function placeOfSuspect({ at, counterpart }: Suspect, { node }: Pair, direction: Direction): SchemaPlace {
  return direction === "backward" ? { node, at } : counterpart;
}
