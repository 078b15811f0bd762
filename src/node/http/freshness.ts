// What RFC 9111 lets a private cache do with an answer.
import { isSuccess, type Answer, type RequestHeaders } from "./request.js";
import { msUntil } from "./retry.js";

/** For an answer that says nothing of its lifetime, and offers no cheap way to ask. */
const DEFAULT_LIFETIME_MS = 10 * 60_000;

const says = ({ headers }: Answer, directive: string): boolean =>
  (headers["cache-control"] ?? "").split(",").some((part) => part.trim().toLowerCase() === directive);

export const isRedirect = (status: number): boolean => [301, 302, 303, 307, 308].includes(status);

export function mayStore(answer: Answer): boolean {
  return (answer.status === 200 || isRedirect(answer.status)) && !says(answer, "no-store");
}

export function mayUseStale(answer: Answer): boolean {
  return !says(answer, "no-cache") && !says(answer, "must-revalidate");
}

/** The headers that ask whether an answer still holds. */
export function conditionsOf({ status, headers: { etag, "last-modified": modified } }: Answer): RequestHeaders {
  if (!isSuccess(status)) return {};
  return { ...(etag && { "if-none-match": etag }), ...(modified && { "if-modified-since": modified }) };
}

/** How long after its arrival an answer may be used without asking. */
export function lifetimeMs(answer: Answer): number {
  const { status, headers } = answer;
  if (says(answer, "no-cache") || headers.vary?.includes("*")) return 0;
  const maxAge = /(?:^|,)\s*max-age="?(\d+)/i.exec(headers["cache-control"] ?? "")?.[1];
  if (maxAge !== undefined) return (Number(maxAge) - (Number(headers.age) || 0)) * 1000;
  if (headers.expires !== undefined) return msUntil(headers.expires, headers) || 0;
  const isLasting = [200, 301, 308].includes(status) && Object.keys(conditionsOf(answer)).length === 0;
  return isLasting ? DEFAULT_LIFETIME_MS : 0;
}
