import { entryOf } from "../collections/maps.js";
import type { Rule } from "../rule/index.js";
import { dropsKeyword, isAmong, type Dialect, type Subschema } from "../schema/index.js";

/** The rules that a run of keys triggers. Real schemas repeat few runs, so each is worked out once. */
interface State {
  rules: readonly Rule[];
  /** By the rules that the next key triggers. */
  next: Map<readonly Rule[], State>;
  /** The same by keyword, which saves a step. Unknown keys stay out, as there is no end of them. */
  byKeyword: Map<string, State>;
}

interface Table {
  /** Has an entry for each keyword of the dialect, so that a miss means an unknown key. */
  byKey: Map<string, readonly Rule[]>;
  unknownKey: readonly Rule[];
  object: State;
  objectRoot: State;
  boolean: readonly Rule[];
  booleanRoot: readonly Rule[];
  file: readonly Rule[];
}

const stateOf = (rules: readonly Rule[]): State => ({
  rules: [...new Set(rules)],
  next: new Map(),
  byKeyword: new Map(),
});

function tableOf(all: readonly Rule[], dialect: Dialect): Table {
  const rules = all.filter(({ dialects }) => isAmong(dialect, dialects));
  const scoped = (scope: Rule["scope"]): Rule[] =>
    rules.filter((rule) => rule.scope === scope && (scope || !rule.keywords));
  const unknownKey = scoped("unknown-keys");
  const byKey = new Map<string, readonly Rule[]>([...dialect.keywords.keys()].map((keyword) => [keyword, []]));
  for (const rule of rules) {
    if (rule.scope && rule.scope !== "unknown-keys" && rule.scope !== "file") continue;
    for (const key of rule.keywords ?? []) {
      if (!dropsKeyword(dialect, key)) byKey.set(key, [...(byKey.get(key) ?? unknownKey), rule]);
    }
  }
  const [boolean, file] = [scoped("every"), scoped("file")];
  const object = stateOf([...scoped(undefined), ...boolean]);
  return {
    byKey,
    unknownKey,
    object,
    objectRoot: stateOf([...file, ...scoped("root"), ...object.rules]),
    boolean,
    booleanRoot: [...file, ...boolean],
    file,
  };
}

function stateAfter(state: State, key: string, { byKey, unknownKey }: Table): State {
  const added = byKey.get(key) ?? unknownKey;
  let next = state.next.get(added);
  if (!next) {
    const isNews = added.some((rule) => !state.rules.includes(rule));
    state.next.set(added, (next = isNews ? stateOf([...state.rules, ...added]) : state));
  }
  if (added !== unknownKey) state.byKeyword.set(key, next);
  return next;
}

function triggeredBy(keys: readonly string[], start: State, table: Table): readonly Rule[] {
  let state = start;
  for (let at = 0; at < keys.length; at++)
    state = state.byKeyword.get(keys[at]!) ?? stateAfter(state, keys[at]!, table);
  return state.rules;
}

const TABLES = new WeakMap<readonly Rule[], Map<Dialect, Table>>();

/** Answers which of the rules to run on a subschema, each once. The same few lists come again and again. */
export function dispatcher(rules: readonly Rule[]): (node: Subschema) => readonly Rule[] {
  const tables = TABLES.get(rules) ?? new Map<Dialect, Table>();
  TABLES.set(rules, tables);
  let dialect: Dialect | undefined;
  let table: Table;
  const newTable = (): Table => tableOf(rules, dialect!);
  return (node) => {
    if (node.resource.dialect !== dialect) {
      dialect = node.dialect;
      table = entryOf(tables, dialect, newTable);
    }
    if (node !== node.document.root)
      return typeof node.value === "boolean" ? table.boolean : triggeredBy(node.keys, table.object, table);
    if (!node.document.isSchema) return table.file;
    return typeof node.value === "boolean" ? table.booleanRoot : triggeredBy(node.keys, table.objectRoot, table);
  };
}
