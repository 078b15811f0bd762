// A model of Ajv 8's compiler in strict mode. It visits what Ajv would, in Ajv's order, and goes on after a complaint.
import { isNumber, isObject, toDouble, type JsonType } from "../json/index.js";
import { memoized, type Dialect, type Subschema } from "../schema/index.js";
import { Complaints } from "./complaints.js";
import { evaluatesAll } from "./evaluated.js";
import { ajvFormats, ajvKeywords, USE } from "./known.js";
import { checkLoading } from "./loading.js";
import { checkKeyword, checkPattern, checkTypes, RARE_KEYWORDS } from "./own-keywords.js";
import { SeenNames, type Need } from "./seen.js";
import { destinationFinder, type Destination } from "./targets.js";

type Types = readonly JsonType[];
const ANY_TYPE: Types = [];
const NAME_TYPE: Types = ["string"];

/** Beside the bits of `USE`: it has one of the `RARE_KEYWORDS`. */
const RARE = 128;

class Compilation {
  readonly complaints = new Complaints();
  /** Ajv reads a whole file in the dialect of its root. */
  readonly #dialect: Dialect;
  readonly #keywords: ReadonlyMap<string, number>;
  readonly #destinationOf: (target: Subschema) => Destination;
  /** The subschemas that become functions of their own. A queue, since references may chain without limit. */
  readonly #functions: Set<Subschema>;
  readonly #passed = new Set<Subschema>();
  readonly #effects = new Map<Subschema, SeenNames>();

  constructor(root: Subschema) {
    this.#dialect = root.dialect;
    this.#keywords = ajvKeywords(root.dialect);
    this.#destinationOf = destinationFinder(root, this.#keywords);
    this.#functions = new Set([root]);
    checkLoading(root, this.complaints);
    for (const node of this.#functions) this.#replay(node, new SeenNames());
  }

  /** Checks for unknown keys, and answers with the uses of the known ones: 0 for a trivial subschema. */
  #scan(node: Subschema | undefined): number {
    if (!node) return 0;
    if (node.value === false) return USE.any;
    let [uses, isRare] = [0, false];
    for (const key in node.schema) {
      const use = this.#keywords.get(key);
      if (use !== undefined) uses |= use;
      // Ajv looks keywords up in a plain object, so it takes `constructor` for one.
      else if (key in Object.prototype) uses |= USE.any;
      else this.complaints.add("unknownKeyword", node, key, {});
      isRare ||= use !== undefined && RARE_KEYWORDS.has(key);
    }
    return uses && isRare ? uses | RARE : uses;
  }

