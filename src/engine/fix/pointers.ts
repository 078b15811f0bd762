import { locationAfter, parsePointer, set, toPointer, type Edit, type Path } from "../../json/index.js";
import { decodeFragment, encodeFragment, splitFragment } from "../../text/index.js";
import type { RunFile } from "../run-file.js";
import type { Link } from "./links.js";

/** A reference whose target a fix moves. It holds no subschema, so that it outlives a trial of the fix. */
export interface MovedPointer {
  file: RunFile;
  /** The place of the keyword, in its own file. */
  keywordPath: Path;
  text: string;
  /** Where the pointer starts and ends, in the target's file. */
  resourcePath: Path;
  targetPath: Path;
}

/** Nothing if the reference names an id or an anchor, which move along. */
export function movedPointer({ from, at, text, resource, path }: Link, file: RunFile): MovedPointer | undefined {
  if (!decodeFragment(splitFragment(text)[1]).startsWith("/")) return undefined;
  return { file, keywordPath: [...from.path, ...at], text, resourcePath: resource.root.path, targetPath: path };
}

/** The edit that makes the reference follow its target, keeping the spelling of the tokens that stay. */
export function rewritten(pointer: MovedPointer, edits: readonly Edit[]): Edit | undefined {
  const resourcePath = locationAfter(pointer.resourcePath, edits) ?? pointer.resourcePath;
  const targetPath = locationAfter(pointer.targetPath, edits);
  if (!targetPath) return undefined;
  const [address, fragment] = splitFragment(pointer.text);
  const spellings = new Map<string, string>();
  for (const token of fragment.split("/").slice(1)) {
    const meant = parsePointer(`/${decodeFragment(token)}`)!;
    if (meant.length === 1) spellings.set(meant[0]!, `/${token}`);
  }
  const tokens = targetPath.slice(resourcePath.length).map((step) => {
    return spellings.get(String(step)) ?? encodeFragment(toPointer([step]));
  });
  const text = `${address}#${tokens.join("")}`;
  return text === pointer.text ? undefined : set(pointer.keywordPath, text);
}
