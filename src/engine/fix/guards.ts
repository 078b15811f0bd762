import { isFarFromQuirks, upsetsAjv } from "../../ajv/quirks.js";
import {
  EditError,
  locationAfter,
  overlaps,
  pathsOf,
  rebase,
  startsWith,
  toPointer,
  type Edit,
  type Path,
} from "../../json/index.js";
import type { Fix, Safety } from "../../rule/index.js";
import type { Subschema } from "../../schema/index.js";
import { code } from "../../text/index.js";
import { factsOf, pathOf, type Hit, type Run, type RunFile } from "../run-file.js";
import { deadPointersInto, revivesPointer, type DeadPointers } from "./dead-pointers.js";
import { hasDoubtfulIds } from "./doubtful-ids.js";
import { linkOf, type Link } from "../edit/links.js";
import { redefinesMetaschema } from "./metaschemas.js";
import { otherDialectsJudge } from "./other-dialects.js";
import { outsideGuard } from "./outside-guard.js";
import { meetsSplice } from "./spliced.js";
import { misreadMaps, targetBetween, Targets, type Target } from "./targets.js";
import { movedPointer, type MovedPointer } from "../edit/moved-pointers.js";

/** What the guards make of a fix that they let through. */
export interface Clearance {
  /** It may be less than the rule's own claim. */
  safety: Safety;
  movedPointers: readonly MovedPointer[];
}

/** Names a fix from one pass to the next. */
export function keyOf(hit: Hit): string {
  return `${hit.rule.id} ${toPointer(pathOf(hit))}`;
}

const PROSE = new Set<unknown>(["title", "description", "$comment"]);
const NO_POINTERS: readonly MovedPointer[] = [];

/** New words for a title or the like move nothing, and no validator reads them. Most fixes are of this kind. */
function onlyRewords({ schema }: Subschema, { edits, reliesOn }: Fix): boolean {
  const edit = edits[0];
  if (edits.length !== 1 || reliesOn || edit?.kind !== "set" || edit.path.length !== 1) return false;
  return PROSE.has(edit.path[0]) && typeof edit.value === "string" && typeof schema[edit.path[0]!] === "string";
}

/** Such a text takes every edit that fits its value. */
const isPlainJson = ({ input, source, document }: RunFile): boolean =>
  input.format === "json" && source.layout.duplicateKeys.length === 0 && document.splices.size === 0;

/**
 * A short way to the guards' commonest verdict, for a report that needs no edits. It is there if no guard that concerns
 * the whole file can object. What it doesn't find safe is left to them.
 */
export function safeRewordingTest(file: RunFile): ((node: Subschema, fix: Fix) => boolean) | undefined {
  const { document, input, withheld } = file;
  if (!isPlainJson(file) || input.isReadOnly || withheld === "all" || withheld.size > 0) return undefined;
  let isPlain: boolean | undefined;
  return (node, fix) => {
    if (fix.safety !== "safe" || fix.buriesBug || !onlyRewords(node, fix)) return false;
    const { hasStandardKeywords, otherDialects } = node.resource;
    isPlain ??= !hasDoubtfulIds(document.root) && misreadMaps(document).length === 0;
    return isPlain && hasStandardKeywords && otherDialects.length === 0 && node.document === document;
  };
}

const linksTo = ({ references, toolLinks }: Target): Link[] => [...references.flatMap(linkOf), ...toolLinks];

/** The edits of a finding's fix, starting at the root. */
export const editsFromRoot = ({ path }: Subschema, { edits }: Fix): Edit[] => edits.map((edit) => rebase(edit, path));

