import { parsePointer, pathsOf, samePath, startsWith, toPointer, type Edit, type Path } from "../../json/index.js";
import { placeAfter } from "./moved-pointers.js";

/** A pointer doesn't say which of its tokens are indexes. An edit that passes the same way does. */
function withIndexes(place: Path, edit: Edit): Path {
  for (const path of pathsOf(edit)) {
    for (let at = 0; at < path.length && at < place.length; at++) {
      const step = place[at];
      if (typeof path[at] === "number" && typeof step === "string" && /^(0|[1-9]\d*)$/.test(step))
        place = place.with(at, Number(step));
      if (place[at] !== path[at]) break;
    }
  }
  return place;
}

interface Whereabouts {
  place: Path | undefined;
  /** Where the parts are that were moved out of it. */
  parts: Path[];
  /** How many of the edits this accounts for. */
  edits: number;
}

function follow(known: Whereabouts, edit: Edit): void {
  const before = [known.place, ...known.parts].map((path) => path && withIndexes(path, edit));
  const [place, ...parts] = before.map((path) => path && placeAfter(path, [edit]));
  if (edit.kind === "move") {
    const holds = (inner: Path) => (outer: Path | undefined) => outer !== undefined && startsWith(inner, outer);
    const staysInside = [place, ...parts].some(holds(edit.path));
    if (before.some(holds(edit.from)) && !staysInside) parts.push(edit.path);
  }
  known.place = place;
  known.parts = parts.filter((part) => part !== undefined);
}

/** What edits have done to the places of a file, for pointers that are kept elsewhere, such as those of suppressions. */
export class Moves {
  readonly #edits: Edit[] = [];
  /** The keys that something was moved out from under. */
  readonly #emptied = new Set<unknown>();
  readonly #known = new Map<string, Whereabouts>();

  constructor(edits: readonly Edit[] = []) {
    this.add(edits);
  }

  get isEmpty(): boolean {
    return this.#edits.length === 0;
  }

  /** It grows whenever a place may have moved. */
  get size(): number {
    return this.#edits.length;
  }

  /** Takes the edits of one fix. Most only set or remove a key, which moves nothing else. */
  add(edits: readonly Edit[]): void {
    const shifts = ({ kind, path }: Edit): boolean =>
      kind !== "set" && (kind !== "remove" || typeof path.at(-1) === "number");
    // What a move has emptied may go in a later fix.
    const mayEmpty = ({ kind, path }: Edit): boolean => kind === "remove" && this.#emptied.has(path.at(-1));
    if (!edits.some((edit) => shifts(edit) || mayEmpty(edit))) return;
    for (const edit of edits)
      if (edit.kind === "move") for (const step of edit.from.slice(0, -1)) this.#emptied.add(step);
    for (const edit of edits) if (edit.kind !== "set") this.#edits.push(edit);
  }

  /** The places that now hold what was at or below a pointer: none if it is gone, several if it was taken apart. */
  placesOf(pointer: string): Path[] {
    const { place, parts } = this.#whereaboutsOf(pointer);
    return place ? [place, ...parts] : parts;
  }

  /** The pointer to the same thing now. A subschema whose keywords were moved into another has become that one. */
  pointerAfter(pointer: string): string | undefined {
    const { place, parts } = this.#whereaboutsOf(pointer);
    const host = parts[0]?.slice(0, -1);
    const end = place ?? (host && parts.every((part) => samePath(part.slice(0, -1), host)) ? host : undefined);
    return end && toPointer(end);
  }

  #whereaboutsOf(pointer: string): Whereabouts {
    const known = this.#known.get(pointer) ?? { place: parsePointer(pointer), parts: [], edits: 0 };
    this.#known.set(pointer, known);
    while (known.edits < this.#edits.length) follow(known, this.#edits[known.edits++]!);
    return known;
  }
}
