import path from "node:path";
import picomatch from "picomatch";
import { isObject, type JsonValue } from "../../json/index.js";
import { code, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import { CliError, EXIT } from "../errors.js";
import { schemaUriOf, type Validator } from "../validation/validator.js";
import type { Association } from "./options.js";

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

  associationOf(file: string): Association | undefined {
    const steps = file.split(path.sep).filter(Boolean).join("/");
    const candidates = [...(this.#byName.get(path.basename(file)) ?? []), ...this.#others];
    return candidates.filter(({ matches }) => matches(steps)).sort((a, b) => b.weight - a.weight)[0]?.association;
  }
}

/** `given` is a path from `folder`, a URL, or `schemastore`. */
export async function loadCatalog(given: string, folder: string, validator: Validator): Promise<Catalog | CliError> {
  const uri = given === "schemastore" ? SCHEMASTORE : schemaUriOf(given, folder);
  const { host } = validator.workspace;
  const failure = (what: string, help?: string): CliError =>
    new CliError(EXIT.input, `the catalog ${code(validator.nameOf(uri))} ${what}`, help);
  const loaded = await host.load(host.redirect(uri, undefined) ?? uri);
  if (!loaded) return failure("was not fetched", "allow the network with `--http`");
  if ("reason" in loaded) return failure(`can't be loaded: ${loaded.reason}`);
  const entries = isObject(loaded.value) ? loaded.value.schemas : undefined;
  return Array.isArray(entries) ? new Catalog(entries, loaded.uri) : failure("has no list `schemas`");
}
