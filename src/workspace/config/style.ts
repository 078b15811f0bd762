import type { FormatOptions } from "../../engine/index.js";
import type { Host } from "../host.js";

/** What the user says about formatting, which wins over the project's Prettier. */
export interface StyleChoice {
  indentation?: number | undefined;
  keepOrdering: boolean;
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

async function prettierOptionsOf(uri: string, host: Host): Promise<Record<string, unknown>> {
  try {
    return await host.prettierOptionsOf!(uri);
  } catch (error) {
    const cause = String((error as Error).message).split("\n")[0];
    host.log.warn(`Prettier's configuration can't be read: ${cause}`, "its defaults apply");
    return {};
  }
}

export function styleOf({ indentation = 2, keepOrdering }: StyleChoice): FormatOptions {
  return { indentation, keepOrdering };
}

/** A file's style follows the project's Prettier, so that the two never undo each other. */
export async function styleFor(uri: string, choice: StyleChoice, host: Host): Promise<FormatOptions> {
  const style = styleOf(choice);
  if (!host.prettierOptionsOf || !host.isLocal(uri)) return style;
  const { tabWidth, useTabs, printWidth, singleQuote, bracketSpacing } = await prettierOptionsOf(uri, host);
  const isChosen = choice.indentation !== undefined;
  return {
    keepOrdering: style.keepOrdering,
    indentation: !isChosen && isCount(tabWidth) && tabWidth <= 16 ? tabWidth : style.indentation,
    prettier: {
      useTabs: !isChosen && useTabs === true,
      printWidth: isCount(printWidth) || printWidth === Infinity ? printWidth : 80,
      singleQuote: singleQuote === true,
      bracketSpacing: bracketSpacing !== false,
    },
  };
}
