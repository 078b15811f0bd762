import { followTokens, toPointer } from "../json/index.js";
import { Solver } from "../reason/index.js";
import type { Subschema } from "../schema/index.js";
import { BreakFinder, type EntryPoint } from "./breaks.js";
import type { CompatSettings, Direction, SchemaChange } from "./change.js";
import { definitionsOf, namedSchemasOf, type NamedSchemas } from "./entry-points.js";
import { notesOf } from "./notes.js";
import { Pairs } from "./pairs.js";
import { Reading } from "./reading.js";

/** The versions of one file. */
interface Sides {
  older: Subschema;
  newer: Subschema;
}

interface Named extends Sides {
  name: string;
}

function matched(older: NamedSchemas, newer: NamedSchemas): { kept: Named[]; gone: [string, Subschema][] } {
  const kept = [...older].flatMap(([name, node]) =>
    newer.has(name) ? [{ name, older: node, newer: newer.get(name)! }] : [],
  );
  return { kept, gone: [...older].filter(([name]) => !newer.has(name)) };
}

function entryPointOf({ older, newer }: Sides, direction: Direction): EntryPoint {
  const [accepting, refusing] = direction === "backward" ? [older, newer] : [newer, older];
  return { accepting, refusing, path: newer.path.length > 0 ? newer.path : undefined };
}

/** It is reported where it would stand, as far as the new file has that place. */
function removal(name: string, old: Subschema, top: Subschema, weight: SchemaChange["weight"]): SchemaChange {
  const at = followTokens(top.value, old.path.slice(0, -1).map(String)).path;
  const place = old.document.embedding?.descriptions[0]?.format === "crd" ? [] : at;
  return { id: "schema_removed", direction: "backward", weight, message: `${name} is gone`, node: top, at: place };
}

function withoutRepeats(changes: readonly SchemaChange[]): SchemaChange[] {
  const seen = new Set<string>();
  return changes.filter(({ id, direction, node, at, message }) => {
    // A shared definition is met at many places of the data, and changed once.
    const what = message.replace(/^at `[^`]*`, /, "").replace(/, under a condition$/, "");
    const key = `${id} ${id === "undecided" ? "" : direction} ${node.document.uri}#${toPointer([...node.path, ...at])} ${what}`;
    return seen.size < seen.add(key).size;
  });
}

/**
 * How two versions of a schema, or of an API description, differ in what they accept. Each is the top of its file or a
 * subschema, in a project of its own. No change of the weight `break` or `unknown` means that compatibility is proved.
 */
export function compareSchemas(older: Subschema, newer: Subschema, settings: CompatSettings = {}): SchemaChange[] {
  const { mode = "backward", strict = false, asAjv, assertFormats, checkFormat, steps } = settings;
  const solver = new Solver({ asAjv, assertFormats, checkFormat, steps });
  // Two subschemas that differ only in a format are worth a look, be that for a note.
  const comparer = assertFormats ? solver : new Solver({ asAjv, assertFormats: true });
  const isDescription = older === older.document.root && older.document.embedding !== undefined;
  const namedIn = (top: Subschema): NamedSchemas => (isDescription ? namedSchemasOf(top.document) : definitionsOf(top));
  const { kept, gone } = matched(namedIn(older), namedIn(newer));
  const namedAreEntries = isDescription || settings.definitions === true;
  const sides = [...(isDescription ? [] : [{ older, newer }]), ...(namedAreEntries ? kept : [])];

  const changes: SchemaChange[] = [];
  for (const direction of mode === "full" ? (["backward", "forward"] as const) : [mode]) {
    const pairs = new Pairs(new Reading(asAjv), comparer);
    const finder = new BreakFinder(direction, pairs, solver, strict);
    const entries = sides.map((one) => entryPointOf(one, direction));
    finder.findAll(entries);
    for (const change of [finder.changes, notesOf(entries, direction, { pairs, solver, settings })].flat())
      changes.push(change);
    for (const definition of namedAreEntries ? [] : kept) {
      const entry = entryPointOf(definition, direction);
      if (!finder.breaksByItself(entry)) continue;
      const message = `${definition.name} now ${direction === "backward" ? "refuses" : "accepts"} more, where it is used by itself`;
      changes.push({ id: "definition_changed", direction, weight: "note", message, node: definition.newer, at: [] });
    }
  }
  for (const [name, node] of mode === "forward" ? [] : gone)
    changes.push(removal(name, node, newer, namedAreEntries ? "break" : "note"));
  return withoutRepeats(changes);
}
