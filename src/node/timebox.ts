import vm from "node:vm";
import type { Timebox } from "../regex/matcher.js";

let sandbox: { context: vm.Context; script: vm.Script } | undefined;

/** A script's timeout is the only thing in Node that interrupts a regular expression. */
export const timebox: Timebox = <T>(ms: number, work: () => T) => {
  sandbox ??= { context: vm.createContext({}), script: new vm.Script("work()") };
  sandbox.context.work = work;
  try {
    return { value: sandbox.script.runInContext(sandbox.context, { timeout: ms }) as T };
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    sandbox.context.work = undefined;
  }
};
