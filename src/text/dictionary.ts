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

const LINE_BREAK = 10;

/** A binary search among sorted lines, which makes no strings. */
function hasLine(lines: string, word: string): boolean {
  for (let low = 1, high = lines.length; low < high; ) {
    let start = (low + high) >> 1;
    while (lines.charCodeAt(start - 1) !== LINE_BREAK) start--;
    let at = 0;
    while (at < word.length && lines.charCodeAt(start + at) === word.charCodeAt(at)) at++;
    const order = lines.charCodeAt(start + at) - (at < word.length ? word.charCodeAt(at) : LINE_BREAK);
    if (order === 0) return true;
    if (order > 0) high = start;
    else for (low = start + at + 1; lines.charCodeAt(low - 1) !== LINE_BREAK; ) low++;
  }
  return false;
}

async function read(): Promise<Dictionary> {
  const { common, rare } = await (await import("./english-words.js")).englishWords();
  const jargon = new Set(JARGON.split(/\s+/));
  return {
    has: (word) => hasLine(common, word) || hasLine(rare, word) || jargon.has(word),
    isCommon: (word) => hasLine(common, word),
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
