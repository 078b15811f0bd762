import { followTokens, isObject, parsePointer, toPointer } from "../../json/index.js";
import { closest, encodeFragment, splitFragment } from "../../text/index.js";
import type { SchemaDocument } from "./document.js";
import type { Reference } from "./reference.js";
import type { Resource } from "./subschema.js";

export interface DeadReference {
  reference: Reference;
  /** The document is the referrer's own, and lacks the pointer or anchor. */
  isLocal: boolean;
  /** A reference that is spelt much the same and resolves. */
  meant: string | undefined;
  /** False if the file has so many dead references that not all of their spellings were looked into. */
  wasSearched: boolean;
}

/** How many names may be compared for one file's suggestions. */
const MOST_COMPARISONS = 500_000;

const OTHER_CONTAINER = new Map([
  ["definitions", "$defs"],
  ["$defs", "definitions"],
]);

type Suggest = (word: string, names: () => string[]) => string | undefined;

function nearPointer({ root }: Resource, tokens: readonly string[], suggest: Suggest): string | undefined {
  const exists = (candidate: readonly string[]): boolean =>
    followTokens(root.value, candidate).path.length === candidate.length;
  if (exists(tokens)) return toPointer(tokens);
  const { path, value } = followTokens(root.value, tokens);
  const missing = tokens[path.length]!;
  const candidates = [
    tokens.map((token) => OTHER_CONTAINER.get(token) ?? token),
    ...[...OTHER_CONTAINER.keys()].map((container) => [container, ...tokens]),
  ];
  const found = candidates.find(exists);
  if (found) return toPointer(found);
  const name = isObject(value) ? suggest(missing, () => Object.keys(value)) : undefined;
  const respelt = tokens.with(path.length, name ?? missing);
  return exists(respelt) ? toPointer(respelt) : undefined;
}

function nearFragment(resource: Resource, fragment: string, suggest: Suggest): string | undefined {
  const tokens = parsePointer(fragment);
  if (tokens?.length === 1 && resource.anchors.has(tokens[0]!)) return tokens[0];
  if (tokens) return nearPointer(resource, tokens, suggest);
  // `#$defs/name` lacks its first slash, and so reads as an anchor.
  return (
    suggest(fragment, () => [...resource.anchors.keys()]) ??
    nearPointer(resource, parsePointer(`/${fragment}`)!, suggest)
  );
}

/** The references of a document that lead nowhere, each with what it may have meant. */
export function deadReferences(document: SchemaDocument): DeadReference[] {
  const dead: DeadReference[] = [];
  let comparisons = 0;
  const searched = new Set<Reference>();
  for (const reference of document.references.filter(({ resolution }) => resolution.kind !== "found")) {
    const { from, keyword, resolution, text, fragment } = reference;
    // Behind a dead reference to a path or a response, schemas would go unread.
    const isFollowed = reference.role !== undefined || (from.isLinted && from.dialect.keywords.has(keyword));
    if (!isFollowed) continue;
    const resource = resolution.kind === "no-fragment" ? resolution.resource : undefined;
    const suggest: Suggest = (word, namesOf) => {
      searched.add(reference);
      const names = comparisons > MOST_COMPARISONS ? [] : namesOf();
      comparisons += names.length;
      return closest(word, names);
    };
    const near = resource && nearFragment(resource, fragment, suggest);
    const meant = near === undefined ? undefined : `${splitFragment(text)[0]}#${encodeFragment(near)}`;
    dead.push({ reference, isLocal: resource?.root.document === document, meant, wasSearched: true });
  }
  // Fixing the few that were looked into would free the search for a few more, pass after pass.
  if (comparisons > MOST_COMPARISONS) for (const one of dead) one.wasSearched = !searched.has(one.reference);
  return dead;
}
