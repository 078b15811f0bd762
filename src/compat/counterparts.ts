import { isObject, type JsonValue } from "../json/index.js";
import { isAnnotation, listedValues, type Subschema } from "../schema/index.js";
import type { Reading } from "./reading.js";

export const UNIONS = ["anyOf", "oneOf"];

const NAME_LISTS = ["dependencies", "dependentRequired", "dependentSchemas"];

/**
 * The subschemas of the accepting schema that apply at one place of an instance. They guide the search for what
 * changed, and tell which properties were free. No verdict rests on them otherwise.
 */
export class Counterparts {
  /** They apply to every instance here, the outermost first. */
  readonly certain: readonly Subschema[];
  #possible: readonly Subschema[] | undefined;
  #tests: readonly Subschema[] | undefined;

  /** `nearest` is where to point if nothing applies here. */
  constructor(
    private readonly reading: Reading,
    certain: readonly Subschema[],
    readonly inherited: readonly Subschema[],
    readonly nearest: Subschema,
  ) {
    const nodes = new Set(certain);
    for (const node of nodes) for (const part of reading.parts(node)) nodes.add(part);
    this.certain = [...nodes];
  }

  /** They apply to some instances here, and then those pass them. */
  get possible(): readonly Subschema[] {
    if (this.#possible) return this.#possible;
    const certain = new Set(this.certain);
    const nodes = new Set([...certain, ...this.inherited]);
    for (const node of nodes) {
      // Where one branch of `oneOf` passes, no other does.
      const isDecided = node.childrenOf("oneOf").some((branch) => certain.has(branch));
      for (const child of node.children) {
        if (child.inPlace && child.keyword !== "not" && !(isDecided && child.keyword === "oneOf")) nodes.add(child);
      }
      for (const { target } of node.references) if (target) nodes.add(target);
    }
    return (this.#possible = [...nodes].filter((node) => !certain.has(node)));
  }

  /** For the instances that these subschemas apply to as well. */
  assuming(nodes: readonly Subschema[]): Counterparts {
    if (nodes.length === 0) return this;
    return new Counterparts(this.reading, [...this.certain, ...nodes], this.inherited, nodes[0]!);
  }

  /** Those of a property or an item, given what each subschema surely and perhaps applies to it. */
  below(surely: (node: Subschema) => Subschema[], perhaps: (node: Subschema) => Subschema[] = () => []): Counterparts {
    const certain = this.certain.flatMap(surely);
    const possible = [
      ...this.certain.flatMap(perhaps),
      ...this.possible.flatMap((node) => [...surely(node), ...perhaps(node)]),
    ];
    return new Counterparts(this.reading, certain, possible, certain[0] ?? possible[0] ?? this.nearest);
  }

  ofProperty(name: string): Counterparts {
    return this.below((node) => {
      const declarations = this.reading.declarationsOf(node, name);
      return declarations.length > 0 ? declarations : this.reading.children(node, "additionalProperties");
    });
  }

  /** The lists of branches of which it is still open which one passes. */
  openUnions(): Subschema[][] {
    const lists = this.certain.flatMap((node) => UNIONS.map((keyword) => this.reading.children(node, keyword)));
    return lists.filter((branches) => branches.length > 0 && !branches.some((branch) => this.certain.includes(branch)));
  }

  /** The innermost subschema that has a keyword, the certain ones first. */
  holderOf(keyword: string): Subschema | undefined {
    return this.certain.findLast((node) => this.reading.applies(node, keyword));
  }

  /** The subschemas under which a property is not free, or `always`. */
  speakersOf(name: string): readonly Subschema[] | "always" {
    const speaks = (node: Subschema): boolean => this.#speaksOf(node, name);
    return this.certain.some(speaks) || this.tests.some(speaks) ? "always" : this.possible.filter(speaks);
  }

  /** All below `not` and `if`, which matter where an instance fails them too. */
  private get tests(): readonly Subschema[] {
    if (this.#tests) return this.#tests;
    const nodes = new Set(
      [...this.certain, ...this.possible].flatMap((node) => [...node.childrenOf("not"), ...node.childrenOf("if")]),
    );
    for (const node of nodes) {
      for (const child of node.children) if (child.inPlace) nodes.add(child);
      if (node.target) nodes.add(node.target);
    }
    return (this.#tests = [...nodes]);
  }

  #speaksOf(node: Subschema, name: string): boolean {
    const { reading } = this;
    const lists = (value: JsonValue | undefined): boolean => Array.isArray(value) && value.includes(name);
    const dependsOn = (map: JsonValue | undefined): boolean =>
      isObject(map) && (Object.hasOwn(map, name) || Object.values(map).some(lists));
    const restricts = (keyword: string): boolean => {
      const rest = reading.child(node, keyword);
      return rest !== undefined && rest.value !== true && !rest.keys.every((key) => isAnnotation(key, rest.dialect));
    };
    const values = listedValues(node.schema) ?? [];
    return (
      reading.declarationsOf(node, name).length > 0 ||
      lists(reading.valueOf(node, "required")) ||
      NAME_LISTS.some((keyword) => dependsOn(reading.valueOf(node, keyword))) ||
      ["additionalProperties", "unevaluatedProperties", "propertyNames"].some(restricts) ||
      values.some((value) => isObject(value) && Object.hasOwn(value, name))
    );
  }
}
