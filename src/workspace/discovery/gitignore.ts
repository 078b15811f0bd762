import createIgnore from "ignore";
import { ancestorsOf, childOf, isWithin, relativePath, uriOfPath } from "../../text/index.js";
import type { Host } from "../host.js";

type Rules = ReturnType<typeof createIgnore>;

interface Layer {
  /** The file that the rules come from, and the folder that they start at. */
  file: string;
  folder: string;
  rules: Rules;
  /** No rule matches a path that this doesn't. */
  clue: RegExp;
}

/** The ignore files that hold in a folder, the nearest first. */
export type Gitignores = readonly Layer[];

function newRules(): Rules {
  return createIgnore({ ignorecase: false, allowRelativePaths: true });
}

/** The last two stretches of plain text in each rule. One search for these is much quicker than trying every rule. */
export function clueOf(text: string): RegExp {
  const clues = text
    .split(/\r?\n/)
    .filter((line) => /^(?!#|$)/.test(line))
    .map((line) => {
      const stretches = line.replace(/[[\\].*/s, "").match(/[\w.~-]+/g) ?? [];
      return stretches.slice(-2).join("\n").replaceAll(".", "\\.").replace("\n", "[^]*");
    });
  return new RegExp(clues.join("|"));
}

export function layerOf(host: Host, folder: string, name: string): Layer[] {
  const file = uriOfPath(name, folder);
  if (host.kindAt(file) !== "file") return [];
  const text = host.readText(file).text.replace(/^\uFEFF/, "");
  return /^[^#\r\n]/m.test(text) ? [{ file, folder, rules: newRules().add(text), clue: clueOf(text) }] : [];
}

/** The ignore file that names a file or folder, if one does. */
export function gitignoredBy(layers: Gitignores, file: string, isFolder: boolean): string | undefined {
  for (const layer of layers) {
    const path = relativePath(layer.folder, file);
    if (!layer.clue.test(path)) continue;
    const { ignored, unignored } = layer.rules.test(isFolder ? `${path}/` : path);
    if (ignored || unignored) return ignored ? layer.file : undefined;
  }
  return undefined;
}

/** A nearer file took this folder back, so a farther one must stop counting all in it as ignored. */
function readmitting(layer: Layer, folder: string): Layer {
  const name = relativePath(layer.folder, folder);
  if (!layer.clue.test(name) || !layer.rules.ignores(`${name}/`)) return layer;
  return {
    ...layer,
    rules: newRules()
      .add(layer.rules)
      .add(`!/${name.replace(/[\\*?[\]]/g, "\\$&")}/`),
  };
}

/** What holds inside a folder, given what holds around it. A nested repository starts afresh. */
export function gitignoresInside(
  host: Host,
  around: Gitignores,
  folder: string,
  has: (name: string) => boolean,
): Gitignores {
  const outer = has(".git")
    ? layerOf(host, folder, ".git/info/exclude")
    : around.map((layer) => readmitting(layer, folder));
  return has(".gitignore") ? [...layerOf(host, folder, ".gitignore"), ...outer] : outer;
}

/**
 * What holds around a folder that the user named: the files above it, up to the repository's root or, outside a
 * repository, the working directory. To name an ignored folder is to overrule them.
 */
export function gitignoresAround(host: Host, start: string, workingFolder: string): Gitignores {
  const folders = [...ancestorsOf(start)];
  const root =
    folders.find((folder) => host.kindAt(childOf(folder, ".git"))) ??
    (isWithin(workingFolder, start) ? workingFolder : start);
  let layers: Gitignores = [];
  for (let at = folders.indexOf(root); at > 0; at--) {
    const folder = folders[at]!;
    layers = gitignoresInside(host, layers, folder, (name) => host.kindAt(childOf(folder, name)) !== undefined);
    if (gitignoredBy(layers, folders[at - 1]!, true)) layers = [];
  }
  return layers;
}
