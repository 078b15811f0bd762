import * as known from "@hyperjump/json-schema-formats";
import { ecmaSyntaxFault } from "../regex/ecma-syntax.js";
import type { FormatCheck } from "./violation.js";

/** Checks of strings, by the name of their format. */
export type CustomFormats = Readonly<Record<string, (text: string) => boolean>>;

type Check = CustomFormats[string];

/** The package logs why a host name is bad, which would land in our standard output. */
const quietly =
  (check: Check): Check =>
  (text) => {
    const { log } = console;
    console.log = () => {};
    try {
      return check(text);
    } finally {
      console.log = log;
    }
  };

/** The package throws on a host such as `[v1.x]`, after the grammar has accepted it. */
const withFutureHosts =
  (check: Check): Check =>
  (text) => {
    try {
      return check(text);
    } catch (error) {
      if (error instanceof RangeError) throw error;
      return true;
    }
  };

/** The package refuses every leap second, though RFC 3339 allows one at 23:59 UTC. */
function isTime(text: string): boolean {
  if (!/^\d\d:\d\d:60/.test(text)) return known.isTime(text);
  const before = text.replace(":60", ":59");
  return known.isTime(before) && new Date(`2000-01-01T${before.toUpperCase()}`).toISOString().includes("T23:59");
}

const STANDARD: CustomFormats = {
  "date-time": known.isDateTime,
  date: known.isDate,
  time: isTime,
  duration: known.isDuration,
  email: known.isEmail,
  "idn-email": quietly(known.isIdnEmail),
  hostname: quietly(known.isAsciiIdn),
  "idn-hostname": quietly(known.isIdn),
  ipv4: known.isIPv4,
  ipv6: known.isIPv6,
  uri: withFutureHosts(known.isUri),
  "uri-reference": withFutureHosts(known.isUriReference),
  iri: withFutureHosts(known.isIri),
  "iri-reference": withFutureHosts(known.isIriReference),
  uuid: known.isUuid,
  "uri-template": known.isUriTemplate,
  "json-pointer": known.isJsonPointer,
  "relative-json-pointer": known.isRelativeJsonPointer,
  regex: (text) => ecmaSyntaxFault(text, "u") === undefined,
};

/** Punycode labels are only checked from draft-07 on. */
const UP_TO_DRAFT_06: CustomFormats = { ...STANDARD, hostname: known.isHostname };

const DRAFT_03: CustomFormats = {
  ...UP_TO_DRAFT_06,
  "host-name": known.isHostname,
  "ip-address": known.isIPv4,
  time: (text) => /^\d\d:\d\d:\d\d$/.test(text) && known.isTime(`${text}Z`),
};

/** Knows the formats of the latest dialect in every dialect, as validators do. Custom formats win. */
export function formatCheck(custom: CustomFormats = {}): FormatCheck {
  return (format, value, { rank }) => {
    if (typeof value !== "string") return true;
    const standard = rank === 3 ? DRAFT_03 : rank < 7 ? UP_TO_DRAFT_06 : STANDARD;
    const formats = Object.hasOwn(custom, format) ? custom : standard;
    return !Object.hasOwn(formats, format) || formats[format]!(value);
  };
}
