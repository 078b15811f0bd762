import picomatch from "picomatch";
import { Problem } from "../../diagnostic/index.js";
import { isObject, type JsonValue } from "../../json/index.js";
import { code, decodeFragment, fileNameOf, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import type { Association } from "../config/check-options.js";
import type { Workspace } from "../workspace.js";
import { schemaUriOf } from "./schema-uri.js";

const SCHEMASTORE = "https://www.schemastore.org/api/json/catalog.json";

interface Pattern {
  association: Association;
  /** Its characters that are no wildcards: of two patterns that match, the more specific wins. */
  weight: number;
  matches: (file: string) => boolean;
}

/** A pattern matches the end of a path, as in editors. */
function matcherOf(globs: readonly string[]): (file: string) => boolean {
  let test: ((file: string) => boolean) | undefined;
  const anywhere = (glob: string): string => `**/${glob.replace(/^(\.?\/|\*\*\/)+/, "")}`;
  return (file) => globs.length > 0 && (test ??= picomatch(globs.map(anywhere), { dot: true }))(file);
}

/** A list of schemas and their files' names, in SchemaStore's format. */
export class Catalog {
  /** Most patterns end in a plain name, so a file is only tried against few. */
  readonly #byName = new Map<string, Pattern[]>();
  readonly #others: Pattern[] = [];

  constructor(entries: readonly JsonValue[], base: string) {
    const via = isRemoteUri(base) ? base : undefined;
    for (const { url, fileMatch } of entries.filter(isObject)) {
      if (typeof url !== "string" || !Array.isArray(fileMatch)) continue;
      const [address, fragment] = splitFragment(url);
      const uri = resolveUri(address, base) + (fragment && `#${fragment}`);
      // A remote catalog never reaches a local file.
      if (via && !isRemoteUri(uri)) continue;
      const globs = fileMatch.filter((glob) => typeof glob === "string");
      const excludes = matcherOf(globs.filter((glob) => /^![^(]/.test(glob)).map((glob) => glob.slice(1)));
      for (const glob of globs) if (!/^![^(]/.test(glob)) this.#add(glob, { uri, source: "catalog", via }, excludes);
    }
  }

  #add(glob: string, association: Association, excludes: Pattern["matches"]): void {
    const includes = matcherOf([glob]);
    const weight = glob.replace(/\*+\/?|\?/g, "").length;
    const pattern = { association, weight, matches: (file: string) => includes(file) && !excludes(file) };
    const name = glob.slice(glob.lastIndexOf("/") + 1);
    if (/[*?[\]{}()\\]/.test(name)) this.#others.push(pattern);
    else this.#byName.set(name, [...(this.#byName.get(name) ?? []), pattern]);
  }

  /** Those whose patterns are the most specific. SchemaStore has several for `manifest.json`. */
  associationsOf(uri: string): Association[] {
    const steps = decodeFragment(uri).replace(/^[^/]*\/+/, "");
    const candidates = [...(this.#byName.get(fileNameOf(uri)) ?? []), ...this.#others];
    const matching = candidates.filter(({ matches }) => matches(steps));
    const most = Math.max(...matching.map(({ weight }) => weight));
    const best = matching.filter(({ weight }) => weight === most).map(({ association }) => association);
    return [...new Map(best.map((association) => [association.uri, association])).values()];
  }
}

/** `given` is a path from `folder`, a URL, or `schemastore`. */
export async function loadCatalog(given: string, folder: string, workspace: Workspace): Promise<Catalog | Problem> {
  const uri = given === "schemastore" ? SCHEMASTORE : schemaUriOf(given, workspace.host, folder);
  const { loader, words } = workspace;
  const failure = (what: string, help?: string): Problem =>
    new Problem("input", `the catalog ${code(workspace.nameOf(uri))} ${what}`, help);
  const loaded = await loader.load(loader.redirect(uri, undefined) ?? uri);
  if (!loaded) return failure("was not fetched", words.allowNetwork);
  if ("reason" in loaded) return failure(`can't be loaded: ${loaded.reason}`);
  const entries = isObject(loaded.value) ? loaded.value.schemas : undefined;
  return Array.isArray(entries) ? new Catalog(entries, loaded.uri) : failure("has no list `schemas`");
}
