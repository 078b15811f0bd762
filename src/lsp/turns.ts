import { setImmediate } from "node:timers/promises";

/** Runs tasks one at a time, in the order in which they came. So a request sees the texts that it was sent for. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take<T>(task: () => T | Promise<T>): Promise<T> {
    // Work never waits for input, so without this pause a cancellation or a newer change couldn't be heard.
    const turn = this.#last.then(() => setImmediate()).then(task);
    this.#last = turn.catch(() => {}).then(() => {});
    return turn;
  }
}
