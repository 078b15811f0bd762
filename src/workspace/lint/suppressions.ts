import type { LintInput, Selection } from "../../engine/index.js";
import { parsePointer, type Path } from "../../json/index.js";
import { listOf, type Configuration } from "../config/configuration.js";
import type { UriTest } from "../globs.js";

/** One rule of one entry of `lint.suppressions`, and what the run has seen of it. */
export interface Suppression {
  ruleId: string;
  /** Where the configuration names the rule. */
  at: Path;
  files: readonly string[];
  matches: UriTest | undefined;
  pointer: string;
  tokens: readonly string[];
  /** Its rule ran on a file that it names. */
  wasTried: boolean;
  /** The files in which it hid something. */
  users: Set<string>;
}

export function suppressionsOf(configuration: Configuration): Suppression[] {
  return (configuration.options.lint?.suppressions ?? []).flatMap(({ rule, files, pointer = "" }, index) => {
    const matches = files === undefined ? undefined : configuration.matcherOf(files);
    return listOf(rule).map((ruleId, item) => ({
      ruleId,
      at: ["lint", "suppressions", index, "rule", ...(Array.isArray(rule) ? [item] : [])],
      files: listOf(files),
      matches,
      pointer,
      tokens: parsePointer(pointer) ?? [],
      wasTried: false,
      users: new Set<string>(),
    }));
  });
}

export function suppressorFor(
  suppressions: readonly Suppression[],
  uri: string,
  selection: Selection,
): LintInput["suppresses"] {
  const own = suppressions.filter(({ matches }) => !matches || matches(uri));
  if (own.length === 0) return undefined;
  for (const suppression of own) suppression.wasTried ||= selection.rules.some(({ id }) => id === suppression.ruleId);
  return (ruleId, path, moves) => {
    const holdsPath = (place: Path): boolean =>
      place.length <= path.length && place.every((step, at) => String(step) === String(path[at]));
    const hits = own.filter(({ ruleId: id, pointer, tokens }) => {
      return id === ruleId && (moves?.placesOf(pointer) ?? [tokens]).some(holdsPath);
    });
    for (const hit of hits) hit.users.add(uri);
    return hits.length > 0;
  };
}
