import { upsetsAjv } from "../../ajv/quirks.js";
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
import type { Fix, Rule, Safety } from "../../rule/index.js";
import type { Subschema } from "../../schema/index.js";
import { code } from "../../text/index.js";
import { factsOf, pathOf, type Hit, type Run, type RunFile } from "../run-file.js";
import { deadPointersInto, revivesPointer, type DeadPointers } from "./dead-pointers.js";
import { hasDoubtfulIds } from "./doubtful-ids.js";
import { linkOf, type Link } from "../edit/links.js";
import { redefinesMetaschema } from "./metaschemas.js";
import { otherDialectsJudge } from "./other-dialects.js";
import { outsideGuard } from "./outside-guard.js";
import type { PathTree } from "./path-tree.js";
import { meetsSplice } from "./spliced.js";
import { disturbanceOf, misreadMaps, targetBetween, targetsOf, type Target } from "./targets.js";
import { movedPointer, type MovedPointer } from "../edit/moved-pointers.js";

/** A fix that the engine's guards let through, as plain data. */
export interface JudgedFix {
  rule: Rule;
  fix: Fix;
  /** What the guards made of the rule's own claim. */
  safety: Safety;
  /** The place of the subschema, and of the outermost one that the fix relies on. */
  base: Path;
  context: Path;
  /** Starting at the root. */
  edits: readonly Edit[];
  movedPointers: readonly MovedPointer[];
  /** The first finding that it repairs, and how many it does. */
  hit: Hit;
  findings: number;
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

/**
 * A short way to the judge's commonest verdict, for a report that needs no edits. It is there if no guard that concerns
 * the whole file can object. What it doesn't find safe is left to the judge.
 */
export function safeRewordingTest({ document, source, input, withheld }: RunFile): ((hit: Hit) => boolean) | undefined {
  if (input.format !== "json" || input.isReadOnly || withheld === "all" || withheld.size > 0) return undefined;
  if (source.layout.duplicateKeys.length > 0 || document.splices.size > 0) return undefined;
  let isPlain: boolean | undefined;
  return ({ node, finding: { fix } }) => {
    if (fix?.safety !== "safe" || fix.buriesBug || !onlyRewords(node, fix)) return false;
    const { hasStandardKeywords, otherDialects } = node.resource;
    isPlain ??= !hasDoubtfulIds(document.root) && misreadMaps(document).length === 0;
    return isPlain && hasStandardKeywords && otherDialects.length === 0 && node.document === document;
  };
}

const linksTo = ({ references, toolLinks }: Target): Link[] => [...references.flatMap(linkOf), ...toolLinks];

/** Judges the fixes of one pass over a file. Nothing means that a fix is withheld. */
export function fixJudge(file: RunFile, run: Run): (hit: Hit) => JudgedFix | undefined {
  const { document, source, input, withheld } = file;
  const holdsInOtherDialects = otherDialectsJudge(factsOf(file, run));
  const judged = new Map<Fix, { node: Subschema; verdict: JudgedFix | undefined }>();
  const hasDuplicateKeys = source.layout.duplicateKeys.length > 0;
  let targets: PathTree<Target> | undefined;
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

  function judge(hit: Hit, fix: Fix): JudgedFix | undefined {
    const { rule, node } = hit;
    if (input.isReadOnly || withheld === "all" || (withheld.size > 0 && withheld.has(keyOf(hit)))) return undefined;
    const base = node.path;
    const edits = fix.edits.map((edit) => rebase(edit, base));
    if (
      (edits.length === 0 && !fix.strips && !fix.cuts) ||
      (hasDuplicateKeys && edits.length > 0 && meetsDuplicateKey(base, edits)) ||
      !source.canEdit(edits) ||
      meetsSplice(document, edits)
    )
      return undefined;

    if (fix.safety === "unsafe" && redefinesMetaschema(node, fix.edits)) return undefined;

    if (fix.safety === "safe" && (misread ??= misreadMaps(document)).some((map) => startsWith(base, map)))
      return undefined;

    let isSafe =
      fix.safety === "safe" &&
      node.resource.hasStandardKeywords &&
      (!fix.buriesBug || input.selection.isExplicit(rule));
    let movedPointers: readonly MovedPointer[] | undefined = NO_POINTERS;
    if (!onlyRewords(node, fix)) {
      const { editedInside, moved, removed } = disturbanceOf((targets ??= targetsOf(document)), base, fix.edits);
      // Meant to change nothing, it would change what a reference accepts. Nobody wants that.
      if (editedInside && fix.safety === "safe") return undefined;
      const disturbsTargets = moved.length > 0 || removed.length > 0;
      if (disturbsTargets) movedPointers = pointersToRewrite(moved, removed, edits);
      if (!movedPointers) return undefined;
      isSafe &&=
        !disturbsTargets &&
        !(fix.reliesOn && targetBetween(fix.reliesOn, node, targets)) &&
        !revivesPointer((dead ??= deadPointersInto(document)), node, fix.edits) &&
        !upsetsAjv(node, fix.edits);
    }
    const safety = isSafe && holdsInOtherDialects(hit, fix) ? "safe" : "unsafe";
    if (breaksOutsidePointer(hit, fix, safety)) return undefined;
    return { rule, fix, safety, base, context: fix.reliesOn?.path ?? base, edits, movedPointers, hit, findings: 0 };
  }

  function judgeIfItFits(hit: Hit, fix: Fix): JudgedFix | undefined {
    try {
      return judge(hit, fix);
    } catch (error) {
      // A custom rule's edits may not fit.
      if (error instanceof EditError) return undefined;
      throw error;
    }
  }

  return (hit) => {
    const { fix } = hit.finding;
    if (!fix) return undefined;
    let known = judged.get(fix);
    if (known?.node !== hit.node) judged.set(fix, (known = { node: hit.node, verdict: judgeIfItFits(hit, fix) }));
    const { verdict } = known;
    if (verdict) verdict.findings++;
    return verdict;
  };
}
