import { entryOf } from "../../collections/maps.js";
import type { ProjectHost } from "../../schema/index.js";

type Loading = ReturnType<NonNullable<ProjectHost["load"]>>;

/** What a host has loaded. It outlives the links, so that linking again reads and fetches nothing. */
export class Loads {
  /** The host, answering from memory where it can. */
  readonly host: ProjectHost;
  /** By URI and referrer. */
  readonly #known = new Map<string, Map<string | undefined, Loading>>();
  /** The URIs whose document turned out to be at another, as behind a redirect. */
  readonly #endsAt = new Map<string, string>();

  constructor(inner: ProjectHost) {
    const load = async (uri: string, from: string | undefined): Loading => {
      const loaded = await inner.load?.(uri, from);
      if (loaded && "uri" in loaded && loaded.uri !== uri) this.#endsAt.set(uri, loaded.uri);
      return loaded;
    };
    this.host = {
      timebox: inner.timebox,
      redirect: (uri, from) => inner.redirect?.(uri, from),
      inlinesRefs: (uri) => inner.inlinesRefs?.(uri) ?? false,
      load: (uri, from) => {
        const byReferrer = entryOf(this.#known, uri, () => new Map());
        return entryOf(byReferrer, uri.startsWith("file:") ? undefined : from, () => load(uri, from));
      },
    };
  }

  forget(uri: string): void {
    this.keepOnly((known) => known !== uri && this.#endsAt.get(known) !== uri);
  }

  keepOnly(isKept: (uri: string) => boolean): void {
    for (const uri of this.#known.keys()) {
      if (isKept(uri)) continue;
      this.#known.delete(uri);
      this.#endsAt.delete(uri);
    }
  }
}
