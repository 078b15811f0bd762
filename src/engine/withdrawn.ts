// The first release misread a few habits, and its users hid the false findings. What hides one must not count as unused.
import type { Path } from "../json/index.js";
import { hasNewerSyntax } from "../regex/newer-syntax.js";
import { nameMeantBy, nameOf } from "../schema/graph/relative-ids.js";
import { dialectOfUri, type Reference, type Resource, type SchemaDocument, type Subschema } from "../schema/index.js";
import { splitFragment } from "../text/index.js";
import type { Hit, RunFile } from "./run-file.js";

type Withdrawn = readonly [ruleIds: readonly string[], node: Subschema, at: Path];

const AT_SPLICE = ["invalid_schema", "misplaced_keyword", "ref_to_non_schema", "simple_properties_identifiers"];
const AT_SPLICED_NAME = ["required_properties_in_properties", "required_property_forbidden", "strict_required"];

function isFoundByName({ from, text, uri, resolution }: Reference): boolean {
  if (resolution.kind === "no-document" || resolution.resource.uri === uri) return false;
  const { document } = resolution.resource.root;
  const name = document.uri === uri ? undefined : nameOf(document);
  return name !== undefined && name === nameMeantBy(splitFragment(text)[0], from.document);
}

function* ofRelativeIds({ references, incoming }: SchemaDocument): Iterable<Withdrawn> {
  for (const { from, keyword } of references.filter(isFoundByName)) yield [["invalid_external_ref"], from, [keyword]];
  for (const reference of incoming) {
    const { target } = reference;
    if (target?.isDefinition && isFoundByName(reference)) yield [["orphan_definitions"], target, []];
  }
}

function* ofSplices(document: SchemaDocument): Iterable<Withdrawn> {
  // Whoever sets the option has mended these findings.
  if (document.splices.size === 0 || document.inlinesRefs) return;
  for (const { node, keyword, brought } of document.splices.values()) {
    yield [AT_SPLICE, node, [keyword, "$ref"]];
    const { required } = node.schema;
    for (const [index, name] of Array.isArray(required) ? required.entries() : []) {
      if (typeof name === "string" && brought?.has(name)) yield [AT_SPLICED_NAME, node, ["required", index]];
    }
    for (const at of ["default", "examples"]) if (node.has(at)) yield* ofSamples(node, at);
  }
}

function* ofSamples(node: Subschema, keyword: string): Iterable<Withdrawn> {
  const { examples } = node.schema;
  if (keyword === "default") yield [["valid_default"], node, [keyword]];
  else if (Array.isArray(examples)) for (const at of examples.keys()) yield [["valid_examples"], node, [keyword, at]];
}

/** Whether its metaschema names itself, or is a draft under another name. */
function hadUnknownDialect({ root, dialectFrom, metaschemaUri }: Resource): boolean {
  if (dialectFrom !== "metaschema" || metaschemaUri === undefined) return false;
  const metaschema = root.document.project.documents.get(metaschemaUri);
  return dialectOfUri(metaschemaUri) !== undefined || metaschema?.root.resource.metaschemaUri === metaschemaUri;
}

/** Older versions of Node refuse these patterns. */
function* ofNewerPatterns({ subschemas }: SchemaDocument): Iterable<Withdrawn> {
  for (const node of subschemas) {
    const { pattern } = node.schema;
    if (typeof pattern === "string" && hasNewerSyntax(pattern)) yield [["pattern_suspicious"], node, ["pattern"]];
  }
}

/** The findings that the first release may have had in a file, and that were false. */
export function withdrawnHits({ document, input }: RunFile): Hit[] {
  const dialects = document.resources.filter(hadUnknownDialect);
  const withdrawn: Withdrawn[] = [
    ...ofRelativeIds(document),
    ...ofSplices(document),
    ...(input.selection.has("pattern_suspicious") ? ofNewerPatterns(document) : []),
    ...dialects.map(({ root }): Withdrawn => [["unknown_dialect"], root, root.has("$schema") ? ["$schema"] : []]),
  ];
  return withdrawn.flatMap(([ids, node, at]) => {
    const rules = input.selection.rules.filter(({ id }) => ids.includes(id));
    return rules.map((rule) => ({ rule, node, finding: { at, message: "" }, checked: undefined }));
  });
}
