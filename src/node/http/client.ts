import { Cache } from "./cache.js";
import { FetchFailure, statusText, tooLarge, type Answer, type RequestHeaders } from "./answer.js";
import { conditionsOf, isFresh, mayStore, mayUseStale } from "./freshness.js";
import { request, type RequestOptions } from "./request.js";
import { withRetries } from "./retry.js";

export interface ClientOptions extends RequestOptions {
  retries: number;
  /** Without it, nothing is cached. */
  cacheFolder: string | undefined;
  userAgent: string;
  log: (line: string) => void;
  warn: (message: string) => void;
}

const ACCEPT = "application/schema+json, application/json;q=0.9, application/yaml;q=0.8, */*;q=0.1";
/** A server that is down must not cost a timeout for each of its documents. */
const MOST_OUTAGES_IN_A_ROW = 5;

/** A query may hold a token. */
export const shown = (url: URL): string => `${url.origin}${url.pathname}${url.search && "?…"}`;

/** With the user's headers in it, an answer to them never serves a request without them. */
const keyOf = (url: URL, headers: RequestHeaders): string =>
  JSON.stringify([url.href, Object.entries(headers).sort(([a], [b]) => (a < b ? -1 : 1))]);

/** Gets one URL's answer, once a run: from the cache, or from the server with retries. It follows no redirect. */
export class Client {
  readonly #cache: Cache | undefined;
  readonly #answers = new Map<string, Promise<Answer>>();
  readonly #outages = new Map<string, { count: number; cause: string }>();

  constructor(readonly options: ClientOptions) {
    this.#cache = options.cacheFolder === undefined ? undefined : new Cache(options.cacheFolder, options.warn);
  }

  get(url: URL, headers: RequestHeaders): Promise<Answer> {
    const key = keyOf(url, headers);
    if (!this.#answers.has(key)) this.#answers.set(key, this.#get(url, headers, key));
    return this.#answers.get(key)!;
  }

  /** Keeps an answer that was of no use, such as a login page, from the next run. */
  forget(url: URL, headers: RequestHeaders): void {
    this.#cache?.delete(keyOf(url, headers));
  }

  async #get(url: URL, headers: RequestHeaders, key: string): Promise<Answer> {
    const { log, warn, maxBytes } = this.options;
    const cached = this.#cache?.get(key);
    if (cached && isFresh(cached)) {
      log(`${shown(url)}: taken from the cache`);
      if (cached.body.length > maxBytes) throw tooLarge(maxBytes);
      return cached;
    }
    const stale = cached && cached.body.length <= maxBytes ? cached : undefined;
    let answer: Answer;
    try {
      answer = await this.#ask(url, { ...(stale && conditionsOf(stale)), ...headers });
    } catch (error) {
      if (!(error instanceof FetchFailure && error.kind === "outage" && stale && mayUseStale(stale))) throw error;
      warn(`using the copy of ${shown(url)} cached at ${new Date(stale.time).toISOString()}: ${error.message}`);
      return stale;
    }
    log(`${shown(url)}: ${statusText(answer.status)}`);
    if (stale && answer.status === 304) {
      answer = { ...stale, headers: { ...stale.headers, age: undefined, date: undefined, ...answer.headers } };
    }
    if (mayStore(answer)) this.#cache?.set(key, answer);
    else if (cached) this.#cache?.delete(key);
    return answer;
  }

  async #ask(url: URL, headers: RequestHeaders): Promise<Answer> {
    const { retries, userAgent, log } = this.options;
    const { count = 0, cause } = this.#outages.get(url.origin) ?? {};
    if (count >= MOST_OUTAGES_IN_A_ROW) {
      throw new FetchFailure(`not tried after ${count} failures in a row at ${url.host}: ${cause}`, "outage");
    }
    const all = { accept: ACCEPT, "accept-encoding": "gzip, br", "user-agent": userAgent, ...headers };
    try {
      const attempt = (): Promise<Answer> => request(url, all, this.options);
      const answer = await withRetries(attempt, retries, (line) => log(`${shown(url)}: ${line}`));
      this.#outages.delete(url.origin);
      return answer;
    } catch (error) {
      if (error instanceof FetchFailure && error.kind === "outage") {
        this.#outages.set(url.origin, { count: count + 1, cause: error.message });
      }
      throw error;
    }
  }
}
