/** Words of computing that no English list has, and that resemble a word which it has. */
const JARGON = `aarch admin adaptor advisor amqps archs async attrs authn authz bools bundler cachable ccache chmod
  chown clojure cmake compat config const coord creds decls dedup dedupe devel funcs golint gradle guids ident inlined
  inode inout intro latin liveness lossy macos mergable metas millis mlock mqtts mtime nuget oauth param parens
  parsable postgres prefs proto queueing redis referer regexp rustc sched sdist semver sharding smime stderr stdin
  stdio stdout struct umask umount uname unary unicast utils vlans writeable`;

export interface Dictionary {
  /** Whether a word in lower case is English, however rare. */
  has(word: string): boolean;
  /** Whether most readers know it. */
  isCommon(word: string): boolean;
}

/** A binary search among the words of the same length. */
function isListed(wordsByLength: readonly string[], word: string): boolean {
  const { length } = word;
  const words = wordsByLength[length] ?? "";
  for (let low = 0, high = words.length / length; low < high;) {
    const middle = (low + high) >> 1;
    let order = 0;
    for (let at = 0; order === 0 && at < length; at++)
      order = words.charCodeAt(middle * length + at) - word.charCodeAt(at);
    if (order === 0) return true;
    if (order > 0) high = middle;
    else low = middle + 1;
  }
  return false;
}

async function read(): Promise<Dictionary> {
  const { common, rare } = await (await import("./english-words.js")).englishWords();
  const jargon = new Set(JARGON.split(/\s+/));
  return {
    has: (word) => isListed(common, word) || isListed(rare, word) || jargon.has(word),
    isCommon: (word) => isListed(common, word),
  };
}

let loading: Promise<Dictionary> | undefined;
let loaded: Dictionary | undefined;

export function loadDictionary(): Promise<Dictionary> {
  return (loading ??= read().then((dictionary) => (loaded = dictionary)));
}

/** The dictionary, if something has needed it already. */
export function loadedDictionary(): Dictionary | undefined {
  return loaded;
}
