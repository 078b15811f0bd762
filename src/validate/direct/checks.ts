import { isNumber, isObject, type JsonValue } from "../../json/index.js";
import type { Dialect, Keyword } from "../../schema/index.js";
import { ARRAY_CHECKS } from "./arrays.js";
import { ASSERTIONS } from "./assertions.js";
import { DRAFT_03_CHECKS } from "./draft-03.js";
import { LOGIC_CHECKS } from "./logic.js";
import { OBJECT_CHECKS } from "./objects.js";
import type { Check } from "./outcome.js";

type Kind = NonNullable<Keyword["appliesTo"]> | "other";
export type Checks = ReadonlyMap<string, Check<JsonValue>>;

function kindOf(instance: JsonValue): Kind {
  if (typeof instance === "string") return "string";
  if (Array.isArray(instance)) return "array";
  return isNumber(instance) ? "number" : isObject(instance) ? "object" : "other";
}

function tablesOf(dialect: Dialect): Record<Kind, Checks> {
  const all = { ...ASSERTIONS, ...ARRAY_CHECKS, ...OBJECT_CHECKS, ...LOGIC_CHECKS };
  const checks: Record<string, Check | undefined> = dialect.rank === 3 ? { ...all, ...DRAFT_03_CHECKS } : all;
  const tableFor = (kind: Kind): Checks => {
    const table = new Map<string, Check<JsonValue>>();
    for (const [name, { appliesTo = kind }] of dialect.keywords) {
      if (checks[name] && appliesTo === kind) table.set(name, checks[name] as Check<JsonValue>);
    }
    return table;
  };
  return {
    string: tableFor("string"),
    number: tableFor("number"),
    array: tableFor("array"),
    object: tableFor("object"),
    other: tableFor("other"),
  };
}

const tables = new Map<Dialect, Record<Kind, Checks>>();

/** The checks of a dialect that apply to an instance, by keyword. */
export function checksFor(dialect: Dialect, instance: JsonValue): Checks {
  let known = tables.get(dialect);
  if (!known) tables.set(dialect, (known = tablesOf(dialect)));
  return known[kindOf(instance)];
}
