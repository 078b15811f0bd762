import { entryOf } from "../../collections/maps.js";
import { parsePointer, type Path } from "../../json/index.js";
import { listOf, type AcceptedBreak } from "../config/configuration.js";
import type { UriTest } from "../globs.js";
import type { Workspace } from "../workspace.js";

/** Answers why a configuration accepts a break in a file, if one does. */
export function acceptanceIn(workspace: Workspace): (uri: string, id: string, path: Path) => string | undefined {
  const matchers = new Map<AcceptedBreak, UriTest>();
  return (uri, id, path) => {
    const configuration = workspace.configurationOf(uri);
    return configuration?.options.compat?.accepted?.find((entry) => {
      const tokens = parsePointer(entry.pointer ?? "") ?? [];
      const isThere = tokens.length <= path.length && tokens.every((token, at) => token === String(path[at]));
      const isMeant = entry.id === undefined || listOf(entry.id).includes(id);
      return isThere && isMeant && entryOf(matchers, entry, () => configuration.matcherOf(entry.files))(uri);
    })?.reason;
  };
}
