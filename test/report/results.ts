import { loadReporter } from "../../src/report/index.js";
import { jsonSyntax } from "../../src/syntax/index.js";

export const RULE = {
  id: "some_rule",
  summary: "Say it plainly.",
  why: "Readers get lost.",
  severity: "warning",
  example: { bad: '{ "a": 1 }', fixed: "{}" },
};

export const OPTIONS = {
  color: false,
  version: "1.2.3",
  baseUri: "file:///project/",
  absolutePath: (uri) => (uri.startsWith("file:") ? decodeURIComponent(uri.slice("file://".length)) : uri),
};

/** Text that would escape from a report of any format, if it could. */
export const HOSTILE = 'a\x1b[2J\r\n::error::<b c="d">&]]>%0A,\u202e\x9b\0\ud800\uffff{0}[e](f)';

/** A file's result. A finding needs only a `path`, and `also` is a list of paths. */
export function resultOf(name, text, findings = [], more = {}) {
  const source = jsonSyntax.parse(text);
  const locate = (path) => {
    const { key, value } = source.locate(path);
    return { path, range: { start: (key ?? value).start, end: value.end }, mark: key ?? value };
  };
  const diagnostics = findings.map(({ path = [], also = [], ...finding }) => ({
    kind: RULE,
    severity: "warning",
    message: "it is wrong",
    ...(finding.mark ? { path, range: finding.mark } : locate(path)),
    also: also.map(locate),
    ...finding,
  }));
  const uri = `file:///project/${encodeURIComponent(name.toWellFormed())}`;
  return { name, uri, text, diagnostics, health: findings.length > 0 ? 0 : 100, notes: [], ...more };
}

export async function report(name, results, options = {}) {
  return [...(await loadReporter(name))(results, { ...OPTIONS, ...options })].join("");
}
