import { createRequire } from "node:module";
import path from "node:path";
import type createIgnore from "ignore";
import { ancestorsOf, isWithin, relativePath } from "../../node/paths.js";
import { readText, statOf } from "../../node/read.js";

type Rules = ReturnType<typeof createIgnore>;

interface Layer {
  /** The file that the rules come from, and the folder that they start at. */
  file: string;
  folder: string;
  rules: Rules;
}

/** The ignore files that hold in a folder, the nearest first. */
export type Gitignores = readonly Layer[];

function newRules(): Rules {
  const create: typeof createIgnore = createRequire(import.meta.url)("ignore");
  return create({ ignorecase: false, allowRelativePaths: true });
}

function layerOf(folder: string, ...name: string[]): Layer[] {
  const file = path.join(folder, ...name);
  if (!statOf(file)?.isFile()) return [];
  return [{ file, folder, rules: newRules().add(readText(file).text.replace(/^\uFEFF/, "")) }];
}

/** The ignore file that names a file or folder, if one does. */
export function gitignoredBy(layers: Gitignores, file: string, isFolder: boolean): string | undefined {
  for (const layer of layers) {
    const { ignored, unignored } = layer.rules.test(relativePath(layer.folder, file) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored ? layer.file : undefined;
  }
  return undefined;
}

/** A nearer file took this folder back, so a farther one must stop counting all in it as ignored. */
function readmitting(layer: Layer, folder: string): Layer {
  const name = relativePath(layer.folder, folder);
  if (!layer.rules.ignores(`${name}/`)) return layer;
  return {
    ...layer,
    rules: newRules()
      .add(layer.rules)
      .add(`!/${name.replace(/[\\*?[\]]/g, "\\$&")}/`),
  };
}

/** What holds inside a folder, given what holds around it. A nested repository starts afresh. */
export function gitignoresInside(around: Gitignores, folder: string, has: (name: string) => boolean): Gitignores {
  const outer = has(".git")
    ? layerOf(folder, ".git", "info", "exclude")
    : around.map((layer) => readmitting(layer, folder));
  return has(".gitignore") ? [...layerOf(folder, ".gitignore"), ...outer] : outer;
}

/**
 * What holds around a folder that the user named: the files above it, up to the repository's root or, outside a
 * repository, the working directory. To name an ignored folder is to overrule them.
 */
export function gitignoresAround(start: string, cwd: string): Gitignores {
  const folders = [...ancestorsOf(start)];
  const root = folders.find((folder) => statOf(path.join(folder, ".git"))) ?? (isWithin(cwd, start) ? cwd : start);
  let layers: Gitignores = [];
  for (let at = folders.indexOf(root); at > 0; at--) {
    const folder = folders[at]!;
    layers = gitignoresInside(layers, folder, (name) => statOf(path.join(folder, name)) !== undefined);
    if (gitignoredBy(layers, folders[at - 1]!, true)) layers = [];
  }
  return layers;
}
