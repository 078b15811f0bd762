import { equal } from "../json/index.js";
import { Project, type SchemaDocument } from "../schema/index.js";
import { loadSyntax } from "../syntax/index.js";
import { SyntaxFault, type FormatStyle, type KeyOrder, type Source, type Syntax } from "../syntax/source.js";
import type { LintInput } from "./result.js";

export interface FormatOptions extends FormatStyle {
  keepOrdering: boolean;
}

/** Sourcemeta's order, so that moving from its `fmt` changes no file. `x-*` stands for all extensions. */
const KEYWORD_ORDER = `$schema $id id $vocabulary $anchor $dynamicAnchor $recursiveAnchor
  title description $comment examples deprecated readOnly writeOnly default x-*
  $ref $dynamicRef $recursiveRef type disallow extends const enum allOf anyOf oneOf not if then else
  exclusiveMaximum maximum exclusiveMinimum minimum multipleOf divisibleBy
  pattern format maxLength minLength contentEncoding contentMediaType contentSchema
  maxItems minItems uniqueItems maxContains minContains contains prefixItems items additionalItems unevaluatedItems
  required maxProperties minProperties propertyNames properties patternProperties additionalProperties
  unevaluatedProperties dependentRequired dependencies dependentSchemas $defs definitions`.split(/\s+/);

const RANKS = new Map(KEYWORD_ORDER.map((keyword, rank) => [keyword, rank]));

const rankOf = (key: string): number => RANKS.get(key.startsWith("x-") ? "x-*" : key) ?? RANKS.size;

function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function keyOrders({ subschemas }: SchemaDocument): KeyOrder[] {
  return subschemas.flatMap((node) => {
    const keys = Object.keys(node.schema).sort((a, b) => rankOf(a) - rankOf(b) || byCodePoint(a, b));
    // A Swagger parameter has keys of its own among its keywords.
    return node.isLinted && keys.length === Object.keys(node.value).length && keys.length > 1
      ? [{ path: node.path, keys }]
      : [];
  });
}

/** The formatted source, which is checked to have the same value and as many comments. */
export async function formatSource(
  source: Source,
  document: SchemaDocument,
  syntax: Syntax,
  options: FormatOptions,
): Promise<Source | SyntaxFault> {
  const failure = (why: string): SyntaxFault => new SyntaxFault(`it was not formatted: ${why}`, { start: 0, end: 0 });
  try {
    const ordered = options.keepOrdering ? source : syntax.parse(source.reorder(keyOrders(document)));
    const result = ordered instanceof SyntaxFault ? ordered : syntax.parse(await syntax.format(ordered, options));
    if (result instanceof SyntaxFault || !equal(result.value, source.value)) return failure("a value would change");
    return result.layout.comments.length < source.layout.comments.length ? failure("a comment would be lost") : result;
  } catch (error) {
    return failure(String(error).split("\n")[0]!);
  }
}

/** Formats one file on its own. */
export async function formatSchema(
  input: Pick<LintInput, "uri" | "text" | "format" | "defaultDialect" | "parsed">,
  options: FormatOptions,
): Promise<string | SyntaxFault> {
  const syntax = await loadSyntax(input.format);
  const source = input.parsed ?? syntax.parse(input.text);
  if (source instanceof SyntaxFault) return source;
  const project = new Project({ timebox: () => undefined });
  const document = project.add({ uri: input.uri, value: source.value, defaultDialect: input.defaultDialect });
  await project.link();
  const result = await formatSource(source, document, syntax, options);
  return result instanceof SyntaxFault ? result : result.text;
}
