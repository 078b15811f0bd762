import path from "node:path";
import { isObject } from "../json/index.js";
import { dataFormatOf, parseData } from "../syntax/data/index.js";
import { SyntaxFault } from "../syntax/index.js";
import { readText } from "./read.js";

/** A configuration that isn't an object of options is a script, or the name of a module that Prettier would import. */
async function isPlainData(file: string): Promise<boolean> {
  if (/\.[cm]?[jt]s$/.test(file)) return false;
  const name = path.basename(file);
  const { text } = readText(file);
  const format = dataFormatOf(name, text);
  const documents = format === "jsonl" ? [] : await parseData(text, format);
  if (documents instanceof SyntaxFault) return false;
  const [only, ...others] = documents;
  if (!only || only instanceof SyntaxFault || others.length > 0 || !isObject(only.value)) return false;
  return !name.startsWith("package.") || isObject(only.value.prettier);
}

/** See `Host.prettierOptionsOf`. */
export async function prettierOptionsOf(file: string, mayRunCode: boolean): Promise<Record<string, unknown>> {
  const { resolveConfig, resolveConfigFile } = await import("prettier");
  const configuration = await resolveConfigFile(file);
  if (configuration && !mayRunCode && !(await isPlainData(configuration))) {
    throw new Error(`${path.basename(configuration)} may run code, and plugins are switched off`);
  }
  const options = await resolveConfig(file, { editorconfig: true });
  // These defaults hold only where a configuration shows that the project runs Prettier itself.
  return { ...(configuration && { objectWrap: "preserve", trailingComma: "all" }), ...options };
}
