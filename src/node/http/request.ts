import http from "node:http";
import https from "node:https";
import type { Transform } from "node:stream";
import zlib from "node:zlib";

/** By name, in lower case. */
export type RequestHeaders = Readonly<Record<string, string>>;

export interface Answer {
  status: number;
  headers: http.IncomingHttpHeaders;
  /** Decompressed. Only that of a success is read. */
  body: Uint8Array;
}

/** Why there is no document, in words that quote no header. */
export class FetchFailure extends Error {
  constructor(
    reason: string,
    /** `outage`: the server may be back later. `glitch`: it may be back at once. */
    readonly kind: "final" | "outage" | "glitch" = "final",
  ) {
    super(reason);
  }
}

export interface RequestLimits {
  /** For connecting, the headers and the body together. */
  timeoutMs: number;
  maxBytes: number;
}

const DECODERS = new Map<string, () => Transform>([
  ["gzip", zlib.createGunzip],
  ["x-gzip", zlib.createGunzip],
  ["deflate", zlib.createInflate],
  ["br", zlib.createBrotliDecompress],
]);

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

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;

/** The server's own reason phrase is left out: it could repeat a header. */
export const statusText = (status: number): string => `${status} ${http.STATUS_CODES[status] ?? ""}`.trim();

export function tooLarge(maxBytes: number): FetchFailure {
  const size = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new FetchFailure(`the response is larger than the limit of ${size}`);
}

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
  const encoding = response.headers["content-encoding"]?.trim().toLowerCase() || "identity";
  const decoder = DECODERS.get(encoding);
  if (!decoder && encoding !== "identity") throw new FetchFailure("the response has an unknown `Content-Encoding`");
  const sent = await collect(response, maxBytes);
  return decoder ? collect(decoder().end(sent), maxBytes) : sent;
}

/** One GET, which follows no redirect. Throws a `FetchFailure` if no whole answer comes. */
export async function request(url: URL, headers: RequestHeaders, limits: RequestLimits): Promise<Answer> {
  const signal = AbortSignal.timeout(limits.timeoutMs);
  let response: http.IncomingMessage | undefined;
  try {
    response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const outgoing = (url.protocol === "https:" ? https : http).get(url, { headers, signal }, resolve);
      // After `101 Switching Protocols`, Node reports neither a response nor an error.
      outgoing.on("error", reject).on("close", () => reject(new FetchFailure("the response is not valid HTTP")));
    });
    const status = response.statusCode!;
    const body = isSuccess(status) ? await bodyOf(response, limits.maxBytes) : new Uint8Array();
    return { status, headers: response.headers, body };
  } catch (error) {
    if (signal.aborted) throw new FetchFailure(`the request timed out after ${limits.timeoutMs / 1000} s`, "outage");
    throw failureOf(error);
  } finally {
    // A body that has arrived is drained, which keeps the connection for the next request.
    if (response?.complete) response.resume();
    else response?.destroy();
  }
}
