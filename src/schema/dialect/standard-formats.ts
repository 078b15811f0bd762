import type { Dialect } from "./dialect.js";

/** Each format of the specification, with the ranks of the first and the last dialect that list it. */
const FORMATS: readonly [names: readonly string[], first: number, last: number][] = [
  [["date-time", "email", "ipv6", "uri"], 3, Infinity],
  [["color", "date", "host-name", "ip-address", "phone", "regex", "style", "time", "utc-millisec"], 3, 3],
  [["hostname", "ipv4"], 4, Infinity],
  [["json-pointer", "uri-reference", "uri-template"], 6, Infinity],
  [
    ["date", "idn-email", "idn-hostname", "iri", "iri-reference", "regex", "relative-json-pointer", "time"],
    7,
    Infinity,
  ],
  [["duration", "uuid"], 19, Infinity],
];

export function isStandardFormat(format: string, { rank }: Dialect): boolean {
  return FORMATS.some(([names, first, last]) => rank >= first && rank <= last && names.includes(format));
}
