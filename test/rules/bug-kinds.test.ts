// Each kind of bug gets one finding however it is written, and what only resembles it gets none.
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";
import { BUGS, LOOK_ALIKES } from "./bug-kinds.js";
import { spellingsOf } from "./spellings.js";

const selection = new Selection(builtInRules, { presets: ["recommended"] });
const JUDGED = new Set(Object.keys(BUGS));

/** The ids of the errors, and of the warnings that are about a bug. */
async function idsIn(files: Record<string, string>): Promise<string> {
  const inputs = Object.entries(files).map(([name, text]) => {
    return { uri: `file:///${name}`, name, format: name.endsWith("json") ? "json" : "yaml", text, selection };
  });
  const results = await lintFiles(inputs, { host: { timebox } });
  expect(results.flatMap(({ notes }) => notes)).toEqual([]);
  const found = results.flatMap(({ diagnostics }) => diagnostics);
  return found.flatMap(({ kind, severity }) => (severity === "error" || JUDGED.has(kind.id) ? kind.id : [])).join();
}

/** A definition may serve other schemas too, so one use that narrows it shows no bug in it. */
const SHARED = ["branches behind references", "members behind references", "across files"];
const SILENT_IF_SHARED: Record<string, string[]> = {
  "a name that a base's `propertyNames` refuses": [SHARED[0], SHARED[2]],
  "values that the `enum` lacks": [SHARED[2]],
  "a value that a sibling's `enum` lacks": [SHARED[2]],
  "a value that a subtype adds": SHARED,
};

async function departures(schema: object, expectedIn: (spelling: string) => string): Promise<string[]> {
  const wrong = [];
  for (const [spelling, files] of spellingsOf(schema)) {
    const ids = await idsIn(files);
    if (ids !== expectedIn(spelling)) wrong.push(`${spelling}: ${ids || "nothing"}`);
  }
  return wrong;
}

describe.each(Object.entries(BUGS))("%s", (id, cases) => {
  test.each(Object.entries(cases))("%s", async (name, schema) => {
    const wrong = await departures(schema, (spelling) => (SILENT_IF_SHARED[name]?.includes(spelling) ? "" : id));
    expect(wrong, wrong.join("; ")).toEqual([]);
  });
});

test.each(Object.entries(LOOK_ALIKES))("allows %s", async (_, schema) => {
  const wrong = await departures(schema, () => "");
  expect(wrong, wrong.join("; ")).toEqual([]);
});
