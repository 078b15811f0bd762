import { isRecord } from "../options/index.js";

/** It may lie far past the end of the text, which is how some clients say "all". */
const isPosition = (value: unknown): boolean =>
  isRecord(value) && [value.line, value.character].every((count) => typeof count === "number" && count >= 0);

const SHAPES = {
  textDocument: (value: unknown) => isRecord(value) && typeof value.uri === "string",
  position: (value: unknown) => isPosition(value),
  range: (value: unknown) => isRecord(value) && isPosition(value.start) && isPosition(value.end),
  newName: (value: unknown) => typeof value === "string",
  title: (value: unknown) => typeof value === "string",
};

export type Parameter = keyof typeof SHAPES;

/** The first that is missing or has the wrong shape. */
export function faultyParameter(params: unknown, needed: readonly Parameter[]): Parameter | undefined {
  return needed.find((name) => !isRecord(params) || !SHAPES[name](params[name]));
}
