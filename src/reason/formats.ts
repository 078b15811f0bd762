import type { JsonValue } from "../json/index.js";
import type { Dialect } from "../schema/index.js";
import type { ValidationOptions } from "../validate/index.js";

const URIS = ["https://example.com", "http://example.com/a", "a:b"];
const EMAILS = ["a@example.com", "b@example.org", "a@b.co"];
const HOSTS = ["example.com", "example.org", "a"];

/** Texts that every validator takes for their format, the best first. */
const SAMPLES = new Map<string, readonly string[]>(
  Object.entries({
    date: ["2000-01-01", "2000-01-02"],
    "date-time": ["2000-01-01T00:00:00Z", "2000-01-01T00:00:00.000Z", "2000-01-01T00:00:00+01:00"],
    time: ["00:00:00Z", "00:00:00+01:00"],
    duration: ["P1D", "PT1S"],
    email: EMAILS,
    "idn-email": EMAILS,
    hostname: HOSTS,
    "idn-hostname": HOSTS,
    ipv4: ["192.0.2.1", "192.0.2.2"],
    ipv6: ["2001:db8::1", "::1"],
    uri: URIS,
    iri: URIS,
    url: URIS.slice(0, 2),
    "uri-reference": [...URIS, "a"],
    "iri-reference": [...URIS, "a"],
    "uri-template": [...URIS, "{a}"],
    uuid: ["00000000-0000-4000-8000-000000000000", "00000000-0000-4000-8000-000000000001"],
    "json-pointer": ["/a", "/b", ""],
    "relative-json-pointer": ["0", "1/a"],
    regex: ["a", "b"],
  }),
);

/** Each known format refuses one of these. */
export const MALFORMED_TEXTS: readonly string[] = ["a", "", "(", "{ ", "\\"];

export const samplesOfFormat = (name: string): readonly string[] => SAMPLES.get(name) ?? [];

/** Stands in for a check of formats. Unlike one, it refuses all but our own samples. */
export const isSampleOfFormat = (name: string, value: JsonValue): boolean =>
  typeof value !== "string" || samplesOfFormat(name).includes(value);

/** Tells whether a text has a format. There is no test for a format that the validator doesn't know. */
export function formatTest(
  name: string,
  dialect: Dialect,
  checkFormat: ValidationOptions["checkFormat"],
): ((text: string) => boolean | undefined) | undefined {
  if (!checkFormat) return (text) => samplesOfFormat(name).includes(text) || undefined;
  const test = (text: string): boolean => checkFormat(name, text, dialect);
  return MALFORMED_TEXTS.every(test) ? undefined : test;
}
