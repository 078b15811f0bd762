import { setTimeout as sleep } from "node:timers/promises";
import { FetchFailure, statusText, type Answer } from "./answer.js";

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 30_000;

const isPassing = (status: number): boolean => [408, 425, 429].includes(status) || status >= 500;

/** An HTTP date in any of its three forms, or NaN. */
export function timeOf(date = ""): number {
  // `Date.parse` would take "0" or "1.5" for a date, and one without a zone for local time.
  if (!/^[a-z]{3}.* \d\d:\d\d:\d\d /i.test(date)) return NaN;
  return Date.parse(date.endsWith("GMT") ? date : `${date} GMT`);
}

/** From an answer's making to an HTTP date, by the server's own clock if it tells it. */
export function msUntil(date: string, headers: Answer["headers"], arrival = Date.now()): number {
  return timeOf(date) - (timeOf(headers.date) || arrival);
}

/** How long `Retry-After` asks to wait: nothing, if it is missing or unreadable. */
export function askedWaitMs(headers: Answer["headers"]): number {
  const asked = headers["retry-after"] ?? "";
  return /^\d+$/.test(asked) ? Number(asked) * 1000 : Math.max(0, msUntil(asked, headers) || 0);
}

/** Tries again after a passing failure, `retries` times at most, and never sooner than the server asks. */
export async function withRetries(
  attempt: () => Promise<Answer>,
  retries: number,
  log: (line: string) => void,
): Promise<Answer> {
  for (let tries = 1; ; tries++) {
    let cause: string;
    let asked = 0;
    try {
      const answer = await attempt();
      if (!isPassing(answer.status)) return answer;
      cause = `the server answered ${statusText(answer.status)}`;
      asked = askedWaitMs(answer.headers);
    } catch (error) {
      if (!(error instanceof FetchFailure) || error.kind !== "glitch") throw error;
      cause = error.message;
    }
    if (tries > retries) throw new FetchFailure(tries > 1 ? `${cause} (tried ${tries} times)` : cause, "outage");
    if (asked > LONGEST_WAIT_MS) {
      const waits = `${Math.ceil(asked / 1000)} s, longer than the limit of ${LONGEST_WAIT_MS / 1000} s`;
      throw new FetchFailure(`${cause} and asks to wait ${waits}`, "outage");
    }
    const wait = Math.max(asked, Math.min(FIRST_WAIT_MS * 2 ** (tries - 1), LONGEST_WAIT_MS));
    log(`${cause}; trying again in ${wait / 1000} s`);
    await sleep(wait);
  }
}
