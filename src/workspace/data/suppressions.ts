import { addTo } from "../../collections/maps.js";
import type { Path } from "../../json/index.js";
import { propertiesOf, type Violation } from "../../validate/index.js";
import { keywordOf } from "../../validate/output.js";
import { listOf, type Configuration } from "../config/configuration.js";
import { entryLookup } from "../path-lookup.js";

/** The indexes of suppressions by each property that they name, and under nothing if they name none. */
type ByProperty = Map<string | undefined, number[]>;

const lookups = new WeakMap<Configuration, (uri: string) => ByProperty[]>();

/** Answers with the reason of the first suppression that is for the keyword in this file, and names such a property. */
function reasonFinder(keyword: string, uri: string, configuration: Configuration) {
  const entries = configuration.options.check?.suppressions ?? [];
  function byProperty(indexes: number[]): ByProperty {
    const filed: ByProperty = new Map();
    for (const index of indexes) {
      const names = listOf(entries[index]!.property);
      for (const name of names.length > 0 ? names : [undefined]) addTo(filed, name, index);
    }
    return filed;
  }
  if (!lookups.has(configuration))
    lookups.set(configuration, entryLookup(configuration.host, configuration.folder, entries, byProperty));
  const groups = lookups.get(configuration)!(uri);
  const fits = (index: number): boolean => {
    const keywords = listOf(entries[index]!.keyword);
    return keywords.length === 0 || keywords.includes(keyword);
  };
  return (...names: (string | undefined)[]): string | undefined => {
    const fitting = groups.flatMap((filed) => names.flatMap((name) => filed.get(name)?.find(fits) ?? []));
    return fitting.length > 0 ? entries[fitting.reduce((a, b) => Math.min(a, b))]!.reason : undefined;
  };
}

/** Why the configuration accepts a finding of a plugin's check. Its `property` may be any on the way to the place. */
export function whyFindingSuppressed(
  id: string,
  at: Path,
  uri: string,
  configuration: Configuration,
): string | undefined {
  return reasonFinder(id, uri, configuration)(undefined, ...at.filter((step) => typeof step === "string"));
}

/** Why the configuration accepts a violation, if it does. Of several missing properties, each must be accepted. */
export function whySuppressed(violation: Violation, uri: string, configuration: Configuration): string | undefined {
  const reasonFor = reasonFinder(keywordOf(violation), uri, configuration);
  const general = reasonFor(undefined);
  if (general !== undefined) return general;
  const reasons = propertiesOf(violation).map((name) => reasonFor(name));
  return reasons.includes(undefined) ? undefined : reasons[0];
}