/** Guards the fixes of one pass over a file. Nothing means that a fix is withheld. */
export function fixGuards(file: RunFile, run: Run): (hit: Hit, fix: Fix) => Clearance | undefined {
  const { document, source, input, withheld } = file;
  const holdsInOtherDialects = otherDialectsJudge(factsOf(file, run));
  const hasDuplicateKeys = source.layout.duplicateKeys.length > 0;
  const takesAnyEdit = isPlainJson(file);
  const targets = new Targets(document);
  let dead: DeadPointers | undefined;
  let misread: Path[] | undefined;
  const outsidePointerAgainst = outsideGuard(() => run.outside!.pointersInto(document));

  function breaksOutsidePointer({ rule, node }: Hit, fix: Fix, safety: Safety): boolean {
    const { level, judgesAll } = run.outside ?? {};
    const isWanted = level === "unsafe" || level === safety;
    if (!isWanted && !judgesAll) return false;
    const pointer = outsidePointerAgainst(node, fix);
    if (pointer && isWanted)
      file.notes.add(`a fix of ${rule.id} was withheld: ${pointer.holder.name} has ${code(pointer.text)}`);
    return pointer !== undefined;
  }

  // Which of two equal keys counts differs between parsers, so no keyword that holds or stands beside them is touched.
  function meetsDuplicateKey(base: Path, edits: readonly Edit[]): boolean {
    return source.layout.duplicateKeys.some(({ path }) => {
      return (
        (path.length <= base.length + 1 && overlaps(path, base)) ||
        edits.some((edit) => pathsOf(edit).some((own) => overlaps(own.slice(0, base.length + 1), path)))
      );
    });
  }

  function pointersToRewrite(
    moved: readonly Target[],
    removed: readonly Target[],
    edits: readonly Edit[],
  ): MovedPointer[] | undefined {
    const goesToo = ({ from, at }: Link): boolean =>
      from.document === document && locationAfter([...from.path, ...at], edits) === undefined;
    if (run.hasUnreadableFile() || !removed.flatMap(linksTo).every(goesToo)) return undefined;
    const pointers: MovedPointer[] = [];
    for (const link of moved.flatMap(linksTo)) {
      const referrer = run.files.get(link.from.document.uri);
      const pointer = movedPointer(link, referrer ?? file);
      if (!pointer) continue;
      const probe: Edit = { kind: "set", path: pointer.keywordPath, value: "" };
      if (!referrer || referrer.input.isReadOnly || !referrer.source.canEdit([probe])) return undefined;
      pointers.push(pointer);
    }
    return pointers;
  }

  function isInMisreadMap(node: Subschema): boolean {
    return (misread ??= misreadMaps(document)).some((map) => startsWith(node.path, map));
  }

  function textTakes(node: Subschema, fix: Fix): boolean {
    const edits = editsFromRoot(node, fix);
    if (hasDuplicateKeys && edits.length > 0 && meetsDuplicateKey(node.path, edits)) return false;
    return source.canEdit(edits) && !meetsSplice(document, edits);
  }

  function clear(hit: Hit, fix: Fix): Clearance | undefined {
    const { rule, node } = hit;
    const { edits, reliesOn } = fix;
    if (input.isReadOnly || withheld === "all" || (withheld.size > 0 && withheld.has(keyOf(hit)))) return undefined;
    if ((edits.length === 0 && !fix.strips && !fix.cuts) || !(takesAnyEdit || textTakes(node, fix))) return undefined;
    const claimsSafety = fix.safety === "safe";
    if (claimsSafety ? isInMisreadMap(node) : redefinesMetaschema(node, edits)) return undefined;

    let isSafe =
      claimsSafety && node.resource.hasStandardKeywords && (!fix.buriesBug || input.selection.isExplicit(rule));
    let movedPointers: readonly MovedPointer[] | undefined = NO_POINTERS;
    if (!onlyRewords(node, fix)) {
      const { editedInside, moved, removed } = targets.disturbanceBy(node, edits);
      // Meant to change nothing, it would change what a reference accepts. Nobody wants that.
      if (editedInside && claimsSafety) return undefined;
      const disturbsTargets = moved.length > 0 || removed.length > 0;
      if (disturbsTargets) movedPointers = pointersToRewrite(moved, removed, editsFromRoot(node, fix));
      if (!movedPointers) return undefined;
      isSafe &&=
        !disturbsTargets &&
        !(reliesOn && targetBetween(reliesOn, node, targets.tree)) &&
        !revivesPointer((dead ??= deadPointersInto(document)), node, edits) &&
        (isFarFromQuirks(node, edits) || !upsetsAjv(node, edits));
    }
    const safety = isSafe && holdsInOtherDialects(hit, fix) ? "safe" : "unsafe";
    return breaksOutsidePointer(hit, fix, safety) ? undefined : { safety, movedPointers };
  }

  return (hit, fix) => {
    try {
      return clear(hit, fix);
    } catch (error) {
      // A custom rule's edits may not fit.
      if (error instanceof EditError) return undefined;
      throw error;
    }
  };
}
