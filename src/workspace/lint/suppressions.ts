import { addTo } from "../../collections/maps.js";
import type { LintInput, Moves, Selection } from "../../engine/index.js";
import { parsePointer, toPointer, type Path } from "../../json/index.js";
import { listOf, type Configuration } from "../config/configuration.js";
import type { UriTest } from "../globs.js";
import { entryLookup } from "../path-lookup.js";

/** One rule of one entry of `lint.suppressions`, and what the run has seen of it. */
export interface Suppression {
  ruleId: string;
  /** Where the configuration names the rule. */
  at: Path;
  files: readonly string[];
  pointer: string;
  /** Its rule ran on a file that it names. */
  wasTried: boolean;
  /** The files in which it hid something. */
  users: Set<string>;
}

type ByPlace = Map<string, Suppression[]>;

/** The suppressions of one rule that have the same `files`. */
class RuleSuppressions {
  #wasTried = false;
  #asWritten: ByPlace | undefined;
  readonly #moved = new WeakMap<Moves, { size: number; places: ByPlace }>();

  constructor(private readonly all: readonly Suppression[]) {}

  noteTried(): void {
    if (!this.#wasTried) for (const suppression of this.all) suppression.wasTried = true;
    this.#wasTried = true;
  }

  /** Those for this place, or for one that holds it. */
  covering(path: Path, moves: Moves | undefined): Suppression[] {
    const places = this.#placesAfter(moves);
    let pointer = "";
    let found = places.get(pointer) ?? [];
    for (const step of path) {
      const here = places.get((pointer += toPointer([step])));
      if (here) found = found.concat(here);
    }
    return found;
  }

  #placesAfter(moves: Moves | undefined): ByPlace {
    if (!moves || moves.isEmpty) return (this.#asWritten ??= this.#filed((pointer) => [parsePointer(pointer) ?? []]));
    if (this.#moved.get(moves)?.size !== moves.size)
      this.#moved.set(moves, { size: moves.size, places: this.#filed((pointer) => moves.placesOf(pointer)) });
    return this.#moved.get(moves)!.places;
  }

  #filed(placesOf: (pointer: string) => Path[]): ByPlace {
    const places: ByPlace = new Map();
    for (const one of this.all) for (const place of placesOf(one.pointer)) addTo(places, toPointer(place), one);
    return places;
  }
}

function byRule(suppressions: readonly Suppression[]): Map<string, RuleSuppressions> {
  const lists = new Map<string, Suppression[]>();
  for (const suppression of suppressions) addTo(lists, suppression.ruleId, suppression);
  return new Map(Array.from(lists, ([ruleId, list]) => [ruleId, new RuleSuppressions(list)]));
}

/** The `lint.suppressions` of a configuration. */
export class Suppressions {
  /** For each entry, one for each of its rules. */
  readonly byEntry: Suppression[][];
  readonly #groupsFor: (uri: string) => Map<string, RuleSuppressions>[];

  constructor(private readonly configuration: Configuration) {
    const { host, folder, options } = configuration;
    const entries = options.lint?.suppressions ?? [];
    this.byEntry = entries.map(({ rule, files, pointer = "" }, index) => {
      return listOf(rule).map((ruleId, item) => ({
        ruleId,
        at: ["lint", "suppressions", index, "rule", ...(Array.isArray(rule) ? [item] : [])],
        files: listOf(files),
        pointer,
        wasTried: false,
        users: new Set<string>(),
      }));
    });
    this.#groupsFor = entryLookup(host, folder, entries, (indexes) =>
      byRule(indexes.flatMap((at) => this.byEntry[at]!)),
    );
  }

  /** Tests for the files that those name which have hidden nothing so far. Nothing if there are none. */
  unusedTest(): UriTest | undefined {
    const { host, folder, options } = this.configuration;
    const unused = options.lint?.suppressions?.filter((_, at) => this.byEntry[at]!.some(({ users }) => !users.size));
    if (!unused?.length) return undefined;
    const lookup = entryLookup(host, folder, unused, (indexes) => indexes);
    return (uri) => lookup(uri).length > 0;
  }

  suppressorFor(uri: string, selection: Selection): LintInput["suppresses"] {
    const groups = this.#groupsFor(uri).filter(({ size }) => size > 0);
    if (groups.length === 0) return undefined;
    for (const group of groups)
      for (const [ruleId, ofRule] of group) if (selection.rules.some(({ id }) => id === ruleId)) ofRule.noteTried();
    return (ruleId, path, moves) => {
      let isHidden = false;
      for (const group of groups) {
        for (const { users } of group.get(ruleId)?.covering(path, moves) ?? []) {
          users.add(uri);
          isHidden = true;
        }
      }
      return isHidden;
    };
  }
}
