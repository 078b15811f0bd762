import type { JsonValue } from "../../json/index.js";
import { LineIndex, SyntaxFault } from "../../syntax/index.js";
import { parseText, textOf } from "../../workspace/file-text.js";
import { FetchFailure, type Answer } from "./request.js";

/** The value of a response in JSON or YAML, as its media type, its name or its text says. */
export async function valueOf({ headers, body }: Answer, url: URL): Promise<JsonValue> {
  const file = textOf(body);
  if (file.fault) throw new FetchFailure(`the response is no text: ${file.fault.message}`);
  if (file.text.trim() === "") throw new FetchFailure("the response is empty");
  if (/^\s*<[!?a-z]/i.test(file.text)) throw new FetchFailure("the response is HTML or XML, not JSON or YAML");
  const isYaml = /^[^;]*yaml/i.test(headers["content-type"] ?? "");
  const { parsed, format } = await parseText(isYaml ? ".yaml" : url.pathname, file);
  if (!(parsed instanceof SyntaxFault)) return parsed.value;
  // The parser's message quotes the text, in which a server may repeat a header.
  const { line, column } = new LineIndex(file.text).position(parsed.span.start);
  throw new FetchFailure(`the response doesn't parse as ${format.toUpperCase()} at line ${line}, column ${column}`);
}
