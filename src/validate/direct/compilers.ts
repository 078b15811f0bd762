import type { JsonValue } from "../../json/index.js";
import type { Dialect } from "../../schema/index.js";
import { ARRAY_KEYWORDS } from "./arrays.js";
import { ASSERTIONS } from "./assertions.js";
import { KINDS, type Compiler } from "./check.js";
import { DRAFT_03_KEYWORDS } from "./draft-03.js";
import { LOGIC_KEYWORDS } from "./logic.js";
import { OBJECT_KEYWORDS } from "./objects.js";
import { REFERENCE_KEYWORDS } from "./references.js";
import { UNEVALUATED_KEYWORDS } from "./unevaluated.js";

type Compilers = ReadonlyMap<string, Compiler<JsonValue>>;

function tablesOf({ keywords, requiredIsFlag }: Dialect): Compilers[] {
  const all: Record<string, Compiler | undefined> = {
    ...ASSERTIONS,
    ...ARRAY_KEYWORDS,
    ...OBJECT_KEYWORDS,
    ...LOGIC_KEYWORDS,
    ...REFERENCE_KEYWORDS,
    ...UNEVALUATED_KEYWORDS,
    ...(requiredIsFlag ? DRAFT_03_KEYWORDS : {}),
  };
  return KINDS.map((kind) => {
    const table = new Map<string, Compiler<JsonValue>>();
    for (const [name, { appliesTo = kind }] of keywords) {
      if (all[name] && appliesTo === kind) table.set(name, all[name] as Compiler<JsonValue>);
    }
    return table;
  });
}

const tables = new Map<Dialect, Compilers[]>();

/** The compilers of the keywords that apply to a kind of instance, which is an index into `KINDS`. */
export function compilersFor(dialect: Dialect, kind: number): Compilers {
  let known = tables.get(dialect);
  if (!known) tables.set(dialect, (known = tablesOf(dialect)));
  return known[kind]!;
}
