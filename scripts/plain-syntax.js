// Spells three kinds of syntax more plainly for the command, so that the source needn't. Most of a run is code that V8 has
// not optimised yet. There it walks even a list through an iterator, and copies a nested literal in its slow runtime.
import { parse } from "acorn";
import MagicString from "magic-string";

/** What a pattern such as `[a, b]` takes from a value, as a list. */
const ITEMS = `function __items(value,count){if(Array.isArray(value))return value;const items=[];for(const item of value)if(items.push(item)===count)break;return items}`;
const OWN_NAME = /\b__(?:items|item|list|at)\b/;

const isFunction = ({ type }) => type.includes("Function");
const isLiteral = (node) => node?.type === "ArrayExpression" || node?.type === "ObjectExpression";
const isPlainPattern = ({ type, elements }) =>
  type === "ArrayPattern" && elements.length > 0 && elements.every((one) => one?.type === "Identifier");

/** `[a, b]` becomes `{0: a, 1: b}`. */
function indexPattern(code, { start, end, elements }) {
  code.overwrite(start, end, `{${elements.map(({ name }, at) => `${at}:${name}`).join()}}`);
}

/** A list is walked by index, and anything else by its iterator. That is not closed if the loop ends early. */
function indexLoop(code, { start, end, left, right, body }) {
  const [{ id }] = left.declarations;
  if (isPlainPattern(id)) indexPattern(code, id);
  const item = isPlainPattern(id) ? `__items(__item,${id.elements.length})` : "__item";
  const binding = `${code.slice(left.start, left.end)}=${item};`;
  const first = "__at=Array.isArray(__list)?0:(__list=__list[Symbol.iterator](),-1)";
  const byIndex = "if(__at>=__list.length)break;__item=__list[__at++]";
  const byIterator = "if((__item=__list.next()).done)break;__item=__item.value";
  code.overwrite(start, right.start, "for(let __item,__list=(");
  code.overwrite(right.end, body.start, `),${first};;){if(__at>=0){${byIndex}}else{${byIterator}}${binding}`);
  code.appendLeft(end, "}");
}

function enclose(code, { start, end }, opening, closing) {
  code.prependRight(start, opening).appendLeft(end, closing);
}

/** `within` is the innermost function around the node. */
function rewrite(code, node, within) {
  for (const value of Object.values(node)) {
    for (const child of Array.isArray(value) ? value : [value])
      if (child?.type) rewrite(code, child, isFunction(node) ? node : within);
  }
  if (node.type === "ForOfStatement" && !node.await && node.left.type === "VariableDeclaration") indexLoop(code, node);
  else if (node.type === "VariableDeclarator" && node.init && isPlainPattern(node.id)) {
    indexPattern(code, node.id);
    enclose(code, node.init, "__items((", `),${node.id.elements.length})`);
  } else if (isLiteral(node) && within) {
    // As an operand of a comma, the inner literal is made by itself.
    for (const inner of node.elements ?? node.properties.map(({ value }) => value))
      if (isLiteral(inner)) enclose(code, inner, "(0,", ")");
  } else if (node.type === "TryStatement" && node.finalizer && within?.generator && !within.async) {
    throw new Error(
      `a loop that ends early would not run this \`finally\`: ${code.original.slice(within.start, node.end)}`,
    );
  }
}

/** The same module. It throws on one whose meaning could change. */
export function inPlainSyntax(source) {
  if (OWN_NAME.test(source)) throw new Error(`the name ${OWN_NAME.exec(source)[0]} is kept for the build`);
  const code = new MagicString(source);
  rewrite(code, parse(source, { ecmaVersion: "latest", sourceType: "module" }));
  const plain = code.toString();
  return plain.includes("__items(") ? ITEMS + plain : plain;
}
