import type { Syntax } from "../source.js";
import { formatJson } from "./format.js";
import { parseJson } from "./source.js";

/** JSON, and JSON with comments and trailing commas. */
export const jsonSyntax: Syntax = { parse: parseJson, format: formatJson };
