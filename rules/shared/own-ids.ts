import { closest, folderOf, lastSegment, type FileFacts, type Reference } from "../../src/rule/kit.js";

/** Many projects publish there, so an id at one of these says nothing about its neighbours. */
export const isSharedSite = (uri: string): boolean =>
  /^https?:\/\/([\w-]+\.)*(schemastore|json-schema)\.org\//.test(uri);

const withoutDigits = (uri: string): string => uri.replace(/\d+/g, "");

/**
 * Whether a reference that leads to no file falls among the project's own ids, and so won't be found online either.
 * It answers with the id that is spelt most like it, if one is close.
 */
export function amongOwnIds({ uri, from }: Reference, file: FileFacts): { meant: string | undefined } | undefined {
  if (isSharedSite(uri)) return undefined;
  const [folder, name] = [folderOf(uri), lastSegment(uri)];
  const others = file.ownIds().filter((id) => id !== from.document.root.resource.uri);
  const siblings = others.filter((id) => folderOf(id) === folder);
  if (siblings.length > 0) {
    const near = closest(name, siblings.map(lastSegment));
    return { meant: near && folder + near };
  }
  // A slip in a folder's name. Another version's folder may well exist only online.
  const parent = folderOf(folder.slice(0, -1));
  const cousins = others
    .filter((id) => lastSegment(id) === name && withoutDigits(id) !== withoutDigits(uri))
    .map((id) => folderOf(id).slice(0, -1))
    .filter((other) => folderOf(other) === parent && !parent.endsWith("//"));
  const near = closest(lastSegment(folder.slice(0, -1)), cousins.map(lastSegment));
  return near === undefined ? undefined : { meant: `${parent}${near}/${name}` };
}
