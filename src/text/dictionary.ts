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

async function read(): Promise<Dictionary> {
  const { commonWords, rareWords } = await import("./english-words.js");
  const [common, rare] = [new Set((await commonWords()).flat()), new Set((await rareWords()).flat())];
  for (const word of JARGON.split(/\s+/)) rare.add(word);
  return { has: (word) => common.has(word) || rare.has(word), isCommon: (word) => common.has(word) };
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
