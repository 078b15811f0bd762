// PEP 508: a dependency, as in `requests[socks] >=2.8; python_version < "3.12"`.
import { isVersionSpecifier } from "./versions.js";

/** The name of a project or of an extra. */
export const isProjectName = (text: string): boolean => /^[a-z\d](?:[\w.-]*[a-z\d])?$/i.test(text);

/** What stands between the brackets of `name[a, b]`. */
export function areExtras(text: string): boolean {
  return text.trim() === "" || text.split(",").every((extra) => isProjectName(extra.trim()));
}

/** Those with a dot are PEP 345's, which installers still take. PEP 751 adds the last two. */
const VARIABLES = new Set(
  `python_version python_full_version os_name sys_platform platform_release platform_system platform_version
  platform_machine platform_python_implementation implementation_name implementation_version extra
  os.name sys.platform platform.version platform.machine platform.python_implementation python_implementation
  extras dependency_groups`.split(/\s+/),
);

const MARKER_TOKEN = /"[^"]*"|'[^']*'|===|[=!~<>]=|not[ \t]+in\b|[\w.]+|[^ \t]/g;

/** `v` for a value, `c` for a comparison, `j` for `and` or `or`, a parenthesis as itself, and `?` for the rest. */
function kindOf(token: string): string {
  if (VARIABLES.has(token) || /^["']./s.test(token)) return "v";
  if (/^(===|[=!~<>]=|[<>]|(not[ \t]+)?in)$/.test(token)) return "c";
  if (token === "and" || token === "or") return "j";
  return token === "(" || token === ")" ? token : "?";
}

function isMarker(text: string): boolean {
  const kinds = (text.match(MARKER_TOKEN) ?? []).map(kindOf).join("");
  let depth = 0;
  for (const kind of kinds) {
    if (kind === "(") depth++;
    else if (kind === ")" && --depth < 0) return false;
  }
  return depth === 0 && kinds.split("j").every((comparison) => /^\(*vcv\)*$/.test(comparison));
}

const NAME_AND_EXTRAS = /^([\w.-]+)[ \t]*(?:\[([^\]]*)\][ \t]*)?/;

export function isRequirement(given: string): boolean {
  const text = given.trim();
  const [start, name = "", extras = ""] = NAME_AND_EXTRAS.exec(text) ?? [""];
  if (!isProjectName(name) || !areExtras(extras)) return false;
  const rest = text.slice(start.length);
  if (rest.startsWith("@")) {
    // A URL may hold a semicolon, so the marker's must follow a space.
    const match = /^@[ \t]*[^ \t]+(?:[ \t]+;(.*))?$/.exec(rest);
    return match !== null && (match[1] === undefined || isMarker(match[1]));
  }
  const semicolon = rest.indexOf(";");
  if (semicolon < 0) return isVersionSpecifier(rest);
  return isVersionSpecifier(rest.slice(0, semicolon)) && isMarker(rest.slice(semicolon + 1));
}
