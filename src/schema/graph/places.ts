import { folderOf, isAbsoluteUri, isRemoteUri, lastSegment, resolveUri } from "../../text/index.js";

export interface Place {
  uri: string;
  /** It is a guess, which counts only if the file's own id is the wanted URI. */
  needsId: boolean;
}

/** As much of a document as says where it is, and where it will be published. */
interface Referrer {
  uri: string;
  root: { resource: { uri: string } };
}

/** Where to look for the document that `from` calls `address`, and whose absolute URI is `uri`. */
export function placesFor(uri: string, address: string, from: Referrer | undefined): Place[] {
  const itself = { uri, needsId: false };
  if (!from) return [itself];
  // A remote schema never reaches a local file.
  if (isRemoteUri(from.uri)) return isRemoteUri(uri) ? [itself] : [];
  const places: Place[] = uri.startsWith("file:") ? [itself] : [];
  const withEndings = (place: string, needsId: boolean): Place[] =>
    ["", ".json", ".schema.json", ".yaml"].map((ending) => ({ uri: place + ending, needsId }));

  // A published id says where the file will be. Its neighbours are still beside it on disk.
  if (!isAbsoluteUri(address)) {
    const beside = resolveUri(address, from.uri);
    places.push({ uri: beside, needsId: false }, ...withEndings(beside, !isRemoteUri(uri)).slice(1));
  }
  let [published, local] = [folderOf(from.root.resource.uri), folderOf(from.uri)];
  while (isRemoteUri(published) && !uri.startsWith(published) && published !== resolveUri("..", published)) {
    [published, local] = [resolveUri("..", published), resolveUri("..", local)];
  }
  if (isRemoteUri(published) && uri.startsWith(published)) {
    places.push(...withEndings(local + uri.slice(published.length), true));
  }
  if (lastSegment(uri) && !uri.includes("?")) places.push(...withEndings(folderOf(from.uri) + lastSegment(uri), true));
  return uri.startsWith("file:") ? places : [...places, itself];
}
