import type { Timebox } from "../regex/matcher.js";
import { testStepwise } from "../regex/stepwise.js";

/**
 * What `#timebox` is outside Node, where nothing can interrupt running code. Validation counts its steps anyway,
 * so only patterns need another guard.
 */
export const timebox: Timebox = Object.assign(<T>(_ms: number, work: () => T) => ({ value: work() }), {
  test: testStepwise,
});
