import { isUtf8 } from "node:buffer";
import type { JsonValue } from "../../json/index.js";
import type { Source } from "../../syntax/index.js";
import { isRemoteUri } from "../../text/index.js";
import type { FetchSettings } from "../../workspace/host.js";
import { whyRefused, type HostRules } from "../../workspace/remote/hosts.js";
import { Client, shown, type ClientOptions } from "./client.js";
import { sourceOf } from "./document.js";
import { isRedirect } from "./freshness.js";
import { FetchFailure, isSuccess, statusText, type Answer, type RequestHeaders } from "./answer.js";
import { basicCredentials } from "./proxy.js";

export type FetcherOptions = ClientOptions & Omit<FetchSettings, "cache">;

type Fetched = { uri: string; value: JsonValue; source?: Source };

/** What a request inherits from the file, document or redirect that leads to it. */
interface Trail {
  rules: readonly HostRules[];
  /** The one origin that gets `headers`. A trail that leaves it drops them for good. */
  origin: string;
  headers: RequestHeaders;
}

const MOST_REDIRECTS = 10;
const MOST_BYTES_A_RUN = 128 * 2 ** 20;

const onTo = ({ origin }: URL, trail: Trail): Trail =>
  origin === trail.origin ? trail : { rules: trail.rules, origin, headers: {} };

/** Without what is no part of a document's address: credentials and the fragment. */
const bare = (url: URL): URL => new URL(url.origin + url.pathname + url.search);

function basicAuthorization(url: URL): RequestHeaders {
  const authorization = basicCredentials(url);
  return authorization ? { authorization } : {};
}

/** Node gives a header's bytes as Latin-1, and servers write addresses in UTF-8. */
function addressIn(header: string): string {
  const bytes = Buffer.from(header, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** With the fragment of `Location`, if that has one. */
export function redirectTarget(header: string | undefined, from: URL): URL {
  const location = header && addressIn(header);
  if (!location || !URL.canParse(location, from.href)) throw new FetchFailure("it redirects to no valid URL");
  const url = new URL(location, from);
  if (!isRemoteUri(url.href)) throw new FetchFailure(`it redirects to a \`${url.protocol}\` URL, which is refused`);
  if (from.protocol === "https:" && url.protocol === "http:") {
    throw new FetchFailure("it redirects from HTTPS to HTTP, which is refused");
  }
  return new URL(bare(url).href + url.hash);
}

/** The remote documents of a run. */
export class Fetcher {
  readonly #client: Client;
  readonly #asked = new Set<string>();
  readonly #sources = new Map<Answer, Promise<Source>>();
  /** By the URI of each document that arrived. */
  readonly #trails = new Map<string, Trail>();
  #bytes = 0;

  constructor(readonly options: FetcherOptions) {
    this.#client = new Client(options);
  }

  /** The document that `from` calls `uri`, under the URI that its redirects end at. */
  async load(uri: string, from: string | undefined): Promise<Fetched | { reason: string }> {
    if (!URL.canParse(uri)) return { reason: "it is no valid URL" };
    const url = new URL(uri);
    try {
      const trail = this.#trailTo(url, from);
      return await this.#follow(bare(url), { ...trail, headers: { ...basicAuthorization(url), ...trail.headers } });
    } catch (error) {
      if (error instanceof FetchFailure) return { reason: error.message };
      throw error;
    }
  }

  #trailTo(url: URL, from: string | undefined): Trail {
    const { headers, headerOrigins, hostRulesOf } = this.options;
    const isLocal = from === undefined || !isRemoteUri(from);
    const inherited = isLocal ? undefined : this.#trails.get(from);
    if (inherited) return onTo(url, inherited);
    const rules = hostRulesOf(isLocal ? from : undefined);
    return { rules, origin: url.origin, headers: isLocal && headerOrigins.length === 0 ? headers : {} };
  }

  async #follow(start: URL, first: Trail): Promise<Fetched> {
    const { headers, headerOrigins } = this.options;
    let [url, trail, fragment] = [start, first, ""];
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const sent = { ...trail.headers, ...(headerOrigins.includes(url.origin) && headers) };
      let answer: Answer;
      try {
        const refusal = whyRefused(url, trail.rules);
        if (refusal) throw new FetchFailure(refusal);
        this.#count(start);
        answer = await this.#client.get(url, sent);
        if (!isRedirect(answer.status)) {
          const source = await this.#sourceOf(answer, url, sent);
          if (!this.#trails.has(url.href)) this.#trails.set(url.href, trail);
          if (fragment === "") return { uri: url.href, value: source.value, source };
          // The address stands for a part of that document (RFC 9110, section 10.2.2).
          this.#trails.set(start.href, trail);
          return { uri: start.href, value: { $ref: url.href + fragment } };
        }
      } catch (error) {
        if (redirects === 0 || !(error instanceof FetchFailure)) throw error;
        throw new FetchFailure(`it redirects to ${shown(url)}, and ${error.message}`);
      }
      const target = redirectTarget(answer.headers.location, url);
      [url, fragment] = [bare(target), target.hash || fragment];
      trail = onTo(url, trail);
    }
    throw new FetchFailure(`it redirects more than ${MOST_REDIRECTS} times`);
  }

  #count({ href }: URL): void {
    const { maxDocuments } = this.options;
    if (this.#asked.has(href)) return;
    if (this.#asked.size >= maxDocuments) {
      throw new FetchFailure(`the run has reached its limit of ${maxDocuments} remote documents`);
    }
    if (this.#bytes >= MOST_BYTES_A_RUN) {
      throw new FetchFailure(`the run has reached its limit of ${MOST_BYTES_A_RUN / 2 ** 20} MiB of remote documents`);
    }
    this.#asked.add(href);
  }

  async #sourceOf(answer: Answer, url: URL, sent: RequestHeaders): Promise<Source> {
    if (!isSuccess(answer.status)) {
      const isWithheld = Object.keys(this.options.headers).some((name) => !Object.hasOwn(sent, name));
      const hint = isWithheld && [401, 403].includes(answer.status) ? ", and `--header` is not sent to its origin" : "";
      throw new FetchFailure(`the server answered ${statusText(answer.status)}${hint}`);
    }
    if (!this.#sources.has(answer)) {
      this.#bytes += answer.body.length;
      this.#sources.set(answer, sourceOf(answer, url));
    }
    try {
      return await this.#sources.get(answer)!;
    } catch (error) {
      this.#client.forget(url, sent);
      throw error;
    }
  }
}
