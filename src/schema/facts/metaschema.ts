import {
  compareNumbers,
  duplicateIndexes,
  isInteger,
  isNumber,
  isObject,
  type JsonValue,
  type Path,
  type Step,
} from "../../json/index.js";
import type { Dialect, Shape } from "../dialect/dialect.js";
import type { Subschema } from "../graph/subschema.js";
import { isTypeName } from "./types.js";

/** One way in which a keyword's value fails the official metaschema. */
export interface ShapeFault {
  /** Starts at the value that was checked. */
  at: Path;
  value: JsonValue;
  /** Completes "must be". */
  wanted: string;
  isRepeat?: boolean;
}

type Faults = readonly ShapeFault[];
type Check = (value: JsonValue, dialect: Dialect) => Faults;

const FINE: Faults = [];
const fault = (value: JsonValue, wanted: string): Faults => [{ at: [], value, wanted }];
const demand = (wanted: string, test: (value: JsonValue, dialect: Dialect) => boolean): Check => {
  return (value, dialect) => (test(value, dialect) ? FINE : fault(value, wanted));
};

function collect(into: ShapeFault[], step: Step, faults: Faults): void {
  for (let at = 0; at < faults.length; at++) into.push({ ...faults[at]!, at: [step, ...faults[at]!.at] });
}

function listOf(noun: string, item: Check, { distinct = false, filled = false }): Check {
  return (value, dialect) => {
    if (!Array.isArray(value)) return fault(value, `a list of ${noun}s`);
    if (filled && value.length === 0 && !dialect.allowsEmptyLists)
      return fault(value, `a list of at least one ${noun}`);
    const faults: ShapeFault[] = [];
    for (let at = 0; at < value.length; at++) {
      const found = item(value[at]!, dialect);
      if (found.length > 0) collect(faults, at, found);
    }
    for (const at of distinct ? duplicateIndexes(value) : []) {
      faults.push({ at: [at], value: value[at]!, wanted: "listed only once", isRepeat: true });
    }
    return faults;
  };
}

function mapOf(wanted: string, member: Check): Check {
  return (value, dialect) => {
    if (!isObject(value)) return fault(value, wanted);
    const faults: ShapeFault[] = [];
    for (const key in value) {
      const found = member(value[key]!, dialect);
      if (found.length > 0) collect(faults, key, found);
    }
    return faults;
  };
}

const anything: Check = () => FINE;
const string = demand("a string", (value) => typeof value === "string");
const boolean = demand("`true` or `false`", (value) => typeof value === "boolean");
const typeName: Check = (value, dialect) =>
  dialect.typeNames.has(value)
    ? FINE
    : fault(value, isTypeName(value) ? `one of the types of ${dialect.name}` : "a type's name");
const schema: Check = (value, { hasBooleanSchemas, name }) => {
  if (isObject(value) || (hasBooleanSchemas && typeof value === "boolean")) return FINE;
  return fault(value, typeof value === "boolean" ? `an object in ${name}` : "a schema");
};
const schemaList = listOf("schema", schema, { filled: true });
const names = listOf("name", string, { distinct: true });
const someNames = listOf("name", string, { distinct: true, filled: true });
const typeNames = listOf("type name", typeName, { distinct: true, filled: true });
const nameOrSchema = demand("a type's name or a schema", (value) => typeof value === "string" || isObject(value));
const dependency: Check = (value, dialect) => {
  if (dialect.dependencyMayBeName && typeof value === "string") return FINE;
  // Where `required` may not be empty, neither may this list.
  const isFilled = dialect.keywords.get("required")?.shape === "some-names";
  if (Array.isArray(value)) return (isFilled ? someNames : names)(value, dialect);
  return schema(value, dialect).length === 0 ? FINE : fault(value, "a schema or a list of names");
};

const CHECKS: Record<Shape, Check> = {
  any: anything,
  string,
  boolean,
  number: demand("a number", isNumber),
  "positive-number": demand("a number above 0", (value) => isNumber(value) && compareNumbers(value, 0) > 0),
  count: demand("a whole number from 0", (value) => isInteger(value) && compareNumbers(value, 0) >= 0),
  list: (value) => (Array.isArray(value) ? FINE : fault(value, "a list of values")),
  "distinct-list": listOf("value", anything, { distinct: true, filled: true }),
  names,
  "some-names": someNames,
  "names-map": mapOf("an object of lists of names", names),
  type: (value, dialect) => (Array.isArray(value) && dialect.hasTypeLists ? typeNames : typeName)(value, dialect),
  "type-or-schema": (value, dialect) => {
    return (Array.isArray(value) ? listOf("type", nameOrSchema, { distinct: true }) : string)(value, dialect);
  },
  id: demand("a URI without a fragment", (value) => typeof value === "string" && /^[^#]*#?$/.test(value)),
  anchor: demand("a plain name", (value, { anchorName }) => typeof value === "string" && anchorName.test(value)),
  vocabulary: mapOf("an object of booleans", boolean),
  schema,
  "schema-or-boolean": (value, dialect) => (typeof value === "boolean" ? FINE : schema(value, dialect)),
  "schema-list": schemaList,
  "schema-or-list": (value, dialect) => (Array.isArray(value) ? schemaList : schema)(value, dialect),
  "schema-map": mapOf("an object of schemas", schema),
  dependencies: mapOf("an object of schemas or lists of names", dependency),
};

/** Whether a value suits a keyword of this shape. Subschemas aren't looked into. */
export function fitsShape(value: JsonValue, shape: Shape, dialect: Dialect): boolean {
  return CHECKS[shape](value, dialect).length === 0;
}

const isReferenceObject = (value: JsonValue): boolean =>
  isObject(value) && typeof value.$ref === "string" && !value.$ref.startsWith("#") && Object.keys(value).length === 1;

/** How the subschema's own keywords fail the official metaschema. Each subschema below answers for itself. */
export function metaschemaFaults({ schema: keywords, dialect }: Subschema): Faults {
  let faults: ShapeFault[] | undefined;
  for (const name in keywords) {
    const value = keywords[name]!;
    if (name === "description" && typeof value === "string") continue;
    const keyword = dialect.keywords.get(name);
    const shape = keyword?.shape ?? dialect.reserved.get(name);
    // Two in three keywords have ended by here.
    if (
      !shape ||
      (typeof value === "string" && (shape === "string" || (shape === "type" && dialect.typeNames.has(value))))
    )
      continue;
    let found = CHECKS[shape](value, dialect);
    if (found.length === 0 && shape === "boolean" && keyword?.needs && keywords[keyword.needs] === undefined) {
      found = fault(value, `used beside \`${keyword.needs}\``);
    }
    // The tools for API descriptions put a file's value in the place of any `$ref`.
    if (found.length > 0 && !(dialect.base && isReferenceObject(value))) collect((faults ??= []), name, found);
  }
  if (dialect.arraysNeedItems && keywords.type === "array" && !keywords.items && !keywords.$ref)
    (faults ??= []).push({ at: ["type"], value: "array", wanted: "used beside `items`" });
  return faults ?? FINE;
}

/** Whether the metaschema or a reference leads to the subschema. Neither does for an unused `$defs` entry of draft-07. */
export function isHeldToMetaschema(node: Subschema): boolean {
  for (let inner = node; inner.parent && inner.referrers.length === 0; inner = inner.parent) {
    if (inner.keyword === "$defs" && !inner.parent.dialect.keywords.has("$defs")) return false;
  }
  return node.isLinted;
}
