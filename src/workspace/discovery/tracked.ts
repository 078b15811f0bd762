import { ancestorsOf, childOf, nearestAbove, parentOf, uriOfPath } from "../../text/index.js";
import type { UriTest } from "../globs.js";
import type { Workspace } from "../workspace.js";

/** Whether Git tracks a file that it would otherwise ignore, or any such file in a folder. Git is asked once. */
export function trackedTest(workspace: Workspace): UriTest {
  const { host, log } = workspace;
  const trackedAround = nearestAbove((root) => {
    if (!host.kindAt(childOf(root, ".git"))) return undefined;
    const paths = host.trackedDespiteIgnore?.(root) ?? [];
    if (Array.isArray(paths)) return new Set(paths.flatMap((path) => [...ancestorsOf(uriOfPath(path, root))]));
    log.verbose(`can't ask Git which files it tracks in ${workspace.nameOf(root)}: ${paths.reason}`);
    return new Set<string>();
  });
  return (uri) => trackedAround(parentOf(uri))?.has(uri) ?? false;
}
