import type { DefinitionParams, Location, LocationLink } from "vscode-languageserver-protocol";
import { definitionAt } from "../../workspace/editor/navigation.js";
import type { Editor } from "../editor.js";

export async function definition(
  params: DefinitionParams,
  { client, documents, session }: Editor,
): Promise<Location[] | LocationLink[] | undefined> {
  const { uri, offset, positions } = documents.placeOf(params);
  const { origin, passage } = (await definitionAt(uri, offset, await session.stateOf(uri))) ?? {};
  if (!origin || !passage) return undefined;
  const location = documents.locationOf(passage);
  if (!client.capabilities.textDocument?.definition?.linkSupport) return [location];
  const link = {
    originSelectionRange: positions.rangeOf(origin),
    targetUri: location.uri,
    targetRange: documents.locationOf({ ...passage, span: passage.whole }).range,
    targetSelectionRange: location.range,
  };
  return [link];
}
