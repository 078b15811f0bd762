import path from "node:path";
import createIgnore from "ignore";
import { relativePath } from "../../node/paths.js";
import { readText, statOf } from "../../node/read.js";
import { DATA_FORMATS } from "../../syntax/data/index.js";
import { code, listed } from "../../text/index.js";
import { inputError } from "../errors.js";
import { schemaUriOf } from "../validation/validator.js";
import type { Association } from "./options.js";

const NAME = ".jsonschema-lint";

interface Line extends Association {
  matches(file: string): boolean;
}

function readLines(folder: string): Line[] {
  const filePath = path.join(folder, NAME);
  if (!statOf(filePath)?.isFile()) return [];
  const { text, fault } = readText(filePath);
  if (fault) throw inputError(fault.message, { filePath }, fault.help);
  return text.split(/\r\n?|\n/).flatMap((content, index): Line[] => {
    // A backslash keeps a space in a name.
    const [glob, schema, named, extra] = content.replace(/(^|\s)#.*/, "").match(/(?:\\.|\S)+/g) ?? [];
    if (glob === undefined) return [];
    const place = { filePath, line: index + 1, column: 1 };
    if (schema === undefined || extra !== undefined)
      throw inputError("a line must be a glob, a schema and an optional format", place);
    const format = DATA_FORMATS.find((known) => known === named?.replace(/^yml$/, "yaml").replace(/^jsonc$/, "json"));
    if (named !== undefined && !format) {
      throw inputError(`${code(named)} is no format`, place, `use ${listed(DATA_FORMATS.map(code), "or")}`);
    }
    const rule = createIgnore({ ignorecase: false, allowRelativePaths: true }).add(glob);
    const uri = schemaUriOf(schema.replaceAll("\\ ", " "), folder);
    return [{ uri, source: NAME, format, matches: (file) => rule.ignores(relativePath(folder, file)) }];
  });
}

/** As with `.gitignore`, every file above counts, and the last line of the nearest file wins. */
export function lintFileLookup(): (file: string) => Association | undefined {
  const known = new Map<string, Line[]>();
  function linesIn(folder: string): Line[] {
    const parent = path.dirname(folder);
    if (!known.has(folder)) known.set(folder, [...(parent === folder ? [] : linesIn(parent)), ...readLines(folder)]);
    return known.get(folder)!;
  }
  return (file) => linesIn(path.dirname(file)).findLast((line) => line.matches(file));
}
