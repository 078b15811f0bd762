/** A URI without its fragment, and the fragment as written. */
export function splitFragment(uri: string): [string, string] {
  const hash = uri.indexOf("#");
  return hash < 0 ? [uri, ""] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

/** A URL that is normal as it stands: it has a plain host, nothing to escape, and no `.` or `..` step. */
const NORMAL_URL = /^https?:\/\/(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]+(?:\/[\w@+-][\w.@+-]*)+$/;
const LONGEST_NORMAL_URL = 200;

/** Resolves and normalises a reference that has no fragment. One that can't be resolved stays as it is. */
export function resolveUri(reference: string, base?: string): string {
  if (reference === "" && base !== undefined) return base;
  if (reference.length <= LONGEST_NORMAL_URL && NORMAL_URL.test(reference)) return reference;
  try {
    return new URL(reference, base).href;
  } catch {
    return reference;
  }
}

export function isAbsoluteUri(reference: string): boolean {
  return /^[a-z][a-z0-9+.-]*:/i.test(reference);
}

export function isRemoteUri(uri: string): boolean {
  return /^https?:/i.test(uri);
}

/** Percent-decodes, and leaves a stray `%` as it is. */
export function decodeFragment(fragment: string): string {
  if (!fragment.includes("%")) return fragment;
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

export function encodeFragment(fragment: string): string {
  return fragment.replace(/[^\w\-.~!$&'()*+,;=:@/?\p{Surrogate}]/gu, encodeURIComponent);
}

/** For a URI without a fragment. */
export function withoutQuery(uri: string): string {
  const mark = uri.indexOf("?");
  return mark < 0 ? uri : uri.slice(0, mark);
}

export function folderOf(uri: string): string {
  return uri.slice(0, uri.lastIndexOf("/") + 1);
}

export function lastSegment(uri: string): string {
  return uri.slice(uri.lastIndexOf("/") + 1);
}

/** Stars in place of the user and password of each URL in a text, one for one, so that columns stay. */
export function maskCredentials(text: string): string {
  if (!text.includes("@")) return text;
  return text.replace(
    /(https?:\\?\/\\?\/)([^\s/?#"`]+)@/gi,
    (_, scheme, secret) => `${scheme}${"*".repeat(secret.length)}@`,
  );
}
