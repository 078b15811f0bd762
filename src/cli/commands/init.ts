import fs from "node:fs";
import path from "node:path";
import { isObject } from "../../json/index.js";
import { ancestorsOf, isWithin, relativePath } from "../../node/paths.js";
import { reasonOf, statOf } from "../../node/read.js";
import { storeFinder } from "../../node/store.js";
import { dialectOfUri } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { counted } from "../../text/index.js";
import { defineCommand } from "../command.js";
import { CONFIGURATION_NAME, type Options } from "../config/configuration.js";
import { findSchemas, type SchemaFile } from "../discovery/schemas.js";
import { EXIT, inputError, usageError } from "../errors.js";
import { COMMON_FLAGS } from "../flags.js";
import { Workspace } from "../workspace.js";

const INSTALLED_SCHEMA = "node_modules/jsonschema-tidy/jsonschema.schema.json";

function dotted(folder: string, file: string): string {
  const relative = relativePath(folder, file);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/** The deepest folder that holds all the schemas. */
function commonFolder(files: readonly SchemaFile[]): string | undefined {
  const paths = files.map((file) => file.path!);
  return (
    paths[0] && [...ancestorsOf(path.dirname(paths[0]))].find((folder) => paths.every((file) => isWithin(folder, file)))
  );
}

/** The dialect that most schemas declare, if others declare none. */
function usualDialect(files: readonly SchemaFile[]): string | undefined {
  const roots = files.flatMap(({ parsed }) =>
    parsed instanceof SyntaxFault || !isObject(parsed.value) ? [] : [parsed.value],
  );
  if (roots.every((root) => root.$schema !== undefined)) return undefined;
  const counts = new Map<string, number>();
  for (const { $schema } of roots) {
    const uri = typeof $schema === "string" ? dialectOfUri($schema)?.uri : undefined;
    if (uri) counts.set(uri, (counts.get(uri) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function optionsFor(files: readonly SchemaFile[], { cwd, args }: Workspace): Options & { $schema?: string } {
  const installed = [...ancestorsOf(cwd)].map((folder) => path.join(folder, INSTALLED_SCHEMA)).find(statOf);
  const folder = commonFolder(files);
  const isStore = storeFinder(() => {})(folder ?? cwd) !== undefined;
  return {
    $schema: installed && dotted(cwd, installed),
    path: folder === undefined || folder === cwd ? undefined : dotted(cwd, folder),
    defaultDialect: args["default-dialect"] ?? usualDialect(files),
    extension: args.extension.length > 0 ? args.extension : undefined,
    ignore: args.ignore.length > 0 ? args.ignore : undefined,
    lint: { preset: isStore ? "schemastore" : "recommended" },
  };
}

export const command = defineCommand({
  operands: "[folders]",
  flags: COMMON_FLAGS,
  examples: [["--ignore vendor", "Write a jsonschema.json that skips a folder"]],

  async run(args, terminal) {
    if (args.inputs.includes("-")) throw usageError("`init` can't read standard input");
    const filePath = path.join(terminal.io.cwd, CONFIGURATION_NAME);
    const refusal = inputError("the file exists already", { filePath }, "edit it, or delete it and run `init` again");
    if (fs.lstatSync(filePath, { throwIfNoEntry: false })) throw refusal;
    const workspace = new Workspace(args, terminal);
    const files = await findSchemas(args.inputs.length > 0 ? args.inputs : ["."], workspace);
    const options = optionsFor(files, workspace);
    try {
      fs.writeFileSync(filePath, `${JSON.stringify(options, undefined, 2)}\n`, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") throw refusal;
      if (statOf(filePath)) fs.rmSync(filePath);
      throw inputError(`the file can't be written: ${reasonOf(error)}`, { filePath });
    }
    if (args.json) terminal.printJson({ path: filePath, schemas: files.length, configuration: options });
    else
      terminal.print([
        `Wrote ${CONFIGURATION_NAME} for ${counted(files.length, "schema")}. Next, run \`jsonschema lint\`.\n`,
      ]);
    return EXIT.clean;
  },
});
