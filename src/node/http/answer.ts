import http from "node:http";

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

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;

/** The server's own reason phrase is left out: it could repeat a header. */
export const statusText = (status: number): string => `${status} ${http.STATUS_CODES[status] ?? ""}`.trim();

export function tooLarge(maxBytes: number): FetchFailure {
  const size = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new FetchFailure(`the response is larger than the limit of ${size}`);
}
