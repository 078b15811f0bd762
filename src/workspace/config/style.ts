import { entryOf } from "../../collections/maps.js";
import type { FormatOptions } from "../../engine/index.js";
import type { PrettierStyle } from "../../syntax/source.js";
import { childOf, nearestAbove, parentOf } from "../../text/index.js";
import { gitignoredBy, layerOf, type Gitignores } from "../discovery/gitignore.js";
import type { Workspace } from "../workspace.js";

/** What the user says about formatting, which wins over the project's Prettier. */
export interface StyleChoice {
  indentation?: number | undefined;
  keepOrdering: boolean;
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

async function prettierOptionsOf(uri: string, { host, options }: Workspace): Promise<Record<string, unknown>> {
  try {
    return await host.prettierOptionsOf!(uri, options.plugins !== false);
  } catch (error) {
    const cause = String((error as Error).message).split("\n")[0];
    host.log.warn(`Prettier's configuration can't be read: ${cause}`, "its defaults apply");
    return {};
  }
}

export function styleOf({ indentation = 2, keepOrdering }: StyleChoice): FormatOptions {
  return { indentation, keepOrdering };
}

const oneOf = <T extends string>(value: unknown, ...choices: T[]): T | undefined =>
  choices.find((choice) => choice === value);

/** With `quoteProps: "preserve"`, the parser `json5` writes JSONC. Without it, it writes what is no JSON. */
function jsonParserOf(uri: string, { parser, quoteProps }: Record<string, unknown>): PrettierStyle["parser"] {
  if (parser === "json5" && quoteProps === "preserve") return "jsonc";
  return oneOf(parser, "json", "jsonc", "json-stringify") ?? (/\.jsonc$/i.test(uri) ? "jsonc" : "json");
}

/** Whether a folder shows that the project runs Prettier, which needs no configuration. Nothing to ask the one above. */
function runsPrettierIn(folder: string, { host }: Workspace): boolean | undefined {
  const has = (name: string): boolean => host.kindAt(childOf(folder, name)) !== undefined;
  const says = (name: string, sign: RegExp): boolean =>
    has(name) && sign.test(host.readText(childOf(folder, name)).text);
  if (has(".prettierignore") || says("package.json", /"prettier"\s*:/)) return true;
  return says(".pre-commit-config.yaml", /\bid:\s*prettier\b/) || (has(".git") ? false : undefined);
}

/** A file's style follows the project's Prettier, so that the two never undo each other. */
async function styleFor(
  uri: string,
  choice: StyleChoice,
  workspace: Workspace,
  runsPrettier: boolean,
): Promise<FormatOptions> {
  const { host } = workspace;
  const style = styleOf(choice);
  if (!host.prettierOptionsOf || !host.isLocal(uri)) return style;
  const options = await prettierOptionsOf(uri, workspace);
  const { tabWidth, useTabs, printWidth, singleQuote, bracketSpacing, proseWrap, objectWrap, trailingComma } = options;
  const isChosen = choice.indentation !== undefined;
  return {
    keepOrdering: style.keepOrdering,
    indentation: !isChosen && isCount(tabWidth) && tabWidth <= 16 ? tabWidth : style.indentation,
    prettier: {
      useTabs: !isChosen && useTabs === true,
      printWidth: isCount(printWidth) || printWidth === Infinity ? printWidth : 80,
      singleQuote: singleQuote === true,
      bracketSpacing: bracketSpacing !== false,
      proseWrap: oneOf(proseWrap, "always", "never") ?? "preserve",
      objectWrap: oneOf(objectWrap, "preserve", "collapse") ?? (runsPrettier ? "preserve" : undefined),
      trailingComma: trailingComma === "es5" ? "all" : oneOf(trailingComma, "all", "none"),
      parser: jsonParserOf(uri, options),
    },
  };
}

/** Answers with each file's style, or with nothing for a file that a `.prettierignore` keeps from being formatted. */
export function styleFinder(
  choice: StyleChoice,
  workspace: Workspace,
): (uri: string) => Promise<FormatOptions | undefined> {
  const { host, log } = workspace;
  const ignoreFiles = new Map<string, Gitignores>();
  const ignoreFilesAround = (folder: string): Gitignores =>
    entryOf(ignoreFiles, folder, () => {
      const isTop = parentOf(folder) === folder || host.kindAt(childOf(folder, ".git"));
      return [...layerOf(host, folder, ".prettierignore"), ...(isTop ? [] : ignoreFilesAround(parentOf(folder)))];
    });
  const runsPrettier = nearestAbove((folder) => runsPrettierIn(folder, workspace));
  return async (uri) => {
    const ignoreFile = host.isLocal(uri) && gitignoredBy(ignoreFilesAround(parentOf(uri)), uri, false);
    if (!ignoreFile) return styleFor(uri, choice, workspace, host.isLocal(uri) && runsPrettier(parentOf(uri)) === true);
    log.verbose(`not formatting ${workspace.nameOf(uri)}: ${workspace.nameOf(ignoreFile)} names it`);
    return undefined;
  };
}
