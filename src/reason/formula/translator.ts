import { stepInto, type Step } from "../../json/index.js";
import { appliedDialect } from "../../schema/dialect/ajv-reading.js";
import { unknownVocabulary } from "../../schema/graph/vocabulary.js";
import { Subschema, type Dialect, type Resource } from "../../schema/index.js";
import { code, isRemoteUri } from "../../text/index.js";
import { unknown } from "../answer.js";
import type { BuiltConstraint, Constraint } from "../constraint.js";
import type { SolverOptions } from "../options.js";
import { APPLICATORS } from "./applicators.js";
import { ASSERTIONS } from "./assertions.js";
import { translateBuilt } from "./built.js";
import { DRAFT_03_KEYWORDS } from "./draft-03.js";
import { all, FALSE, formula, lazy, TRUE, type Formula } from "./formula.js";
import { EVERY_KIND, kindsOfTypes } from "./kinds.js";
import { Scope } from "./scope.js";
import { appliedKeywords, meaningKey, type Site, type Translation } from "./site.js";
import { unevaluated } from "./unevaluated.js";

const KEYWORDS = new Map<string, Translation>(
  Object.entries({ ...ASSERTIONS, ...APPLICATORS, unevaluatedItems: unevaluated, unevaluatedProperties: unevaluated }),
);
const WITH_DRAFT_03 = new Map([...KEYWORDS, ...Object.entries(DRAFT_03_KEYWORDS)]);

function opaque(node: Subschema, keyword: string, reason: string, key: string | undefined): Formula {
  const subject = node.dialect.keywords.get(keyword)?.appliesTo;
  const why = unknown("unreadable", reason, { node, keyword });
  return formula({ is: "opaque", of: subject ? kindsOfTypes([subject]) : EVERY_KIND, why, key });
}

function unreadableKeyword(node: Subschema, keyword: string, step?: Step): Formula {
  const reference = node.references.find((one) => one.keyword === keyword);
  if (reference) {
    const { uri, fragment, text } = reference;
    const address = isRemoteUri(uri) ? `${uri}#${fragment}` : text;
    return opaque(node, keyword, `${code(text)} leads to no schema that is known`, `${keyword} ${address}`);
  }
  if (keyword.startsWith("unevaluated")) {
    return opaque(node, keyword, `what ${code(keyword)} applies to can't be worked out`, undefined);
  }
  // A whole keyword may depend on its siblings, but a member of it stands alone.
  const key = meaningKey(step === undefined ? node.schema : stepInto(node.schema[keyword], step)!);
  const reason = `${code(keyword)} has a value that ${node.dialect.name} doesn't allow`;
  return opaque(node, keyword, reason, key && `${keyword} ${step} ${key}`);
}

const hasKnownKeywords = (resource: Resource): boolean =>
  resource.hasStandardKeywords || (resource.metaschemaUri !== undefined && unknownVocabulary(resource) === undefined);

class NodeSite implements Site {
  readonly dialect: Dialect;
  readonly options: SolverOptions;
  readonly isReadable: boolean;

  constructor(
    readonly node: Subschema,
    private readonly scope: Scope,
    private readonly translator: Translator,
  ) {
    this.options = translator.options;
    this.dialect = appliedDialect(node.dialect, this.options.asAjv);
    this.isReadable = hasKnownKeywords(node.resource) && !this.options.distrusts?.(node);
  }

  child(keyword: string, key?: Step): Formula {
    const child = this.node.child(keyword, key);
    return child ? this.formulaOf(child) : unreadableKeyword(this.node, keyword, key);
  }

  formulaOf(node: Subschema): Formula {
    return this.translator.ofNode(node, this.scope);
  }

  siteOf(node: Subschema): Site {
    return new NodeSite(node, this.scope.entering(node.resource), this.translator);
  }

  targetOf(keyword: string): Subschema | undefined {
    const reference = this.node.references.find((one) => one.keyword === keyword);
    return reference && this.scope.targetOf(reference);
  }
}

function translateKeywords(site: Site, keywords: readonly string[]): Formula {
  const { node, dialect } = site;
  if (typeof node.value === "boolean") return node.value ? TRUE : FALSE;
  if (!site.isReadable) {
    const key = keywords.length === appliedKeywords(site).length ? meaningKey(node.schema) : undefined;
    const context = meaningKey(node.resource.root.schema.$schema ?? null);
    return opaque(node, "$schema", "it is not known what the keywords mean here", key && `${context} ${key}`);
  }
  const translations = dialect.requiredIsFlag ? WITH_DRAFT_03 : KEYWORDS;
  const parts: Formula[] = [];
  for (const keyword of keywords) {
    const translate = translations.get(keyword);
    if (!translate) continue;
    let part = translate(node.schema[keyword]!, site, keyword) ?? unreadableKeyword(node, keyword);
    if (part === TRUE) continue;
    // These are shared with other keywords, so they can't bear this one's place.
    if (part.is === "lazy" || part.is === "not") part = all([part]);
    part.place = { node, keyword };
    parts.push(part);
  }
  return parts.length === 1 ? parts[0]! : all(parts);
}

/** Turns subschemas and built constraints into formulas, each once. */
export class Translator {
  readonly #outermost = new Scope();
  readonly #built = new WeakMap<BuiltConstraint, Formula>();

  constructor(readonly options: SolverOptions) {}

  of(constraint: Constraint): Formula {
    if (constraint instanceof Subschema) return this.ofNode(constraint, this.#outermost);
    let known = this.#built.get(constraint);
    if (!known) this.#built.set(constraint, (known = translateBuilt(constraint, this)));
    return known;
  }

  ofNode(node: Subschema, outer: Scope): Formula {
    const scope = outer.entering(node.resource);
    let known = scope.formulas.get(node);
    if (!known) scope.formulas.set(node, (known = this.#wrap(node, scope)));
    return known;
  }

  ofKeywords(node: Subschema, applies: (keyword: string) => boolean): Formula {
    return this.#wrap(node, this.#outermost.entering(node.resource), applies);
  }

  #wrap(node: Subschema, scope: Scope, applies?: (keyword: string) => boolean): Formula {
    const wrapper = lazy(() => {
      const site = new NodeSite(node, scope, this);
      const keywords = appliedKeywords(site);
      return translateKeywords(site, applies ? keywords.filter(applies) : keywords);
    }, node);
    if (node.value === false) wrapper.place = { node, keyword: undefined };
    return wrapper;
  }
}
