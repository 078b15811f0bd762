import type { Rule } from "../rule/index.js";
import type { Dialect, Subschema } from "../schema/index.js";

interface Table {
  /** Has an entry for each keyword of the dialect, so that a miss means an unknown key. */
  byKey: Map<string, Rule[]>;
  unknownKey: Rule[];
  objects: Rule[];
  booleans: Rule[];
  root: Rule[];
  file: Rule[];
}

function tableOf(all: readonly Rule[], dialect: Dialect): Table {
  const rules = all.filter(({ dialects }) => dialects.includes(dialect.name));
  const scoped = (scope: Rule["scope"]): Rule[] => rules.filter((rule) => rule.scope === scope && !rule.keywords);
  const unknownKey = scoped("unknown-keys");
  const byKey = new Map<string, Rule[]>([...dialect.keywords.keys()].map((keyword) => [keyword, []]));
  for (const rule of rules) {
    if (rule.scope) continue;
    for (const key of rule.keywords ?? []) byKey.set(key, [...(byKey.get(key) ?? unknownKey), rule]);
  }
  const booleans = scoped("every");
  const atRoot = (scope: Rule["scope"]): Rule[] => rules.filter((rule) => rule.scope === scope);
  const objects = [...scoped(undefined), ...booleans];
  return { byKey, unknownKey, objects, booleans, root: atRoot("root"), file: atRoot("file") };
}

const TABLES = new WeakMap<readonly Rule[], Map<Dialect, Table>>();

/** Answers which of the rules to run on a subschema, each once. */
export function dispatcher(rules: readonly Rule[]): (node: Subschema) => readonly Rule[] {
  const tables = TABLES.get(rules) ?? new Map<Dialect, Table>();
  TABLES.set(rules, tables);
  return (node) => {
    let table = tables.get(node.dialect);
    if (!table) tables.set(node.dialect, (table = tableOf(rules, node.dialect)));
    if (typeof node.value === "boolean") {
      if (node.parent) return table.booleans;
      return node.document.isSchema ? [...table.file, ...table.booleans] : table.file;
    }
    const triggered = node.parent ? table.objects.slice() : [...table.file, ...table.root, ...table.objects];
    for (const key in node.schema) {
      for (const rule of table.byKey.get(key) ?? table.unknownKey) if (!triggered.includes(rule)) triggered.push(rule);
    }
    return triggered;
  };
}
