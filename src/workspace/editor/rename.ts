import { addTo } from "../../collections/maps.js";
import { Analysis, Refusal, type DocumentEdits } from "../../engine/index.js";
import { rename, set, valueAt, type Edit } from "../../json/index.js";
import { mappingOf } from "../../schema/description/discriminators.js";
import type { SchemaDocument, Subschema } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { code, splitFragment } from "../../text/index.js";
import { fileEditsOf, type FileEdit } from "./edits.js";
import type { FolderState } from "./live-folder.js";
import { anchorKeywordsOf, isComponent, type Name } from "./names.js";
import type { Session } from "./session.js";

const COMPONENT_NAME = /^[\w.-]+$/;

const withFragment = (text: string, fragment: string): string => `${splitFragment(text)[0]}#${fragment}`;

/** Whether a discriminator may choose a subschema: one of its branches, or a schema that extends it. */
function mayChoose(parent: Subschema, node: Subschema): boolean {
  const branches = [...parent.childrenOf("oneOf"), ...parent.childrenOf("anyOf")];
  const bases = node.childrenOf("allOf");
  return branches.some(({ target }) => target === node) || bases.some(({ target }) => target === parent);
}

/** A discriminator's `mapping` may go by a component's name. Without an entry there, the data does. */
function componentEdits(
  { document, path, name }: Name,
  newName: string,
  edits: Map<string, Edit[]>,
): Refusal | undefined {
  if (!COMPONENT_NAME.test(newName))
    return new Refusal("a component's name may only hold letters, digits, `.`, `-` and `_`", document.uri);
  const { node, rest } = document.enclosing(path);
  const subschemas = rest.length === 0 ? document.cluster.documents.flatMap((one) => one.subschemas) : [];
  for (const parent of subschemas.filter((one) => one.has("discriminator"))) {
    const entries = mappingOf(parent).filter(({ target }) => target === node);
    const { uri } = parent.document;
    if (entries.length === 0 && mayChoose(parent, node))
      return new Refusal(`a discriminator takes ${code(name)} for a value of the data, so map that value first`, uri);
    for (const { tag } of entries.filter(({ text }) => text === name))
      addTo(edits, uri, set([...parent.path, "discriminator", "mapping", tag], newName));
  }
  return undefined;
}

function definitionEdits(named: Name, newName: string): DocumentEdits | Refusal {
  const { document, path } = named;
  if (valueAt(document.value, [...path.slice(0, -1), newName]) !== undefined)
    return new Refusal(`there is a ${code(newName)} already`, document.uri);
  const edits = new Map<string, Edit[]>();
  const refusal = isComponent(named) ? componentEdits(named, newName, edits) : undefined;
  addTo(edits, document.uri, rename(path, newName));
  return refusal ?? edits;
}

/** Dynamic anchors of one name stand in for each other, so they are renamed together. */
function holdersOf({ document, path, name }: Name): Subschema[] {
  const { node } = document.enclosing(path);
  if (node.schema.$dynamicAnchor !== name) return [node];
  const anchors = document.cluster.documents.flatMap((one: SchemaDocument) => one.anchors);
  return [...new Set(anchors.map((anchor) => anchor.node))].filter(({ schema }) => schema.$dynamicAnchor === name);
}

function anchorEdits(named: Name, newName: string): DocumentEdits | Refusal {
  const edits = new Map<string, Edit[]>();
  for (const node of holdersOf(named)) {
    const { document, resource, dialect, schema } = node;
    if (!dialect.anchorName.test(newName))
      return new Refusal(`${code(newName)} is no name for an anchor in ${dialect.name}`, document.uri);
    if (resource.anchors.has(newName)) return new Refusal(`there is an anchor ${code(newName)} already`, document.uri);
    for (const keyword of anchorKeywordsOf(node, named.name)) {
      const text = keyword === dialect.idKeyword ? withFragment(schema[keyword] as string, newName) : newName;
      addTo(edits, document.uri, set([...node.path, keyword], text));
    }
    for (const { from, keyword, text, fragment, target } of document.incoming) {
      if (target === node && fragment === named.name)
        addTo(edits, from.document.uri, set([...from.path, keyword], withFragment(text, newName)));
    }
  }
  return edits;
}

/** The analysis of the one folder that knows a file, or else a new one of all that do. */
async function analysisAround(uri: string, own: FolderState, session: Session): Promise<Analysis> {
  const knowing: Analysis[] = [];
  for (const { schemas } of await session.allStates())
    if (await schemas.analysis.documentAt(uri)) knowing.push(schemas.analysis);
  if (knowing.length === 1) return knowing[0]!;
  const joined = new Analysis({ host: own.workspace.loader, searchPointers: own.schemas.searchPointers });
  for (const { inputs } of knowing) for (const input of inputs.values()) joined.set(input);
  return joined;
}

/** A file that doesn't parse may refer to the name in a way that can't be seen. */
function unreadableUser(name: string, { inputs }: Analysis): Refusal | undefined {
  const user = [...inputs.values()].find(
    ({ parsed, text }) => parsed instanceof SyntaxFault && (text.includes(`#${name}`) || text.includes(`/${name}`)),
  );
  return user && new Refusal(`the file doesn't parse, and may refer to ${code(name)}`, user.uri);
}

/** Renames a definition or an anchor with every reference to it, or says what is in the way. */
export async function renamed(named: Name, newName: string, session: Session): Promise<FileEdit[] | Refusal> {
  const { uri } = named.document;
  if (newName === named.name) return [];
  if (newName.trim() === "") return new Refusal("the new name is empty", uri);
  const own = await session.stateOf(uri);
  const analysis = await analysisAround(uri, own, session);
  const { document } = (await analysis.documentAt(uri))!;
  const edits = (named.kind === "anchor" ? anchorEdits : definitionEdits)({ ...named, document }, newName);
  if (edits instanceof Refusal) return edits;
  const changes = unreadableUser(named.name, analysis) ?? (await analysis.preview(edits, { keepsStrictMode: true }));
  return changes instanceof Refusal ? changes : fileEditsOf(changes, own);
}
