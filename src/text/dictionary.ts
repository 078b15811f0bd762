/** Words of computing and other languages' spellings that no English list has, and that resemble a word which it has. */
const JARGON = `referer referers umount uname async attr attrs struct structs param params config configs const util utils
  linter linters templated parsable resizable scalable cachable cacheable mergable mergeable writeable serializer
  adaptor adaptors admin admins auth authn authz cron dedup dedupe deps enum enums favicon grpc impl init inode repo repos
  regexp stderr stdin stdout unicast uint ulimit`;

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
