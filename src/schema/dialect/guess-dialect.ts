import type { JsonObject } from "../../json/index.js";
import type { Dialect } from "./dialect.js";
import { ANY_KEYWORD, DIALECTS, draft07 } from "./dialects.js";

const CANDIDATES = DIALECTS.slice(1);

/** Authors use these in any dialect, so they only break a tie. */
const WEAK_SIGNS = new Set(["$defs", "dependencies", "additionalItems"]);

function fits(dialect: Dialect, name: string, schema: JsonObject): boolean {
  const keyword = dialect.keywords.get(name);
  if (!keyword) return false;
  if (name === "items") return keyword.shape !== "schema" || !Array.isArray(schema.items);
  if (name.startsWith("exclusiveM")) return (typeof schema[name] === "boolean") === (keyword.shape === "boolean");
  return true;
}

/** The dialects that a file without `$schema` could be in, the likeliest first. */
export function guessDialects(schemas: Iterable<JsonObject>): Dialect[] {
  const misfits = new Map(CANDIDATES.map((dialect) => [dialect, new Set<string>()]));
  for (const schema of schemas) {
    for (const name of Object.keys(schema)) {
      const role = ANY_KEYWORD.get(name)?.role;
      if (!role || role === "annotation" || (name === "id" && typeof schema.id !== "string")) continue;
      for (const [dialect, names] of misfits) if (!fits(dialect, name, schema)) names.add(name);
    }
  }
  const strong = (dialect: Dialect): number => [...misfits.get(dialect)!].filter((n) => !WEAK_SIGNS.has(n)).length;
  const fewest = Math.min(...CANDIDATES.map(strong));
  const preference = (dialect: Dialect): number => (dialect === draft07 ? 100 : dialect.rank);
  return CANDIDATES.filter((dialect) => strong(dialect) === fewest).sort(
    (a, b) => misfits.get(a)!.size - misfits.get(b)!.size || preference(b) - preference(a),
  );
}
