import type { Hover, HoverParams } from "vscode-languageserver-protocol";
import type { Diagnostic } from "../../diagnostic/index.js";
import { formatOf } from "../../syntax/index.js";
import { definitionAt, type Definition } from "../../workspace/editor/navigation.js";
import type { Editor } from "../editor.js";
import { markupOf, type Block } from "../markup.js";

const EXCERPT = { lines: 20, characters: 2000 };

/** The start of the target's text, without the indentation that it has in its file. */
function excerptOf({ uri, text, whole: { start, end } }: NonNullable<Definition["passage"]>): Block {
  const indentation = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))![0];
  const lines = text
    .slice(start, Math.min(end, start + EXCERPT.characters))
    .trimEnd()
    .split(/\r\n?|\n/);
  const shown = lines
    .slice(0, EXCERPT.lines)
    .map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line));
  const isCut = lines.length > EXCERPT.lines || end - start > EXCERPT.characters;
  return { code: [...shown, ...(isCut ? ["…"] : [])].join("\n"), language: formatOf(uri, text) };
}

function aboutTarget({ name, prose, passage }: Definition): Block[] {
  return [`\`${name}\``, ...prose, ...(passage ? [excerptOf(passage)] : [])];
}

function aboutRule({ kind: { id, summary, why }, help }: Diagnostic): Block[] {
  return [`\`${id}\`: ${summary}`, ...(why && why !== summary ? [why] : []), ...(help ? [`Help: ${help}`] : [])];
}

export async function hover(params: HoverParams, { client, documents, session }: Editor): Promise<Hover | undefined> {
  const { uri, offset, positions } = documents.placeOf(params);
  const { diagnostics, state } = await session.findingsOf(uri);
  const here = diagnostics.filter(({ mark }) => mark.start <= offset && offset <= mark.end);
  const target = await definitionAt(uri, offset, state);
  const span = target?.origin ?? here.at(-1)?.mark;
  if (!span) return undefined;
  const blocks = [...(target ? aboutTarget(target) : []), ...new Set(here.flatMap(aboutRule))];
  const contents = markupOf(blocks, client.capabilities.textDocument?.hover?.contentFormat);
  return { contents, range: positions.rangeOf({ start: Math.min(span.start, offset), end: span.end }) };
}
