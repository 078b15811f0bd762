/** Lists of hosts from one source, which messages call by `allowedBy` and `blockedBy`. */
export interface HostRules {
  /** Without it, every host that isn't blocked. */
  allowed: readonly HostPattern[] | undefined;
  blocked: readonly HostPattern[];
  allowedBy: string;
  blockedBy: string;
}

export type HostPattern = (url: URL) => boolean;

/** `URL` has settled case, IDNA and the spellings of an address. It leaves a final dot, and IPv4 written as IPv6. */
function nameOf({ hostname }: URL): string {
  const mapped = /^\[::ffff:([\da-f]+):([\da-f]+)\]$/.exec(hostname);
  if (!mapped) return hostname.replace(/\.+$/, "");
  const halves = mapped.slice(1).map((half) => parseInt(half, 16));
  return halves.flatMap((half) => [half >> 8, half & 0xff]).join(".");
}

const portOf = (url: URL): number => Number(url.port || (url.protocol === "https:" ? 443 : 80));

/** Reads `name` or `*.name`, with an optional `:port`. Nothing if it is neither. */
export function hostPattern(text: string): HostPattern | undefined {
  const [, wildcard, host, port] = /^(\*\.)?(\[[^\]]+\]|[^\s*,/\\:@?#]+)(?::(\d{1,5}))?$/.exec(text) ?? [];
  if (host === undefined || !URL.canParse(`http://${host}`)) return undefined;
  const name = nameOf(new URL(`http://${host}`));
  return (url) =>
    (wildcard ? nameOf(url).endsWith(`.${name}`) : nameOf(url) === name) &&
    (port === undefined || portOf(url) === Number(port));
}

export function whyRefused(url: URL, rules: readonly HostRules[]): string | undefined {
  const matches = (pattern: HostPattern): boolean => pattern(url);
  for (const { allowed, blocked, allowedBy, blockedBy } of rules) {
    if (blocked.some(matches)) return `the host ${url.host} is blocked by ${blockedBy}`;
    if (allowed && !allowed.some(matches)) return `the host ${url.host} is not allowed by ${allowedBy}`;
  }
  return undefined;
}
