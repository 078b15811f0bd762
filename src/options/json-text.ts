import { LIMITS, toPointer, type Step } from "../json/index.js";
import { code } from "../text/index.js";
import { OptionError, wrongValue } from "./shapes.js";

const hasToJson = (value: unknown): value is { toJSON(key: string): unknown } =>
  typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === "function";

/** Throws for the first part that `JSON.stringify` would turn into `null`, or throw on without saying where. */
function checkIsJson(root: unknown, name: string): void {
  const path: Step[] = [];
  const enclosing = new Set<unknown>();
  const fault = (what: string): OptionError => {
    const place = path.length > 0 ? ` at ${code(toPointer(path))}` : "";
    return new OptionError(`${code(name)} has ${what}${place}, which JSON can't hold`);
  };
  function visit(given: unknown): void {
    const value = hasToJson(given) ? given.toJSON(String(path.at(-1) ?? "")) : given;
    if (typeof value === "bigint") throw fault("a `bigint`");
    if (typeof value === "number" && !Number.isFinite(value)) throw fault(code(String(value)));
    if (typeof value !== "object" || value === null) return;
    if (enclosing.has(value)) throw fault("a cycle");
    if (path.length > LIMITS.nesting) throw new OptionError(`${code(name)} nests more than ${LIMITS.nesting} levels`);
    enclosing.add(value);
    for (const [key, member] of Object.entries(value)) {
      path.push(key);
      visit(member);
      path.pop();
    }
    enclosing.delete(value);
  }
  visit(root);
}

/** A value as `JSON.stringify` writes it. One that JSON can't hold is refused. */
export function jsonTextOf(value: unknown, name: string): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (error) {
    checkIsJson(value, name);
    throw error;
  }
  if (text === undefined) throw wrongValue(name, "a value that JSON can hold", value);
  if (text.includes("null")) checkIsJson(value, name);
  return text;
}
