// Signs that a project generates code from its schemas.
import { Project, type Subschema } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { code, fileNameOf } from "../../text/index.js";
import { findFiles } from "../discovery/files.js";
import type { SchemaFile } from "../discovery/schemas.js";
import { Workspace } from "../workspace.js";

const MANIFEST =
  /^(package\.json|deno\.jsonc?|pyproject\.toml|requirements.*\.txt|setup\.(py|cfg)|go\.mod|Cargo\.toml|pom\.xml|build\.gradle(\.kts)?|.*\.csproj|Makefile|[Jj]ustfile|Taskfile\.ya?ml|\.pre-commit-config\.yaml)$/;
const GENERATOR =
  /\b(quicktype|json-schema-to-(typescript|zod)|json2ts|datamodel-code-?gen(erator)?|go-jsonschema|typify|schemafy|jsonschema2pojo|NJsonSchema\.CodeGeneration|openapi-(generator|typescript)|oapi-codegen|modelina)\b/;
const GENERATOR_KEYWORD =
  /^(tsType|tsEnumNames|(existingJ|j)avaType|javaEnumNames|goJSONSchema|x-go-(type|name)|x-rust-type|x-enum-varnames|qt-.*)$/;

function generatorInManifest({ host, options }: Workspace): string | undefined {
  const workspace = new Workspace(host, { ...options, extensions: undefined });
  const alsoFinds = (uri: string): boolean => MANIFEST.test(fileNameOf(uri));
  for (const { uri } of findFiles(["."], workspace, { extensions: [], findsData: true, alsoFinds, onSkip() {} })) {
    const generator = GENERATOR.exec(host.readText(uri).text)?.[0];
    if (generator) return `${workspace.nameOf(uri)} names the code generator ${generator}`;
  }
  return undefined;
}

function subschemasOf({ uri, parsed }: SchemaFile, workspace: Workspace): readonly Subschema[] {
  if (parsed instanceof SyntaxFault) return [];
  const project = new Project({ timebox: workspace.host.timebox });
  return project.add({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) }).subschemas;
}

function habitInSchemas(files: readonly SchemaFile[], workspace: Workspace): string | undefined {
  let [enums, typedEnums] = [0, 0];
  for (const file of files) {
    for (const { schema } of subschemasOf(file, workspace)) {
      const keyword = Object.keys(schema).find((key) => GENERATOR_KEYWORD.test(key));
      if (keyword) return `${file.name} has ${code(keyword)}, a keyword of a code generator`;
      if (!Array.isArray(schema.enum)) continue;
      enums++;
      if (schema.type !== undefined) typedEnums++;
    }
  }
  if (2 * typedEnums <= enums) return undefined;
  return `Your schemas keep \`type\` beside \`enum\` (${typedEnums} of ${enums}), which code generators need`;
}

/** Why the project's schemas seem to feed a code generator, if they do. */
export function whyGenerated(files: readonly SchemaFile[], workspace: Workspace): string | undefined {
  return generatorInManifest(workspace) ?? habitInSchemas(files, workspace);
}
