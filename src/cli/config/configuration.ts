import path from "node:path";
import { isObject, type JsonValue, type Path } from "../../json/index.js";
import { uriOf } from "../../node/paths.js";
import { readText } from "../../node/read.js";
import type { Preset, Severity } from "../../rule/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { jsonSyntax, SyntaxFault, type Source } from "../../syntax/index.js";
import { resolveUri, splitFragment } from "../../text/index.js";
import type { CheckOptions } from "../check/options.js";
import { inputError, placeAt, placeOf, type ErrorPlace } from "../errors.js";
import { pathMatcher, type PathTest } from "../globs.js";
import { checkConfiguration } from "./check.js";
import { dialectUriOf, isUri, unknownDialect } from "./dialect.js";
import type { HttpOptions } from "./http.js";

export const CONFIGURATION_NAME = "jsonschema.json";

export type OneOrMore<T> = T | T[];

export function listOf<T>(value: OneOrMore<T> | undefined): T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

export interface RuleOptions {
  preset?: OneOrMore<Preset>;
  exclude?: string[];
  severity?: Record<string, Severity | "off">;
  knownKeywords?: string[];
  knownFormats?: string[];
}

export interface SuppressionOptions {
  rule: OneOrMore<string>;
  files?: OneOrMore<string>;
  pointer?: string;
  reason: string;
}

/** What `jsonschema.schema.json` lets through. */
export interface Options {
  path?: string;
  defaultDialect?: string;
  extension?: OneOrMore<string>;
  ignore?: string[];
  resolve?: Record<string, string>;
  http?: HttpOptions;
  check?: CheckOptions;
  lint?: RuleOptions & {
    rules?: (string | { path: string; topLevel?: boolean })[];
    overrides?: (RuleOptions & { files: OneOrMore<string> })[];
    suppressions?: SuppressionOptions[];
    baseline?: string;
  };
}

/** One `jsonschema.json`, checked. */
export class Configuration {
  readonly folder: string;
  readonly options: Options;
  readonly defaultDialect: string | undefined;
  readonly ignores: PathTest;
  readonly #redirects = new Map<string, string>();

  constructor(
    readonly file: string,
    readonly source: Source,
  ) {
    checkConfiguration(file, source);
    this.folder = path.dirname(file);
    this.options = source.value as Options;
    const { defaultDialect, ignore = [], resolve = {} } = this.options;
    this.defaultDialect = defaultDialect && dialectUriOf(defaultDialect, this.folder);
    if (defaultDialect && !this.defaultDialect) {
      const { message, help } = unknownDialect(defaultDialect);
      throw inputError(message, this.placeOf(["defaultDialect"]), help);
    }
    this.ignores = pathMatcher(this.folder, ignore);
    for (const [uri, target] of Object.entries(resolve)) {
      const from = resolveUri(splitFragment(uri)[0], uriOf(file));
      this.#redirects.set(from, isUri(target) ? target : uriOf(this.pathTo(target)));
    }
  }

  pathTo(relative: string): string {
    return path.resolve(this.folder, relative);
  }

  placeOf(at: Path): ErrorPlace {
    return placeOf(this.file, this.source, at);
  }

  /** What `resolve` puts in the place of a URI. */
  redirect(uri: string): string | undefined {
    return this.#redirects.get(uri);
  }
}

const KEYS = ["path", "defaultDialect", "extension", "ignore", "resolve", "http", "check", "lint"];

/** Some projects keep a schema, not a configuration, under that name. */
export function isSchemaInstead(value: JsonValue): boolean {
  if (!isObject(value) || typeof value.$schema !== "string" || !dialectOfUri(value.$schema)) return false;
  return !KEYS.some((key) => Object.hasOwn(value, key));
}

/** Reads a JSON file that a run can't do without. Comments and trailing commas are allowed. */
export function readJsonFile(filePath: string): Source {
  const { text, fault, isUnreadable } = readText(filePath);
  const parsed = fault ?? jsonSyntax.parse(text);
  if (!(parsed instanceof SyntaxFault)) return parsed;
  throw inputError(
    parsed.message,
    isUnreadable ? { filePath } : placeAt(filePath, text, parsed.span.start),
    parsed.help,
  );
}
