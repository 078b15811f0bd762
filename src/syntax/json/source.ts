import { pathsOfAll, toPointer, type Edit, type JsonValue, type Path } from "../../json/index.js";
import { SyntaxFault, type KeyOrder, type Layout, type Place, type Source, type Strippable } from "../source.js";
import { stripped } from "../strip.js";
import { Editor } from "./editor.js";
import { parseExact } from "./exact.js";
import { parseFast } from "./fast.js";
import { outlineOf, type Outline } from "./outline.js";
import { BOM } from "./scan.js";

class JsonSource implements Source {
  readonly text: string;
  private repeatedKeys: Set<string> | undefined;

  constructor(
    private readonly outline: Outline,
    readonly value: JsonValue,
    readonly layout: Layout,
  ) {
    this.text = outline.text;
  }

  locate(path: Path): Place {
    return this.outline.locate(path, this.layout.duplicateKeys.length > 0);
  }

  /** A rule sees only the last use of a repeated key, so it can't answer for what becomes of the others. */
  canEdit(edits: readonly Edit[]): boolean {
    const { duplicateKeys } = this.layout;
    if (duplicateKeys.length === 0) return true;
    const repeated = (this.repeatedKeys ??= new Set(duplicateKeys.map(({ path }) => toPointer(path))));
    return !pathsOfAll(edits).some((path) => repeated.has(toPointer(path)));
  }

  edit(fixes: readonly (readonly Edit[])[]): string {
    const editor = new Editor(this.outline);
    for (const edits of fixes) for (const edit of edits) editor.apply(edit);
    return editor.print();
  }

  strip(what: Strippable): string {
    return stripped(this.text, what, this.layout.trailingCommas);
  }

  reorder(orders: readonly KeyOrder[]): string {
    const editor = new Editor(this.outline);
    for (const order of orders) editor.reorder(order);
    return editor.print();
  }
}

export function parseJson(text: string): Source | SyntaxFault {
  const outline = outlineOf(text);
  const value = parseFast(outline);
  if (value !== undefined) {
    const layout = { hasBom: text.startsWith(BOM), duplicateKeys: [], comments: [], trailingCommas: [] };
    return new JsonSource(outline, value, layout);
  }
  const exact = parseExact(text);
  return exact instanceof SyntaxFault ? exact : new JsonSource(outline, exact.value, exact.layout);
}
