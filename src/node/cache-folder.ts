import path from "node:path";
import type { Io } from "./stdio.js";

/** A folder of ours among the user's caches, if the environment says where those are. */
export function cacheFolderOf(name: string, { XDG_CACHE_HOME, LOCALAPPDATA, HOME }: Io["env"]): string | undefined {
  const inHome = HOME && path.join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const caches = [XDG_CACHE_HOME, LOCALAPPDATA, inHome].find((folder) => folder && path.isAbsolute(folder));
  return caches && path.join(caches, "jsonschema-tidy", name);
}
