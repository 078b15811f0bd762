import createIgnore from "ignore";
import { inputProblem } from "../../diagnostic/index.js";
import { DATA_FORMATS } from "../../syntax/data/index.js";
import { childOf, code, listed, parentOf, relativePath } from "../../text/index.js";
import type { Association } from "../config/check-options.js";
import type { Host } from "../host.js";
import { schemaUriOf } from "./schema-uri.js";

const NAME = ".jsonschema-lint";

interface Line extends Association {
  matches(fileUri: string): boolean;
}

function readLines(host: Host, folder: string): Line[] {
  const lintFile = childOf(folder, NAME);
  if (host.kindAt(lintFile) !== "file") return [];
  const { text, fault } = host.readText(lintFile);
  if (fault) throw inputProblem(fault.message, { uri: lintFile }, fault.help);
  return text.split(/\r\n?|\n/).flatMap((content, index): Line[] => {
    // A backslash keeps a space in a name.
    const [glob, schema, named, extra] = content.replace(/(^|\s)#.*/, "").match(/(?:\\.|\S)+/g) ?? [];
    if (glob === undefined) return [];
    const place = { uri: lintFile, line: index + 1, column: 1 };
    if (schema === undefined || extra !== undefined)
      throw inputProblem("a line must be a glob, a schema and an optional format", place);
    const format = DATA_FORMATS.find((known) => known === named?.replace(/^yml$/, "yaml").replace(/^jsonc$/, "json"));
    if (named !== undefined && !format) {
      throw inputProblem(`${code(named)} is no format`, place, `use ${listed(DATA_FORMATS.map(code), "or")}`);
    }
    const rule = createIgnore({ ignorecase: false, allowRelativePaths: true }).add(glob);
    const uri = schemaUriOf(schema.replaceAll("\\ ", " "), host, folder);
    return [{ uri, source: NAME, format, matches: (fileUri) => rule.ignores(relativePath(folder, fileUri)) }];
  });
}

/** As with `.gitignore`, every file above counts, and the last line of the nearest file wins. */
export function lintFileLookup(host: Host): (fileUri: string) => Association | undefined {
  const known = new Map<string, Line[]>();
  function linesIn(folder: string): Line[] {
    const parent = parentOf(folder);
    if (!known.has(folder))
      known.set(folder, [...(parent === folder ? [] : linesIn(parent)), ...readLines(host, folder)]);
    return known.get(folder)!;
  }
  return (fileUri) => linesIn(parentOf(fileUri)).findLast((line) => line.matches(fileUri));
}
