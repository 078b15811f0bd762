import { LIMITS } from "../../../json/index.js";
import type { SyntaxFault } from "../../source.js";
import type { DataDocument } from "../document.js";
import { tooLarge } from "../size.js";
import { parseTomlTree } from "./tree.js";

/** The tree of a TOML text takes over 200 times its memory. */
const LONGEST_TREE = 256 * 1024;

export async function parseToml(text: string): Promise<DataDocument | SyntaxFault> {
  if (text.length <= LONGEST_TREE) return parseTomlTree(text);
  if (text.length > LIMITS.tomlBytes)
    return tooLarge("this TOML file", LIMITS.tomlBytes, "split it into several files");
  return (await import("./large.js")).parseLargeToml(text);
}
