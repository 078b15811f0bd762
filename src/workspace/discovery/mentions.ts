import { canonicalFileUri, decodeFragment, lastSegment, resolveUri } from "../../text/index.js";

/** The keys by which schemas, API descriptions, data files, tests and the configuration name a schema's file. */
const MENTION = /(?:\$ref|\$schema|\btarget|"schema"|^#:schema)["']?\s*[:= ]\s*["']?([^"'#\s{[][^"'#\r\n]*)/gm;

export const addressesIn = (text: string): Set<string> =>
  new Set(Array.from(text.matchAll(MENTION), (match) => match[1]!.trim()));

const stemOf = (uri: string): string => decodeFragment(lastSegment(uri));

/** The files that texts refer to, as far as a glance at each text shows. */
export class Mentions {
  readonly #uris = new Set<string>();
  /** The last segments of the references that lead to no file, and so may mean a file by its id. */
  readonly #names = new Set<string>();

  constructor(readonly isFile: (uri: string) => boolean) {}

  read(from: string, text: string): void {
    for (const address of addressesIn(text)) {
      const uri = canonicalFileUri(resolveUri(address, from));
      if (uri === from) continue;
      if (this.isFile(uri)) this.#uris.add(uri);
      else this.#names.add(stemOf(uri));
    }
  }

  has(uri: string, id: string | undefined): boolean {
    return this.#uris.has(uri) || this.#names.has(stemOf(uri)) || (id !== undefined && this.#names.has(stemOf(id)));
  }
}
