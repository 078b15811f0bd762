// Changes that refuse some data, but that count as breaks only on request.
import { that, type Solver } from "../reason/index.js";
import type { EntryPoint } from "./breaks.js";
import type { CompatSettings, Direction, SchemaChange } from "./change.js";
import type { Pair, Pairs } from "./pairs.js";
import type { Reading } from "./reading.js";
import { declarationSuspect, keywordSuspect, placeOfSuspect, type Suspect } from "./suspects.js";
import { placedOn, walkPairs, type Way } from "./way.js";

const NOTE_STEPS = 5_000;

function formatSuspect(pair: Pair, reading: Reading): Suspect | undefined {
  const { node, counterparts } = pair;
  const format = reading.valueOf(node, "format");
  if (typeof format !== "string") return undefined;
  const others = [...counterparts.certain, ...counterparts.possible];
  if (others.some((other) => reading.valueOf(other, "format") === format)) return undefined;
  return { ...keywordSuspect(pair, "format"), refuses: that.hasType("string", "number") };
}

/** The properties that were declared, unless `strict` made them breaks, and the formats, unless they are asserted. */
export function notesOf(
  entries: readonly EntryPoint[],
  direction: Direction,
  { pairs, solver, settings }: { pairs: Pairs; solver: Solver; settings: CompatSettings },
): SchemaChange[] {
  const notes: SchemaChange[] = [];
  const seen = new Set<Pair>();
  for (const { accepting, refusing, path } of entries) {
    const note = (way: Way, suspect: Suspect | undefined): void => {
      const pass = suspect && [...way.pair.counterparts.certain, suspect.refuses];
      if (!pass || solver.solve({ pass, steps: NOTE_STEPS }).kind === "unsatisfiable") return;
      const message = placedOn(way, suspect.words([])[direction]);
      notes.push({
        id: suspect.id,
        direction,
        weight: "note",
        message,
        ...placeOfSuspect(suspect, way.pair, direction),
        entryPoint: path,
      });
    };
    const start = pairs.ofRoots(accepting, refusing);
    if (!start) continue;
    walkPairs(start, (way) => {
      const { pair } = way;
      // Where the accepting schema allows nothing, as under a name that it forbids, nothing can break.
      if (seen.has(pair) || pair.counterparts.certain.some(({ value }) => value === false)) return [];
      seen.add(pair);
      if (!settings.assertFormats) note(way, formatSuspect(pair, pairs.reading));
      return pairs.partsOf(pair).edges.filter((edge) => {
        const declaration = declarationSuspect(pair, edge);
        if (!settings.strict) note(way, declaration);
        return !declaration;
      });
    });
  }
  return notes;
}
