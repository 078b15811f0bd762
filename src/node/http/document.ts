import { LineIndex, SyntaxFault, type Source } from "../../syntax/index.js";
import { parseText, textOf, type FileText } from "../../workspace/file-text.js";
import { FetchFailure, type Answer } from "./answer.js";

/** Many servers name a charset without looking at the file, so that counts only if the bytes are no Unicode. */
function textIn(body: Uint8Array, contentType = ""): FileText {
  const file = textOf(body);
  const charset = /;\s*charset="?([\w.:-]+)/i.exec(contentType)?.[1];
  if (!file.fault || charset === undefined) return file;
  try {
    return textOf(Buffer.from(new TextDecoder(charset, { fatal: true }).decode(body)));
  } catch {
    return file;
  }
}

/** Reads a response as JSON or YAML, as its media type, its name or its text says. */
export async function sourceOf({ headers, body }: Answer, url: URL): Promise<Source> {
  const file = textIn(body, headers["content-type"]);
  if (file.fault) throw new FetchFailure(`the response is no text: ${file.fault.message}`);
  if (file.text.trim() === "") throw new FetchFailure("the response is empty");
  if (/^\s*<[!?a-z]/i.test(file.text)) throw new FetchFailure("the response is HTML or XML, not JSON or YAML");
  const isYaml = /^[^;]*yaml/i.test(headers["content-type"] ?? "");
  const { parsed, format } = await parseText(isYaml ? ".yaml" : url.pathname, file);
  if (!(parsed instanceof SyntaxFault)) return parsed;
  // The parser's message quotes the text, in which a server may repeat a header.
  const { line, column } = new LineIndex(file.text).position(parsed.span.start);
  throw new FetchFailure(`the response doesn't parse as ${format.toUpperCase()} at line ${line}, column ${column}`);
}
