import { canonicalFileUri, fileNameOf, childOf, isWithin, parentOf, withFinalSlash } from "../text/index.js";
import type { Host } from "../workspace/host.js";

const ENDINGS: Readonly<Record<string, string>> = {
  json: ".json",
  jsonc: ".jsonc",
  json5: ".json5",
  jsonl: ".jsonl",
  yaml: ".yaml",
  toml: ".toml",
};

interface Folder {
  /** As the client spells it. */
  given: string;
  canonical: string;
  real: string;
}

/** Clients differ in what they escape, and in the case of a drive letter. */
function canonicalOf(given: string): string | undefined {
  if (!/^file:/i.test(given) || !URL.canParse(given)) return undefined;
  const href = new URL(given).href.replace(
    /^file:\/\/\/([a-z])(:|%3A)/i,
    (_, drive) => `file:///${drive.toUpperCase()}:`,
  );
  return canonicalFileUri(href);
}

const moved = (uri: string, from: string, to: string): string =>
  uri === from ? to : withFinalSlash(to) + uri.slice(withFinalSlash(from).length);

/** Translates the client's URIs into the one that each file has for the command, and back. */
export class Uris {
  #folders: Folder[] = [];

  constructor(private readonly disk: Host) {}

  setFolders(uris: readonly string[]): void {
    this.#folders = uris.flatMap((given) => {
      const canonical = canonicalOf(given);
      return canonical ? { given, canonical, real: this.#realOf(canonical) } : [];
    });
  }

  /** Those that are on this machine. */
  get folders(): readonly Readonly<Folder>[] {
    return this.#folders.filter(({ real }) => this.disk.isLocal(real));
  }

  /** A buffer that is no file gets a name that tells its language. */
  fromClient(given: string, languageId = ""): string {
    const canonical = canonicalOf(given);
    if (!canonical) {
      const ending = Object.hasOwn(ENDINGS, languageId) ? ENDINGS[languageId] : "";
      return `tag:jsonschema-tidy,2026:${encodeURIComponent(given)}${ending}`;
    }
    const real = this.#realOf(canonical);
    if (this.#folders.some((folder) => isWithin(folder.real, real))) return real;
    // What a link brings into a folder goes by the link's name.
    const folder = this.#folders.find((one) => isWithin(one.canonical, canonical));
    return folder ? moved(canonical, folder.canonical, folder.real) : real;
  }

  /** For a file that isn't open. */
  toClient(uri: string): string {
    const folder = this.#folders.find(({ real }) => isWithin(real, uri));
    return folder ? moved(uri, folder.real, folder.given) : uri;
  }

  /** A file that isn't saved yet lies in the real folder too. */
  #realOf(uri: string): string {
    const parent = parentOf(uri);
    if (parent === uri || this.disk.kindAt(uri)) return this.disk.realUriOf(uri);
    return childOf(this.#realOf(parent), fileNameOf(uri));
  }
}
