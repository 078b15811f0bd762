// A schema as an instance of its metaschema.
import type { JsonValue } from "../../json/index.js";
import { Project, type SchemaDocument } from "../../schema/index.js";
import { SyntaxFault, type Parsed } from "../../syntax/index.js";
import type { Workspace } from "../workspace.js";

/** The file as the other commands read it. Only its splices and its guessed dialect need that. */
async function documentOf(uri: string, value: JsonValue, workspace: Workspace): Promise<SchemaDocument> {
  const project = new Project(workspace.loader);
  const document = project.add({ uri, value, defaultDialect: workspace.defaultDialectOf(uri) });
  if (document.splices.size > 0) await project.link();
  return document;
}

/** The draft that a schema is read in, if its `$schema` names no version. */
export async function draftMeantBy(
  declared: string,
  uri: string,
  value: JsonValue,
  workspace: Workspace,
): Promise<string | undefined> {
  if (!declared.includes("//json-schema.org/schema")) return undefined;
  const document = await documentOf(uri, value, workspace);
  return document.namesNoVersion(declared) ? (document.defaultDialect ?? document.root.dialect.uri) : undefined;
}

/** Under `inlineRefs`, the metaschema judges what a bundler would make of the file. */
export async function withSplices(
  uri: string,
  parsed: Parsed | SyntaxFault,
  workspace: Workspace,
): Promise<Parsed | SyntaxFault> {
  if (parsed instanceof SyntaxFault || !workspace.loader.inlinesRefs(uri)) return parsed;
  const value = (await documentOf(uri, parsed.value, workspace)).splicedValue;
  return { text: parsed.text, value, locate: (path) => parsed.locate(path) };
}
