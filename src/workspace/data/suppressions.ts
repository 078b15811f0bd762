import type { Path } from "../../json/index.js";
import { propertiesOf, type Violation } from "../../validate/index.js";
import { keywordOf } from "../../validate/output.js";
import { listOf, type Configuration } from "../config/configuration.js";
import type { UriTest } from "../globs.js";

interface Suppression {
  covers: UriTest;
  keywords: string[];
  properties: string[];
  reason: string;
}

const compiled = new WeakMap<Configuration, Suppression[]>();

function suppressionsIn(configuration: Configuration): Suppression[] {
  if (!compiled.has(configuration)) {
    const suppressions = (configuration.options.check?.suppressions ?? []).map(
      ({ files, keyword, property, reason }) => ({
        covers: files === undefined ? () => true : configuration.matcherOf(files),
        keywords: listOf(keyword),
        properties: listOf(property),
        reason,
      }),
    );
    compiled.set(configuration, suppressions);
  }
  return compiled.get(configuration)!;
}

function suppressionsOf(keyword: string, uri: string, configuration: Configuration): Suppression[] {
  return suppressionsIn(configuration).filter(({ covers, keywords }) => {
    return (keywords.length === 0 || keywords.includes(keyword)) && covers(uri);
  });
}

/** Why the configuration accepts a finding of a plugin's check. Its `property` may be any on the way to the place. */
export function whyFindingSuppressed(
  id: string,
  at: Path,
  uri: string,
  configuration: Configuration,
): string | undefined {
  const fits = ({ properties }: Suppression): boolean =>
    properties.length === 0 || properties.some((name) => at.includes(name));
  return suppressionsOf(id, uri, configuration).find(fits)?.reason;
}

/** Why the configuration accepts a violation, if it does. Of several missing properties, each must be accepted. */
export function whySuppressed(violation: Violation, uri: string, configuration: Configuration): string | undefined {
  const fitting = suppressionsOf(keywordOf(violation), uri, configuration);
  const general = fitting.find(({ properties }) => properties.length === 0);
  if (general || fitting.length === 0) return general?.reason;
  const reasons = propertiesOf(violation).map(
    (name) => fitting.find(({ properties }) => properties.includes(name))?.reason,
  );
  return reasons.includes(undefined) ? undefined : reasons[0];
}
