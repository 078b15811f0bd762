import { entryOf } from "../../collections/maps.js";
import { ancestorsOf, childOf, nearestAbove, parentOf, relativePath, uriOfPath } from "../../text/index.js";
import type { UriTest } from "../globs.js";
import type { Workspace } from "../workspace.js";

/** For more ignored paths than these, it is quicker to ask Git about all. */
const MOST_QUICK_LOOKS = 16;

/** Whether Git tracks a file that it would otherwise ignore, or any such file in a folder. Git is asked once at most. */
export function trackedTest(workspace: Workspace): UriTest {
  const { host, log } = workspace;
  const rootAround = nearestAbove((folder) => (host.kindAt(childOf(folder, ".git")) ? folder : undefined));
  const tracked = new Map<string, Set<string>>();
  let looks = 0;

  function trackedIn(root: string): Set<string> {
    const paths = host.trackedDespiteIgnore?.(root) ?? [];
    if (Array.isArray(paths)) return new Set(paths.flatMap((path) => [...ancestorsOf(uriOfPath(path, root))]));
    log.verbose(`can't ask Git which files it tracks in ${workspace.nameOf(root)}: ${paths.reason}`);
    return new Set();
  }

  return (uri) => {
    const root = rootAround(parentOf(uri));
    if (root === undefined) return false;
    const mayLook = !tracked.has(root) && looks++ < MOST_QUICK_LOOKS;
    if (mayLook && host.mayTrack?.(root, relativePath(root, uri)) === false) return false;
    return entryOf(tracked, root, () => trackedIn(root)).has(uri);
  };
}
