// By the specification, a relative `$id` starts at the file's own place. Ajv knows no place, and takes the id as a name
// that holds throughout the project: `"$ref": "common/user.json"` finds `"$id": "common/user.json"` from any folder.
import { isObject } from "../../json/index.js";
import { folderOf, isAbsoluteUri, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import type { DocumentInput } from "./document.js";

/** Names are written as URIs of a scheme of their own, so that they resolve as URIs do and equal no other. */
const NAMES = "relative-id:/";
const MOST_FOLDERS_UP = 4;

export function rootIdOf({ value }: DocumentInput): string | undefined {
  const id = isObject(value) ? (value.$id ?? value.id) : undefined;
  return typeof id === "string" ? splitFragment(id)[0] : undefined;
}

const isRelative = (text: string): boolean => !isAbsoluteUri(text) && !text.startsWith("/");

/** The name that a document has, if its id is relative. */
export function nameOf(document: DocumentInput): string | undefined {
  const id = rootIdOf(document);
  return id && isRelative(id) && !isRemoteUri(document.uri) ? resolveUri(id, NAMES) : undefined;
}

/** The name that Ajv looks for when a document refers to `address`. */
export function nameMeantBy(address: string, from: DocumentInput): string | undefined {
  if (!isRelative(address) || isRemoteUri(from.uri)) return undefined;
  const base = rootIdOf(from) ? nameOf(from) : NAMES;
  return base && resolveUri(address, base);
}

/** Such names mostly are paths from some folder above the file. */
export function placesOfName(name: string, from: DocumentInput): string[] {
  if (!nameOf(from)) return [];
  const above = Array.from({ length: MOST_FOLDERS_UP + 1 }, (_, up) => resolveUri(`./${"../".repeat(up)}`, from.uri));
  return [...new Set(above)].map((folder) => folder + name.slice(NAMES.length));
}

/** Of several documents with one name, the one that shares most folders with `from`. */
export function nearestTo<T extends DocumentInput>(from: DocumentInput, namesakes: readonly T[]): T | undefined {
  for (let folder = folderOf(from.uri); folder !== ""; folder = folderOf(folder.slice(0, -1))) {
    const found = namesakes.find(({ uri }) => uri.startsWith(folder));
    if (found) return found;
  }
  return namesakes[0];
}
