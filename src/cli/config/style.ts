import type { FormatOptions } from "../../engine/index.js";
import type { Arguments } from "../arguments.js";
import { styleOf, type STYLE_FLAGS } from "../flags.js";
import type { Terminal } from "../terminal.js";

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

async function prettierOptionsOf(file: string, terminal: Terminal): Promise<Record<string, unknown>> {
  const { resolveConfig } = await import("prettier");
  try {
    return (await resolveConfig(file, { editorconfig: true })) ?? {};
  } catch (error) {
    const cause = String((error as Error).message).split("\n")[0];
    terminal.warn(`Prettier's configuration can't be read: ${cause}`, "its defaults apply");
    return {};
  }
}

/** A file's style follows the project's Prettier, so that the two never undo each other. The flags win. */
export async function styleFor(
  file: string | undefined,
  args: Arguments<typeof STYLE_FLAGS>,
  terminal: Terminal,
): Promise<FormatOptions> {
  const style = styleOf(args);
  if (file === undefined) return style;
  const { tabWidth, useTabs, printWidth, singleQuote, bracketSpacing } = await prettierOptionsOf(file, terminal);
  const hasFlag = args.indentation !== undefined;
  return {
    keepOrdering: style.keepOrdering,
    indentation: !hasFlag && isCount(tabWidth) && tabWidth <= 16 ? tabWidth : style.indentation,
    prettier: {
      useTabs: !hasFlag && useTabs === true,
      printWidth: isCount(printWidth) || printWidth === Infinity ? printWidth : 80,
      singleQuote: singleQuote === true,
      bracketSpacing: bracketSpacing !== false,
    },
  };
}
