import { locationAfter, parsePointer, samePath, set, toPointer, type Edit, type Path } from "../../json/index.js";
import { decodeFragment, encodeFragment, splitFragment } from "../../text/index.js";
import type { RunFile } from "../run-file.js";
import type { Link } from "./links.js";

/** A reference whose target edits move. It holds no subschema, so that it outlives a trial of them. */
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

const givesNewValue = (edit: Edit, place: Path): boolean =>
  edit.kind === "set" || (edit.kind === "move" && samePath(edit.path, place));

/** As `locationAfter`, but a place that gets a new value is still that place. */
export function placeAfter(path: Path, edits: readonly Edit[]): Path | undefined {
  return locationAfter(path, edits, givesNewValue);
}

/** The text that follows a pointer's target, if that moves. The tokens that stay keep their spelling. */
export function textAfter(
  pointer: Pick<MovedPointer, "text" | "resourcePath" | "targetPath">,
  edits: readonly Edit[],
): string | undefined {
  const resourcePath = placeAfter(pointer.resourcePath, edits) ?? pointer.resourcePath;
  const targetPath = placeAfter(pointer.targetPath, edits);
  if (!targetPath) return undefined;
  const steps = targetPath.slice(resourcePath.length);
  if (samePath(steps, pointer.targetPath.slice(pointer.resourcePath.length))) return undefined;
  const [address, fragment] = splitFragment(pointer.text);
  const spellings = new Map<string, string>();
  for (const token of fragment.split("/").slice(1)) {
    const meant = parsePointer(`/${decodeFragment(token)}`)!;
    if (meant.length === 1) spellings.set(meant[0]!, `/${token}`);
  }
  const tokens = steps.map((step) => {
    return spellings.get(String(step)) ?? encodeFragment(toPointer([step]));
  });
  const text = `${address}#${tokens.join("")}`;
  return text === pointer.text ? undefined : text;
}

/** The edit that makes the reference follow its target. */
export function rewritten(pointer: MovedPointer, edits: readonly Edit[]): Edit | undefined {
  const text = textAfter(pointer, edits);
  return text === undefined ? undefined : set(pointer.keywordPath, text);
}
