import { inputProblem, placeOfValue, type ProblemPlace } from "../../diagnostic/index.js";
import { isObject, type JsonValue, type Path } from "../../json/index.js";
import type { Preset, Severity } from "../../rule/index.js";
import { dialectOfUri } from "../../schema/index.js";
import type { Source } from "../../syntax/index.js";
import { isUri, parentOf, resolveUri, splitFragment, uriOfPath } from "../../text/index.js";
import type { UriTest } from "../globs.js";
import type { Host } from "../host.js";
import { pathMatcher } from "../path-lookup.js";
import type { CheckOptions } from "./check-options.js";
import { dialectUriOf, unknownDialect } from "./dialect.js";
import { checkConfiguration } from "./own-files.js";

export const CONFIGURATION_NAME = "jsonschema.json";

export type OneOrMore<T> = T | T[];

export function listOf<T>(value: OneOrMore<T> | undefined): T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

export interface RuleOptions {
  preset?: OneOrMore<Preset>;
  exclude?: readonly string[];
  severity?: Readonly<Record<string, Severity | "off">>;
  knownKeywords?: readonly string[];
  knownFormats?: readonly string[];
}

export interface SuppressionOptions {
  rule: OneOrMore<string>;
  files?: OneOrMore<string>;
  pointer?: string;
  reason: string;
}

export interface AcceptedBreak {
  files: OneOrMore<string>;
  pointer?: string;
  id?: OneOrMore<string>;
  reason: string;
}

export interface HttpOptions {
  allowedHosts?: string[];
  blockedHosts?: string[];
  cache?: string | false;
  timeout?: number;
  retries?: number;
  maxBytes?: number;
  maxDocuments?: number;
}

/** What `jsonschema.schema.json` lets through. */
export interface Options {
  path?: string;
  defaultDialect?: string;
  extension?: OneOrMore<string>;
  ignore?: string[];
  resolve?: Record<string, string>;
  inlineRefs?: boolean;
  plugins?: string[];
  http?: HttpOptions;
  check?: CheckOptions;
  compat?: { accepted?: AcceptedBreak[] };
  lint?: RuleOptions & {
    rules?: (string | { path: string; topLevel?: boolean })[];
    overrides?: (RuleOptions & { files: OneOrMore<string> })[];
    suppressions?: SuppressionOptions[];
    baseline?: string;
    embedded?: boolean;
  };
}

/** One `jsonschema.json`, checked. */
export class Configuration {
  readonly folder: string;
  readonly options: Options;
  readonly defaultDialect: string | undefined;
  readonly ignores: UriTest;
  readonly #redirects = new Map<string, string>();

  constructor(
    readonly host: Host,
    readonly uri: string,
    readonly source: Source,
  ) {
    checkConfiguration(host, uri, source);
    this.folder = parentOf(uri);
    this.options = source.value as Options;
    const { defaultDialect, ignore = [], resolve = {} } = this.options;
    this.defaultDialect = defaultDialect && dialectUriOf(defaultDialect, host, this.folder);
    if (defaultDialect && !this.defaultDialect) {
      const { message, help } = unknownDialect(defaultDialect);
      throw inputProblem(message, this.placeOf(["defaultDialect"]), help);
    }
    this.ignores = this.matcherOf(ignore);
    for (const [address, target] of Object.entries(resolve)) {
      const from = resolveUri(splitFragment(address)[0], uri);
      this.#redirects.set(from, isUri(target) ? target : this.uriOf(target));
    }
  }

  uriOf(path: string): string {
    return uriOfPath(path, this.folder);
  }

  /** Tests URIs against paths and globs of this file. */
  matcherOf(patterns: OneOrMore<string>): UriTest {
    return pathMatcher(this.host, this.folder, listOf(patterns));
  }

  placeOf(at: Path): ProblemPlace {
    return placeOfValue(this.uri, this.source, at);
  }

  /** What `resolve` puts in the place of a URI. */
  redirect(uri: string): string | undefined {
    return this.#redirects.get(uri);
  }
}

const KEYS = [
  "path",
  "defaultDialect",
  "extension",
  "ignore",
  "resolve",
  "inlineRefs",
  "plugins",
  "http",
  "check",
  "lint",
];

/** Some projects keep a schema, not a configuration, under that name. */
export function isSchemaInstead(value: JsonValue): boolean {
  if (!isObject(value) || typeof value.$schema !== "string" || !dialectOfUri(value.$schema)) return false;
  return !KEYS.some((key) => Object.hasOwn(value, key));
}
