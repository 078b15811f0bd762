import http from "node:http";
import https from "node:https";
import type { Transform } from "node:stream";
import zlib from "node:zlib";
import { FetchFailure, isSuccess, statusText, tooLarge, type Answer, type RequestHeaders } from "./answer.js";
import { askProxy, proxyFor, tunnelTo, type Environment } from "./proxy.js";

export interface RequestOptions {
  /** It may name proxies. */
  env: Environment;
  /** For connecting, the headers and the body together. */
  timeoutMs: number;
  maxBytes: number;
}

const DECODERS = new Map<string, (bytes: Uint8Array) => Transform>([
  ["gzip", () => zlib.createGunzip()],
  ["x-gzip", () => zlib.createGunzip()],
  // Some servers leave out the zlib wrapper (RFC 9110, section 8.4.1.2).
  ["deflate", ([first = 0]) => ((first & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw())],
  ["br", () => zlib.createBrotliDecompress()],
]);
const MOST_CODINGS = 4;

const CAUSES: Readonly<Record<string, [string, FetchFailure["kind"]]>> = {
  ECONNREFUSED: ["the connection was refused", "outage"],
  ENOTFOUND: ["the host's name is unknown", "outage"],
  ENETUNREACH: ["the network is unreachable", "outage"],
  EHOSTUNREACH: ["the host is unreachable", "outage"],
  ETIMEDOUT: ["the connection timed out", "outage"],
  EAI_AGAIN: ["the host's name can't be looked up", "glitch"],
  ECONNRESET: ["the connection closed before the response was complete", "glitch"],
  EPIPE: ["the connection closed before the request was sent", "glitch"],
  EPROTO: ["the TLS handshake failed", "final"],
};

function failureOf(error: unknown): FetchFailure {
  if (error instanceof FetchFailure) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (CAUSES[code]) return new FetchFailure(...CAUSES[code]);
  if (code.startsWith("HPE_")) return new FetchFailure("the response is not valid HTTP");
  if (/^(Z_|ERR__ERROR_)/.test(code)) return new FetchFailure("the response can't be decompressed");
  if (/CERT|SIGNATURE/.test(code)) return new FetchFailure(`the server's certificate is not trusted: ${message}`);
  return new FetchFailure(`the request failed: ${code || message}`);
}

async function collect(source: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    if ((size += chunk.length) > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function bodyOf(response: http.IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  if (Number(response.headers["content-length"]) > maxBytes) throw tooLarge(maxBytes);
  const codings = (response.headers["content-encoding"]?.toLowerCase().match(/[^\s,]+/g) ?? []).filter(
    (coding) => coding !== "identity",
  );
  if (!codings.every((coding) => DECODERS.has(coding)))
    throw new FetchFailure("the response has an unknown `Content-Encoding`");
  if (codings.length > MOST_CODINGS)
    throw new FetchFailure(`the response is compressed more than ${MOST_CODINGS} times`);
  let body = await collect(response, maxBytes);
  // They are listed in the order in which they were applied.
  for (const coding of codings.toReversed()) body = await collect(DECODERS.get(coding)!(body).end(body), maxBytes);
  return body;
}

async function send(
  url: URL,
  headers: RequestHeaders,
  proxy: URL | undefined,
  signal: AbortSignal,
): Promise<http.IncomingMessage> {
  const isSecure = url.protocol === "https:";
  const tunnel = proxy && isSecure ? await tunnelTo(url, proxy, signal) : undefined;
  const options = { headers: proxy ? { host: url.host, ...headers } : headers, signal };
  return new Promise((resolve, reject) => {
    const outgoing =
      proxy && !isSecure
        ? askProxy(proxy, { ...options, path: url.href })
        : (isSecure ? https : http).get(url, { ...options, ...(tunnel && { createConnection: () => tunnel }) });
    outgoing.on("response", resolve).on("error", reject);
    // After `101 Switching Protocols`, Node reports neither a response nor an error.
    outgoing.on("close", () => reject(new FetchFailure("the response is not valid HTTP")));
  });
}

/** One GET, which follows no redirect. Throws a `FetchFailure` if no whole answer comes. */
export async function request(url: URL, headers: RequestHeaders, options: RequestOptions): Promise<Answer> {
  const proxy = proxyFor(url, options.env);
  const signal = AbortSignal.timeout(options.timeoutMs);
  let response: http.IncomingMessage | undefined;
  try {
    response = await send(url, headers, proxy, signal);
    const status = response.statusCode!;
    if (proxy && status === 407) throw new FetchFailure(`the proxy answered ${statusText(status)}`);
    const body = isSuccess(status) ? await bodyOf(response, options.maxBytes) : new Uint8Array();
    return { status, headers: response.headers, body };
  } catch (error) {
    if (signal.aborted) throw new FetchFailure(`the request timed out after ${options.timeoutMs / 1000} s`, "outage");
    const failure = failureOf(error);
    throw proxy ? new FetchFailure(`${failure.message} (through the proxy at ${proxy.host})`, failure.kind) : failure;
  } finally {
    // A body that has arrived is drained, which keeps the connection for the next request.
    if (response?.complete) response.resume();
    else response?.destroy();
  }
}
