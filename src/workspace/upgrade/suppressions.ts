import type { Moves } from "../../engine/index.js";
import { followTokens, parsePointer, toPointer, type JsonValue } from "../../json/index.js";
import type { SchemaDocument } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import type { Change } from "../changes.js";
import type { Configuration } from "../config/configuration.js";
import { findVersions, type SchemaFile } from "../discovery/schemas.js";
import { Baselines } from "../lint/baseline.js";
import { changesThatFollow, type SoleUserTest } from "../lint/follow-moves.js";
import type { Workspace } from "../workspace.js";

function holds(value: JsonValue, pointer: string): boolean {
  const tokens = parsePointer(pointer) ?? [];
  return followTokens(value, tokens).path.length === tokens.length;
}

/** The configurations and baselines, with the places that they name moved as in the upgraded documents. */
export async function suppressionsThatFollow(
  upgraded: readonly { document: SchemaDocument; moves: Moves }[],
  workspace: Workspace,
): Promise<Change[]> {
  const local = upgraded.filter(({ document }) => workspace.host.isLocal(document.uri));
  if (local.length === 0) return [];
  const movesByUri = new Map(local.map(({ document, moves }) => [document.uri, moves]));
  const schemas = new Map<Configuration, SchemaFile[]>();
  for (const configuration of new Set(local.map(({ document }) => workspace.configurationOf(document.uri)))) {
    if (configuration?.options.lint?.suppressions?.some(({ pointer }) => pointer))
      schemas.set(configuration, await findVersions([workspace.nameOf(configuration.folder)], workspace));
  }

  // No rule has run, so an entry is taken to serve every file that has its place. It moves if that moves alike in all.
  const movesForAll: SoleUserTest = (configuration, index, uri) => {
    const { pointer, files } = configuration.options.lint!.suppressions![index]!;
    const matches = files === undefined ? () => true : configuration.matcherOf(files);
    const placesIn = (one: string): string | undefined => movesByUri.get(one)?.placesOf(pointer!).map(toPointer).join();
    return schemas
      .get(configuration)!
      .filter(
        (file) => matches(file.uri) && !(file.parsed instanceof SyntaxFault) && holds(file.parsed.value, pointer!),
      )
      .every((file) => placesIn(file.uri) === placesIn(uri));
  };
  const moved = local.map(({ document: { uri, value }, moves }) => {
    return { uri, moves, had: (pointer: string) => holds(value, pointer) };
  });
  const baselines = new Baselines([...movesByUri.keys()], workspace, { mayBeMissing: true });
  return changesThatFollow(moved, workspace, baselines, movesForAll);
}
