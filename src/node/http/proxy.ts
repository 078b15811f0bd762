// Proxies, by the environment variables that curl reads.
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { unescape } from "node:querystring";
import tls from "node:tls";
import { FetchFailure, statusText, type RequestHeaders } from "./answer.js";

export type Environment = Readonly<Record<string, string | undefined>>;

const variable = (env: Environment, name: string): string => env[name.toLowerCase()] || env[name] || "";
const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$|\.$/g, "");
const portOf = ({ port, protocol }: URL): string => port || (protocol === "https:" ? "443" : "80");
const familyOf = (address: string): "ipv4" | "ipv6" => (net.isIPv6(address) ? "ipv6" : "ipv4");

function isInSubnet(host: string, address: string, bits: number): boolean {
  if (net.isIP(host) === 0 || net.isIP(host) !== net.isIP(address) || bits > (net.isIPv6(host) ? 128 : 32))
    return false;
  const subnet = new net.BlockList();
  subnet.addSubnet(address, bits, familyOf(address));
  return subnet.check(host, familyOf(host));
}

/** An entry of `NO_PROXY` is `*`, a domain with all below it, an address or a subnet, and may have a port. */
function exempts(entry: string, url: URL): boolean {
  const host = hostOf(url);
  const [, address, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (address) return isInSubnet(host, address, Number(bits));
  const [, written = entry, port] = net.isIPv6(entry) ? [] : (/^\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? []);
  const name = written.replace(/^\*?\.|\.$/g, "");
  if (port !== undefined && port !== portOf(url)) return false;
  return name === "*" || host === name || (net.isIP(host) === 0 && host.endsWith(`.${name}`));
}

export function proxyFor(url: URL, env: Environment): URL | undefined {
  const name = url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const given = variable(env, name).trim();
  const exemptions =
    variable(env, "NO_PROXY")
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (given === "" || exemptions.some((entry) => exempts(entry, url))) return undefined;
  const address = given.includes("://") ? given : `http://${given}`;
  // The value may hold a password, so it is not shown.
  if (!/^https?:/i.test(address) || !URL.canParse(address)) throw new FetchFailure(`${name} is no HTTP or HTTPS URL`);
  return new URL(address);
}

export function basicCredentials({ username, password }: URL): string | undefined {
  if (username === "" && password === "") return undefined;
  return `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString("base64")}`;
}

/** A request that the proxy itself reads. */
export function askProxy(
  proxy: URL,
  options: Omit<http.RequestOptions, "headers"> & { headers: RequestHeaders },
): http.ClientRequest {
  const credentials = basicCredentials(proxy);
  const headers = { ...options.headers, ...(credentials && { "proxy-authorization": credentials }) };
  const host = hostOf(proxy);
  // Node would check the proxy's certificate against the `Host` header.
  const target = { ...options, headers, host, port: portOf(proxy), servername: net.isIP(host) ? "" : host };
  return (proxy.protocol === "https:" ? https : http).request(target).end();
}

/** A connection to an HTTPS server, of which the proxy sees only the host and the port. */
export function tunnelTo(url: URL, proxy: URL, signal: AbortSignal): Promise<tls.TLSSocket> {
  const [authority, host] = [`${url.hostname}:${portOf(url)}`, hostOf(url)];
  return new Promise((resolve, reject) => {
    askProxy(proxy, { method: "CONNECT", path: authority, headers: { host: authority }, agent: false, signal })
      .on("error", reject)
      .on("connect", ({ statusCode = 0 }, socket) => {
        if (statusCode < 300)
          return resolve(tls.connect({ socket, host, servername: net.isIP(host) ? undefined : host }));
        socket.destroy();
        reject(
          new FetchFailure(`the proxy answered ${statusText(statusCode)}`, statusCode >= 500 ? "glitch" : "final"),
        );
      });
  });
}
