import type { Location, ReferenceParams } from "vscode-languageserver-protocol";
import { referencesAt } from "../../workspace/editor/navigation.js";
import type { Editor } from "../editor.js";

export async function references(
  params: ReferenceParams,
  { documents, session }: Editor,
): Promise<Location[] | undefined> {
  const { uri, offset } = documents.placeOf(params);
  const found = await referencesAt(uri, offset, session);
  if (!found) return undefined;
  const declaration = params.context?.includeDeclaration && found.declaration ? [found.declaration] : [];
  return [...declaration, ...found.references].map((passage) => documents.locationOf(passage));
}
