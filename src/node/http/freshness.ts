// What RFC 9111 lets a private cache do with an answer.
import { isSuccess, type Answer, type RequestHeaders } from "./answer.js";
import type { Entry } from "./cache.js";
import { msUntil, timeOf } from "./retry.js";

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

/** How long after its making an answer may be used without asking (section 4.2.1). */
function lifetimeMs(entry: Entry): number {
  const { status, headers, time } = entry;
  if (says(entry, "no-cache") || headers.vary?.includes("*")) return 0;
  const maxAge = /(?:^|,)\s*max-age=("?)([^,]*?)\1\s*(?:,|$)/i.exec(headers["cache-control"] ?? "")?.[2];
  if (maxAge !== undefined) return /^\d+$/.test(maxAge) ? Number(maxAge) * 1000 : 0;
  if (headers.expires !== undefined) return msUntil(headers.expires, headers, time) || 0;
  const isLasting = [200, 301, 308].includes(status) && Object.keys(conditionsOf(entry)).length === 0;
  return isLasting ? DEFAULT_LIFETIME_MS : 0;
}

/** How old an answer was when it arrived, by `Age` or by `Date`, whichever says more (sections 4.2.3 and 5.1). */
function initialAgeMs({ headers, time }: Entry): number {
  const age = /^\s*(\d+)\s*(?:,|$)/.exec(headers.age ?? "")?.[1] ?? 0;
  return Math.max(Number(age) * 1000, time - timeOf(headers.date) || 0);
}

export function isFresh(entry: Entry, now = Date.now()): boolean {
  return now >= entry.time && initialAgeMs(entry) + now - entry.time < lifetimeMs(entry);
}
