// Edits that change a YAML anchor for all of its uses, as an upgrade's do. A fix never does: it judges one place.
import {
  applyEdits,
  EditError,
  equal,
  isObject,
  set,
  stepInto,
  valueAt,
  type Edit,
  type JsonValue,
  type Path,
} from "../../json/index.js";
import type { SchemaDocument } from "../../schema/index.js";
import { SyntaxFault, type Source } from "../../syntax/source.js";
import type { RunFile } from "../run-file.js";
import { placeAfter } from "./moved-pointers.js";

/** The edits don't treat all uses of an anchor alike. `path` is a place that would come out wrong. */
export class AnchorConflict extends Error {
  constructor(
    readonly uri: string,
    readonly path: Path,
  ) {
    super("the uses of a YAML anchor would need different changes");
  }
}

/** Under an unknown keyword or an extension, an anchor is only there for its aliases, so it may change with them. */
function isTemplate(document: SchemaDocument, path: Path): boolean {
  const { node, rest } = document.enclosing(path);
  if (document.embedding && node === document.root) return path.some((step) => String(step).startsWith("x-"));
  return rest.length > 0 && !node.dialect.keywords.has(String(rest[0]));
}

function firstDifference(a: JsonValue | undefined, b: JsonValue | undefined): Path {
  const steps = Array.isArray(a) && Array.isArray(b) ? [...a.keys()] : isObject(a) && isObject(b) ? Object.keys(a) : [];
  const step = steps.find((one) => stepInto(b, one) !== undefined && !equal(stepInto(a, one), stepInto(b, one)));
  return step === undefined ? [] : [step, ...firstDifference(stepInto(a, step), stepInto(b, step))];
}

/** The source after edits that pass through aliases. Throws an `AnchorConflict` unless it has the value that they describe. */
export function editedThroughAliases({ source, syntax, document }: RunFile, edits: readonly Edit[]): Source {
  const { written, anchors } = source.throughAliases!(edits);
  let next: Source | SyntaxFault | undefined;
  try {
    next = syntax.parse(source.edit([written]));
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
  }
  if (!next || next instanceof SyntaxFault) throw new AnchorConflict(document.uri, anchors[0] ?? []);
  const { value } = next;
  const templates = anchors.flatMap((path) => {
    const place = isTemplate(document, path) && placeAfter(path, edits);
    const now = place ? valueAt(value, place) : undefined;
    return place && now !== undefined ? [set(place, now)] : [];
  });
  const expected = applyEdits(source.value, [...edits, ...templates.sort((a, b) => a.path.length - b.path.length)]);
  if (equal(value, expected)) return next;
  throw new AnchorConflict(document.uri, firstDifference(expected, value));
}