  #inPlace(node: Subschema | undefined, types: Types, seen: SeenNames): void {
    const uses = this.#scan(node);
    if (uses) this.#compile(node!, uses, types, seen);
  }

  /** A subschema for a property, item or name. Unless it is trivial, its parent goes on with a new set of names. */
  #descend(node: Subschema | undefined, seen: SeenNames, types = ANY_TYPE): SeenNames {
    const uses = this.#scan(node);
    if (!uses) return seen;
    const fresh = new SeenNames();
    if (types === ANY_TYPE && node!.referrers.length > 0) this.#replay(node!, fresh);
    else this.#compile(node!, uses, types, fresh);
    return fresh;
  }

  /** Compiles a subschema that starts without types once, however often it is used, and repeats its effect on `seen`. */
  #replay(node: Subschema, seen: SeenNames): void {
    let effect = this.#effects.get(node);
    if (!effect) {
      this.#effects.set(node, (effect = new SeenNames([])));
      this.#inPlace(node, ANY_TYPE, effect);
    }
    if (effect.needs!.length > 0) effect.needs = effect.needs!.filter((need) => this.#ask(need, seen));
    seen.add(effect);
  }

  /** False once the name is complained of. */
  #ask(need: Need, seen: SeenNames): boolean {
    if (seen.has(need.name)) return true;
    if (seen.needs) seen.needs.push(need);
    else this.complaints.add("undeclared", need.node, "required", { name: need.name, index: need.index }, need.index);
    return seen.needs !== undefined;
  }

  #compile(node: Subschema, uses: number, inherited: Types, seen: SeenNames): void {
    const { schema } = node;
    const types = checkTypes(node, uses, inherited, this.#dialect, this.complaints);
    if (uses & RARE) {
      for (const key in schema) {
        if (RARE_KEYWORDS.has(key) && this.#keywords.has(key)) checkKeyword(node, key, this.#dialect, this.complaints);
      }
    }
    if (uses & USE.ref) this.#follow(node, seen);
    if (uses & USE.any) this.#compileUntyped(node, types, seen);
    if (uses & USE.format && typeof schema.format === "string" && !ajvFormats(this.#dialect).has(schema.format)) {
      this.complaints.add("unknownFormat", node, "format", { format: schema.format });
    }
    if (uses & USE.string && typeof schema.pattern === "string") {
      checkPattern(node, "pattern", schema.pattern, this.complaints);
    }
    const afterArray = uses & USE.array ? this.#compileArray(node, seen) : seen;
    if (uses & USE.object) this.#compileObject(node, types, afterArray);
  }

  #follow(node: Subschema, seen: SeenNames): void {
    const destination = node.target ? this.#destinationOf(node.target) : "elsewhere";
    if (destination === "elsewhere") this.#leave(node);
    else if (destination === "cycle") this.complaints.add("compile", node, "$ref", { fault: "ref-ring" });
    else if (destination.isInlined) this.#replay(destination.node, seen);
    else this.#functions.add(destination.node);
  }

  /** Notes the last reference of a chain that ends outside the file. */
  #leave(first: Subschema): void {
    let node = first;
    for (; node.target?.document === node.document; node = node.target) {
      if (this.#passed.has(node)) return;
      this.#passed.add(node);
    }
    this.complaints.add("outwardReference", node, "$ref", {});
  }

  #compileUntyped(node: Subschema, types: Types, seen: SeenNames): void {
    const { schema } = node;
    const isModern = this.#dialect.hasUnevaluated;
    if (isModern && (schema.$recursiveAnchor === true || schema.$dynamicAnchor !== undefined))
      this.#functions.add(node);
    if (Array.isArray(schema.enum) && schema.enum.length === 0) {
      this.complaints.add("compile", node, "enum", { fault: "empty-enum" });
    }
    if (node.children.length === 0) return;
    if (schema.not !== undefined) this.#inPlace(node.child("not"), types, seen);
    if (schema.anyOf !== undefined) {
      const branches = node.childrenOf("anyOf");
      const isSkipped = !isModern && branches.some((branch) => !this.#scan(branch));
      if (!isSkipped) for (const branch of branches) this.#inPlace(branch, types, seen);
    }
    if (schema.oneOf !== undefined) for (const branch of node.childrenOf("oneOf")) this.#inPlace(branch, types, seen);
    if (schema.allOf !== undefined) for (const branch of node.childrenOf("allOf")) this.#inPlace(branch, types, seen);
    if (schema.if !== undefined && this.#scan(node.child("then")) | this.#scan(node.child("else"))) {
      for (const keyword of ["if", "then", "else"]) this.#inPlace(node.child(keyword), types, seen);
    }
  }

  #compileArray(node: Subschema, before: SeenNames): SeenNames {
    const { schema } = node;
    const { tupleKeyword, restKeyword, hasUnevaluated } = this.#dialect;
    // Ajv compiles `additionalItems` before the tuple, but `items` after `prefixItems`.
    const isRestFirst = restKeyword === "additionalItems";
    const tuple = schema[tupleKeyword];
    let seen = before;
    if (Array.isArray(tuple)) {
      const { length } = tuple;
      const isClosed = schema[restKeyword] === false;
      if (schema.minItems !== length || (schema.maxItems !== length && !isClosed)) {
        this.complaints.add("openTuple", node, tupleKeyword, { length });
      }
      const members = node.childrenOf(tupleKeyword);
      const rest = isClosed ? [] : node.childrenOf(restKeyword);
      for (const item of isRestFirst ? [...rest, ...members] : [...members, ...rest]) seen = this.#descend(item, seen);
    } else {
      if (isRestFirst && node.has(restKeyword)) this.complaints.add("ignored", node, restKeyword, { why: "no-tuple" });
      seen = this.#descend(node.child("items"), seen);
    }
    if (schema.contains !== undefined && this.#countsContained(node)) {
      seen = this.#descend(node.child("contains"), seen);
    }
    if (!hasUnevaluated || !isObject(schema.unevaluatedItems) || evaluatesAll(node, "items")) return seen;
    return this.#descend(node.child("unevaluatedItems"), seen);
  }

  #countsContained(node: Subschema): boolean {
    if (!this.#dialect.keywords.has("minContains")) return true;
    const { minContains, maxContains } = node.schema;
    const least = isNumber(minContains) ? toDouble(minContains) : 1;
    if (isNumber(maxContains) ? least <= toDouble(maxContains) : least !== 0) return true;
    if (isNumber(maxContains)) this.complaints.add("ignored", node, "maxContains", { why: "crossed" });
    else this.complaints.add("ignored", node, "minContains", { why: "no-minimum" });
    return false;
  }

  #compileObject(node: Subschema, types: Types, before: SeenNames): void {
    const { required, properties, additionalProperties, unevaluatedProperties } = node.schema;
    let seen = before;
    if (Array.isArray(required)) {
      required.forEach((name, index) => {
        // `in`, since Ajv too finds `constructor` in any `properties`.
        const isDeclared = typeof name !== "string" || (isObject(properties) && name in properties);
        if (!isDeclared) this.#ask({ node, name, index }, before);
      });
    }
    if (node.has("propertyNames")) seen = this.#descend(node.child("propertyNames"), seen, NAME_TYPE);
    if (isObject(additionalProperties)) seen = this.#descend(node.child("additionalProperties"), seen);
    for (const dependent of node.childrenOf("dependencies")) this.#inPlace(dependent, types, seen);
    if (isObject(properties)) {
      seen.add(properties);
      for (const property of node.children) {
        if (property.keyword !== "properties" || property.key === "__proto__") continue;
        const next = this.#descend(property, seen);
        if (next !== seen) (seen = next).add(property.key as string);
      }
    }
    if (node.has("patternProperties")) seen = this.#compilePatterns(node, seen);
    if (!this.#dialect.hasUnevaluated) return;
    for (const dependent of node.childrenOf("dependentSchemas")) this.#inPlace(dependent, types, seen);
    if (isObject(unevaluatedProperties) && !evaluatesAll(node, "properties")) {
      this.#descend(node.child("unevaluatedProperties"), seen);
    }
  }

  #compilePatterns(node: Subschema, before: SeenNames): SeenNames {
    const members = node.childrenOf("patternProperties");
    const seen = members.reduce((current, member) => this.#descend(member, current), before);
    const isApplied = seen !== before || (this.#dialect.hasUnevaluated && !node.has("additionalProperties"));
    if (!isApplied && !this.#scan(node.child("additionalProperties"))) return seen;
    const names = isApplied && isObject(node.schema.properties) ? Object.keys(node.schema.properties) : [];
    for (const [at, member] of members.entries()) {
      const pattern = member.key as string;
      checkPattern(node, "patternProperties", pattern, this.complaints);
      const matches = node.document.project.patterns.testEach(pattern, names);
      for (const name of names.filter((_, index) => matches[index])) {
        this.complaints.add("matchingProperty", node, "patternProperties", { pattern, name }, `${at}/${name}`);
      }
    }
    return seen;
  }
}

/** All that Ajv's strict mode has against a document, given its root. Names that a user declares are not yet excused. */
export const strictComplaints = memoized((root): Complaints => new Compilation(root).complaints);

/** The subschemas whose `$ref` Ajv must find outside the file. It never looks at one in an unused definition. */
export const outwardReferrers = memoized(
  (root): ReadonlySet<Subschema> =>
    new Set(
      strictComplaints(root)
        .of("outwardReference")
        .map(([node]) => node),
    ),
);
