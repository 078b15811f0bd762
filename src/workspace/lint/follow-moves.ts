// Suppressions and baselines name places by pointer. When a fix moves a place, their files change with it.
import { addTo } from "../../collections/maps.js";
import type { Moves } from "../../engine/index.js";
import { insert, set, toPointer, type Edit, type JsonObject } from "../../json/index.js";
import type { Source } from "../../syntax/index.js";
import { parentOf, relativePath } from "../../text/index.js";
import type { Change } from "../changes.js";
import { listOf, type Configuration } from "../config/configuration.js";
import { schemaFileOf } from "../discovery/schemas.js";
import { entryLookup } from "../path-lookup.js";
import type { Workspace } from "../workspace.js";
import type { BaselineFile } from "./baseline-file.js";
import type { Baselines } from "./baseline.js";

/** A schema that was edited. */
export interface Moved {
  uri: string;
  moves?: Moves | undefined;
  /** Whether it had a place before the edits. Without this, it may have had any. */
  had?: (pointer: string) => boolean;
}

/** An entry that is for this file alone is changed. One that other files may need stays, and gets a copy. */
function suppressionEdits(configuration: Configuration, moved: readonly Moved[], isSoleUser: SoleUserTest): Edit[] {
  const entries = configuration.options.lint?.suppressions ?? [];
  const entriesFor = entryLookup(configuration.host, configuration.folder, entries, (indexes) => indexes);
  const named = new Map<number, Moved[]>();
  for (const schema of moved) for (const index of entriesFor(schema.uri).flat()) addTo(named, index, schema);
  const edits: Edit[] = [];
  for (const [index, entry] of [...entries.entries()].reverse()) {
    const { pointer, files } = entry;
    if (!pointer) continue;
    for (const { uri, moves, had } of named.get(index) ?? []) {
      if (had?.(pointer) === false) continue;
      const places: string[] = moves!.placesOf(pointer).map(toPointer);
      const added = places.filter((place) => place !== pointer);
      const isOwn = listOf(files).length === 1 && configuration.uriOf(listOf(files)[0]!) === uri;
      if (added.length > 0 && !places.includes(pointer) && (isOwn || isSoleUser(configuration, index, uri)))
        edits.push(set(["lint", "suppressions", index, "pointer"], added.shift()!));
      const own = isOwn ? files! : relativePath(configuration.folder, uri);
      for (const place of added.reverse()) {
        edits.push(insert(["lint", "suppressions", index + 1], { ...entry, files: own, pointer: place } as JsonObject));
      }
    }
  }
  return edits;
}

/** Moves the entries in memory, and answers with the same edits for the text. */
function followInBaseline({ uri: own, files }: BaselineFile, moved: readonly Moved[]): Edit[] {
  return moved.flatMap(({ uri, moves }) => {
    const name = relativePath(parentOf(own), uri);
    return [...(files.get(name) ?? [])].flatMap(([ruleId, pointers]) =>
      pointers.flatMap((pointer, index) => {
        const after = moves!.pointerAfter(pointer) ?? pointer;
        pointers[index] = after;
        return after === pointer ? [] : [set(["files", name, ruleId, index], after)];
      }),
    );
  });
}

/** Whether it is certain that a configuration's suppression at this index hides findings of no other file. */
export type SoleUserTest = (configuration: Configuration, index: number, uri: string) => boolean;

/** The configurations and baselines with their pointers moved as the places in the schemas were. */
export async function changesThatFollow(
  schemas: readonly Moved[],
  workspace: Workspace,
  baselines: Baselines | undefined,
  isSoleUser: SoleUserTest = () => false,
): Promise<Change[]> {
  const moved = schemas.filter(({ uri, moves }) => moves && !moves.isEmpty && workspace.host.isLocal(uri));
  const changes: Change[] = [];
  async function change(uri: string, source: Source | undefined, edits: Edit[]): Promise<void> {
    if (!source || edits.length === 0) return;
    const { encoding } = workspace.host.readText(uri);
    const file = await schemaFileOf(uri, { text: source.text, encoding }, workspace);
    changes.push({ file, text: source.edit(edits.map((edit) => [edit])) });
  }

  for (const configuration of new Set(moved.map(({ uri }) => workspace.configurationOf(uri)))) {
    if (!configuration) continue;
    const own = moved.filter(({ uri }) => workspace.configurationOf(uri) === configuration);
    await change(configuration.uri, configuration.source, suppressionEdits(configuration, own, isSoleUser));
  }
  for (const baseline of baselines?.all ?? [])
    await change(baseline.uri, baseline.source, followInBaseline(baseline, moved));
  return changes;
}
