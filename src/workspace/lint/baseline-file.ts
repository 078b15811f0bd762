import { inputProblem, placeOfValue } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import { encode, type Source } from "../../syntax/index.js";
import { checkFile, readJsonFile } from "../config/own-files.js";
import type { Host } from "../host.js";
import type { Workspace } from "../workspace.js";

const VERSION = 1;

const BASELINE_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  required: ["version", "files"],
  properties: {
    version: { const: VERSION },
    files: {
      type: "object",
      additionalProperties: { type: "object", additionalProperties: { type: "array", items: { type: "string" } } },
    },
  },
};

/** Pointers by rule. A pointer stands once for each finding there. */
export type Entries = Map<string, string[]>;

export interface BaselineFile {
  uri: string;
  /** Nothing if it is yet to be written. */
  source: Source | undefined;
  /** By the file's path from the baseline's folder, with `/`. */
  files: Map<string, Entries>;
}

export function readBaseline(uri: string, mayBeMissing: boolean, { host, words }: Workspace): BaselineFile {
  if (!host.kindAt(uri)) {
    if (mayBeMissing) return { uri, source: undefined, files: new Map() };
    throw inputProblem("no such baseline", { uri }, words.writeBaseline);
  }
  const source = readJsonFile(host, uri);
  const version = isObject(source.value) ? source.value.version : undefined;
  if (typeof version === "number" && version > VERSION) {
    const message = `the baseline has format version ${version}, and this release reads only up to ${VERSION}`;
    throw inputProblem(message, placeOfValue(uri, source, ["version"]), "upgrade jsonschema-tidy");
  }
  checkFile(host, uri, source, BASELINE_SCHEMA);
  const { files } = source.value as { files: Record<string, Record<string, string[]>> };
  const entries = Object.entries(structuredClone(files)).map(
    ([name, rules]) => [name, new Map(Object.entries(rules))] as const,
  );
  return { uri, source, files: new Map(entries) };
}

/** By hand, since an object would put names that are numbers first. */
function block(open: string, lines: readonly string[], close: string, depth: number): string {
  const indent = "  ".repeat(depth);
  return lines.length === 0
    ? open + close
    : `${open}\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}${close}`;
}

function members<T>(map: ReadonlyMap<string, T>, print: (value: T) => string): string[] {
  return [...map.keys()].sort().map((key) => `${JSON.stringify(key)}: ${print(map.get(key)!)}`);
}

/** Sorted, with one finding a line, so that a review shows what came and went. */
function print(files: BaselineFile["files"]): string {
  const pointers = (list: string[]) =>
    block(
      "[",
      list.toSorted().map((pointer) => JSON.stringify(pointer)),
      "]",
      3,
    );
  const rules = (entries: Entries) => block("{", members(entries, pointers), "}", 2);
  return `${block("{", [`"version": ${VERSION}`, `"files": ${block("{", members(files, rules), "}", 1)}`], "}", 0)}\n`;
}

export async function writeBaseline({ uri, source, files }: BaselineFile, host: Host): Promise<void> {
  const text = print(files);
  // A formatter may have laid the file out in its own way, which is no reason to change it.
  if (source && JSON.stringify(source.value) === JSON.stringify(JSON.parse(text))) return;
  const after = encode(source?.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text, "utf-8");
  const [failure] = await host.replace([[{ uri, after }]]);
  if (failure) throw inputProblem(`the baseline can't be written: ${failure.reason}`, { uri });
}
